import { type Connection, connect as connectPostgres } from '@rql/pg'
import { startPostgres } from '@rql/pg-embedded'
import { eventually, startProxy, type TestDatabase, testDatabase } from '@rql/testing'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import type { ClientOptions } from '../index.js'
import { clientOf } from '../test-support/peers.js'
import { listenAddress } from './address.js'
import { type GatewayOptions, startGateway } from './index.js'

let db: TestDatabase
let admin: Connection

beforeAll(async () => {
  db = await testDatabase()
  admin = await connectPostgres(db.url)
})
afterAll(() => admin.close())

async function gatewayTo(url: string, options: GatewayOptions = {}) {
  const gateway = await startGateway(url, { port: 0, ...options })
  onTestFinished(() => gateway.stop())
  return gateway
}

async function session(client: ClientOptions = {}, gateway: GatewayOptions = {}) {
  return clientOf(await gatewayTo(db.url, gateway), { user: db.user, password: db.password, ...client })
}

describe('values', () => {
  test('arrive exact, under their pg_type names', async () => {
    const client = await session()
    await client.query("create type mood as enum ('ok')")
    await client.query("set timezone = 'Asia/Tokyo'")
    const cases = [
      ['null::int4', 'int4', null],
      ['true', 'bool', true],
      ['7::int2', 'int2', 7],
      ['9007199254740993', 'int8', 9_007_199_254_740_993n],
      ['0.10000000000000000001', 'numeric', '0.10000000000000000001'],
      ["'-Infinity'::float8", 'float8', Number.NEGATIVE_INFINITY],
      ['0.1::float4', 'float4', 0.1],
      ["''::text", 'text', ''],
      ["'\\x00ff'::bytea", 'bytea', Uint8Array.of(0, 255)],
      ["'2024-02-29'::date", 'date', '2024-02-29'],
      ["'2024-02-29 12:00:00.123456+00'::timestamptz", 'timestamptz', '2024-02-29T12:00:00.123456Z'],
      ["'2024-02-29 12:00:00.123456'::timestamp", 'timestamp', '2024-02-29T12:00:00.123456'],
      ["'infinity'::timestamp", 'timestamp', 'infinity'],
      [`'{"n": 9007199254740993}'::jsonb`, 'jsonb', '{"n": 9007199254740993}'],
      ["array['null'::json]", '_json', ['null']],
      [
        "'{{1,NULL},{3,4}}'::int4[]",
        '_int4',
        [
          [1, null],
          [3, 4],
        ],
      ],
      ["'ok'::mood", 'mood', 'ok'],
      ["'{ok}'::mood[]", '_mood', ['ok']],
      ["'1 day'::interval", 'interval', '1 day'],
    ]
    const { columns, rows } = await client.query(`select ${cases.map(([text]) => `${text} as same`)}`)
    expect(columns).toEqual(cases.map(([, type]) => ({ name: 'same', type, nullable: true })))
    expect(rows).toEqual([cases.map(([, , value]) => value)])
  })

  test('of a float column are tagged as floats even when whole', async () => {
    const gateway = await gatewayTo(db.url)
    const received: Buffer[] = []
    const proxy = await startProxy({
      url: `xxsq://127.0.0.1:${gateway.port}`,
      toClient(chunk, send) {
        received.push(chunk)
        send(chunk)
      },
    })
    onTestFinished(() => proxy.close())
    const client = await clientOf(proxy, { user: db.user, password: db.password })
    await client.query('select 1::float8, array[1::float4], 1')
    const one = '023ff0000000000000'
    expect(Buffer.concat(received).toString('hex')).toMatch(
      new RegExp(`0003${one}0700000001${one}0600000001$`),
    )
  })

  test('of parameters keep their type, while text and arrays take the one that the SQL implies', async () => {
    const client = await session()
    const params = [1, 2n ** 63n - 1n, 1.5, true, Uint8Array.of(0, 92), "'; --", null]
    const typed = await client.query('select $1, $2, $3, $4, $5, $6, $7', params)
    expect(typed.rows).toEqual([params])
    expect(typed.columns.map(({ type }) => type).join()).toBe('int4,int8,float8,bool,bytea,text,text')
    expect((await client.query('select $1 / 2', [1])).rows).toEqual([[0]])
    expect((await client.query('select $1 / 2', [{ type: 'float64', value: 1 }])).rows).toEqual([[0.5]])
    const inferred = await client.query("select $1 < date '2025-01-01', 2 = any($2)", ['2024-02-29', [1, 2]])
    expect(inferred.rows).toEqual([[true, true]])
    await expect(client.query('select $1, $2', [1])).rejects.toThrow(/parameter/)
  })
})

test('a client with no extension gets columns and counts, and its parameters are read as text', async () => {
  const client = await session({ extensions: [] })
  expect(client.permissions).toBe(0x7fff)
  expect(await client.query('create table plain as select generate_series(1, 3) as n')).toMatchObject({
    rowCount: 0,
    affected: 3,
  })
  expect(await client.query('update plain set n = 0 where n > $1', ['1'])).toMatchObject({ affected: 2 })
  expect(await client.query('select n from plain')).toEqual({
    columns: [{ name: 'n', type: 'int4', nullable: true }],
    rowCount: 3,
    affected: 0,
    lastInsertId: 0n,
    executeTimeMs: 0,
    message: '',
  })
  await expect(client.query('select $1', [Uint8Array.of(0xff)])).rejects.toThrow('22021')
})

