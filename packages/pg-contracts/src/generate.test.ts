import { createRqlApp } from '@rql/http'
import { describe, expect, test } from 'vitest'
import { databaseWith, query, select, serve } from './test-support/serve.js'
import { SHOP } from './test-support/shop.js'

const contractOf = (api, name) => api.contracts.find(contract => contract.name === name)
const relationsOf = (api, name) => Object.keys(contractOf(api, name).relations)
const fieldsOf = async (api, name) => [
  ...(await api.engine.describe()).contracts.get(name).output.fields.keys(),
]

describe('names', async () => {
  const { pool } = await databaseWith(`
    create schema crm;
    create table invoice_lines (id int primary key);
    create table "OrderLine" ("orderLineID" int primary key, "2fa" bool, "???" text, user_name text, "userName" text,
      "__proto__" text, "_cursor" text, "名前" text, "AND" text, "a.b {{ data.x }}" text);
    create table "user" (id int primary key, boss int references "user");
    create table users (id int primary key);
    create table crm.users (id int primary key references "user");
    create table message (id int primary key, sender_id int references "user", recipient_id int references "user", sender text);
    create table constructors (id int primary key, value_of int);
    create table result (id int primary key, constructor_id int references constructors);
    create table nothing ();
    create table "all" (data int primary key, note text);
    insert into "OrderLine" values (1, true, 'q', 'snake', 'camel', 'p', 'c', 'n', 'a', 'dots');
    insert into constructors values (1, 2); insert into result values (1, 1); insert into "all" values (1)`)
  const api = await serve(pool, { schemas: ['public', 'crm'] })

  test('a table gives the documented contracts', () => {
    expect(
      api.contracts
        .filter(({ group }) => group === 'invoiceLines')
        .map(({ name }) => name)
        .sort(),
    ).toEqual([
      'aggregateInvoiceLines',
      'countInvoiceLines',
      'createInvoiceLine',
      'createManyInvoiceLines',
      'deleteInvoiceLine',
      'deleteManyInvoiceLines',
      'getInvoiceLine',
      'listInvoiceLines',
      'updateInvoiceLine',
      'updateManyInvoiceLines',
      'upsertInvoiceLine',
    ])
  })

  test('tables that clash are all served, and one that cannot be is reported', () => {
    expect(api.contracts.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['getUser', 'getUser2', 'getCrmUser']),
    )
    expect(api.warnings).toEqual(['The table "public.nothing" is left out: it has no columns.'])
  })

  test('every column gets a field that works', async () => {
    const row = {
      orderLineId: 1,
      _2fa: true,
      column: 'q',
      userName2: 'snake',
      userName: 'camel',
      proto: 'p',
      cursor: 'c',
      名前: 'n',
      and: 'a',
      aBDataX: 'dots',
    }
    expect(await fieldsOf(api, 'getOrderLine')).toEqual(Object.keys(row))
    expect(await api.data(query('listOrderLines', { where: row }, ...Object.keys(row)))).toEqual([row])
  })

  test('every foreign key gets a relation at each end', () => {
    expect(relationsOf(api, 'getMessage')).toEqual(['recipient', 'senderUser'])
    expect(relationsOf(api, 'getUser')).toEqual([
      'bossUser',
      'messagesByRecipient',
      'messagesBySender',
      'users',
      'crmUser',
    ])
    expect(relationsOf(api, 'getCrmUser')).toEqual(['user'])
  })

  test("names that JavaScript's objects or the params have already are usable", async () => {
    expect(
      await api.data(query('listResults', { where: { id: 1 } }, { constructor: select('valueOf') })),
    ).toEqual([{ constructor: { valueOf: 2 } }])
    expect(await api.data(query('countResults', { where: { constructor: { id: 1 } } }, 'count'))).toEqual({
      count: 1,
    })
    expect(await api.data(query('createConstructor', { data: { id: 2 } }, 'valueOf'))).toEqual({
      valueOf: null,
    })
    expect(await api.data(query('updateAll', { data: 1, _data: { note: 'x' } }, 'note'))).toEqual({
      note: 'x',
    })
  })
})

test('nothing odd in one table stops the rest, or discovery', async () => {
  const { pool } = await databaseWith(`
    create type void_enum as enum (); create domain ints as int[];
    create table "2024 ""q"".x" (id void_enum, grid ints[], search tsvector, owner regclass, "1" money, "2" oid);
    create table "表" (id int[] primary key);
    create table s (id int primary key, key_id int[] references "表");
    create table text_filter (id int primary key deferrable);
    create materialized view unfilled as select 1 as n with no data;
    create foreign data wrapper nowhere; create server far foreign data wrapper nowhere;
    create foreign table remote (id int) server far;
    insert into "2024 ""q"".x" values (null, array['{1}'::ints], 'a', 's', 1, 2);
    insert into "表" values ('{1,2}'); insert into s values (1, '{1,2}')`)
  const api = await serve(pool)
  const odd = { id: null, grid: '{"{1}"}', search: "'a'", owner: 's', _2: '2' }
  expect(await api.data(query('list2024QXes', { where: { owner: 's' } }, ...Object.keys(odd)))).toEqual([odd])
  expect(await api.data(query('list表', {}, { s: select({ key: select('id') }) }))).toEqual([
    { s: [{ key: { id: [1, 2] } }] },
  ])
  for (const path of ['/schema', '/schema/all', '/schema/all?raw=1', '/openapi.json']) {
    expect((await createRqlApp(api.engine).request(path)).status).toBe(200)
  }
})

