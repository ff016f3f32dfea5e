import { existsSync } from 'node:fs'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { connect } from '@rql/pg'
import { hasCommand, testDatabase } from '@rql/testing'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { copyThroughTap, startTap } from '../test-support/tap.js'
import { tapCommand } from './tap.js'

let database
beforeAll(async () => {
  database = await testDatabase()
})

test('makes a certificate, prints the chosen messages as JSON, and sums up on SIGINT', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'rql-tap-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  const [cert, key] = [join(folder, 'tap.crt'), join(folder, 'tap.key')]
  const { child, exited, url } = await startTap(
    database,
    '--json',
    '--only',
    'Parse,Data*',
    '--ssl-cert',
    cert,
    '--ssl-key',
    key,
  )
  const output = text(child.stdout)
  const db = await connect(`${url}?sslmode=verify-full&sslrootcert=${cert}`)
  await db.query('select $1::int4 + 1', [41])
  await db.close()
  child.kill('SIGINT')
  expect(await exited).toEqual([0, null])
  expect(
    (await output)
      .trim()
      .split('\n')
      .map(line => JSON.parse(line)),
  ).toMatchObject([
    { connection: 1, from: 'client', name: 'Parse', fields: { sql: 'select $1::int4 + 1' } },
    { connection: 1, from: 'server', name: 'DataRow', fields: { values: [42] } },
    { name: 'Summary', fields: { connections: 1, statements: [{ sql: 'select $1::int4 + ?', calls: 1 }] } },
  ])
  expect(existsSync(key)).toBe(true)
})

test('exits quietly when its reader has gone', async () => {
  const { child, exited, url } = await startTap(database)
  child.stdout.destroy()
  await connect(url).then(
    db => db.close(),
    () => {},
  )
  expect(await exited).toEqual([0, null])
})

test.skipIf(!hasCommand('psql') || process.platform !== 'linux')(
  'passes a COPY each way in bounded memory',
  async () => {
    const { peakMegabytes, ...copy } = await copyThroughTap(database, 24)
    expect(copy).toEqual({ status: 0, receivedMegabytes: 24 })
    expect(peakMegabytes).toBeLessThan(150)
  },
)

test.each([
  [['--dial', 'postgres://localhost/shop'], 'Give host:port'],
  [['--listen', '127.0.0.1:70000'], 'from 0 to 65535'],
  [['--tls-mode', 'prefer'], 'disable, allow, require, insecure'],
  [['--ssl-cert', 'tap.crt'], 'Give --ssl-cert and --ssl-key together'],
  [['--only', 'Row'], 'No message is called "Row"'],
])('refuses %j', async (args, message) => {
  const command = tapCommand()
    .exitOverride()
    .configureOutput({ writeErr() {} })
  await expect(command.parseAsync(args, { from: 'user' })).rejects.toThrow(message)
})
