import { createEngine } from '@rql/core'
import { Validator } from '@seriousme/openapi-schema-validator'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { contractDefinitions, openApiDocument, schemaOverview } from './index.js'
import { contract, describeAll, linkedTables, overTheWire, validator } from './test-support/fixture.js'

const order = z
  .object({
    id: z.bigint(),
    at: z.date(),
    note: z.string().optional(),
    state: z.enum(['open', 'paid']).default('open'),
    length: z
      .string()
      .transform(text => text.length)
      .pipe(z.number()),
    scan: z.instanceof(Uint8Array),
    address: z.object({ city: z.string(), floor: z.number().optional() }),
    totals: z.map(z.string(), z.set(z.number())),
  })
  .meta({ title: 'Order' })
const row = {
  id: 1n,
  at: new Date(0),
  length: 'abc',
  scan: Uint8Array.of(1),
  address: { city: 'Oslo' },
  totals: new Map([['a', new Set([1])]]),
}
const engine = createEngine({
  contracts: [
    contract('getOrder', {
      params: z.object({ id: z.bigint() }),
      output: order.nullable(),
      resolve: () => row,
    }),
    contract('listOrders', { group: 'orders', output: z.array(order), resolve: () => [row] }),
    contract('odd name/~ü'),
    ...linkedTables(3, table => [(table + 1) % 3]),
  ],
})
const description = await engine.describe()
const document = overTheWire(openApiDocument(description))
const entry = name => document['x-rql-contracts'].find(contract => contract.name === name)

const ajv = validator({ strictSchema: false })
const accepts = schema => ajv.compile({ ...schema, components: document.components })
const component = name => accepts({ $ref: `#/components/schemas/${name}` })

test('it is valid OpenAPI 3.1, with contracts or with none', async () => {
  for (const candidate of [document, overTheWire(openApiDocument(await describeAll()))]) {
    const checker = new Validator()
    expect(await checker.validate(structuredClone(candidate))).toEqual({ valid: true })
    expect(checker.version).toBe('3.1')
    for (const schema of Object.values(candidate.components.schemas))
      expect(ajv.validateSchema(schema)).toBe(true)
  }
})

test('contracts share the component of their rows', () => {
  const $ref = '#/components/schemas/Order'
  expect(entry('getOrder').output).toEqual({ anyOf: [{ $ref }, { type: 'null' }] })
  expect(entry('listOrders').output).toEqual({ type: 'array', items: { $ref } })
})

test("a contract's output describes what the engine sends", async () => {
  const select = Object.fromEntries(Object.keys(order.shape).map(name => [name, true]))
  const response = await engine.execute({ q: { contract: 'listOrders', select }, bad: {} })
  const isOutput = accepts(entry('listOrders').output)
  expect(isOutput(response.data.q)).toBe(true)
  expect(isOutput([{ ...response.data.q[0], id: 1 }])).toBe(false)
  expect(component('RqlResponse')(response)).toBe(true)
})

test('it describes the discovery documents', () => {
  expect(component('RqlSchemaOverview')(schemaOverview(description))).toBe(true)
  expect(contractDefinitions(description).every(one => component('RqlContractDefinition')(one))).toBe(true)
})

const isRequest = component('RqlRequest')
const related = params => ({ contract: 'list0', select: { to1: { params, select: { name1: true } } } })

test.each([
  [{ contract: 'getOrder', params: { id: '1' }, select: { address: { select: { city: true } } } }, true],
  [{ contract: 'odd name/~ü', select: { id: true } }, true],
  [related({ where: { to2: { to0: { name0: 'a' } } } }), true],
  [related({ where: { to2: { to0: { name0: 1 } } } }), false],
  [related({ other: 1 }), false],
  [{ contract: 'getOrder', select: { id: true } }, false],
  [{ contract: 'list0', select: { name1: true } }, false],
  [{ contract: 'list0', select: { to1: true } }, false],
  [{ contract: 'nothing', select: { id: true } }, false],
])('the request schema and the engine agree on %j', async (q, passes) => {
  const { errors } = await engine.execute({ q })
  expect([isRequest({ q }), errors.length === 0]).toEqual([passes, passes])
})
