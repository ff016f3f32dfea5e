import { connect } from '@rql/pg'
import { testDatabase, VERSIONS } from '@rql/testing'
import { describe, expect, test } from 'vitest'
import { DATASOURCE, spawnEngine, startEngine } from './test-support/engine-process.js'

async function databaseWith(sql, version = 18) {
  const { url } = await testDatabase({ version })
  const connection = await connect(url)
  await connection.simple(sql).finally(() => connection.close())
  return url
}

const SCHEMA = ['--schema', 'app.nautilus']

test.each([
  [[], undefined, /Give a schema with --schema, or a database/],
  [['--port', '1'], undefined, /unknown option '--port'/],
  [['--migrate'], undefined, /--migrate needs a schema/],
  [SCHEMA, undefined, /Cannot read the schema app.nautilus: ENOENT/],
  [SCHEMA, 'model A { x Foo\ny Bar }', /'Foo'.*line 1, column 13\)\n.*'Bar'.*line 2, column 3/],
  [SCHEMA, Buffer.from('\n// café', 'latin1'), /Line 2 of app.nautilus is neither UTF-8 nor UTF-16/],
  [SCHEMA, '', /has no datasource/],
  [SCHEMA, DATASOURCE.replace('postgresql', 'sqlite'), /only on PostgreSQL.*"sqlite"/],
  [SCHEMA, DATASOURCE, /APP_URL, which is not set/],
])('refuses to start in case %#', async (args, schema, message) => {
  const engine = spawnEngine(args, { files: schema === undefined ? {} : { 'app.nautilus': schema } })
  expect(await engine.exited).toEqual({ code: 1, stderr: expect.stringMatching(message) })
  expect(engine.others).toEqual([])
})

test('refuses to start without its database, and keeps the password to itself', async () => {
  const { url, password } = await testDatabase()
  const { code, stderr } = await spawnEngine(['--database-url', `${url}_missing`]).exited
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/Cannot connect to the database: .*does not exist/),
  ])
  expect(stderr).not.toContain(`:${password}@`)
})

test('prefers the flag to DATABASE_URL, and that to the datasource, in a UTF-16 file that it finds itself', async () => {
  const { url } = await testDatabase()
  const wrong = `${url}_missing`
  const files = {
    'app.nautilus': Buffer.from(`\uFEFF${DATASOURCE.replaceAll('\n', '\r\n')}model Ä { id Int }`, 'utf16le'),
  }
  const engines = [
    spawnEngine([...SCHEMA, '--migrate', '--database-url', url], { files, env: { DATABASE_URL: wrong } }),
    spawnEngine(['--migrate'], { files, env: { DATABASE_URL: url, APP_URL: wrong } }),
  ]
  for (const engine of engines) expect(await engine.call('query.count', { model: 'Ä' })).toEqual({ count: 0 })
})

test('sends migrations and raw SQL to direct_url, unless the database was overridden', async () => {
  const [{ url }, other] = await Promise.all([testDatabase(), testDatabase()])
  const options = {
    files: {
      'app.nautilus': `${DATASOURCE.replace('}', 'direct_url = env("DIRECT") }')}model A { id Int by String }`,
    },
    env: { APP_URL: url, DIRECT: `${url}?application_name=direct` },
  }
  const sql = "select current_database() as db, current_setting('application_name') = 'direct' as direct"
  const declared = spawnEngine([...SCHEMA, '--migrate'], options)
  expect(await declared.sql(sql)).toMatchObject([{ direct: true }])
  expect(await declared.call('query.count', { model: 'A' })).toEqual({ count: 0 })
  expect(await declared.end()).toEqual({ code: 0, stderr: '' })
  const overridden = spawnEngine([...SCHEMA, '--migrate', '--database-url', other.url], options)
  expect(await overridden.sql(sql)).toEqual([{ db: other.database, direct: false }])
  expect(await overridden.call('query.count', { model: 'A' })).toEqual({ count: 0 })
})

