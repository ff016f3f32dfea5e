import { describe, expect, test } from 'vitest'
import { databaseWith, query, select, serve } from '../test-support/serve.js'

const { pool } = await databaseWith(
  `create table shelf (id int primary key);
  create table book (id int primary key, shelf_id int references shelf, code text unique);
  create table note (id int primary key, book_id int references book);
  create table loan (id int primary key, book_code text references book (code));
  create index on note (book_id);
  create index on loan (book_code);
  insert into shelf select generate_series(1, 2000);
  insert into book select n, (n + 1) / 2, 'b' || n from generate_series(1, 4000) n;
  create index on book (shelf_id);
  insert into note select n, n from generate_series(1, 4000) n;
  insert into loan select n, 'b' || n from generate_series(1, 4000) n;
  create table lot (code numeric primary key);
  create table bid (id int primary key, code numeric references lot);
  insert into lot values (1.0);
  insert into bid values (1, 1.00);
  create table wide (id int8 primary key);
  create table narrow (id int primary key, wide_id int2 references wide);
  insert into wide values (100000);
  create collation folded (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
  create table tag (name text collate folded primary key, padded char(3) unique, plain text unique);
  create table use (
    id int primary key, name text collate folded references tag, padded char(5) references tag (padded)
  );
  create table quote (id int primary key, plain varchar(9) references tag (plain));
  insert into tag values ('a', 'a', '1'), ('b', 'b', '01'), ('c', 'c', 'NULL'), ('d', 'd', 'é,"'), ('e', 'e', '');
  insert into use values (1, 'A', 'b');
  insert into quote values (1, '01'), (2, '1'), (3, 'é,"'), (4, 'NULL'), (5, ''), (6, '01');
  analyze`,
  { max: 1 },
)

const events = []
const watched = new Proxy(pool, {
  get: (target, name) =>
    name === 'query'
      ? (...args) => {
          events.push('sent')
          return target.query(...args).finally(() => events.push('answered'))
        }
      : target[name].bind(target),
})
const api = await serve(watched)

async function run(q, server = api) {
  events.length = 0
  const { data, errors } = await server.send({ q })
  expect(errors).toEqual([])
  return data.q
}

describe('the children of a row that is read by its key', () => {
  test('are asked for before the row has come', async () => {
    expect(await run(query('getShelf', { id: 2 }, { books: select('id') }))).toEqual({
      books: [{ id: 3 }, { id: 4 }],
    })
    expect(events).toEqual(['sent', 'sent', 'answered', 'answered'])
  })

  test('are asked for again when the row spells its key otherwise', async () => {
    expect(await run(query('getLot', { code: '1' }, { bids: select('id') }))).toEqual({ bids: [{ id: 1 }] })
    expect(events).toHaveLength(6)
  })

  test('neither count nor fail when the caller cannot see the row', async () => {
    const strict = await serve(watched, {
      tables: { shelf: { where: () => ({ id: 1 }) } },
      engine: { budgets: { maxRows: 1 } },
    })
    expect(await run(query('getShelf', { id: 2 }, { books: select('id') }), strict)).toBeNull()

    const books = select('id')
    const failing = new Proxy(pool, {
      get: (target, name) =>
        name === 'query'
          ? (statement, ...rest) =>
              target.query(/"book" t0/.test(statement.text) ? { text: 'select 1 / 0' } : statement, ...rest)
          : target[name].bind(target),
    })
    const broken = await serve(failing)
    expect(await run(query('getShelf', { id: -1 }, { books }), broken)).toBeNull()
    expect(await broken.error(query('getShelf', { id: 1 }, { books }))).toBeDefined()
  })

  test("are none when the key does not fit the child's column", async () => {
    expect(await run(query('getWide', { id: '100000' }, { narrows: select('id') }))).toEqual({ narrows: [] })
  })
})

test('text keys find their rows as the server compares them', async () => {
  const tags = await run(query('listTags', {}, { quotes: select('id') }))
  expect(tags.map(({ quotes }) => quotes.map(({ id }) => id))).toEqual([[2], [1, 6], [4], [3], [5]])

  const { relations } = api.contracts.find(({ name }) => name === 'listTags')
  const found = []
  for (const name of Object.keys(relations).filter(name => name !== 'quotes')) {
    const rows = await run(query('listTags', {}, { [name]: select('id') }))
    found.push(rows.findIndex(row => row[name].length === 1))
  }
  expect(found.sort()).toEqual([0, 1])
})

test('the server keeps its plans for statements with few keys', async () => {
  const q = query('getShelf', { id: 1 }, { books: select({ notes: select('id'), loans: select('id') }) })
  for (let count = 0; count < 10; count++) {
    expect(await run(q)).toEqual({ books: [1, 2].map(id => ({ notes: [{ id }], loans: [{ id }] })) })
  }
  const { rows } = await pool.query(
    `select generic_plans > 0 as kept from pg_prepared_statements where statement like 'select % t0 %' and generic_plans + custom_plans > 5`,
  )
  expect(rows).toEqual(Array(4).fill({ kept: true }))
})
