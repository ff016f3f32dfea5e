import { ByteBuffer, type ColumnType } from '@rql/pg-model'
import { testDatabase } from '@rql/testing'
import { describe, expect, test } from 'vitest'
import { Model } from '../models/model.js'
import { planRead } from '../query/read-plan.js'
import { parseJson } from '../rpc/json.js'
import { DATASOURCE, spawnEngine } from '../test-support/engine-process.js'

test('creates extensions, and serves Citext, Ltree and Hstore', async () => {
  const schema = `${DATASOURCE.replace('}', 'extensions = [citext, hstore, ltree, "pg_trgm"] }')}
    model A {
      id Int email Citext path Ltree @default("a.b") meta Hstore metas Hstore[] note String?
      @@index([note], type: Gist, opclass: gist_trgm_ops)
    }`
  const options = { files: { 'app.nautilus': schema }, env: { APP_URL: (await testDatabase()).url } }
  const engine = spawnEngine(['--migrate'], options)
  const meta = JSON.parse('{"a\\"=>\\\\":"x\\ny, \\"é\\"","none":null,"word":"NULL","":"","__proto__":"p"}')
  const row = {
    A__id: 1,
    A__email: 'Ada@X',
    A__path: 'a.b',
    A__meta: meta,
    A__metas: [meta, {}],
    A__note: null,
  }
  const data = [{ id: 1, email: 'Ada@X', meta, metas: [meta, {}] }]
  expect((await engine.call('query.createMany', { model: 'A', data })).data).toEqual([row])
  const filter = { email: 'ada@x', path: 'a.b', meta: { eq: meta } }
  expect((await engine.call('query.findUnique', { model: 'A', filter })).data).toEqual([row])
  expect(await engine.sql('select meta from "A"')).toEqual([{ meta }])

  const bad = await engine.errorOf('query.update', { model: 'A', filter, data: { meta: { n: 1 } } })
  expect(bad.message).toContain('must be an object of strings or nulls')
  expect(await spawnEngine(['--migrate'], options).end()).toEqual({ code: 0, stderr: '' })
})

// The test server has no pgvector, so these stop at the SQL.
describe('Vector', () => {
  const field = (name: string, type: ColumnType) => ({ name, column: { name, type, nullable: false } })
  const fields = [field('id', { kind: 'int4', name: 'int4' }), field('v', { kind: 'other', name: 'vector' })]
  const model = new Model('E', { name: 'e' }, fields, ['id'])
  const nearest = { field: 'v', query: [1, 2], metric: 'cosine' }

  test('is an array of numbers', () => {
    const { encode, write } = model.field('v')
    expect(encode(parseJson('[1,0.12345678901234567890,-2e-7]'))).toBe('[1,0.12345678901234567890,-2e-7]')
    expect(() => encode(['1'])).toThrow('must be an array of numbers')
    const written = (text: string) => {
      const out = new ByteBuffer(16)
      write(out, Buffer.from(text), 0, text.length)
      return JSON.parse(out.written().toString())
    }
    expect(['[1,-2e-07]', '(1,2)'].map(written)).toEqual([[1, -2e-7], '(1,2)'])
  })

  test('sorts by distance ahead of orderBy', () => {
    expect(planRead(model, { nearest, take: 3, orderBy: [{ id: 'desc' }] }).statement).toEqual({
      text: expect.stringContaining('order by t0."v" <=> $1, t0."id" desc limit $2'),
      values: ['[1,2]', 3],
    })
  })

  test.each([
    [{ nearest }, 9003],
    [{ nearest, take: -1 }, 9003],
    [{ nearest, take: 1, cursor: { id: 1 } }, 9003],
    [{ nearest, take: 1, distinct: ['id'] }, 9003],
    [{ nearest: { ...nearest, metric: 'near' }, take: 1 }, 9003],
    [{ orderBy: [{ v: 'asc' }] }, 2001],
    [{ where: { v: { gt: [1, 2] } } }, 2001],
  ])('refuses %j with %i', (args, code) => {
    expect(() => planRead(model, args)).toThrow(expect.objectContaining({ code }))
  })
})
