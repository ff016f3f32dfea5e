import { generateKeyPairSync, sign } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { bearer, databaseWith, SECRET, startServe } from '../test-support/cli.js'

const { url, db, database } = await databaseWith('create table note (id int primary key, owner text)')
const member = `${database}_member`
const visitor = `${database}_visitor`
await db.simple(`
  create role ${member}; create role ${visitor};
  insert into note values (1, 'ana'), (2, 'bo'), (3, null);
  create view all_notes as select * from note;
  grant select on note, all_notes to ${member}, ${visitor};
  alter table note enable row level security;
  create policy own on note
    using (owner is not distinct from current_setting('request.jwt.claims')::jsonb ->> 'sub')`)

/** The notes that a caller sees, or the status that it is refused with. */
async function notesOf(server, headers, contract = 'listNotes') {
  const { status, data } = await server.post({ q: { contract, select: { id: true } } }, { headers })
  return status === 200 ? data.q.map(({ id }) => id) : status
}

test('a secret allows another address, where each token sees its own rows', async () => {
  const args = [url, '--host', '0.0.0.0', '--role', member, '--anon-role', visitor]
  const server = await startServe(args, { RQL_JWT_SECRET: SECRET })
  expect(await notesOf(server, bearer({ role: member, sub: 'ana' }))).toEqual([1])
  expect(await notesOf(server, bearer({ role: member, sub: 'bo' }))).toEqual([2])
  expect(await notesOf(server)).toEqual([3])
  expect(await notesOf(server, bearer({ role: 'postgres' }))).toBe(401)
  expect(await notesOf(server, bearer({ role: member, exp: 1 }))).toBe(401)
  expect(await notesOf(server, bearer({ role: member }, { sign: () => Buffer.alloc(32) }))).toBe(401)
  expect(await server.contracts()).not.toContain('listAllNotes')
  expect(server.stderr).toMatch(/all_notes.* is left out/)
})

test('a key set verifies tokens, and only the probes are open without one', async () => {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519')
  const keys = createServer((_, response) =>
    response.end(JSON.stringify({ keys: [publicKey.export({ format: 'jwk' })] })),
  )
  await once(keys.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void keys.close())
  const server = await startServe(
    [
      [url, '--jwks', `http://127.0.0.1:${keys.address().port}`, '--default-role', member],
      ['--jwt-issuer', 'auth', '--jwt-audience', 'notes', '--jwt-role-claim', 'pg'],
    ].flat(),
  )
  const token = claims =>
    bearer(
      { iss: 'auth', aud: 'notes', sub: 'bo', ...claims },
      { alg: 'EdDSA', sign: data => sign(null, Buffer.from(data), privateKey) },
    )
  expect(await notesOf(server, token({ role: 'unread' }))).toEqual([2])
  for (const claims of [{ iss: 'other' }, { aud: 'other' }, { pg: visitor }]) {
    expect(await notesOf(server, token(claims))).toBe(401)
  }
  expect(await notesOf(server)).toBe(401)
  expect((await server.send('/schema/all')).status).toBe(401)
  expect((await server.send('/ready')).status).toBe(200)
})

test('--anon-role alone binds every request, and --allow-bypass serves a view', async () => {
  const server = await startServe([url, '--anon-role', visitor, '--allow-bypass', 'all_notes'])
  expect(await notesOf(server, bearer({ role: member, sub: 'ana' }))).toEqual([3])
  expect(await notesOf(server, {}, 'listAllNotes')).toEqual([1, 2, 3])
})
