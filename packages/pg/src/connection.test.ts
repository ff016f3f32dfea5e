import { inspect } from 'node:util'
import { eventually } from '@rql/testing'
import { describe, expect, test } from 'vitest'
import { connect, DriverError, type Notice, PostgresError, type RawResult, sql } from './index.js'
import { failure, uniqueName, useDatabase, VERSIONS } from './test-support/harness.js'

function cells({ bytes, offsets, fields }: RawResult) {
  return offsets.map(offset => {
    let at = offset
    return fields.map(() => {
      const length = bytes.readInt32BE(at)
      at += 4 + Math.max(length, 0)
      return length < 0 ? null : bytes.toString('latin1', at - length, at)
    })
  })
}

describe.each(VERSIONS)('a connection to PostgreSQL %i', version => {
  const db = useDatabase(version)

  test('gives rows, fields, count and command', async () => {
    const connection = await db.connect()
    for (let run = 0; run < 2; run++) {
      expect(await connection.query('select $1::int4 as n, null as nothing', [1])).toMatchObject({
        rows: [{ n: 1, nothing: null }],
        fields: [{ name: 'n', typeOid: 23, typeSize: 4 }, { name: 'nothing' }],
        rowCount: 1,
        command: 'SELECT',
      })
    }
    expect((await connection.query(sql`select ${'é'}::text as v`, { rowMode: 'array' })).rows).toEqual([
      ['é'],
    ])
    expect(await connection.query('create temp table n (id int)')).toMatchObject({
      command: 'CREATE TABLE',
      rowCount: 0,
    })
    expect(await connection.query('insert into n select generate_series(1, 120)')).toMatchObject({
      command: 'INSERT',
      rowCount: 120,
      rows: [],
    })
    expect(await connection.query('show DateStyle')).toMatchObject({ command: 'SHOW', rowCount: 1 })
    expect(await connection.query(' -- nothing')).toEqual({ command: '', rowCount: 0, rows: [], fields: [] })
    expect((await connection.query('select')).rows).toEqual([{}])
  })

  test("sends a tick's calls in one write, and one caller's error touches no other", async () => {
    const spy = await db.spy()
    const connection = await db.connect({}, spy.url)
    const outcomes = await Promise.allSettled(
      [2, 0, 5, 'x', 1].map(n => connection.query('select 10 / $1 as n', [n])),
    )
    expect(
      outcomes.map(each => (each.status === 'fulfilled' ? each.value.rows[0]?.n : each.reason.code)),
    ).toEqual([5, '22012', 2, '22P02', 10])
    expect(spy.chunks).toHaveLength(1)
  })

  test('keeps the order of calls when one must wait for its parameter types', async () => {
    const connection = await db.connect()
    const table = await db.table('id serial, v jsonb')
    const insert = (value: unknown, tag: number) =>
      connection.query(`insert into ${table} (v) values ($1) -- ${tag}`, [value])
    await Promise.all([insert([1], 1), insert(2, 2), insert({ three: 3 }, 3), insert([4], 1)])
    const { rows } = await connection.query(`select v from ${table} order by id`)
    expect(rows.map(row => row.v)).toEqual([[1], 2, { three: 3 }, [4]])
  })

  test('takes the parameters as they were at the call', async () => {
    const connection = await db.connect()
    const values: unknown[] = [[1]]
    const first = connection.query('select $1::int4[] as v', values)
    values[0] = [2]
    expect((await first).rows).toEqual([{ v: [1] }])
  })

  test('reads rows as arrays, text or bytes, in the formats asked for', async () => {
    const connection = await db.connect()
    const text = `select 258::int2 as a, true as b, null::text as c`
    for (let run = 0; run < 2; run++) {
      expect((await connection.query(text, [], { rowMode: 'array' })).rows).toEqual([[258, true, null]])
      expect((await connection.query(text, [], { rowMode: 'text' })).rows).toEqual([['258', 't', null]])
      expect((await connection.query(text, [], { resultFormat: 'binary' })).rows).toEqual([
        { a: 258, b: true, c: null },
      ])
      expect(cells(await connection.query(text, [], { rowMode: 'raw' }))).toEqual([['258', 't', null]])
      const mixed = await connection.query(
        { text, resultFormat: ['binary', 'text', 'text'] },
        { rowMode: 'raw' },
      )
      expect(cells(mixed)).toEqual([['\x01\x02', 't', null]])
    }
  })

  test('joins raw rows that arrive in many pieces', async () => {
    const connection = await db.connect()
    const raw = await connection.query(`select n, repeat('x', n) from generate_series(1, 1500) n`, [], {
      rowMode: 'raw',
    })
    expect(cells(raw)).toEqual(Array.from({ length: 1500 }, (_, n) => [`${n + 1}`, 'x'.repeat(n + 1)]))
    expect(await connection.query('select 1 where false', [], { rowMode: 'raw' })).toMatchObject({
      offsets: [],
      rowCount: 0,
    })
  })

  test('keeps raw rows and bytes intact while other connections are read', async () => {
    const pool = db.pool({ max: 3 })
    const read = async (letter: string) => {
      const text = `select repeat('${letter}', 50)::bytea from generate_series(1, 5000)`
      const options = { rowMode: 'raw', resultFormat: 'binary' } as const
      const [raw, decoded] = await Promise.all([pool.query(text, [], options), pool.query(text)])
      return { letter, raw, decoded }
    }
    for (const { letter, raw, decoded } of await Promise.all(['a', 'b', 'c'].map(read))) {
      const cells = raw.offsets.map(at => raw.bytes.subarray(at + 4, at + 54))
      for (const all of [cells, decoded.rows.map(row => row.repeat as Uint8Array)])
        expect(Buffer.concat(all).equals(Buffer.alloc(250_000, letter))).toBe(true)
    }
  })

  test('sends each parameter in the format and with the type asked for', async () => {
    const spy = await db.spy()
    const connection = await db.connect({}, spy.url)
    const { rows } = await connection.query(
      'select $1 as a, $2 as b, $3 as c',
      [1, Uint8Array.of(0, 2), Buffer.from('3')],
      {
        parameterTypes: [23, 21, 20],
        parameterFormat: ['binary', 'binary', 'text'],
      },
    )
    expect(rows).toEqual([{ a: 1, b: 2, c: '3' }])
    expect(spy.chunks.flat().find(message => message.type === 'Bind')?.parameterFormats).toEqual([1, 1, 0])
    expect((await connection.query('select $1 as a', [1], { parameterTypes: [23] })).rows).toEqual([{ a: 1 }])
    expect((await connection.query('select $1 as a', [1])).rows).toEqual([{ a: '1' }])
  })

  test('takes 65,535 parameters, and refuses more before writing a byte', async () => {
    const spy = await db.spy()
    const connection = await db.connect({}, spy.url)
    const run = (count: number) => {
      const values = Array.from({ length: count }, (_, index) => index)
      const list = values.map(index => `$${index + 1}`).join()
      return connection.query(`select cardinality(array[${list}]::int4[]) as n`, values)
    }
    for (const count of [32_768, 65_535]) {
      expect((await run(count)).rows).toEqual([{ n: count }])
      expect((await connection.query('select 1 as n')).rows).toEqual([{ n: 1 }])
    }
    spy.clear()
    expect(await failure(run(65_536))).toMatchObject({
      code: 'INVALID_QUERY',
      message: expect.stringContaining('65535'),
    })
    expect((await connection.query('select 1 as n')).rows).toEqual([{ n: 1 }])
    expect(spy.types()).toEqual(['Bind', 'Execute', 'Sync'])
  })

  test('runs a batch in one round trip, with an outcome for each statement', async () => {
    const spy = await db.spy()
    const connection = await db.connect({ pipelineLimit: 2 }, spy.url)
    const table = await db.table()
    const insert = (id: unknown) => ({ text: `insert into ${table} values ($1)`, values: [id] })
    const outcomes = await connection.batch([
      insert(1),
      insert(1),
      insert(undefined),
      insert(2),
      `select count(*) from ${table}`,
    ])
    expect(outcomes).toMatchObject([
      { status: 'fulfilled', value: { rowCount: 1 } },
      { status: 'rejected', reason: { code: '23505', sql: insert(1).text } },
      { status: 'rejected', reason: { code: 'INVALID_VALUE' } },
      { status: 'fulfilled' },
      { value: { rows: [{ count: '2' }] } },
    ])
    expect(spy.chunks).toHaveLength(1)
    expect(await connection.batch([])).toEqual([])
  })

  test('runs a script, and describes a statement without running it', async () => {
    const connection = await db.connect()
    expect(
      await connection.simple('create temp table s (id int); insert into s values (1), (2); table s'),
    ).toMatchObject([
      { command: 'CREATE TABLE' },
      { command: 'INSERT', rowCount: 2 },
      { rows: [{ id: 1 }, { id: 2 }] },
    ])
    expect(await connection.simple('')).toEqual([])
    expect(await failure(connection.simple('delete from s; select 1 / 0'))).toMatchObject({ code: '22012' })
    expect(await connection.describe('delete from s where id = $1 returning id')).toMatchObject({
      parameterTypes: [23],
      fields: [{ name: 'id', typeOid: 23 }],
    })
    expect(await connection.describe('delete from s')).toEqual({ parameterTypes: [], fields: [] })
    expect(await failure(connection.describe('selec'))).toMatchObject({ code: '42601', sql: 'selec' })
    expect((await connection.query('table s')).rowCount).toBe(2)
  })

  test.each([true, false])('looks up types made after it connected (prepare: %s)', async prepare => {
    const connection = await db.connect({ prepare })
    const [a, b, c] = ['a', 'b', 'c'].map(uniqueName)
    for (const type of [a, b, c]) await db.admin.query(`create type ${type} as enum ('x', 'y')`)
    for (let run = 0; run < 2; run++) {
      expect((await connection.query(`select '{x,y}'::${a}[] as v, 1 as n`)).rows).toEqual([
        { v: ['x', 'y'], n: 1 },
      ])
      expect((await connection.query(`select $1::${b}[] as v`, [['y']])).rows).toEqual([{ v: ['y'] }])
      expect((await connection.simple(`select '{x}'::${c}[] as v`))[0]?.rows).toEqual([{ v: ['x'] }])
    }
  })

  test("errors keep the server's fields, the SQL and the caller's stack", async () => {
    const connection = await db.connect()
    const table = await db.table()
    const text = `insert into ${table} values (1), (1)`
    async function theCaller(work: () => Promise<unknown>) {
      return await work()
    }
    const error = await failure(theCaller(() => connection.query(text)))
    expect(error).toBeInstanceOf(PostgresError)
    expect(error).toMatchObject({
      code: '23505',
      severity: 'ERROR',
      detail: 'Key (id)=(1) already exists.',
      schema: 'public',
      table,
      constraint: `${table}_pkey`,
      sql: text,
    })
    expect(error.stack).toMatch(/^PostgresError: duplicate key[\s\S]*theCaller/)
    expect(await theCaller(() => connection.batch([text]))).toMatchObject([
      { reason: { stack: expect.stringContaining('theCaller') } },
    ])
    const timeout = await failure(
      theCaller(() => connection.query('select pg_sleep(5)', [], { timeoutMs: 1 })),
    )
    expect(timeout).toMatchObject({
      code: 'TIMEOUT',
      sql: 'select pg_sleep(5)',
      stack: expect.stringContaining('theCaller'),
    })
  })

  test('refuses what cannot be sent, and goes on', async () => {
    const connection = await db.connect()
    const refusals: [Promise<unknown>, string][] = [
      [connection.query('select \0'), 'INVALID_QUERY'],
      [connection.simple('select \0'), 'INVALID_QUERY'],
      [connection.query('select $1::text', ['\ud800']), 'INVALID_VALUE'],
      [connection.query('select \ud800'), 'INVALID_QUERY'],
      [connection.simple('select \ud800'), 'INVALID_QUERY'],
      [connection.query('select $1::int4', [new Date()]), 'INVALID_VALUE'],
      [connection.query('select $1::int4', new Array(1)), 'INVALID_VALUE'],
      [connection.query(undefined as never), 'INVALID_QUERY'],
      [connection.query('select 1', { signal: undefined } as never), 'INVALID_QUERY'],
      [connection.query('select 1', [], { rowMode: 'rows' as never }), 'INVALID_QUERY'],
      [connection.query('select 1', [], { timeoutMs: 2 ** 31 }), 'INVALID_QUERY'],
      [connection.query('select 1', [], { signal: {} as never }), 'INVALID_QUERY'],
      [connection.query('select 1', [], { rowMode: 'text', resultFormat: 'binary' }), 'INVALID_QUERY'],
      [connection.query('copy (select 1) to stdout'), 'INVALID_QUERY'],
      [connection.simple('select 1; copy t from stdin'), 'INVALID_QUERY'],
    ]
    const errors = await Promise.all(refusals.map(([work]) => failure(work)))
    expect(errors.map(error => error.code)).toEqual(refusals.map(([, code]) => code))
    expect((await connection.query('select 1 as n')).rows).toEqual([{ n: 1 }])
  })

  test('a codec that throws fails only its own query', async () => {
    const decode = () => {
      throw new Error('No points here.')
    }
    const connection = await db.connect({ values: { codecs: { point: { decode } } } })
    const [bad, good] = await Promise.allSettled([
      connection.query('select point(1, 2)'),
      connection.query('select 1 as n'),
    ])
    expect(bad).toMatchObject({ status: 'rejected' })
    expect(good).toMatchObject({ value: { rows: [{ n: 1 }] } })
  })

  test('shows notices, parameter changes, the backend and the transaction status', async () => {
    const notices: Notice[] = []
    const changes: string[] = []
    const connection = await db.connect({
      onNotice: notice => notices.push(notice),
      onParameterChange: (name, value) => changes.push(`${name}=${value}`),
    })
    await connection.query(`do $$ begin raise notice 'hello' using hint = 'wave'; end $$`)
    expect(notices).toMatchObject([{ severity: 'NOTICE', message: 'hello', hint: 'wave' }])
    await connection.query(`set timezone = 'Asia/Tokyo'`)
    expect(changes).toEqual(['TimeZone=Asia/Tokyo'])
    expect(connection.parameters.get('TimeZone')).toBe('Asia/Tokyo')
    expect((await connection.query('select pg_backend_pid() as pid')).rows).toEqual([
      { pid: connection.processId },
    ])
    const statuses = [connection.transactionStatus]
    for (const text of ['begin', 'select 1 / 0', 'rollback']) {
      await connection.query(text).catch(() => {})
      statuses.push(connection.transactionStatus)
    }
    expect(statuses).toEqual(['idle', 'active', 'failed', 'idle'])
  })

  test('gives up a connection whose encoding was changed', async () => {
    const connection = await db.connect()
    expect(await failure(connection.query(`set client_encoding = 'LATIN1'`))).toMatchObject({
      code: 'PROTOCOL_VIOLATION',
    })
    expect(connection.closed).toBe(true)
  })

  test('a lost connection rejects its work, each with an error of its own', async () => {
    const connection = await db.connect()
    const gate = await db.gate()
    const errors = Promise.all(
      [gate.sql, 'select 2', 'select 3'].map(text => failure(connection.query(text))),
    )
    await db.terminate(await gate.reached())
    expect(await errors).toMatchObject([
      { code: '57P01', sql: gate.sql },
      { code: 'CONNECTION_LOST', sql: 'select 2', cause: { code: '57P01' } },
      { code: 'CONNECTION_LOST', sql: 'select 3' },
    ])
    const later = await failure(connection.query('select 4'))
    expect(later).toBeInstanceOf(DriverError)
    expect(later).toMatchObject({ code: 'CONNECTION_LOST', sql: 'select 4' })
  })

  test('close waits for work in flight, refuses more, and can be called twice', async () => {
    const spy = await db.spy()
    const connection = await connect(spy.url)
    const gate = await db.gate()
    const work = [connection.query(gate.sql), connection.transaction(tx => tx.query('select 1'))]
    const closed = [connection.close(), connection.close()]
    expect(await failure(connection.query('select 1'))).toMatchObject({ code: 'CLOSED' })
    await gate.open()
    await Promise.all([...work, ...closed])
    expect(spy.types().at(-1)).toBe('Terminate')
    await eventually(() => expect(spy.links.size).toBe(0))
  })

  test('close with a time limit cuts the work off, on the server too', async () => {
    const connection = await connect(db.url)
    const gate = await db.gate()
    const error = failure(connection.query(gate.sql))
    await gate.reached()
    await connection.close({ timeoutMs: 1 })
    expect(await error).toMatchObject({ code: 'CLOSED' })
    await gate.left()
  })

  test('works with await using, and shows no password', async () => {
    let kept
    {
      await using connection = await connect(db.url)
      kept = connection
      const shown = inspect([connection, db.pool()], { depth: null, showHidden: true, getters: true })
      expect(shown).not.toContain(new URL(db.url).password)
    }
    expect(kept.closed).toBe(true)
    expect(await failure(connect(db.url, { signal: AbortSignal.abort() }))).toMatchObject({ code: 'ABORTED' })
  })
})
