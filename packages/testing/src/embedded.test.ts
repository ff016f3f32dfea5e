import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { startPostgres } from '@rql/pg-embedded'
import pg from 'pg'
import { expect, onTestFinished, test } from 'vitest'
import { eventually, startProxy, testDatabase, VERSIONS } from './index.js'

async function ask(url, text) {
  const client = new pg.Client(url)
  await client.connect()
  const { rows } = await client.query({ text, rowMode: 'array' }).finally(() => client.end())
  return rows?.[0]?.[0]
}

test.each(VERSIONS)('runs PostgreSQL %i in UTF-8', async version => {
  const proxy = await startProxy(await testDatabase({ version }))
  onTestFinished(proxy.close)
  expect(await ask(proxy.url, 'show server_version')).toMatch(new RegExp(`^${version}\\.`))
  expect(await ask(proxy.url, 'show server_encoding')).toBe('UTF8')
})

test('streams to a standby that can be promoted, and leaves no files', async () => {
  const primary = await startPostgres({ settings: { application_name: "it's \\ set" } })
  onTestFinished(primary.stop)
  expect(await ask(primary.url, 'show application_name')).toBe("it's \\ set")
  const standby = await primary.startStandby()
  onTestFinished(standby.stop)
  await ask(primary.url, 'create table t as select 7 as n')
  await eventually(async () => expect(await ask(standby.url, 'select n from t')).toBe(7))
  await primary.stop()
  await standby.promote()
  expect(await ask(standby.url, 'select pg_is_in_recovery()')).toBe(false)
  expect(existsSync(primary.socketDirectory)).toBe(false)
})

test('the server and its files go when their owner is killed outright', async () => {
  const entry = new URL('../../pg-embedded/dist/index.js', import.meta.url)
  const program = `const { startPostgres } = await import('${entry}')
    console.log((await startPostgres()).socketDirectory)`
  const owner = spawn(process.execPath, ['--input-type=module', '-e', program], {
    stdio: ['ignore', 'pipe', 2],
  })
  const folder = String((await once(owner.stdout, 'data'))[0]).trim()
  const port = readFileSync(`${folder}/data/postmaster.pid`, 'utf8').split('\n')[3]
  owner.kill('SIGKILL')
  await eventually(() => expect(existsSync(folder)).toBe(false))
  await expect(ask(`postgres://127.0.0.1:${port}`, 'select 1')).rejects.toThrow('ECONNREFUSED')
})