test('a failed batch stops before its COMMIT, and what is open at the end is rolled back', async () => {
  await admin.query('create table account (id int primary key)')
  const client = await session()
  const insert = (id: number) => ({ sql: 'insert into account values ($1) returning id', params: [id] })
  const { results, error } = await client.batch(['begin', insert(1), insert(1), 'commit'])
  expect(results).toMatchObject([{ message: 'BEGIN' }, { message: 'INSERT', affected: 1, rows: [[1]] }])
  expect(error?.message).toMatch(/^23505: duplicate key/)
  expect(await client.query('commit')).toMatchObject({ message: 'ROLLBACK' })

  await client.batch([insert(2), 'begin', insert(3)])
  await client.close()
  await admin.query('insert into account values (3)')
  expect((await admin.query('select sum(id)::int from account')).rows).toEqual([{ sum: 5 }])
})

test('the session outlives what the gateway cannot carry', async () => {
  const client = await session()
  await client.query('create temp table kept (n int)')
  for (const [sql, reason] of [
    ['select 1; select 2', 'multiple commands'],
    ['copy kept from stdin', /^0A000: COPY to or from the client/],
    ['copy kept to stdout', /^0A000: COPY to or from the client/],
    ['select \0', /NUL/],
    ["select repeat('x', 1000000) from generate_series(1, 11)", 'does not fit in a frame'],
    ["select repeat('x', 1000000) from generate_series(1, 100000)", 'may have taken effect'],
  ] as const) {
    await expect(client.query(sql)).rejects.toThrow(reason)
    expect((await client.query('select * from kept')).rows).toEqual([])
  }
  expect(await client.query('')).toMatchObject({ rowCount: 0 })
  await client.query('deallocate all')
  expect((await client.query('select * from kept')).rows).toEqual([])
})

test('queryTimeoutMs cancels the statement in PostgreSQL', async () => {
  const client = await session({}, { queryTimeoutMs: 100 })
  await expect(client.query('select pg_sleep(600)')).rejects.toThrow('ran past the limit of 100 ms')
  await eventually(async () => expect((await client.query('select 1')).rows).toEqual([[1]]))
})

test.each([
  ['select pg_terminate_backend(pg_backend_pid())', /^57P01: /],
  ["set client_encoding = 'LATIN1'", /^08P01: client_encoding/],
])('the end of the session by %s is reported and closes the client', async (sql, reason) => {
  const client = await session()
  await expect(client.query(sql)).rejects.toThrow(reason)
  await eventually(() => expect(client.closed).toBe(true))
})

describe('login', () => {
  test('enters the database that the client names, which is only ever a name', async () => {
    const client = await session({ database: 'postgres' })
    expect((await client.query('select current_database()')).rows).toEqual([['postgres']])
    await expect(session({ database: 'dbname=postgres' })).rejects.toMatchObject({
      code: 'LOGIN_FAILED',
      message: '3D000: database "dbname=postgres" does not exist',
    })
  })

  test('tells the operator, not the client, why PostgreSQL is out of reach', async () => {
    const proxy = await startProxy({ url: db.url, toServer: (_, __, link) => link.cut() })
    onTestFinished(() => proxy.close())
    const onError = vi.fn()
    await expect(clientOf(await gatewayTo(proxy.url, { onError }))).rejects.toMatchObject({
      code: 'LOGIN_FAILED',
      message: '08001: the gateway cannot connect to the database',
    })
    expect(onError).toHaveBeenCalledOnce()
  })

  test('is refused when PostgreSQL would not check the password, unless the operator allows that', async () => {
    const trusting = await startPostgres({ hba: ['host all all 127.0.0.1/32 trust'] })
    onTestFinished(() => trusting.stop())
    const guess = { user: trusting.user, password: 'a guess' }
    const onError = vi.fn()
    await expect(clientOf(await gatewayTo(trusting.url, { onError }), guess)).rejects.toMatchObject({
      code: 'AUTHENTICATION_FAILED',
    })
    expect(onError.mock.lastCall?.[0].message).toContain('without authentication')
    const client = await clientOf(await gatewayTo(trusting.url, { requireAuth: 'none' }), guess)
    expect((await client.query('select 1')).rows).toEqual([[1]])
  })
})

test('a bad URL is refused at the start, and so is a require_auth that would be overridden', async () => {
  await expect(gatewayTo(`${db.url}?sslmode=nonsense`)).rejects.toThrow('sslmode')
  await expect(gatewayTo(`${db.url}?require_auth=scram-sha-256`)).rejects.toThrow('--require-auth')
})

test('only a loopback address may go without TLS', async () => {
  for (const host of ['127.0.0.1', '127.1.2.3', '::1']) expect(await listenAddress(host, false)).toBe(host)
  for (const host of ['0.0.0.0', '::', '192.0.2.1', '::ffff:192.0.2.1']) {
    await expect(listenAddress(host, false)).rejects.toThrow('needs TLS')
    expect(await listenAddress(host, true)).toBe(host)
  }
})
