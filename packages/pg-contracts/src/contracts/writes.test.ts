import { eventually } from '@rql/testing'
import { beforeEach, describe, expect, test } from 'vitest'
import { databaseWith, query, select, serve } from '../test-support/serve.js'
import { SHOP } from '../test-support/shop.js'

const { pool } = await databaseWith(`${SHOP}
  create domain percent as int check (value between 0 and 100);
  create table ticket (
    id int generated always as identity primary key, code text unique, share percent,
    loud text generated always as (upper(code)) stored, tags text[], doc jsonb, spot point,
    album_id int references album deferrable initially deferred
  );
  create unique index one_spelling on ticket (lower(code));
  create table event (id int, year int not null, note text not null, primary key (id, year)) partition by list (year);
  create table event_2024 partition of event for values in (2024);
  create view titles as select title from album;
  create schema kept;
  create table kept.artist as table artist; create table kept.album as table album; create table kept.track as table track;`)
const logged = []
const api = await serve(pool, {
  tables: { artist: { columns: { secret: false } } },
  database: { onError: error => logged.push(error) },
})
const count = async table => (await pool.query(`select count(*)::int as n from ${table}`)).rows[0].n

beforeEach(() =>
  pool.simple(`delete from ticket; delete from event; delete from track; delete from album; delete from artist;
    insert into artist table kept.artist; insert into album table kept.album; insert into track table kept.track;`),
)

test('nothing writes unless asked to, and views only by name', async () => {
  const readOnly = await serve(pool, { write: undefined })
  expect(new Set(readOnly.contracts.map(contract => contract.type))).toEqual(new Set(['GET']))
  expect(api.contracts.map(contract => contract.name)).not.toContain('createTitle')
  const views = await serve(pool, { write: false, tables: { titles: { write: true } } })
  expect(await views.data(query('createTitle', { data: { title: 'New' } }, 'title'))).toEqual({
    title: 'New',
  })
})

test('a created row comes back with its defaults and relations', async () => {
  const create = query('createAlbum', { data: { title: 'New', artistId: 3 } }, 'price', {
    artist: select('name', { albums: select('title') }),
  })
  const expected = { price: '10.00', artist: { name: 'Cy', albums: [{ title: 'New' }] } }
  expect(await api.data(create)).toEqual(expected)
  await pool.query("delete from album where title = 'New'")
  expect((await api.engine.execute({ create })).data.create).toEqual(expected)
})

test('createMany takes alike rows, unlike rows, empty rows and none', async () => {
  const created = data => api.data(query('createManyTickets', { data }, 'code', 'tags', 'doc', 'spot'))
  const alike = [
    { code: 'NULL', tags: ['a,"b', null], doc: { a: [1] }, spot: '(1,2)' },
    { code: null, tags: [], doc: 'word', spot: null },
  ]
  expect(await created(alike)).toEqual(alike)
  expect(await created([{ code: 'x' }, { tags: ['y'] }])).toMatchObject([
    { code: 'x', tags: null },
    { code: null, tags: ['y'] },
  ])
  expect(await created([{}, {}])).toHaveLength(2)
  expect(await created([])).toEqual([])
})

test('createMany is not bound by the number of parameters when rows are alike', async () => {
  const data = Array.from({ length: 22_000 }, (_, id) => ({ id, year: 2024, note: '' }))
  expect(await api.data(query('createManyEvents', { data }))).toHaveLength(22_000)
  const unlike = data.map(({ id }) => (id ? { share: 1, tags: null, spot: null } : {}))
  expect((await api.error(query('createManyTickets', { data: unlike }))).details.reason).toBe(
    'TOO_MANY_VALUES',
  )
})

test('update and delete give the row, or null when there is none', async () => {
  expect(
    await api.data(query('updateTrack', { trackId: 1, data: { plays: null } }, 'name', 'plays')),
  ).toEqual({ name: 'a', plays: null })
  expect(await api.data(query('deleteTrack', { trackId: 1 }, { album: select('title') }))).toEqual({
    album: { title: 'One' },
  })
  expect(await api.data(query('updateTrack', { trackId: 1, data: { plays: 1 } }, 'name'))).toBeNull()
  expect(await api.data(query('deleteTrack', { trackId: 1 }))).toBeNull()
  expect((await api.engine.execute({ q: query('deleteTrack', { trackId: 1 }) })).data).toEqual({ q: null })
})

