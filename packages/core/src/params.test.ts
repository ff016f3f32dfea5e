import { expect, test } from 'vitest'
import { z } from 'zod'
import { contract, ID, query, recording } from './test-support/engines.js'

const taking = schema => recording([contract('c', { params: z.object({ v: schema }) })])

test('says which param is wrong, and runs nothing', async () => {
  const { ask, calls } = taking(z.union([z.string(), z.object({ n: z.number().min(1) })]))
  expect(await ask('c', ID, { v: { n: 0 } })).toMatchObject({
    code: 'INVALID_PARAMS',
    message: expect.stringMatching(/"params.v.n": Too small/),
    details: { path: ['params', 'v', 'n'] },
  })
  expect(calls).toEqual([])
})

test.each([
  [z.date(), '2024-02-29T12:00:00+02:00', new Date('2024-02-29T10:00:00Z')],
  [z.array(z.date().nullable()), ['2024-02-29', null], [new Date('2024-02-29'), null]],
  [z.bigint(), '9007199254740993', 9007199254740993n],
  [z.bigint().default(5n), undefined, 5n],
  [z.union([z.literal('all'), z.object({ from: z.bigint() })]), { from: 7 }, { from: 7n }],
  [z.set(z.bigint()), ['1'], new Set([1n])],
  [z.string().refine(async text => text === 'ok'), 'ok', 'ok'],
])('accepts the JSON form of a value (%#)', async (schema, sent, received) => {
  const { ask, calls } = taking(schema)
  await ask('c', ID, { v: sent })
  expect(calls).toEqual([['c', { v: received }]])
})

test.each([
  [z.date(), '2023-02-29'],
  [z.date(), '2024-02-29T12:00:00'],
  [z.bigint(), 2 ** 53],
  [z.bigint(), '0x10'],
  [z.string().refine(async text => text === 'ok'), 'no'],
])('refuses a value that has no exact meaning (%#)', async (schema, v) => {
  expect(await taking(schema).ask('c', ID, { v })).toMatchObject({ code: 'INVALID_PARAMS' })
})

test.each([
  [null, 'CONTRACT_NOT_FOUND'],
  [{ select: ID }, 'CONTRACT_NOT_FOUND'],
  [{ ...query('c'), params: [] }, 'INVALID_PARAMS'],
  [{ contract: 'c', param: {}, select: ID }, 'INVALID_PARAMS'],
])('fails the malformed query %j alone', async (bad, code) => {
  const { data, errors } = await recording([contract('c')]).engine.execute({ bad, good: query('c') })
  expect(data).toEqual({ bad: null, good: { id: 'c' } })
  expect(errors).toMatchObject([{ queryKey: 'bad', code, details: { reason: 'MALFORMED_QUERY' } }])
})

test.each([[null], [[]], ['text'], [undefined]])('refuses the payload %j', async payload => {
  expect(await recording([]).engine.executeJson(payload)).toMatchObject({
    refused: true,
    errors: [{ queryKey: '', code: 'INVALID_PARAMS' }],
  })
})

test('an asynchronous check runs once, and its failure is reported and not left unhandled', async () => {
  let checks = 0
  const { ask, reported } = taking(
    z.string().refine(async () => {
      checks++
      throw new Error('lookup failed')
    }),
  )
  expect(await ask('c', ID, { v: 'x' })).toMatchObject({ code: 'INTERNAL_SERVER_ERROR' })
  expect(reported).toMatchObject([{ error: { message: 'lookup failed' } }])
  expect(checks).toBe(1)
})

test.each([
  [
    'a discriminated union',
    (leaf, self) =>
      z.discriminatedUnion('op', [
        z.object({ op: z.literal('and'), of: self }),
        z.object({ op: z.literal('or'), of: self }),
        leaf,
      ]),
    of => ({ op: 'or', of }),
  ],
  ['a plain union', (leaf, self) => z.union([z.array(self), leaf]), of => [of]],
])('the work on %s does not grow with its depth', async (_, union, wrap) => {
  let checks = 0
  const leaf = z.object({ op: z.literal('at'), at: z.date().refine(() => ++checks) })
  const filter = z.lazy(() => union(leaf, filter))
  const nest = (value, depth) => (depth === 0 ? value : nest(wrap(value), depth - 1))
  const { ask, calls } = taking(filter)
  await ask('c', ID, { v: nest({ op: 'at', at: '2024-02-29' }, 12) })
  expect(calls).toEqual([['c', { v: nest({ op: 'at', at: new Date('2024-02-29') }, 12) }]])
  expect(checks).toBe(1)
})

test.each([undefined, z.void(), z.undefined()])('a contract may have no params (%#)', async params => {
  expect(await recording([contract('c', { params })]).ask('c', ID)).toEqual({ id: 'c' })
})

test('calls whose params become different functions are different calls', async () => {
  const params = z.object({ get: z.string().transform(text => () => text) })
  const { engine } = recording([contract('c', { params, resolve: ({ get }) => ({ id: get() }) })])
  const { data } = await engine.execute({ a: query('c', { get: 'a' }), b: query('c', { get: 'b' }) })
  expect(data).toEqual({ a: { id: 'a' }, b: { id: 'b' } })
})

test.each([
  [z.string(), 1, 'INVALID_PARAMS'],
  [z.string().min(1), '', 'INVALID_PARAMS'],
  [z.bigint(), 1, undefined],
])('a very long list is judged like a short one (%#)', async (item, sent, code) => {
  const { ask, reported } = taking(z.array(item))
  expect((await ask('c', ID, { v: Array(200_000).fill(sent) })).code).toBe(code)
  expect(reported).toEqual([])
})