describe('options', async () => {
  const { pool } = await databaseWith(`${SHOP}
    create view album_titles as select album_id, title from album;
    create table log (id int primary key, line text); insert into log values (2, 'b'), (1, 'b')`)

  test('choose and rename tables, columns and relations', async () => {
    const api = await serve(pool, {
      write: false,
      include: ['public.album', 'artist', 'album_titles', 'log'],
      tables: {
        log: false,
        album: {
          name: 'record',
          group: 'music',
          columns: { title: 'heading' },
          relations: { artist: 'maker' },
        },
        artist: { include: ['artist_id', 'name'], relations: { records: false } },
        album_titles: { primaryKey: ['album_id'] },
      },
    })
    expect(api.groups.map(({ name }) => name)).toEqual(['music', 'albumTitles', 'artists'])
    expect(await api.data(query('getRecord', { albumId: 1 }, 'heading', { maker: select('name') }))).toEqual({
      heading: 'One',
      maker: { name: 'Ana' },
    })
    expect(await api.data(query('getAlbumTitle', { albumId: 2 }, 'title'))).toEqual({ title: 'Two' })
    expect(await fieldsOf(api, 'getArtist')).toEqual(['artistId', 'name'])
    expect(relationsOf(api, 'getArtist')).toEqual([])
  })

  test.each([
    [{ schemas: ['pubic'] }, 'no schema "pubic"'],
    [{ include: ['albun'] }, '"albun"'],
    [{ tables: { albun: false } }, '"albun"'],
    [{ tables: { artist: { columns: { secrte: false } } } }, '"secrte"'],
    [{ tables: { artist: { filter: () => ({}) } } }, 'unknown option "filter"'],
    [{ tables: { artist: { columns: { secret: 'a.b' } } } }, '"a.b" cannot name'],
    [{ tables: { artist: { relations: { album: false } } } }, 'Its relations are: albums'],
    [{ tables: { artist: { relations: { albums: 'name' } } } }, 'the name is taken'],
    [{ tables: { artist: { name: 'x' }, album: { name: 'x' } } }, 'the name is taken'],
    [{ tabels: {} }, 'unknown option "tabels"'],
  ])('a mistake in %j is an error', async (options, message) => {
    await expect(serve(pool, options)).rejects.toThrow(message)
  })

  test('a hidden column cannot be selected, filtered, sorted, grouped, written or discovered', async () => {
    const api = await serve(pool, { tables: { artist: { columns: { secret: false } } } })
    for (const q of [
      query('listArtists', {}, 'secret'),
      query('listArtists', { where: { secret: 'x' } }, 'name'),
      query('listArtists', { match: { secret: 'x' } }, 'name'),
      query('listArtists', { orderBy: { secret: 'asc' } }, 'name'),
      query('listAlbums', { where: { artist: { secret: 'x' } } }, 'title'),
      query('listAlbums', {}, { artist: select('secret') }),
      query('aggregateArtists', { by: ['secret'] }, 'count'),
      query('aggregateArtists', {}, { max: select('secret') }),
      query('aggregateArtists', { having: { max: { secret: 'x' } } }, 'count'),
      query('aggregateArtists', { orderBy: { max: { secret: 'asc' } } }, 'count'),
      query('updateArtist', { artistId: 1, data: { secret: 'x' } }),
    ]) {
      expect((await api.error(q)).code, JSON.stringify(q)).toMatch(/^INVALID_(SELECT|PARAMS)$/)
    }
    expect(await (await createRqlApp(api.engine).request('/schema/all')).text()).not.toContain('secret')
  })

  test('a hidden key is not given away by a relation or a cursor', async () => {
    const api = await serve(pool, {
      tables: { album: { columns: { artist_id: false } }, log: { columns: { id: false } } },
    })
    expect(relationsOf(api, 'getAlbum')).toEqual(['tracks'])
    expect(contractOf(api, 'getLog')).toBeUndefined()
    await pool.query('update log set id = id + 7000')
    const [first] = await api.data(query('listLogs', {}, '_cursor'))
    expect(Buffer.from(first._cursor, 'base64url').toString()).not.toContain('700')
    expect(await api.data(query('listLogs', { after: first._cursor }, 'line'))).toHaveLength(1)
  })

  test('comments are descriptions', async () => {
    const api = await serve(pool)
    expect(api.groups).toContainEqual({ name: 'albums', description: 'A release.' })
    const published = await (await createRqlApp(api.engine).request('/schema/albums')).text()
    expect(published).toContain('A release.')
    expect(published).toContain('As on the cover.')
  })
})