test('updateMany and deleteMany change the rows that pass', async () => {
  const where = { album: { artist: { name: 'Ana' } } }
  expect(await api.data(query('updateManyTracks', { where, data: { plays: 0 } }, 'plays'))).toEqual(
    Array(3).fill({ plays: 0 }),
  )
  expect(await api.data(query('deleteManyTracks', { where: { plays: 0 } }))).toEqual([{}, {}, {}])
  expect(await api.data(query('deleteManyArtists', { where: { albums: { none: {} } } }, 'name'))).toEqual([
    { name: 'Cy' },
  ])
  expect(await count('track')).toBe(2)
})

test('upsert finds the row by whichever key the data holds', async () => {
  const upsert = data => api.data(query('upsertTicket', { data }, 'id', 'share'))
  const first = await upsert({ code: 'a', share: 1 })
  expect(await upsert({ code: 'a', share: 2 })).toEqual({ id: first.id, share: 2 })
  expect(await upsert({ code: 'a' })).toEqual({ id: first.id, share: 2 })
  expect(await api.data(query('upsertArtist', { data: { artistId: 2, name: 'Bea' } }, 'artistId'))).toEqual({
    artistId: 2,
  })
  expect((await api.error(query('upsertTicket', { data: { share: 3 } }))).details.reason).toBe('MISSING_KEY')
})

test.each([
  undefined,
  {},
  { AND: [] },
  { AND: [{}] },
  { OR: [{ trackId: 1 }, {}] },
  { NOT: { OR: [] } },
  { trackId: {} },
  { trackId: undefined },
  { plays: 5, trackId: { eq: undefined } },
  { trackId: { notIn: [] } },
  { NOT: { trackId: { in: [] } } },
  { name: { contains: '' } },
  { album: {} },
  { album: { every: {} } },
])('the empty condition %j changes nothing and says why', async where => {
  const { errors } = await api.engine.execute({
    remove: query('deleteManyTracks', { where }),
    change: query('updateManyTracks', { where, data: { name: 'lost' } }),
  })
  expect(errors).toMatchObject(
    Array(2).fill({ code: 'INVALID_PARAMS', message: expect.stringContaining('where') }),
  )
  expect(await count("track where name <> 'lost'")).toBe(5)
})

test.each([
  ['updateTrack', { data: { name: 'x' } }],
  ['updateTrack', { trackId: 1, data: {} }],
  ['deleteTrack', {}],
  ['createTrack', { data: { name: 'x' } }],
  ['createTicket', { data: { id: 5 } }],
  ['createTicket', { data: { loud: 'X' } }],
  ['createTicket', { data: { spot: 'nowhere' } }],
  ['createArtist', { data: { name: 'x', secret: 'y' } }],
  ['createAlbum', { data: { title: 'x'.repeat(21) } }],
  ['createManyAlbums', { data: [{ title: 'x'.repeat(21) }, { title: 'y' }] }],
  ['createAlbum', { data: { title: 'x', price: 1e6 } }],
])('%s refuses %j', async (contract, params) => {
  expect((await api.error(query(contract, params))).code).toBe('INVALID_PARAMS')
})

