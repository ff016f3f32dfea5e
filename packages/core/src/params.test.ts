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