describe('--migrate', () => {
  test('creates defaults, checks, formulas, indexes and a cycle of keys, on PostgreSQL 14 too', async () => {
    const models = String.raw`
      enum Size { S M L }
      model Item {
        id     Uuid     @id @default(uuid())
        note   String   @default("it's \\ ); --") @map("a \"note\"")
        secret String   @default(env("SECRET"))
        size   Size     @default(M) @check(size IN [S, M])
        net    Int      @map("net_price")
        gross  Int      @computed(coalesce(net, 0) * 3 / 2 - -1, Stored)
        made   DateTime @default(now())
        tags   String[]
        boxId  Int?
        box    Box?     @relation(name: "In", fields: [boxId], references: [id], onDelete: SetNull)
        lidOf  Box?     @relation(name: "Lid")
        @@check(NOT size = S OR net < 10)
        @@index([net, boxId])
        @@index([boxId, net])
        @@index([tags], type: Gin, map: "by_tag")
      }
      model Box {
        id    Int
        items Item[] @relation(name: "In")
        lidId Uuid?  @unique
        lid   Item?  @relation(name: "Lid", fields: [lidId], references: [id])
      }`
    const engine = await startEngine(models, {
      url: await databaseWith('', VERSIONS.at(-1)),
      env: { SECRET: 's' },
    })
    const create = data => engine.request('query.create', { model: 'Item', data })
    expect((await create({ net: 10 })).result.data).toEqual([
      {
        Item__id: expect.stringMatching(/^[\da-f-]{36}$/),
        'Item__a "note"': "it's \\ ); --",
        Item__secret: 's',
        Item__size: 'M',
        Item__net_price: 10,
        Item__gross: 16,
        Item__made: expect.stringMatching(/Z$/),
        Item__tags: [],
        Item__boxId: null,
      },
    ])
    expect((await create({ net: 1, size: 'L' })).error.code).toBe(3007)
    expect((await create({ net: 10, size: 'S' })).error.code).toBe(3007)
    expect((await create({ net: 1, boxId: 1 })).error.code).toBe(3006)
    const indexes = await engine.sql(`select indexname from pg_indexes where tablename = 'Item' order by 1`)
    expect(indexes.map(row => row.indexname).join()).toMatch(
      /^Item_pkey,by_tag,idx_Item_boxId_net_price,idx_\w{16}$/,
    )
    await engine.end()
    expect(await (await startEngine(models, { url: engine.url })).end()).toEqual({ code: 0, stderr: '' })
  })

  test('leaves what exists alone, serves its real types, and warns of a missing column', async () => {
    const url = await databaseWith(`
      create table "A" (id uuid primary key, at timestamptz, extra int); create table "B" (id int primary key);
      insert into "A" values (gen_random_uuid(), '2030-01-02 03:04:05.5+02', 7)`)
    const models =
      'model A { id String at DateTime } model B { id Int n Int @@index([n]) } model C { id Int }'
    const engine = await startEngine(models, { url })
    const data = [{ id: 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', at: '2031-01-01 00:00:00' }]
    await engine.call('query.createMany', { model: 'A', data })
    expect(await engine.sql('select at, extra from "A" order by 1')).toEqual([
      { at: '2030-01-02T01:04:05.500Z', extra: 7 },
      { at: '2031-01-01T00:00:00Z', extra: null },
    ])
    expect(await engine.call('query.count', { model: 'C' })).toEqual({ count: 0 })
    expect((await engine.end()).stderr).toMatch(/The table B has no column n\./)
  })

  test("matches a composite's members by name, in the Python client's spelling too", async () => {
    const url = await databaseWith('create type place as (city text, "zipCode" text, floor int, street text)')
    const models =
      'type Place { street String zipCode String city String added String? } model A { id Int at Place }'
    const engine = await startEngine(models, { url })
    const create = at => engine.request('query.create', { model: 'A', data: { id: 1, at } })
    expect((await create({ added: 'x' })).error.message).toContain("has no member 'added'")
    expect((await create({ street: 's', zip_code: 'z', city: 'c' })).result.data).toEqual([
      { A__id: 1, A__at: { street: 's', zipCode: 'z', city: 'c', floor: null } },
    ])
    expect(await engine.sql('select (at).* from "A"')).toEqual([
      { city: 'c', zipCode: 'z', floor: null, street: 's' },
    ])
  })

  test('creates nothing when a part fails', async () => {
    const url = await databaseWith('')
    const models = 'model A { id Int } model B { id Int n Int @computed(nope(id), Stored) }'
    await expect(startEngine(models, { url })).rejects.toThrow(
      /--migrate failed and created nothing: function nope/,
    )
    const connection = await connect(url)
    expect((await connection.query("select from pg_tables where schemaname = 'public'")).rowCount).toBe(0)
    await connection.close()
  })
})

test('takes its models from the catalog when there is no schema', async () => {
  const url = await databaseWith(`
    create table team (id serial primary key, name text);
    create table game (id int primary key, home_id int references team, away_id int references team, day date);
    create table player (id int primary key, team_id int references team);
    create view names as select name from team;
    insert into team (name) values ('a'), ('b'); insert into game values (1, 1, 2, '2024-02-29');
    insert into player values (5, 2)`)
  const engine = spawnEngine(['--database-url', url])
  const args = { include: ['away.player', 'home.game_by_home_id'] }
  expect((await engine.call('query.findMany', { model: 'game', args })).data).toMatchObject([
    {
      game__day: '2024-02-29',
      away_json: { name: 'b', player_json: [{ id: 5, team_id: 2 }] },
      home_json: { game_by_home_id_json: [{ id: 1 }] },
    },
  ])
  expect((await engine.call('query.create', { model: 'team', data: { id: null, name: 'c' } })).data).toEqual([
    { team__id: 3, team__name: 'c' },
  ])
  expect(await engine.call('query.count', { model: 'names' })).toEqual({ count: 3 })
  expect((await engine.errorOf('query.findMany', { model: 'names', args: { cursor: {} } })).code).toBe(2003)
})
