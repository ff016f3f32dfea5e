import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { connect, createPool } from '@rql/pg'
import { hasCommand } from '@rql/testing'
import pg from 'pg'
import postgres from 'postgres'
import { describe, expect, onTestFinished, test } from 'vitest'
import { TypeOid } from './index.js'
import { deferred, psql, runProgram, serve, toy } from './test-support/serve.js'

const authenticate = () => ({ method: 'scram-sha-256', password: 'lovelace' })

describe.skipIf(!hasCommand('psql'))('psql', () => {
  test('reads the tables of the example, which is under 60 lines', async () => {
    const file = fileURLToPath(new URL('../examples/tables.ts', import.meta.url))
    expect(readFileSync(file, 'utf8').split('\n').length).toBeLessThan(60)
    const example = spawn(process.execPath, ['--conditions=@rql/source', '--import=tsx', file], {
      env: { ...process.env, PORT: '0' },
      stdio: ['ignore', 'pipe', 'inherit'],
    })
    onTestFinished(() => void example.kill())
    const [, url] = String(await once(example.stdout, 'data')).split(' ')
    const { stdout, stderr } = await psql(url, [
      'select * from planets',
      "select moons from planets where name = 'Mars';",
      'select * from stars',
    ])
    expect(stdout).toBe('Venus|0\nEarth|1\nMars|2\n2\n')
    expect(stderr).toBe('ERROR:  relation "stars" does not exist\n')
    const db = await connect(url)
    expect((await db.query('select name from planets where moons = $1', [1])).rows).toEqual([
      { name: 'Earth' },
    ])
    await db.close()
  })

  test('copies in and out, and rolls back', async () => {
    const { url } = await serve({ authenticate })
    const commands = [
      '\\copy t from pstdin',
      'begin',
      'insert into t values (9)',
      'rollback',
      'copy t to stdout',
    ]
    expect(await psql(url, commands, '1\n2\n')).toEqual({
      status: 0,
      stdout: 'COPY 2\nBEGIN\nINSERT 0 1\nROLLBACK\n1\n2\n',
      stderr: '',
    })
  })
})

test.skipIf(!hasCommand('pgbench')).each(['simple', 'extended', 'prepared'])('pgbench -M %s', async mode => {
  let executed = 0
  const { url, errors } = await serve({ authenticate, execute: call => ++executed && toy.execute(call) })
  const check =
    '\\set x random(1, 1000)\nbegin;\nselect :x as n \\gset\n\\if :n != :x\nselect * from missing;\n\\endif\nend;\n'
  const pipeline = mode === 'simple' ? '' : '\\startpipeline\nselect 1 as n;\nselect 2 as n;\n\\endpipeline\n'
  const { status, stdout, stderr } = await runProgram(
    'pgbench',
    ['-n', '-f', '-', '-M', mode, '-c', '3', '-t', '20', url],
    check + pipeline,
  )
  expect({ status, stderr, errors }).toEqual({ status: 0, stderr: '', errors: [] })
  expect(stdout).toContain('processed: 60/60')
  expect(executed).toBe(mode === 'simple' ? 60 : 180)
})

const VALUES = {
  bool: true,
  int2: -2,
  int8: '9007199254740993',
  float8: 0.1,
  numeric: '12.3400',
  text: 'naïve 😀',
  bytea: Buffer.from([0, 255]),
  uuid: '123e4567-e89b-12d3-a456-426614174000',
  jsonb: { a: [1, null] },
  timestamptz: new Date('2024-02-29T12:00:00.123Z'),
  _text: ['a,b', null, 'NULL'],
}
const ECHO = `select ${Object.keys(VALUES).map((_name, index) => `$${index + 1}`)}`

/** `toy`, with one more statement that returns a parameter of each type. */
function serveWithEcho(overrides = {}) {
  const columns = Object.keys(VALUES).map(name => ({ name, type: TypeOid[name] }))
  const echo = {
    columns,
    parameters: columns.map(column => column.type),
    plan: ({ parameters }) => ({ rows: [parameters] }),
  }
  return serve({
    authenticate,
    describe: call => (call.sql === ECHO ? echo : toy.describe(call)),
    ...overrides,
  })
}

test('pg', async () => {
  const client = new pg.Client((await serveWithEcho()).url)
  await client.connect()
  expect((await client.query(ECHO, Object.values(VALUES))).rows).toEqual([VALUES])
  for (const n of [1, 2]) {
    expect(
      (await client.query({ name: 's', text: 'select $1 as n', values: [n], binary: true })).rows,
    ).toEqual([{ n }])
  }
  expect((await client.query({ text: 'select generate_series(1, 5) as n', rows: 2 })).rows).toHaveLength(5)
  await expect(client.query('select * from missing')).rejects.toMatchObject({ code: '42P01', position: '15' })
  expect(await client.query('insert into t values (1)')).toMatchObject({ command: 'INSERT', rowCount: 1 })
  await client.end()
})

test('Postgres.js', async () => {
  const sql = postgres((await serveWithEcho()).url, { max: 1, fetch_types: false })
  const many = await Promise.all([1, 2, 3].map(n => sql`select ${n} as n`))
  expect(many.map(([{ n }]) => n)).toEqual([1, 2, 3])
  const failing = sql.begin(async tx => [await tx`insert into t values (1)`, await tx`select * from missing`])
  await expect(failing).rejects.toMatchObject({ code: '42P01' })
  expect([...(await sql`select n from t`)]).toEqual([])
  const batches = []
  for await (const rows of sql`select generate_series(1, 5) as n`.cursor(2)) batches.push(rows.length)
  expect(batches).toEqual([2, 2, 1])
  await sql.end()
})

test('@rql/pg', async () => {
  const sleeping = deferred()
  const { url, errors } = await serveWithEcho({
    execute(call) {
      if (call.sql.includes('sleep')) sleeping.resolve(call.signal)
      return toy.execute(call)
    },
  })
  const db = createPool(url, { max: 1 })
  // The second run knows the types, and so asks for binary values.
  for (const _run of [1, 2]) {
    const [row] = (await db.query(ECHO, Object.values(VALUES))).rows
    expect({ ...row, bytea: Buffer.from(row.bytea) }).toEqual(VALUES)
  }
  const results = await Promise.allSettled(
    ['select 1 as n', 'select * from missing', 'select 2 as n'].map(sql => db.query(sql)),
  )
  expect(results.map(({ value, reason }) => value?.rows[0].n ?? reason.code)).toEqual([1, '42P01', 2])
  await db.transaction(tx => tx.query('insert into t values (4)'))
  expect((await db.query('select n from t')).rows).toEqual([{ n: 4 }])

  const controller = new AbortController()
  const sleep = db.query('select pg_sleep(600)', [], { signal: controller.signal }).catch(error => error.code)
  const aborted = once(await sleeping.promise, 'abort')
  controller.abort()
  await aborted
  expect(await sleep).toBe('ABORTED')
  await db.close()
  expect(errors).toEqual([])
})
