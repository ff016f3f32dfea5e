import { spawn } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { type Connection, connect as connectPostgres } from '@rql/pg'
import { eventually, type TestDatabase, testDatabase } from '@rql/testing'
import { type ClientOptions, connect } from '@rql/xxsq'
import { generate } from 'selfsigned'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url))
const folder = mkdtempSync(join(tmpdir(), 'rql-xxsq-'))
const alice = { user: `alice_${randomBytes(4).toString('hex')}`, password: 'pä55 #word' }
let db: TestDatabase
let admin: Connection

beforeAll(async () => {
  db = await testDatabase()
  admin = await connectPostgres(db.url)
  await admin.query(`create role ${alice.user} login password '${alice.password}'`)
})

afterAll(async () => {
  await admin.close()
  rmSync(folder, { recursive: true })
})

function file(name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), content, { mode: 0o600 })
  return join(folder, name)
}

function run(args: string[], env = {}) {
  const child = spawn(process.execPath, [CLI, 'xxsq', '--port', '0', ...args], {
    env: { HOME: folder, ...env },
  })
  onTestFinished(() => void child.kill('SIGKILL'))
  const output = { stdout: '', stderr: '' }
  child.stdout.on('data', chunk => (output.stdout += chunk))
  child.stderr.on('data', chunk => (output.stderr += chunk))
  return { child, output, exited: once(child, 'close').then(([code]) => ({ code, ...output })) }
}

async function start(args: string[], env = {}) {
  const running = run(args, env)
  await Promise.race([once(running.child.stdout, 'data'), running.exited])
  expect(running.output).toEqual({ stdout: expect.stringContaining('listening on 127.0.0.1:'), stderr: '' })
  const port = Number(/:(\d+)/.exec(running.output.stdout)?.[1])
  const logIn = async (options: ClientOptions) => {
    const client = await connect({ port, connectTimeoutMs: 0, ...options })
    onTestFinished(() => client.close({ timeoutMs: 1 }))
    return client
  }
  return { ...running, logIn }
}

const activity = async (where: string) =>
  (await admin.query(`select from pg_stat_activity where usename = $1 and ${where}`, [alice.user])).rowCount

test("runs SQL as the client, never on the gateway's own credentials, and stops gracefully", async () => {
  const passfile = file('.pgpass', `*:*:*:*:${db.password}\n`)
  const gateway = await start([db.url], { PGUSER: db.user, PGPASSWORD: db.password, PGPASSFILE: passfile })
  for (const credentials of [
    {},
    { user: db.user },
    { user: db.user, password: 'wrong' },
    { user: db.user, password: '\0' },
    { password: db.password },
    { user: alice.user, password: db.password },
    { user: 'nobody_at_all', password: db.password },
  ]) {
    await expect(gateway.logIn(credentials)).rejects.toMatchObject({
      code: 'AUTHENTICATION_FAILED',
      message: 'Authentication failed',
    })
  }

  const client = await gateway.logIn(alice)
  const { rows } = await client.query('select session_user, current_database(), $1 + 1', [41])
  expect(rows).toEqual([[alice.user, db.database, 42]])
  await expect(client.query('select * from pg_authid')).rejects.toThrow('42501: permission denied')

  const idle = await gateway.logIn(alice)
  await admin.query('select pg_advisory_lock(1)')
  const blocked = client.query('select 1 from pg_advisory_xact_lock(1)')
  await eventually(async () => expect(await activity("wait_event = 'advisory'")).toBe(1))
  gateway.child.kill('SIGTERM')
  await eventually(() => expect(idle.closed).toBe(true))
  await admin.query('select pg_advisory_unlock(1)')
  expect((await blocked).rows).toEqual([[1]])
  expect(await gateway.exited).toMatchObject({ code: 0, stderr: '' })
  await eventually(async () => expect(await activity('true')).toBe(0))
})

test('serves TLS, from files as Windows saves them, and nothing in the clear', async () => {
  const { cert, private: key } = await generate([{ name: 'commonName', value: 'gateway' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }],
  })
  const windows = (pem: string) => `\ufeff${pem.replace(/\r?\n/g, '\r\n')}`
  const [certFile, keyFile] = [file('cert', Buffer.from(windows(cert), 'utf16le')), file('key', windows(key))]
  const gateway = await start([db.url, '--tls-cert', certFile, '--tls-key', keyFile])
  expect(gateway.output.stdout).toContain('with TLS')

  await expect(gateway.logIn(alice)).rejects.toMatchObject({ code: 'CONNECT_FAILED' })
  await expect(gateway.logIn({ ...alice, tls: true })).rejects.toThrow('self-signed')
  const misnamed = { ca: cert, servername: 'other.test' }
  await expect(gateway.logIn({ ...alice, tls: misnamed })).rejects.toThrow('does not match')

  const client = await gateway.logIn({ ...alice, tls: { ca: cert } })
  expect((await client.query('select length($1)', ['x'.repeat(500_000)])).rows).toEqual([[500_000]])
  await (await gateway.logIn({ ...alice, tls: { ca: cert } })).close()

  const sleeping = client.query('select pg_sleep(600)').catch(error => error)
  await eventually(async () => expect(await activity("wait_event = 'PgSleep'")).toBe(1))
  await client.close({ timeoutMs: 1 })
  expect(await sleeping).toMatchObject({ code: 'CONNECTION_CLOSED' })
  await eventually(async () => expect(await activity('true')).toBe(0))
  expect(gateway.output.stderr).toBe('')
})

describe('refuses to start', () => {
  test.each([
    ['beyond loopback without TLS', () => [db.url, '--host', '0.0.0.0'], 'needs TLS'],
    ['with half a TLS pair', () => [db.url, '--tls-key', file('bad', 'x')], 'both --tls-cert and --tls-key'],
    [
      'with files that do not exist',
      () => [db.url, '--tls-cert', join(folder, 'a'), '--tls-key', join(folder, 'b')],
      'does not exist',
    ],
    [
      'with files that are not PEM',
      () => [db.url, '--tls-cert', file('bad', 'x'), '--tls-key', file('bad', 'x')],
      'PEM',
    ],
  ])('%s', async (_, args, reason) => {
    expect(await run(args()).exited).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(new RegExp(`^rql: .*${reason}.*\n$`)),
    })
  })
})
