import { createEngine } from '@rql/core'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { contractDefinitions, generateTypes, openApiDocument, schemaOverview } from './index.js'
import { contract, describeAll, linkedTables, overTheWire, validator } from './test-support/fixture.js'

const everyDocument = description =>
  [
    contractDefinitions(description),
    contractDefinitions(description, { raw: true }),
    openApiDocument(description),
    generateTypes(openApiDocument(description)),
  ].map(document => JSON.stringify(document))

test('a definition has the fields of the specification, and relations name their targets', async () => {
  const description = await describeAll(
    contract('getProduct', {
      description: 'One product',
      group: 'catalog',
      params: z.object({ id: z.string() }),
      output: z.object({
        stock: z.bigint().describe('On the shelf').nullable(),
        sizes: z.array(z.object({ at: z.date() })),
        code: z.union([z.string(), z.number()]),
      }),
      relations: {
        maker: { contractName: 'getMaker' },
        reviews: { contractName: 'listReviews', description: 'Newest first', clientParams: ['take'] },
      },
    }),
    contract('getMaker', { description: 'One maker', relations: { best: { contractName: 'getProduct' } } }),
    contract('listReviews', {
      params: z.object({ take: z.number().optional() }),
      output: z.array(z.object({ id: z.number() })),
    }),
  )
  const selectable = { id: { type: 'number', description: '' } }
  expect(contractDefinitions(description, { group: 'catalog' })).toStrictEqual([
    {
      name: 'getProduct',
      description: 'One product',
      type: 'GET',
      group: 'catalog',
      list: false,
      params: { type: 'object', properties: { id: { type: 'string' } }, required: ['id'] },
      selectable: {
        stock: { type: 'string', description: 'On the shelf', optional: true },
        sizes: { type: 'array', description: '', selectable: { at: { type: 'string', description: '' } } },
        code: { type: 'unknown', description: '' },
        maker: {
          type: 'object',
          description: 'One maker',
          optional: true,
          contract: 'getMaker',
          list: false,
          selectable,
        },
        reviews: {
          type: 'array',
          description: 'Newest first',
          contract: 'listReviews',
          list: true,
          clientParams: ['take'],
          selectable,
        },
      },
    },
  ])
  expect(schemaOverview(description)).toMatchObject({
    contracts: [{ name: 'getMaker' }, { name: 'listReviews' }],
    groups: [{ name: 'catalog', description: '', contractCount: 1 }],
  })
})

test('no document tells of a contract that the caller may not see', async () => {
  const salary = z.object({ salary: z.number() })
  const engine = createEngine({
    contracts: [
      contract('payroll', { output: salary, authorize: ({ context }) => context === 'root' }),
      contract('people', {
        params: z.object({ pay: salary.optional().meta({ requiresContract: 'payroll' }) }),
        relations: { pay: { contractName: 'payroll' } },
      }),
    ],
  })
  for (const document of everyDocument(await engine.describe({ context: 'ada' }))) {
    expect(document).not.toMatch(/pay\b|payroll|salary/i)
  }
  for (const document of everyDocument(await engine.describe({ context: 'root' }))) {
    expect(document).toContain('salary')
  }
})

