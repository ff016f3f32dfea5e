import { defineContract } from '@rql/core'
import { sql } from '@rql/pg'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { databaseWith, query, recording, select, serve } from '../test-support/serve.js'
import { SHOP } from '../test-support/shop.js'

const { pool } = await databaseWith(SHOP)
const { pool: watched, statements } = recording(pool)

const byArtist = (contractName, param, params, more = {}) => ({
  contractName,
  params,
  batch: { param, as: 'keys' },
  ...more,
})
const listCharts = defineContract({
  name: 'listCharts',
  type: 'GET',
  params: z.object({}),
  output: z.array(z.object({ place: z.number() })),
  relations: {
    artist: byArtist('getArtist', 'artistId', { artistId: '{{ parent.id }}' }),
    albums: byArtist('listAlbums', 'where.artistId', {
      where: { artistId: '{{ parent.id }}', price: { gt: 5 } },
    }),
    pages: byArtist(
      'listAlbums',
      'match.artistId',
      { match: { artistId: '{{ parent.id }}' } },
      { clientParams: ['where', 'take'] },
    ),
    total: byArtist('countAlbums', 'where.artistId', { where: { artistId: '{{ parent.id }}' } }),
    later: byArtist('countAlbums', 'where.artistId.gt', { where: { artistId: { gt: '{{ parent.id }}' } } }),
    unbatched: { contractName: 'getArtist', params: { artistId: '{{ parent.id }}' } },
  },
  resolve: () => [3, 1, 9, 1].map((id, index) => ({ id, place: index + 1 })),
})
const getRating = defineContract({
  name: 'getRating',
  type: 'GET',
  params: z.object({ word: z.string() }),
  output: z.object({ stars: z.number() }),
  resolve: ({ word }) => ({ stars: word.length }),
})
const handWritten = database => [
  defineContract({
    name: 'play',
    type: 'ACTION',
    params: z.object({ albumId: z.number(), fail: z.boolean().optional() }),
    output: z.object({ changed: z.number() }),
    resolve: ({ albumId, fail }, info) =>
      database.for(info).transaction(async tx => {
        const { rowCount } = await tx.query(sql`update track set plays = 77 where album_id = ${albumId}`)
        if (fail) throw new Error('stop')
        return { changed: rowCount }
      }),
  }),
  defineContract({
    name: 'meddle',
    type: 'GET',
    params: z.object({ after: z.unknown() }),
    output: z.object({ seen: z.number() }),
    async resolve(_, info) {
      await pool.query('insert into artist (name) values (gen_random_uuid()::text)')
      return (await database.for(info).query('select count(*)::int as seen from artist')).rows[0]
    },
  }),
]
const api = await serve(watched, {
  tables: {
    artist: {
      columns: { secret: false },
      relations: { rating: { contractName: 'getRating', params: { word: '{{ parent.secret }}' } } },
    },
  },
  extend: (generated, database) => [...generated, listCharts, getRating, ...handWritten(database)],
})

describe('relations', () => {
  test('from a hand-written contract take one statement each, whatever the parents', async () => {
    const q = query(
      'listCharts',
      {},
      {
        artist: select('name'),
        albums: select('title', { artist: select('name') }),
        pages: { ...select('title'), params: { where: { title: { ne: 'Three' } }, take: 1 } },
        total: select('count'),
      },
    )
    const ana = {
      artist: { name: 'Ana' },
      albums: [{ title: 'Two', artist: { name: 'Ana' } }],
      pages: [{ title: 'One' }],
      total: { count: 2 },
    }
    const empty = { albums: [], pages: [], total: { count: 0 } }
    expect(await api.data(q)).toEqual([
      { artist: { name: 'Cy' }, ...empty },
      ana,
      { artist: null, ...empty },
      ana,
    ])
    statements.length = 0
    await api.send({ q })
    expect(statements).toHaveLength(4)
  })

  test('that are not equalities, or not batched, give the right answers too', async () => {
    const rows = await api.data(
      query('listCharts', {}, { later: select('count'), unbatched: select('name') }),
    )
    expect(rows.map(({ later, unbatched }) => [later.count, unbatched?.name])).toEqual([
      [0, 'Cy'],
      [1, 'Ana'],
      [0, undefined],
      [1, 'Ana'],
    ])
  })

  test('to a hand-written contract work below a join, and may read a hidden field', async () => {
    expect(
      await api.data(query('getAlbum', { albumId: 1 }, { artist: select({ rating: select('stars') }) })),
    ).toEqual({
      artist: { rating: { stars: 'marker-word'.length } },
    })
  })
})

