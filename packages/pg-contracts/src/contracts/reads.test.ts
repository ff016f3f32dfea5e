import { chinookSql } from '@rql/testing'
import { describe, expect, test } from 'vitest'
import { databaseWith, query, recording, select, serve } from '../test-support/serve.js'
import { SHOP } from '../test-support/shop.js'

const { pool } = await databaseWith(`${SHOP}
  create table parent (id int primary key);
  create table child (id serial primary key, parent_id int references parent, score int default 0);
  insert into parent values (1), (2), (3);
  insert into child (parent_id) select 1 from generate_series(1, 50000) union all values (2), (2);
  create table tally (id int primary key, count int, sum float8);
  insert into tally values (1, 7, 0.5), (2, 7, 1.5);
  create table lot (code numeric primary key);
  create table bid (id int primary key, code numeric references lot);
  insert into lot values (1.0); insert into bid values (1, 1.00);
  create view newest as select title from album order by album_id desc;`)
const { pool: watched, statements } = recording(pool)
const api = await serve(watched)

async function statementsFor(q, server = api) {
  statements.length = 0
  await server.send({ q })
  return [...statements]
}

describe('statements', () => {
  test('join to-one relations, and take one more for each to-many relation', async () => {
    const point = query('getTrack', { trackId: 1 }, 'name', {
      album: select('title', { artist: select('name') }),
    })
    expect(await api.data(point)).toEqual({ name: 'a', album: { title: 'One', artist: { name: 'Ana' } } })
    expect(await statementsFor(point)).toHaveLength(1)

    const nested = take =>
      query('listArtists', { take }, { albums: select({ tracks: select({ album: select('title') }) }) })
    const [one, all] = [await statementsFor(nested(1)), await statementsFor(nested(3))]
    expect(all).toHaveLength(3)
    expect(all.map(({ text }) => text)).toEqual(one.map(({ text }) => text))
  })

  test('read only the selected columns, and hold no values', async () => {
    const [{ text, values }] = await statementsFor(
      query('listAlbums', { where: { title: "'; drop table x" }, take: 7 }, 'title'),
    )
    expect(text).toBe(
      'select t0."title" from "public"."album" t0 where t0."title" = $1 order by t0."album_id" limit $2',
    )
    expect(values).toEqual(["'; drop table x", '7'])
  })

  test('apply take to each parent in SQL', async () => {
    const q = query('listParents', {}, { children: { ...select('id'), params: { take: 3 } } })
    expect((await api.data(q)).map(({ children }) => children.length)).toEqual([3, 2, 0])
    expect((await statementsFor(q)).map(({ rowCount }) => rowCount)).toEqual([3, 5])
  })

  test('are shown by explain, which runs none', async () => {
    const q = query('listAlbums', { take: 2 }, 'title', { artist: select('name'), tracks: select('name') })
    const ran = await statementsFor(q)
    statements.length = 0
    const { data } = await api.engine.explain({
      q,
      later: query('getArtist', { artistId: '{{ data.q.0.title }}' }, 'name'),
      write: query('deleteTrack', { trackId: 1 }),
    })
    expect(data.q.plan.statements).toEqual(ran.map(({ text }) => text))
    expect(data.write.plan.statements[0]).toMatch(/^delete from/)
    expect(statements).toEqual([])
    const [{ text }] = await statementsFor(query('getArtist', { artistId: 1 }, 'name'))
    expect(data.later.plan.statements).toEqual([text])
  })
})

test('a child is found by a key that is equal but spelled otherwise', async () => {
  expect(await api.data(query('listLots', {}, { bids: select('code') }))).toEqual([
    { bids: [{ code: '1.00' }] },
  ])
})

test.each([
  ['int4', 'int4', [-12, 0, 7]],
  ['int8', 'int8', ['-999999999999999', '999999999999999', '9007199254740993']],
  ['int8', 'int2', ['1', '2', '9007199254740993']],
  ['uuid', 'uuid', [1, 2, 3].map(digit => `00000000-0000-0000-0000-00000000000${digit}`)],
])('children find their %s parents by a %s, in order', async (parentType, childType, ids) => {
  const [first, second, childless] = ids
  await pool.simple(`drop schema if exists keyed cascade; create schema keyed
    create table box (id ${parentType} primary key)
    create table toy (id int primary key, box_id ${childType} references box);
    insert into keyed.box values ('${first}'), ('${second}'), ('${childless}');
    insert into keyed.toy values (1, '${second}'), (2, '${first}'), (3, '${second}'), (4, null)`)
  const keyed = await serve(pool, { schemas: ['keyed'] })
  expect(await keyed.data(query('listBoxes', {}, 'id', { toys: select('id') }))).toEqual([
    { id: first, toys: [{ id: 2 }] },
    { id: second, toys: [{ id: 1 }, { id: 3 }] },
    { id: childless, toys: [] },
  ])
})

