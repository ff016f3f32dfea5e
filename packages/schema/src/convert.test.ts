import { createEngine } from '@rql/core'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { contractDefinitions } from './index.js'
import { contract, describeAll, overTheWire, validator } from './test-support/fixture.js'

const tree = z.object({
  at: z.date(),
  get children() {
    return z.array(tree).optional()
  },
})
const nested = z.lazy(() => z.union([z.number(), z.array(nested)]))
const point = z.strictObject({ x: z.number() })
const day = '2024-02-29'

const paramsFor = async value =>
  overTheWire(
    contractDefinitions(await describeAll(contract('a', { params: z.object({ value }) })))[0].params,
  )

// Each row: a schema, values that pass, and values that do not. `undefined` leaves the param out.
test.each([
  ['string', z.string().min(2).max(3), ['ab'], ['a', 'abcd', 1, null, undefined]],
  ['patterns', z.string().startsWith('a').endsWith('z'), ['abz'], ['ab', 'bz']],
  ['email', z.email(), ['a@example.com'], ['a']],
  ['a format of zod alone', z.nanoid(), ['V1StGXR8_Z5jdHi6B-myT'], ['a']],
  ['a pattern with flags', z.string().regex(/^abc$/i), ['ABC'], [1]],
  // biome-ignore lint/complexity/noUselessEscapeInRegex: Unicode mode refuses this escape
  ['a pattern that is not Unicode', z.string().regex(/^a\_b$/), ['a_b'], [1]],
  ['trim', z.string().trim().max(2), [' ab '], [1]],
  ['template literal', z.templateLiteral(['p', z.int()]), ['p1'], ['q1']],
  ['int', z.int().positive().max(5), [1, 5], [0, 6, 1.5, '1']],
  ['coerce', z.coerce.number(), [1, '1', null], [{}]],
  [
    'date',
    z.date(),
    [day, `${day}T12:00:00.123Z`, `${day}T12:00:00+02:00`],
    ['2023-02-29', `${day}T12:00`, 0],
  ],
  ['bigint', z.bigint().default(5n), ['-9007199254740993', 1, undefined], ['1.5', 1.5, 2 ** 53, '']],
  ['bigint literal', z.literal(7n), ['7', 7], ['8']],
  ['enum', z.enum(['a', 'b']).nullish(), ['a', null, undefined], ['c']],
  ['set', z.set(z.date()).min(1), [[day]], [[], ['a'], {}]],
  ['map', z.map(z.string(), z.bigint()), [{ a: '1' }], [{ a: 'b' }, []]],
  ['array', z.array(z.boolean()).length(1), [[true]], [[], [true, true], [1]]],
  ['tuple', z.tuple([z.string(), z.number().optional()]), [['a'], ['a', 1]], [[], [1], ['a', 1, 2]]],
  ['record', z.record(z.string().min(2), z.number()), [{ ab: 1 }], [{ a: 1 }, { ab: 'c' }]],
  ['record of an enum', z.record(z.enum(['a', 'b']), z.number()), [{ a: 1, b: 2 }], [{ a: 1 }]],
  ['partial record', z.partialRecord(z.enum(['a', 'b']), z.number()), [{ a: 1 }], [{ c: 1 }]],
  ['object', z.object({ a: z.number() }), [{ a: 1, other: 2 }], [{}]],
  ['strict object, twice', z.tuple([point, point]), [[{ x: 1 }, { x: 2 }]], [[{ x: 1 }, { x: 2, y: 3 }]]],
  [
    'intersection',
    z.object({ a: z.number() }).and(z.object({ b: z.number() })),
    [{ a: 1, b: 2 }],
    [{ a: 1 }],
  ],
  [
    'discriminated union',
    z.discriminatedUnion('is', [
      z.object({ is: z.literal(1), at: z.date() }),
      z.object({ is: z.literal(2) }),
    ]),
    [{ is: 1, at: day }, { is: 2 }],
    [{ is: 1 }, { is: 3 }],
  ],
  ['transform', z.string().transform(text => text.length), ['a'], [1]],
  ['preprocess', z.preprocess(String, z.string()), ['a', 1], []],
  ['codec', z.stringbool(), ['yes'], [true]],
  ['catch', z.number().catch(0), [1, 'a', undefined], []],
  ['custom', z.custom(value => typeof value === 'string').meta({ type: 'string' }), ['a'], [1]],
  ['json', z.json(), [{ a: [null, 1] }], [undefined]],
  ['recursion by getter', tree, [{ at: day, children: [{ at: day }] }], [{ at: day, children: [{ at: 1 }] }]],
  ['recursion by lazy', nested, [[[1], 2]], [[[['a']]]]],
])('Ajv and the engine agree on %s', async (_, schema, good, bad) => {
  const engine = createEngine({ contracts: [contract('a', { params: z.object({ value: schema }) })] })
  const accepts = validator().compile(await paramsFor(schema))
  for (const value of [...good, ...bad]) {
    const params = overTheWire({ value })
    const { errors } = await engine.execute({ q: { contract: 'a', params, select: { id: true } } })
    const passes = good.includes(value)
    expect({ value, engine: errors.length === 0, ajv: accepts(params) }).toEqual({
      value,
      engine: passes,
      ajv: passes,
    })
  }
})

test('descriptions and constant defaults are published in their wire form', async () => {
  let next = 0
  const { properties } = await paramsFor(
    z.object({
      big: z.bigint().default(5n).describe('A count'),
      epoch: z.date().default(new Date(0)),
      now: z.date().default(() => new Date()),
      serial: z.number().default(() => next++),
    }),
  ).then(params => params.properties.value)
  expect(properties.big).toMatchObject({ default: '5', description: 'A count' })
  expect(properties.epoch.default).toBe('1970-01-01T00:00:00.000Z')
  expect([properties.now.default, properties.serial.default]).toEqual([undefined, undefined])
})

test('schemas of one name stay apart, and a described copy shares its original', async () => {
  const [first, second] = [z.object({ a: z.number() }), z.object({ b: z.number() })].map(schema =>
    schema.meta({ title: 'a/b' }),
  )
  const params = await paramsFor(z.object({ first, second, copy: first.describe('Again') }))
  expect(params.properties.value.properties).toEqual({
    first: { $ref: '#/$defs/a_b' },
    second: { $ref: '#/$defs/a_b2' },
    copy: { $ref: '#/$defs/a_b', description: 'Again' },
  })
})
