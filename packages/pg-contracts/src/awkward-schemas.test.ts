import { expect, test } from 'vitest'
import { generateContracts } from './index.js'
import { databaseWith, query, select, serve } from './test-support/serve.js'

const { pool } = await databaseWith(`
  create table reading (id int primary key, level int);
  insert into reading values (1, 1), (2, null), (3, 2);
  alter table reading add constraint later not null level not valid;
  create table land (code text collate "C" primary key);
  create table town (id int primary key, land_id text collate "POSIX" references land);
  insert into land values ('no'); insert into town values (1, 'no');
  create table seat (id int primary key deferrable, code text unique, taken bool);
  create table slot (id int primary key deferrable);
  create table host (id int primary key, address inet, days date[]);
  create view low_hosts as select * from host where id < 10 with check option;
  create table log (line int, body json);
  insert into log values (1, '"\\u0000"'), (2, '1');
  create table pair (a int, b int, primary key (a, b));
  insert into pair values (1, 1), (1, 2);
  create table person (ssn int primary key, nick text not null unique, pin int default 0,
    constraint one_pin unique (pin) deferrable initially deferred);
  insert into person values (1, 'cy', 0), (2, 'bo', 2), (3, 'ana', 3)`)
const hidden = { person: { columns: { ssn: false, pin: false } } }
const api = await serve(pool, { tables: { ...hidden, low_hosts: { write: true } } })

test('a NOT NULL that was never validated does not lose rows from a page', async () => {
  const orderBy = { level: 'asc' }
  const [first] = await api.data(query('listReadings', { orderBy, take: 1 }, '_cursor'))
  expect(await api.data(query('listReadings', { orderBy, after: first._cursor }, 'id'))).toEqual([
    { id: 3 },
    { id: 2 },
  ])
})

test('a foreign key between two collations can be joined and filtered through', async () => {
  expect(await api.data(query('listTowns', {}, { land: select('code') }))).toEqual([{ land: { code: 'no' } }])
  expect(
    await api.data(query('listLands', { where: { towns: { some: {} } } }, { towns: select('id') })),
  ).toEqual([{ towns: [{ id: 1 }] }])
})

test('an upsert passes over a deferrable key', async () => {
  const upsert = data => query('upsertSeat', { data }, 'taken')
  await api.data(upsert({ id: 1, code: 'a' }))
  expect(await api.data(upsert({ id: 1, code: 'a', taken: true }))).toEqual({ taken: true })
  expect((await api.error(upsert({ id: 1 }))).message).toMatch(/by: code\.$/)
  expect(api.contracts.map(({ name }) => name)).not.toContain('upsertSlot')
})

test.each([
  [
    query('createManyHosts', {
      data: [
        { id: 1, address: '::1' },
        { id: 2, address: 'x' },
      ],
    }),
    ['params', 'data', '*', 'address'],
  ],
  [
    query('listHosts', { where: { days: { in: [['2024-13-45']] } } }, 'id'),
    ['params', 'where', 'days', 'in'],
  ],
])("a bad value in a list is the client's fault", async (q, path) => {
  await pool.query('insert into host values (9, null, array[current_date]) on conflict do nothing')
  expect(await api.error(q)).toMatchObject({
    code: 'INVALID_PARAMS',
    details: { reason: 'INVALID_VALUE', path },
  })
})

test("a row that fails a view's check option is a violation", async () => {
  expect((await api.error(query('createLowHost', { data: { id: 10 } }))).details.reason).toBe(
    'CHECK_VIOLATION',
  )
})

test('a table without a key is listed though it holds JSON that jsonb refuses', async () => {
  expect(await api.data(query('listLogs', {}, 'line'))).toEqual([{ line: 1 }, { line: 2 }])
})

test('a visible unique key orders the rows in place of a hidden primary key', async () => {
  expect((await api.data(query('listPeople', {}, 'nick'))).map(({ nick }) => nick)).toEqual([
    'ana',
    'bo',
    'cy',
  ])
})

test('a wrapped resolver that is given part of a key deletes nothing', async () => {
  const dropB = contract => ({ ...contract, resolve: ({ a }, info) => contract.resolve({ a }, info) })
  const wrapped = await serve(pool, {
    extend: all => all.map(contract => (contract.name === 'deletePair' ? dropB(contract) : contract)),
  })
  expect((await wrapped.error(query('deletePair', { a: 1, b: 1 }))).details.reason).toBe('EMPTY_CONDITION')
  expect(await api.data(query('countPairs', {}, 'count'))).toEqual({ count: 2 })
})

test('a violation names no hidden field, though another API on the database shows it', async () => {
  const narrow = await serve(pool, { tables: { person: { columns: { pin: false } } } })
  await generateContracts(narrow.database)
  for (const atomic of [false, true]) {
    const { details } = await narrow.error(query('createPerson', { data: { ssn: 4, nick: 'di' } }), {
      atomic,
    })
    expect(details).toMatchObject({ constraint: 'one_pin', fields: [] })
  }
})