test('a unique key has its own get, and a missing row is null', async () => {
  expect(await api.data(query('getArtistByName', { name: 'Bo' }, 'artistId'))).toEqual({ artistId: 2 })
  expect(await api.data(query('getArtist', { artistId: 99 }, 'name'))).toBeNull()
})

test('a view that is read whole keeps its own order', async () => {
  const rows = await api.data(query('listNewests', {}, 'title'))
  expect(rows.map(row => row.title)).toEqual(['Stray', 'Three', 'Two', 'One'])
})

describe('paging', () => {
  const ties = { where: { id: { lte: 20 } }, orderBy: { score: 'desc' }, take: 3 }

  test('rows with equal scores are neither repeated nor dropped', async () => {
    const byOffset = []
    const byCursor = []
    for (let skip = 0; skip < 21; skip += 3) {
      byOffset.push(...(await api.data(query('listChildren', { ...ties, skip }, 'id'))))
      byCursor.push(
        ...(await api.data(
          query('listChildren', { ...ties, after: byCursor.at(-1)?._cursor }, 'id', '_cursor'),
        )),
      )
    }
    const ids = Array.from({ length: 20 }, (_, index) => index + 1)
    expect(byOffset.map(row => row.id)).toEqual(ids)
    expect(byCursor.map(row => row.id)).toEqual(ids)
  })

  test('a cursor from a relation continues it', async () => {
    const page = params =>
      api.data(query('getAlbum', { albumId: 1 }, { tracks: { ...select('name', '_cursor'), params } }))
    const [first] = (await page({ take: 1 })).tracks
    expect((await page({ after: first._cursor })).tracks).toMatchObject([{ name: 'b' }])
  })

  test('a cursor of another order, or one that was made up, is refused', async () => {
    const [{ _cursor }] = await api.data(query('listChildren', ties, '_cursor'))
    const forged = parts => Buffer.from(JSON.stringify(parts)).toString('base64url')
    for (const after of [
      _cursor,
      '',
      '%%',
      forged({}),
      forged(['Children:']),
      forged(['Children:', 'x']),
      forged(['Children:', '\0']),
    ]) {
      const error = await api.error(query('listChildren', { after }, 'id'))
      expect(error).toMatchObject({ code: 'INVALID_PARAMS', details: { path: ['params', 'after'] } })
    }
  })
})

describe('budgets', () => {
  test('a list past maxRows fails, with few rows fetched, and one at the limit is whole', async () => {
    const small = await serve(watched, { engine: { budgets: { maxRows: 5 } } })
    expect(await small.data(query('listTracks', {}, 'name'))).toHaveLength(5)
    for (const q of [
      query('listChildren', {}, 'id'),
      query('listChildren', { take: 1e9 }, 'id'),
      query('listParents', {}, { children: select('id') }),
    ]) {
      expect(await small.error(q)).toMatchObject({ code: 'BUDGET_EXCEEDED' })
      expect((await small.engine.execute({ q })).errors).toMatchObject([{ code: 'BUDGET_EXCEEDED' }])
      expect((await statementsFor(q, small)).at(-1).rowCount).toBeLessThan(10)
    }
  })

  test('rows that parents share count each time that they appear', async () => {
    const few = inner => ({ ...select(inner), params: { take: 300 } })
    const q = query(
      'listChildren',
      { take: 300 },
      { parent: select({ children: few({ parent: select({ children: few('id') }) }) }) },
    )
    expect((await api.error(q)).message).toContain('maxRows')
  })

  test('an answer past maxResponseBytes fails', async () => {
    const small = await serve(pool, { engine: { budgets: { maxResponseBytes: 2000 } } })
    for (const take of [500, 49_000]) {
      expect(
        (await small.error(query('listChildren', { take }, 'id', 'score', 'parentId', '_cursor'))).message,
      ).toContain('maxResponseBytes')
    }
  })

  test('a timeout stops the statement in the database', async () => {
    await pool.query('create view slow as select 1 as id from pg_sleep(50)')
    const hasty = await serve(pool, { engine: { budgets: { timeoutMs: 300 } } })
    expect(await hasty.error(query('listSlows', {}, 'id'))).toMatchObject({ code: 'BUDGET_EXCEEDED' })
    await pool.query('drop view slow', [], { timeoutMs: 20_000 })
  })
})