test('a resolver that the program replaces is called, directly and through relations', async () => {
  const shouting = contract => ({
    ...contract,
    async resolve(params, info) {
      const row = await contract.resolve(params, info)
      return row && { ...row, name: row.name.toUpperCase() }
    },
    async resolveBatch(params, info) {
      const rows = await contract.resolveBatch(params, info)
      return new Map([...rows].map(([key, row]) => [key, { ...row, name: row.name.toUpperCase() }]))
    },
  })
  const loud = await serve(pool, {
    extend: all => all.map(contract => (contract.name === 'getArtist' ? shouting(contract) : contract)),
  })
  expect(await loud.data(query('getArtist', { artistId: 1 }, 'name'))).toEqual({ name: 'ANA' })
  expect(await loud.data(query('getAlbum', { albumId: 3 }, { artist: select('name') }))).toEqual({
    artist: { name: 'BO' },
  })
})

describe('an atomic request', () => {
  const order = (title, last) => ({
    album: query('createAlbum', { data: { title } }, 'albumId'),
    tracks: query(
      'createManyTracks',
      { data: ['x', 'y'].map(name => ({ name, albumId: '{{ data.album.albumId }}' })) },
      'name',
    ),
    play: query('play', { albumId: '{{ data.album.albumId }}' }, 'changed'),
    seen: query('countTracks', { where: { album: { title }, plays: 77 } }, 'count'),
    ...last,
  })
  const albums = title => api.data(query('countAlbums', { where: { title } }, 'count'))

  test('creates a parent and its children, with hand-written contracts in the same transaction', async () => {
    const { data, errors } = await api.send(order('Whole'), { atomic: true })
    expect(errors).toEqual([])
    expect(data).toMatchObject({
      tracks: [{ name: 'x' }, { name: 'y' }],
      play: { changed: 2 },
      seen: { count: 2 },
    })
    expect(await albums('Whole')).toEqual({ count: 1 })
  })

  test('leaves nothing, and reports no data, after a failure', async () => {
    const { data, errors } = await api.send(
      order('Undone', { bad: query('createArtist', { data: { name: 'Ana' } }) }),
      { atomic: true },
    )
    expect(Object.values(data)).toEqual(Array(5).fill(null))
    expect(errors.find(error => error.queryKey === 'bad').details.reason).toBe('UNIQUE_VIOLATION')
    expect(await albums('Undone')).toEqual({ count: 0 })
  })

  test('reads one snapshot', async () => {
    const payload = {
      before: query('countArtists', {}, 'count'),
      after: query('meddle', { after: '{{ data.before }}' }, 'seen'),
    }
    const atomic = (await api.send(payload, { atomic: true })).data
    expect(atomic.after.seen).toBe(atomic.before.count)
    const plain = (await api.send(payload)).data
    expect(plain.after.seen).toBe(plain.before.count + 1)
  })
})

test("a hand-written contract's own transaction rolls back when it throws", async () => {
  await api.error(query('play', { albumId: 1, fail: true }, 'changed'))
  expect(api.masked.splice(0)).toEqual([new Error('stop')])
  expect(await api.data(query('getTrack', { trackId: 1 }, 'plays'))).toEqual({ plays: 10 })
})
