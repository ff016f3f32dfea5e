import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { rawJson } from './index.js'
import { MAX_CACHED_PLANS } from './planner.js'
import { contract, ID, query, recording } from './test-support/engines.js'

const product = contract('product', {
  output: z.object({
    id: z.string(),
    note: z.string().optional(),
    size: z.object({ width: z.number(), height: z.number() }),
    parts: z.array(z.object({ name: z.string(), weight: z.number() })),
  }),
  relations: { maker: { contractName: 'maker', params: { id: '{{ parent.makerId }}' } } },
  resolve: () => ({
    id: 'p',
    makerId: 'm',
    size: { width: 1, height: 2, secret: 3 },
    parts: [{ name: 'lid', weight: 4, secret: 5 }],
  }),
})
const { ask } = recording([product, contract('maker')])

test('gives the selected fields in order, null for no value, and nothing undeclared', async () => {
  const select = { maker: { select: ID }, size: true, note: true, parts: { select: { name: true } } }
  expect(JSON.stringify(await ask('product', select))).toBe(
    '{"maker":{"id":"m"},"size":{"width":1,"height":2},"note":null,"parts":[{"name":"lid"}]}',
  )
})

test.each([
  [{ makerId: true }, 'UNKNOWN_FIELD', ['makerId']],
  [{ size: { select: { secret: true } } }, 'UNKNOWN_FIELD', ['size', 'secret']],
  [{ maker: { select: { name: true } } }, 'UNKNOWN_FIELD', ['maker', 'name']],
  [{ constructor: true }, 'UNKNOWN_FIELD', ['constructor']],
  [JSON.parse('{"__proto__":{"select":{"id":true}}}'), 'UNKNOWN_FIELD', ['__proto__']],
  [{ maker: true }, 'RELATION_NEEDS_SELECT', ['maker']],
  [{ id: { select: { length: true } } }, 'NOT_AN_OBJECT', ['id']],
  [{ size: { select: { width: true }, params: {} } }, 'NOT_A_RELATION', ['size']],
  [{}, 'EMPTY_SELECT', []],
  [{ maker: { select: {} } }, 'EMPTY_SELECT', ['maker']],
  [{ id: false }, 'MALFORMED_SELECT', ['id']],
  [{ maker: { id: true } }, 'MALFORMED_SELECT', ['maker']],
  [['id'], 'MALFORMED_SELECT', []],
  [undefined, 'MALFORMED_SELECT', []],
])('refuses the select %j', async (select, reason, path) => {
  expect(await ask('product', select)).toMatchObject({ code: 'INVALID_SELECT', details: { reason, path } })
})

test('suggests the nearest name', async () => {
  expect((await ask('product', { mkaer: true })).message).toBe(
    'There is no field "mkaer". Did you mean "maker"?',
  )
  expect(await ask('prodct', ID)).toMatchObject({
    code: 'CONTRACT_NOT_FOUND',
    message: 'There is no contract "prodct". Did you mean "product"?',
  })
})

test('a write may select nothing, and then differs from a failure', async () => {
  const { ask } = recording([
    contract('save', { type: 'POST' }),
    contract('ping', { type: 'ACTION', output: z.void(), resolve() {} }),
    contract('miss', { type: 'DELETE', resolve: () => null }),
  ])
  expect([await ask('save', {}), await ask('ping', {}), await ask('miss', {})]).toEqual([{}, {}, null])
})

test('names that objects inherit are only names', async () => {
  const output = z.object({ ['__proto__']: z.string(), constructor: z.string().optional() })
  const { engine } = recording([contract('odd', { output, resolve: () => JSON.parse('{"__proto__":"x"}') })])
  const payload = JSON.parse(`{
    "__proto__": { "contract": "odd", "select": { "__proto__": true, "constructor": true } },
    "toString": { "contract": "constructor", "select": { "id": true } } }`)
  const { data, errors } = await engine.execute(payload)
  expect(JSON.stringify(data)).toBe('{"__proto__":{"__proto__":"x","constructor":null},"toString":null}')
  expect(errors).toMatchObject([{ queryKey: 'toString', code: 'CONTRACT_NOT_FOUND' }])
})

test('tells the resolver what was selected and which fields its relations need', async () => {
  let told
  const resolve = (params, info) => {
    told = info
    return product.resolve(params, info)
  }
  await recording([{ ...product, resolve }, contract('maker')]).ask('product', {
    id: true,
    maker: { select: ID },
  })
  expect(told.select).toEqual({ id: true, maker: { select: ID } })
  expect(told.fields).toEqual(['id', 'makerId'])
})

