import fc from 'fast-check'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { contract, ID, query, recording } from './test-support/engines.js'

const Item = z.object({ id: z.number() })
const batch = { param: 'itemId', as: 'itemIds' }

function parentsOf(keys, target, relation = {}, options = {}) {
  const item = { contractName: 'item', params: { itemId: '{{ parent.key }}' }, batch, ...relation }
  const rows = keys.map(key => (typeof key === 'object' && key ? key : { key }))
  const parents = contract('parents', {
    output: z.array(z.object({ key: z.unknown() })),
    relations: { item },
    resolve: () => rows,
  })
  const setup = recording(
    [
      parents,
      contract('item', { params: z.object({ itemId: z.number() }), output: Item.nullable(), ...target }),
    ],
    options,
  )
  const load = async (extra = {}) => {
    const result = await setup.ask('parents', { item: { select: ID, ...extra } })
    return Array.isArray(result) ? result.map(parent => parent.item) : result
  }
  return { ...setup, load }
}

const echo = { resolveBatch: ({ itemIds }) => itemIds.map(id => ({ id })) }

test('rows are matched by key, never by position, and keys go once and without nulls', async () => {
  const { load, calls } = parentsOf([30, 10, 20, 10, null, undefined], {
    resolveBatch: () => [{ id: 10 }, { id: 30 }],
  })
  expect(await load()).toEqual([{ id: 30 }, { id: 10 }, null, { id: 10 }, null, null])
  expect(calls.slice(1)).toEqual([['item[]', { itemIds: [30, 10, 20] }]])
})

test.each([
  ['a Map', () => new Map([[1, [{ id: 5 }, { id: 6 }]]]), {}],
  [
    'rows with the param',
    () => [
      { id: 5, itemId: 1 },
      { id: 6, itemId: '1' },
    ],
    {},
  ],
  [
    'rows with batch.key',
    () => [
      { id: 5, owner: 1 },
      { id: 6, owner: 1n },
    ],
    { batch: { ...batch, key: 'owner' } },
  ],
])('a list is read from %s, and is empty for a missing key', async (_, resolveBatch, relation) => {
  const { load } = parentsOf([2, 1, null], { output: z.array(Item), resolveBatch }, relation)
  expect(await load()).toEqual([[], [{ id: 5 }, { id: 6 }], []])
})

test('with no resolveBatch, the keys go to resolve', async () => {
  const params = z.object({ itemId: z.number().optional(), itemIds: z.array(z.number()).optional() })
  const { load, calls } = parentsOf([2, 1], { params, resolve: echo.resolveBatch })
  expect(await load()).toEqual([{ id: 2 }, { id: 1 }])
  expect(calls.slice(1)).toEqual([['item', { itemIds: [2, 1] }]])
})

test('each key is checked and converted by the schema of its param', async () => {
  expect(await parentsOf([1, 'two'], echo).load()).toMatchObject({
    code: 'INVALID_PARAMS',
    details: { path: ['item', 'params', 'itemId'] },
  })
  const params = z.object({ itemId: z.string().transform(text => text.length) })
  expect(await parentsOf(['abc', 'z'], { ...echo, params }).load()).toEqual([{ id: 3 }, { id: 1 }])
})

test('a nested param is batched apart for each value of the other params', async () => {
  const { load, calls } = parentsOf(
    [
      { key: 1, shop: 'a' },
      { key: 1, shop: 'b' },
      { key: 2, shop: 'a' },
    ],
    { ...echo, params: z.object({ where: z.object({ itemId: z.number(), shop: z.string() }) }) },
    {
      params: { where: { itemId: '{{ parent.key }}', shop: '{{ parent.shop }}' } },
      batch: { ...batch, param: 'where.itemId' },
    },
  )
  expect(await load()).toEqual([{ id: 1 }, { id: 1 }, { id: 2 }])
  expect(calls.slice(1).map(([, params]) => params)).toEqual([
    { where: { shop: 'a' }, itemIds: [1, 2] },
    { where: { shop: 'b' }, itemIds: [1] },
  ])
})

test.each([[() => [{ name: 'no key' }]], [() => ({ 1: { id: 1 } })], [() => [[{ id: 1 }]]]])(
  'a result that cannot be matched is an error (%#)',
  async resolveBatch => {
    const { load, reported } = parentsOf([1], { resolveBatch })
    expect(await load()).toMatchObject({ code: 'RESOLVER_ERROR', details: { path: ['item'] } })
    expect(reported[0].error.message).toMatch(/A batch of "item"/)
  },
)

test('100 keys are one call, and 101 are two or a refusal', async () => {
  const keys = count => Array.from({ length: count }, (_, key) => key)
  const sizes = async (count, target, options) => {
    const { load, calls } = parentsOf(keys(count), target, {}, options)
    const result = await load()
    return result.code ? result : calls.slice(1).map(([, params]) => params.itemIds.length)
  }
  const reject = { batchOverflow: 'reject' }
  expect(await sizes(100, echo, reject)).toEqual([100])
  expect(await sizes(101, echo)).toEqual([100, 1])
  expect(await sizes(101, { ...echo, maxBatchSize: Infinity }, reject)).toEqual([101])
  expect(await sizes(101, echo, reject)).toMatchObject({
    code: 'BUDGET_EXCEEDED',
    details: { budget: 'maxBatchSize', limit: 100, actual: 101 },
  })
})

