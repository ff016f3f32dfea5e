import { startPostgres } from '@rql/pg-embedded'
import { hasCommand, testDatabase } from '@rql/testing'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { query, RawClient } from '../test-support/raw-client.js'
import { psql } from '../test-support/serve.js'
import { tapped } from '../test-support/tapped.js'
import { loadCertificate } from './index.js'

const [tls, serverPair] = await Promise.all([loadCertificate(), loadCertificate()])
const SERVER_SIDE = 'select ssl from pg_stat_ssl where pid = pg_backend_pid()'

let server
beforeAll(async () => {
  server = await startPostgres({
    settings: { ssl: true },
    files: { 'server.crt': serverPair.cert, 'server.key': serverPair.key },
    hba: ['hostnossl template1 all all reject', 'host template0 all all reject'],
  })
})
afterAll(() => server.stop())

describe.skipIf(!hasCommand('psql'))('psql with SCRAM', () => {
  const ask = async (target, options) => {
    const { stdout, stderr } = await psql(`${target.url}?${options}`, SERVER_SIDE)
    return (stdout || stderr).trim()
  }

  test.each(['disable', 'allow'])('connects with every sslmode in the mode %s', async tlsMode => {
    const target = await tapped(server, { tls, tlsMode })
    for (const sslmode of ['disable', 'prefer', 'require'])
      expect(await ask(target, `sslmode=${sslmode}`)).toBe('f')
    expect(target.lines({ only: ['Connected'] }).map(line => /\((\w+)\)/.exec(line)[1])).toEqual([
      'plain',
      'TLS',
      'TLS',
    ])
  })

  test.each([
    ['insecure', { tlsMode: 'insecure' }, 'postgres'],
    ['require', { tlsMode: 'require', ca: serverPair.cert }, 'postgres'],
    ['allow, to a server that insists', { tlsMode: 'allow' }, 'template1'],
  ])('with TLS to the server (%s), says what channel binding needs', async (_name, options, database) => {
    const target = await tapped(
      { ...server, url: server.url.replace(/postgres$/, database) },
      { tls, ...options },
    )
    expect(await ask(target, 'sslmode=disable')).toBe('t')
    expect(await ask(target, 'sslmode=prefer')).toBe('t')
    expect(await ask(target, 'sslmode=require&channel_binding=disable')).toBe('t')
    expect(await ask(target, 'sslmode=require')).toMatch(
      /HINT: {2}Channel binding cannot .* channel_binding=disable/,
    )
    expect(target.lines({ only: ['Warning'] }).at(-1)).toContain('channel_binding=disable')
  })

  test("binds the channel through a tap that has the server's own certificate", async () => {
    const target = await tapped(server, { tls: serverPair, tlsMode: 'insecure' })
    expect(await ask(target, 'sslmode=require&channel_binding=require')).toBe('t')
  })
})

test('takes direct TLS from a client', async () => {
  const client = RawClient.open(await tapped(server, { tls }))
  await client.startTls({
    ALPNProtocols: ['postgresql'],
    ca: tls.cert,
    host: '127.0.0.1',
    rejectUnauthorized: true,
  })
  await client.logIn({ ...server, database: 'postgres' })
  expect(await client.ask(query('select 1'))).toContain('Row 1')
})

test('require refuses a certificate that it cannot verify, and a server without TLS', async () => {
  const untrusted = await tapped(server, { tlsMode: 'require', ca: tls.cert })
  const plain = await tapped(await testDatabase(), { tlsMode: 'insecure' })
  for (const target of [untrusted, plain])
    await expect(RawClient.logIn(target)).rejects.toThrow('FATAL 08001')
  expect(untrusted.lines().join()).toContain('give its CA with --tls-ca')
  expect(plain.lines().join()).toContain('does not offer TLS')
})

test("allow gives the server's refusal when TLS does not help", async () => {
  const target = await tapped(server)
  await expect(RawClient.logIn({ ...target, database: 'template0' })).rejects.toThrow('FATAL 28000')
})