describe('values', () => {
  const Tree = z.object({
    name: z.string(),
    get kids() {
      return z.array(Tree)
    },
  })
  const loop = { name: 'loop', kids: [] }
  loop.kids.push(loop)
  const valueFrom = (schema, value) =>
    recording([contract('c', { output: z.object({ v: schema }), resolve: () => ({ v: value }) })])
  const A = z.object({ a: z.number() })

  test.each([
    ['a date', z.date(), new Date(0), '1970-01-01T00:00:00.000Z'],
    ['a bigint', z.bigint(), 9007199254740993n, '9007199254740993'],
    ['bytes', z.instanceof(Uint8Array), Buffer.from([0, 255]), 'AP8='],
    ['an infinity', z.number(), -Infinity, '-Infinity'],
    ['a set', z.set(A), new Set([{ a: 1, secret: 2 }]), [{ a: 1 }]],
    ['a map', z.map(z.string(), A), new Map([['k', { a: 1, secret: 2 }]]), { k: { a: 1 } }],
    ['a record', z.record(z.string(), A), { k: { a: 1, secret: 2 } }, { k: { a: 1 } }],
    ['a union of objects', z.union([A, z.object({ b: z.number() })]), { b: 1, secret: 2 }, { a: null, b: 1 }],
    ['a mixed union', z.union([z.string(), A]), { a: 1, secret: 2 }, { a: 1 }],
    ['a tuple', z.tuple([z.string(), A]), ['x', { a: 1, secret: 2 }], ['x', { a: 1 }]],
    ['an intersection', A.and(z.object({ b: z.number() })), { a: 1, b: 2, secret: 3 }, { a: 1, b: 2 }],
    ['a transform', z.string().transform(text => text.slice(-2)), '4242', '42'],
    ['a default', z.object({ n: z.number().transform(n => n + 1) }).default({ n: 5 }), undefined, { n: 5 }],
    [
      'a recursive value',
      Tree,
      { name: 'a', kids: [{ name: 'b', kids: [], secret: 1 }] },
      { name: 'a', kids: [{ name: 'b', kids: [] }] },
    ],
    [
      'any JSON',
      z.json(),
      { a: [1, null, { b: new Date(0) }] },
      { a: [1, null, { b: '1970-01-01T00:00:00.000Z' }] },
    ],
    ['JSON text for a list', z.array(z.number()), rawJson('[[1], [2]]'), [[1], [2]]],
    ['JSON text for declared fields', z.array(A), rawJson('[{"a": 1, "secret": 2}]'), [{ a: 1 }]],
    ['JSON text', z.unknown(), rawJson('{"a": [1]}'), { a: [1] }],
  ])('gives %s in its JSON form', async (_, schema, value, expected) => {
    const { ask, engine } = valueFrom(schema, value)
    expect(await ask('c', { v: true })).toEqual({ v: expected })
    const { body } = await engine.executeJson({ q: query('c', {}, { v: true }) })
    expect(JSON.parse(body)).toEqual({ data: { q: { v: expected } }, errors: [] })
  })

  test('serializes JSON text without rounding its numbers', async () => {
    const { engine } = valueFrom(z.json(), rawJson('[9007199254740993.10]'))
    expect((await engine.executeJson({ q: query('c', {}, { v: true }) })).body).toContain(
      '[9007199254740993.10]',
    )
  })

  test.each([
    ['an object where a scalar is declared', z.string(), { secret: 1 }],
    ['a value that contains itself', Tree, loop],
  ])('fails on %s', async (_, schema, value) => {
    expect(await valueFrom(schema, value).ask('c', { v: true })).toMatchObject({
      code: 'RESOLVER_ERROR',
      details: { path: ['v'] },
    })
  })
})

test('plans a shape once whatever its values, and forgets shapes that are not used', async () => {
  const planned = []
  const names = Array.from({ length: MAX_CACHED_PLANS }, (_, index) => `f${index}`)
  const output = z.object(Object.fromEntries(['hot', 'cold', ...names].map(name => [name, z.unknown()])))
  const { ask } = recording([
    contract('c', { output, prepare: ({ fields }) => void planned.push(fields[0]) }),
  ])
  await ask('c', { cold: true })
  for (const name of names)
    await Promise.all([ask('c', { hot: true }, { id: name }), ask('c', { [name]: true })])
  await ask('c', { cold: true })
  expect(planned.filter(name => !name.startsWith('f'))).toEqual(['cold', 'hot', 'cold'])
})

test.each([
  ['a discriminated union', options => z.discriminatedUnion('kind', options)],
  ['a union told apart by a literal', options => z.union(options)],
])('a row of %s shows only the fields of its own variant', async (_, union) => {
  const User = union([
    z.object({ kind: z.literal('public'), email: z.string() }),
    z.object({ kind: z.literal('private') }),
  ])
  const users = ['public', 'private'].map(kind => ({ kind, email: 'a@example.com' }))
  const { ask } = recording([
    contract('rows', { output: z.array(User), resolve: () => users }),
    contract('nested', { output: z.object({ users: z.array(User) }), resolve: () => ({ users }) }),
  ])
  const shown = [{ email: 'a@example.com' }, { email: null }]
  expect(await ask('rows', { email: true })).toEqual(shown)
  expect(await ask('nested', { users: true })).toMatchObject({ users: shown })
  expect(await ask('nested', { users: { select: { email: true } } })).toEqual({ users: shown })
})

test('a field name is never read as code, and a getter that throws is placed', async () => {
  const name = '"]; throw 1; //\n\\`\u2028'
  const row = {
    [name]: 'safe',
    get broken() {
      throw new Error('no')
    },
  }
  const output = z.object({ [name]: z.string(), broken: z.string() })
  const { ask } = recording([contract('c', { output, resolve: () => row })])
  expect(await ask('c', { [name]: true })).toEqual({ [name]: 'safe' })
  expect(await ask('c', { broken: true })).toMatchObject({
    code: 'RESOLVER_ERROR',
    details: { path: ['broken'] },
  })
})