describe('bad params', () => {
  test.each([
    [{ where: { title: null } }, 'isNull'],
    [{ where: { title: { ne: null } } }, 'isNull'],
    [{ where: { albumId: { in: [1, null] } } }, 'isNull'],
    [{ where: { artist: { name: null } } }, 'isNull'],
    [{ where: { tracks: { some: { plays: null } } } }, 'isNull'],
    [{ where: { artist: { some: { name: null } } } }, 'isNull'],
    [{ where: { artist: { nmae: 'x' } } }, 'nmae'],
    [{ where: { titel: 'x' } }, 'titel'],
    [{ where: { title: { equals: 'x' } } }, 'equals'],
    [{ where: { albumId: { contains: '1' } } }, 'contains'],
    [{ where: { albumId: '1' } }, 'number'],
    [{ where: { albumId: 2 ** 31 } }, '2147483647'],
    [{ where: { title: 'a\0' } }, 'NUL'],
    [{ where: { title: { like: 'a\\' } } }, 'backslash'],
    [{ where: { price: 0.1 + 0.2 } }, 'as a string'],
    [{ where: { price: '1e999999' } }, 'params.where.price'],
    [{ where: { tracks: { name: 'a' } } }, 'name'],
    [{ where: { OR: Array(3000).fill({ albumId: 1 }) } }, 'limit of 2000'],
    [{ where: { OR: Array(33).fill({ artist: {} }) } }, 'limit of 32'],
    [{ orderBy: { title: 'up' } }, 'asc'],
    [{ orderBy: [{ 'title; drop': 'asc' }] }, 'orderBy'],
    [{ take: -1 }, 'take'],
    [{ limit: 1 }, 'limit'],
  ])('case %# is refused with its cause', async (params, words) => {
    const error = await api.error(query('listAlbums', params, 'title'))
    expect(error).toMatchObject({ code: 'INVALID_PARAMS', message: expect.stringContaining(words) })
  })

  test('a client cannot replace the key of a relation', async () => {
    const error = await api.error(
      query(
        'getArtist',
        { artistId: 1 },
        { albums: { ...select('title'), params: { match: { artistId: 2 } } } },
      ),
    )
    expect(error.code).toBe('INVALID_PARAMS')
  })
})

describe('aggregates', () => {
  test('without by there is one group, even of no rows', async () => {
    const totals = where =>
      api.data(query('aggregateAlbums', { where }, 'count', { sum: select('price'), max: select('title') }))
    expect(await totals({})).toEqual([{ count: 4, sum: { price: '22.50' }, max: { title: 'Two' } }])
    expect(await totals({ albumId: 0 })).toEqual([{ count: 0, sum: { price: null }, max: { title: null } }])
  })

  test('groups are filtered, sorted and limited', async () => {
    const groups = params =>
      api.data(
        query('aggregateTracks', { by: ['albumId'], ...params }, 'albumId', 'count', {
          avg: select('plays'),
        }),
      )
    expect(await groups({ orderBy: [{ count: 'desc' }, { sum: { plays: 'asc' } }], take: 2 })).toEqual([
      { albumId: 3, count: 2, avg: { plays: '5.0000000000000000' } },
      { albumId: 1, count: 2, avg: { plays: '15.0000000000000000' } },
    ])
    expect(await groups({ having: { OR: [{ sum: { plays: { gt: 10 } } }, { count: 1 }] } })).toMatchObject([
      { albumId: 1 },
      { albumId: 2 },
    ])
    expect(
      await groups({ where: { album: { title: 'Two' } }, having: { albumId: { gt: 1 } } }),
    ).toMatchObject([{ albumId: 2 }])
  })

  test('a field has to be in by to be selected, filtered or sorted', async () => {
    expect(await api.error(query('aggregateTracks', {}, 'name'))).toMatchObject({ code: 'INVALID_SELECT' })
    for (const params of [{ having: { name: 'a' } }, { orderBy: { name: 'asc' } }]) {
      expect((await api.error(query('aggregateTracks', params, 'count'))).details.reason).toBe('NOT_GROUPED')
    }
  })

  test('a column named like an aggregate is still there', async () => {
    expect(await api.data(query('aggregateTallies', { by: ['count2'] }, 'count2', 'count', 'sum'))).toEqual([
      { count2: 7, count: 2, sum: { id: '3', count: '14', sum: 2 } },
    ])
  })
})

test.skipIf(!chinookSql())('Chinook is served with no configuration', async () => {
  const chinook = await serve((await databaseWith(chinookSql())).pool)
  expect(chinook.warnings).toEqual([])
  const line = select('quantity', { track: select({ album: select({ artist: select('name') }) }) })
  const customer = await chinook.data(
    query(
      'getCustomer',
      { customerId: 1 },
      {
        supportRep: select('lastName', { reportsToEmployee: select('lastName') }),
        invoices: { ...select('total', 'invoiceDate', { invoiceLines: line }), params: { take: 1 } },
      },
    ),
  )
  expect(customer.supportRep).toEqual({ lastName: 'Peacock', reportsToEmployee: { lastName: 'Edwards' } })
  expect(customer.invoices).toMatchObject([
    { total: '3.98', invoiceDate: '2022-03-11T00:00:00', invoiceLines: [{}, {}] },
  ])
  expect(await chinook.data(query('countPlaylistTracks', {}, 'count'))).toEqual({ count: 8715 })
})