describe('no contract breaks discovery', () => {
  const endless = () => z.object({ left: z.lazy(() => endless()), right: z.lazy(() => endless()) })
  const endlessNamed = () => z.object({ next: z.lazy(() => endlessNamed()) }).meta({ title: 'Node' })
  const doubled = levels => {
    const half = levels === 0 ? z.string() : doubled(levels - 1)
    return z.object({ left: half, right: half })
  }
  const loop = z.object({
    get next() {
      return loop.optional()
    },
  })
  const circular = {}
  circular.self = circular
  const fail = () => {
    throw new Error('broken')
  }

  test.each([
    ['a date', z.date().min(new Date(0))],
    ['a defaulted bigint', z.bigint().min(1n).default(5n)],
    ['a transform', z.string().transform(Number)],
    ['what JSON cannot hold', z.tuple([z.symbol(), z.file(), z.nan(), z.undefined(), z.instanceof(URL)])],
    ['a default that throws', z.string().default(fail)],
    [
      'a circular default',
      z
        .unknown()
        .default(circular)
        .meta({ examples: [1n] }),
    ],
    ['a recursive schema', loop],
    ['a schema without end', endless()],
    ['a named schema without end', endlessNamed()],
    ['a schema that doubles 60 times', doubled(60)],
    ['the name __proto__', z.object({ ['__proto__']: z.string() }).meta({ id: '__proto__' })],
  ])('%s', async (_, value) => {
    const schema = z.object({ value })
    const description = await describeAll(
      contract('odd', { params: schema, output: schema }),
      contract('plain'),
    )
    for (const document of everyDocument(description)) {
      expect(document).toContain('plain')
      expect(document.length).toBeLessThan(2_000_000)
    }
    expect(validator().validateSchema(overTheWire(contractDefinitions(description)[0].params))).toBe(true)
  })
})

describe('linked contracts', () => {
  const ring = count => describeAll(...linkedTables(count, table => [(table + 1) % count]))
  const through = name2 => ({ where: { to1: { to2: { name2 } } } })

  test('in a small graph, params are exact through every link', async () => {
    const accepts = validator().compile(contractDefinitions(await ring(3))[0].params)
    expect([accepts(through('a')), accepts(through(1))]).toEqual([true, false])
  })

  test("in a large one they are exact for the contract's own filter, and open beyond it", async () => {
    const { params } = contractDefinitions(await ring(100))[0]
    const accepts = validator().compile(params)
    expect(Object.keys(params.$defs)).toEqual(['Where0', 'TextFilter', 'Where1'])
    expect(accepts(through('a'))).toBe(true)
    expect(accepts({ where: { OR: [{ name0: { ne: 1 } }] } })).toBe(false)
  })

  test('documents grow in step with a chain of 1,000 tables', async () => {
    const [small, large] = [everyDocument(await ring(100)), everyDocument(await ring(1000))]
    large.forEach((document, index) => {
      expect(document.length).toBeLessThan(small[index].length * 11)
    })
  })

  test('a document of over 1,000 contracts is brief, and their groups are not', async () => {
    const [first, second] = linkedTables(2, table => [1 - table])
    const others = Array.from({ length: 999 }, (_, index) => contract(`other${index}`))
    const description = await describeAll({ ...first, group: 'one' }, second, ...others)
    const [[brief], [full]] = [
      contractDefinitions(description),
      contractDefinitions(description, { group: 'one' }),
    ]
    const wrong = { where: { name0: 1 } }
    expect([brief, full].map(({ params }) => validator().validate(params, wrong))).toEqual([true, false])
    expect(validator().validate(brief.params, { where: { unknown: 1 } })).toBe(false)
    expect([brief, full].map(({ selectable }) => 'selectable' in selectable.to1)).toEqual([false, true])
  })

  test('they take under 1 KB for each relation when every contract relates to every other', async () => {
    const tables = Array.from({ length: 40 }, (_, table) => table)
    for (const document of everyDocument(await describeAll(...linkedTables(40, () => tables)))) {
      expect(document.length).toBeLessThan(40 * 40 * 1000)
    }
  })
})

test('raw refers back to a schema that it has written', async () => {
  const node = z.object({
    name: z.string().max(5),
    get next() {
      return node.optional()
    },
  })
  const [{ params }] = contractDefinitions(await describeAll(contract('a', { params: z.object({ node }) })), {
    raw: true,
  })
  expect(params.shape.node).toEqual({
    type: 'object',
    shape: {
      name: { type: 'string', checks: [{ check: 'max_length', maximum: 5 }] },
      next: { type: 'optional', innerType: { $ref: '#/shape/node' } },
    },
  })
})