describe('a broken constraint', () => {
  test.each([
    ['createArtist', { data: { name: 'Ana' } }, 'UNIQUE_VIOLATION', 'artist_name_key', ['name']],
    ['updateAlbum', { albumId: 3, data: { price: -1 } }, 'CHECK_VIOLATION', 'price_is_positive', ['price']],
    [
      'createAlbum',
      { data: { title: 'x', artistId: 99 } },
      'FOREIGN_KEY_VIOLATION',
      'album_artist_id_fkey',
      ['artistId'],
    ],
    ['deleteArtist', { artistId: 1 }, 'FOREIGN_KEY_VIOLATION', 'album_artist_id_fkey', ['artistId']],
    ['createTicket', { data: { share: 101 } }, 'CHECK_VIOLATION', 'percent_check', ['share']],
    [
      'createManyTickets',
      { data: [{ code: 'a' }, { code: 'A' }] },
      'UNIQUE_VIOLATION',
      'one_spelling',
      ['code'],
    ],
    [
      'createManyTickets',
      { data: [{ albumId: 99 }] },
      'FOREIGN_KEY_VIOLATION',
      'ticket_album_id_fkey',
      ['albumId'],
    ],
    [
      'createManyEvents',
      { data: Array(2).fill({ id: 1, year: 2024, note: '' }) },
      'UNIQUE_VIOLATION',
      'event_2024_pkey',
      ['id', 'year'],
    ],
  ])('%s %j names it and its fields', async (contract, params, reason, constraint, fields) => {
    const error = await api.error(query(contract, params))
    expect(error.details).toMatchObject({ reason, constraint, fields })
    expect(error.message).toContain(constraint)
    expect(JSON.stringify(error)).not.toMatch(/Three|Ana\b/)
    expect(await count('ticket')).toBe(0)
  })

  test('shows no other value of the row, which goes to the log', async () => {
    await pool.query('alter table artist add constraint short check (length(name) < 5)')
    const response = await api.text({ q: query('createArtist', { data: { name: 'Too long' } }, 'name') })
    expect(response).toContain('short')
    expect(response).not.toContain('marker-word')
    expect(logged.at(-1).detail).toContain('marker-word')
  })

  test('names a required field that validation had to let through', async () => {
    const preset = await serve(pool, { tables: { event: { preset: () => ({ year: 2024 }) } } })
    const { details } = await preset.error(query('createEvent', { data: { id: 1 } }))
    expect(details).toMatchObject({ reason: 'NOT_NULL_VIOLATION', fields: ['note'] })
  })

  test('is named when it shows only at the commit of an atomic request', async () => {
    const error = await api.error(query('createTicket', { data: { albumId: 99 } }, 'id'), { atomic: true })
    expect(error.details).toMatchObject({ constraint: 'ticket_album_id_fkey', fields: ['albumId'] })
  })
})

test('a write whose answer passes a budget is undone', async () => {
  const small = await serve(pool, { engine: { budgets: { maxRows: 2 } } })
  const { code } = await small.error(
    query('updateManyTracks', { where: { trackId: { gt: 0 } }, data: { name: 'lost' } }),
  )
  expect(code).toBe('BUDGET_EXCEEDED')
  expect(await count("track where name = 'lost'")).toBe(0)
})

test('an atomic request that loses a race is told to try again', async () => {
  const rival = await pool.begin()
  await rival.query('update track set plays = 1 where track_id = 1')
  const racing = api.error(query('updateTrack', { trackId: 1, data: { plays: 2 } }), { atomic: true })
  await eventually(async () =>
    expect(
      await count("pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'"),
    ).toBe(1),
  )
  await rival.commit()
  expect((await racing).details.reason).toBe('CONFLICT')
})

test('writes run in order, and each stands alone unless the request is atomic', async () => {
  await pool.simple(`create function nap() returns trigger language plpgsql as $$ begin perform pg_sleep(0.1); return new; end $$;
    create trigger nap before insert on artist for each row when (new.name = 'Slow') execute function nap()`)
  const [slow, twin] = [
    query('createArtist', { data: { name: 'Slow' } }, 'name'),
    query('updateArtist', { artistId: 1, data: { name: 'Slow' } }),
  ]
  expect((await api.send({ slow, twin }, { atomic: true })).data).toEqual({ slow: null, twin: null })
  expect((await api.send({ 2: slow, 1: twin })).errors).toMatchObject([{ queryKey: '' }])
  expect(await count('artist')).toBe(3)
  expect(await api.send({ slow, twin })).toMatchObject({
    data: { slow: { name: 'Slow' }, twin: null },
    errors: [{ queryKey: 'twin' }],
  })
})
