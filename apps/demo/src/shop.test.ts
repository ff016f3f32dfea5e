import { createPool } from '@rql/pg'
import { startPostgres } from '@rql/pg-embedded'
import { testDatabase } from '@rql/testing'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { installShop } from './data/install.js'
import { EXAMPLES, FIRST_EXAMPLE } from './examples.js'
import { createShopApp } from './shop.js'

let postgres
let db
let app

beforeAll(async () => {
  postgres = await startPostgres()
  db = createPool(postgres.url)
  await installShop(db)
  await db.query("alter system set log_statement = 'all'")
  await postgres.halt()
  await postgres.start()
  app = await createShopApp(db)
})

afterAll(async () => {
  await db.close()
  await postgres.stop()
})

async function post(payload, path = '/') {
  const headers = { 'content-type': 'application/json' }
  return (await app.request(path, { method: 'POST', headers, body: JSON.stringify(payload) })).json()
}

/** Counts by the server's own log. */
async function statementsFor(payload) {
  const before = postgres.log().length
  const response = await post(payload)
  return {
    ...response,
    statements: postgres
      .log()
      .slice(before)
      .match(/LOG: {2}(execute|statement)/g).length,
  }
}

const count = async table => (await db.query(`select count(*)::int as n from rql_demo.${table}`)).rows[0].n

test("answers the protocol's example", async () => {
  expect(await post(FIRST_EXAMPLE.payload)).toEqual({
    data: { product: { id: 'prod_123', name: 'Laptop', manufacturer: { id: 'mfr_1', name: 'TechCorp' } } },
    errors: [],
  })
})

test('holds 10,000 products and about 100,000 order lines', async () => {
  expect(await count('products')).toBe(10_000)
  expect(Math.abs((await count('order_lines')) - 100_000)).toBeLessThan(1000)
})

test('50 products with their manufacturers cost two statements', async () => {
  const { data, statements } = await statementsFor(EXAMPLES[1].payload)
  expect(data.products).toHaveLength(50)
  expect(new Set(data.products.map(product => product.manufacturer.name)).size).toBeGreaterThan(20)
  expect(statements).toBe(2)
})

test('a list relation costs one statement, and takes its rows for each parent', async () => {
  const select = { reviews: { params: { take: 2 }, select: { rating: true } } }
  const { data, statements } = await statementsFor({
    list: { contract: 'listProducts', params: { take: 100 }, select },
  })
  expect(new Set(data.list.map(product => product.reviews.length))).toEqual(new Set([0, 1, 2]))
  expect(statements).toBe(2)
})

test.each(EXAMPLES)('runs the example: $title', async ({ payload }) => {
  const { data, errors } = await post(payload)
  expect(errors).toEqual([])
  expect(JSON.stringify(data)).not.toMatch(/null|\[\]/)
})

test('writes, changes and removes', async () => {
  const body = "It's {{ fine }}"
  const { data, errors } = await post({
    review: {
      contract: 'createReview',
      params: { productId: 'prod_1', customerId: 'cus_1', rating: 4, body },
      select: { id: true, body: true, author: { select: { id: true } } },
    },
    removed: {
      contract: 'deleteReview',
      params: { reviewId: '{{ data.review.id }}' },
      select: { rating: true },
    },
    changed: { contract: 'updateOrderStatus', params: { orderId: 'ord_1', status: 'shipped' }, select: {} },
    order: { contract: 'getOrder', params: { orderId: 'ord_1' }, select: { status: true } },
  })
  expect(errors).toEqual([])
  expect(data).toMatchObject({
    review: { body, author: { id: 'cus_1' } },
    removed: { rating: 4 },
    order: { status: 'shipped' },
  })
})

test('an atomic request places both orders or neither', async () => {
  const order = productId => ({
    contract: 'placeOrder',
    params: { customerId: 'cus_1', lines: [{ productId, quantity: 1 }] },
    select: { id: true },
  })
  const before = await count('orders')
  const { data, errors } = await post({ a: order('prod_1'), b: order('prod_0') }, '/?atomic=1')
  expect([data, errors[1].details.reason, await count('orders')]).toEqual([
    { a: null, b: null },
    'NOT_FOUND',
    before,
  ])
  await post({ a: order('prod_1'), b: order('prod_2') }, '/?atomic=1')
  expect(await count('orders')).toBe(before + 2)
})

test("keeps an earlier run's data, and refuses a schema that is not its own", async () => {
  await db.query("delete from rql_demo.reviews where id = 'rev_1'")
  const reviews = await count('reviews')
  await installShop(db)
  expect(await count('reviews')).toBe(reviews)

  const other = createPool((await testDatabase()).url)
  onTestFinished(() => other.close())
  await other.query('create schema rql_demo')
  await expect(installShop(other)).rejects.toThrow("is not this demo's")
})

test('explains a generated contract beside a hand-written one', async () => {
  const { data } = await post(EXAMPLES.at(-1).payload, '/?explain=1')
  expect(data.complaints.plan).toMatchObject({
    statements: [expect.stringContaining('"rql_demo"."reviews"')],
    relations: { product: { contract: 'getProductDetail', strategy: 'batch' } },
  })
})
