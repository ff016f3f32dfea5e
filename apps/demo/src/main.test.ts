import { exec, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { connect } from '@rql/pg'
import { eventually, hasCommand, testDatabase } from '@rql/testing'
import { expect, onTestFinished, test } from 'vitest'

function launch(env) {
  const temporary = mkdtempSync(join(tmpdir(), 'demo-'))
  chmodSync(temporary, 0o755)
  const child = spawn(process.execPath, [fileURLToPath(new URL('../dist/main.js', import.meta.url))], {
    env: { PATH: process.env.PATH, TMPDIR: temporary, PORT: '0', ...env },
  })
  const demo = { child, temporary, output: '', exited: once(child, 'close').then(([code]) => code) }
  for (const stream of [child.stdout, child.stderr]) stream.on('data', chunk => (demo.output += chunk))
  onTestFinished(async () => {
    child.kill()
    await demo.exited
    rmSync(temporary, { recursive: true })
  })
  return demo
}

const ready = demo => eventually(() => expect(demo.output).toContain('Ctrl-C'), 50_000)

test.skipIf(!hasCommand('curl'))(
  'the printed curl line works, and SIGTERM leaves no process or file',
  async () => {
    const demo = launch({})
    await ready(demo)
    const { stdout } = await promisify(exec)(demo.output.match(/curl .*/)[0])
    expect(JSON.parse(stdout).data.product.manufacturer.name).toBe('TechCorp')

    const [folder] = readdirSync(demo.temporary)
    const postgres = Number.parseInt(
      readFileSync(join(demo.temporary, folder, 'data/postmaster.pid'), 'utf8'),
      10,
    )
    demo.child.kill('SIGTERM')
    expect([await demo.exited, readdirSync(demo.temporary)]).toEqual([0, []])
    expect(() => process.kill(postgres, 0)).toThrow('ESRCH')
  },
)

test('Ctrl-C while it starts leaves no file', async () => {
  const demo = launch({})
  await eventually(() => expect(readdirSync(demo.temporary)).toHaveLength(1))
  demo.child.kill('SIGINT')
  expect([await demo.exited, readdirSync(demo.temporary)]).toEqual([0, []])
})

test('with DATABASE_URL it touches only its own schema', async () => {
  const { url } = await testDatabase()
  await using db = await connect(url)
  await db.query('create table products as select 1 as mine')
  const demo = launch({ DATABASE_URL: url })
  await ready(demo)
  const { rows } = await db.query(
    "select relname from pg_class where oid >= 16384 and relnamespace::regnamespace::text not in ('rql_demo', 'pg_toast')",
  )
  expect([rows, readdirSync(demo.temporary)]).toEqual([[{ relname: 'products' }], []])
  expect((await db.query('table products')).rows).toEqual([{ mine: 1 }])
})

test('a port in use, or one that is no number, gets a plain message', async () => {
  const taken = createServer().listen(0, '127.0.0.1')
  await once(taken, 'listening')
  onTestFinished(() => void taken.close())
  const [busy, wrong] = [launch({ PORT: String(taken.address().port) }), launch({ PORT: 'http' })]
  expect([await busy.exited, await wrong.exited]).toEqual([1, 1])
  expect(busy.output).toMatch(/^Port \d+ is in use.*\n$/)
  expect(wrong.output).toMatch(/^PORT must be a number.*\n$/)
})