test('batched and unbatched answers are identical', async () => {
  const key = fc.integer({ min: 0, max: 9 })
  await fc.assert(
    fc.asyncProperty(fc.array(fc.option(key)), fc.array(key), fc.boolean(), async (keys, owners, list) => {
      const rows = owners.map((itemId, id) => ({ id, itemId }))
      const target = {
        output: list ? z.array(Item) : Item.nullable(),
        resolve: ({ itemId }) => rows[list ? 'filter' : 'find'](row => row.itemId === itemId),
        resolveBatch: () => rows,
      }
      const batched = await parentsOf(keys, target, {}, { budgets: { maxBatchSize: 3 } }).load()
      expect(batched).toHaveLength(keys.length)
      expect(batched).toEqual(await parentsOf(keys, target, { batch: undefined }).load())
    }),
  )
})

test('a client passes only the params that a relation opens', async () => {
  const target = { ...echo, params: z.object({ itemId: z.number(), take: z.number() }) }
  const relation = { params: { itemId: '{{ parent.key }}', take: 10 }, clientParams: ['take'] }
  const { load, calls } = parentsOf([1], target, relation)
  await load()
  await load({ params: { take: 2 } })
  await load({ params: { take: 3 } })
  expect(calls.filter(([name]) => name === 'item[]').map(([, params]) => params.take)).toEqual([10, 2, 3])

  calls.length = 0
  expect(await load({ params: { itemId: 9 } })).toMatchObject({
    code: 'INVALID_PARAMS',
    details: { reason: 'PARAM_NOT_OPEN' },
  })
  expect(await load({ params: { take: 'x' } })).toMatchObject({
    details: { path: ['item', 'params', 'take'] },
  })
  expect(calls).toEqual([])
})

test('equal unbatched calls run once in a request', async () => {
  const { engine, calls } = parentsOf(
    [1, 2, 1],
    { resolve: ({ itemId }) => ({ id: itemId }) },
    { batch: undefined },
  )
  const parents = query('parents', {}, { item: { select: ID } })
  await engine.execute({ a: parents, b: parents, c: query('item', { itemId: 2 }) })
  expect(calls.map(([name, params]) => params.itemId ?? name).sort()).toEqual([1, 2, 'parents'])
})

test('no result outlives its request', async () => {
  const names = { ann: 'Ann', bo: 'Bo' }
  const { ask } = recording([contract('me', { resolve: (_, { context }) => ({ id: names[context] }) })])
  const me = async context => (await ask('me', ID, {}, { context })).id
  expect(await Promise.all([me('ann'), me('bo')])).toEqual(['Ann', 'Bo'])
  names.ann = 'Anne'
  expect([await me('ann'), await me('bo')]).toEqual(['Anne', 'Bo'])
})

test('calls that select the same fields in another order are equal', async () => {
  const { engine, calls } = recording([contract('c', { output: z.object({ id: z.string(), n: z.null() }) })])
  const { body } = await engine.executeJson({
    a: query('c', {}, { id: true, n: true }),
    b: query('c', {}, { n: true, id: true }),
  })
  expect(body).toContain('"a":{"id":"c","n":null},"b":{"n":null,"id":"c"}')
  expect(calls).toHaveLength(1)
})

test('an undeclared key that is undefined in every row gives null', async () => {
  const relation = { params: { itemId: '{{ parent.hidden }}' } }
  expect(await parentsOf([{ hidden: undefined }], echo, relation).load()).toEqual([null])
})

test("a client's params for a batch are not checked again for each parent", async () => {
  let checks = 0
  const params = z.object({
    itemId: z.string().transform(Number),
    tags: z.array(z.string()).refine(() => ++checks),
    take: z.number().default(3),
  })
  const keys = Array.from({ length: 50 }, (_, key) => key)
  const relation = { clientParams: ['tags'] }
  const { load, calls } = parentsOf(keys.map(String), { ...echo, params }, relation)
  expect(await load({ params: { tags: ['a'] } })).toEqual(keys.map(id => ({ id })))
  expect(calls.slice(1)).toEqual([['item[]', { itemIds: keys, tags: ['a'], take: 3 }]])
  expect(checks).toBeLessThan(3)
  expect(
    await parentsOf(['1', 2], { ...echo, params }, relation).load({ params: { tags: [] } }),
  ).toMatchObject({ code: 'INVALID_PARAMS', details: { path: ['item', 'params', 'itemId'] } })
})

const Tagged = z.object({ itemId: z.number().optional(), itemIds: z.unknown(), tag: z.string() }).partial()

test.each([
  ['unbatched calls', { params: Tagged }, { batch: undefined }],
  ['checks of the whole params', { ...echo, params: Tagged.refine(() => true) }, {}],
  ['split batches', { ...echo, params: Tagged, maxBatchSize: 1 }, {}],
  ['batches through resolve', { params: Tagged, resolve: echo.resolveBatch, maxBatchSize: 1 }, {}],
])("%s cannot multiply a client's params without bound", async (_, target, relation) => {
  const keys = Array.from({ length: 20 }, (_, key) => key)
  const budgets = { maxResponseBytes: 10_000 }
  const { load, calls } = parentsOf(keys, target, { ...relation, clientParams: ['tag'] }, { budgets })
  expect(await load({ params: { tag: 'x'.repeat(1000) } })).toMatchObject({ code: 'BUDGET_EXCEEDED' })
  expect(calls).toHaveLength(1)
  expect(await load({ params: { tag: 'x'.repeat(100) } })).toHaveLength(20)
})

test('batchOverflow may stand beside maxBatchSize', async () => {
  const budgets = { maxBatchSize: 1, batchOverflow: 'reject' }
  expect(await parentsOf([1, 2], echo, {}, { budgets }).load()).toMatchObject({ code: 'BUDGET_EXCEEDED' })
})
