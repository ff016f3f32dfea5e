import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { contract, gate, ID, nested, query, recording, tree } from './test-support/engines.js'

const exceeded = (budget, limit, actual) => ({ code: 'BUDGET_EXCEEDED', details: { budget, limit, actual } })
const times = (count, make) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, make(index)]))

test.each(['c', 'unknown'])('25 queries pass and 26 run nothing (contract %s)', async name => {
  const { engine, calls } = recording([contract('c')])
  expect(await engine.executeJson(times(26, id => query(name, { id })))).toMatchObject({
    refused: true,
    errors: [{ queryKey: '', ...exceeded('maxQueriesPerRequest', 25, 26) }],
  })
  expect(calls).toEqual([])
  expect((await engine.executeJson(times(25, id => query(name, { id })))).refused).toBe(false)
  expect(calls).toHaveLength(name === 'c' ? 25 : 0)
})

test('depth 8 passes and depth 9 runs nothing', async () => {
  const { ask, calls } = recording(tree(1))
  expect(await ask('node', nested('next', 9))).toMatchObject(exceeded('maxDepth', 8, 9))
  expect(calls).toEqual([])
  expect(await ask('node', nested('next', 8))).toHaveProperty('next.next.next.next.next.next.next.next.id')
  expect(await recording(tree(1), { budgets: { maxDepth: 0 } }).ask('node', ID)).toEqual({ id: 'node' })
})

test('200 fields pass and 201 run nothing, counted at every level', async () => {
  const output = z.object(times(200, () => z.unknown()))
  const { ask, calls } = recording([contract('c', { output, relations: { r: { contractName: 'c' } } })])
  const select = inner => ({ ...times(100, () => true), r: { select: times(inner, () => true) } })
  expect(await ask('c', select(100))).toMatchObject(exceeded('maxFields', 200, 201))
  expect(calls).toEqual([])
  expect(await ask('c', select(99))).toHaveProperty('r.k98')
})

test('params and selects may nest 64 levels, and no more', async () => {
  const deep = levels => Array.from({ length: levels - 1 }).reduce(inner => ({ inner }), {})
  const { ask } = recording(tree(1), { budgets: { maxDepth: 100 } })
  expect(await ask('node', ID, deep(64))).toEqual({ id: 'node' })
  expect(await ask('node', nested('next', 63))).toHaveProperty('next')
  for (const refused of [
    ask('node', ID, deep(65)),
    ask('node', ID, { $literal: deep(100_000) }),
    ask('node', nested('next', 64)),
  ]) {
    expect(await refused).toMatchObject(exceeded('maxNesting', 64, 65))
  }
})

test('rows count as they appear in the response', async () => {
  const lists = nested('children', 2)
  expect(await recording(tree(50), { budgets: { maxRows: 1000 } }).ask('children', lists)).toMatchObject(
    exceeded('maxRows', 1000, 1001),
  )
  expect(await recording(tree(3), { budgets: { maxRows: 39 } }).ask('children', lists)).toHaveLength(3)
  expect(await recording(tree(3), { budgets: { maxRows: 38 } }).ask('children', lists)).toMatchObject(
    exceeded('maxRows', 38, 39),
  )
})

test('a list is whole or an error, never cut short', async () => {
  const options = { budgets: { maxRows: 5 } }
  expect(await recording(tree(5), options).ask('children', ID)).toHaveLength(5)
  expect(await recording(tree(6), options).ask('children', ID)).toMatchObject(exceeded('maxRows', 5, 6))
})

test('1,000 resolver calls pass, and a level that would make more is not started', async () => {
  expect(await recording(tree(999)).ask('children', nested('next', 1))).toHaveLength(999)
  const { ask, calls } = recording(tree(1000))
  expect(await ask('children', nested('next', 1))).toMatchObject(exceeded('maxResolverCalls', 1000, 1001))
  expect(calls).toHaveLength(1)
})

test('maxResponseBytes holds to the byte, across queries', async () => {
  await fc.assert(
    fc.asyncProperty(fc.jsonValue({ stringUnit: 'binary' }), fc.jsonValue(), async (first, second) => {
      const contracts = [
        contract('a', { resolve: () => ({ id: first }) }),
        contract('b', { resolve: () => ({ id: second }) }),
      ]
      const size = Buffer.byteLength(JSON.stringify({ id: first }) + JSON.stringify({ id: second }))
      const errorsAt = async maxResponseBytes =>
        (
          await recording(contracts, { budgets: { maxResponseBytes } }).engine.execute({
            a: query('a'),
            b: query('b'),
          })
        ).errors
      expect(await errorsAt(size)).toEqual([])
      expect((await errorsAt(size - 1))[0]).toMatchObject(exceeded('maxResponseBytes', size - 1, size))
    }),
  )
})

test('templates cannot multiply a result without bound', async () => {
  const big = contract('big', { resolve: () => ({ id: 'x'.repeat(1000) }) })
  const { engine } = recording([big], { budgets: { maxResponseBytes: 10_000 } })
  const { errors } = await engine.execute({
    a: query('big'),
    b: query('big', { all: Array(100).fill('{{ data.a.id }}') }),
  })
  expect(errors).toMatchObject([{ queryKey: 'b', code: 'BUDGET_EXCEEDED' }])
})

function stuck(options) {
  const { open, opened } = gate()
  const resolve = (_, { signal }) => {
    open(signal)
    return new Promise(() => {})
  }
  return {
    signal: opened,
    ...recording(
      [contract('stuck', { resolve }), contract('write', { type: 'POST', resolve }), ...tree(9)],
      options,
    ),
  }
}

test('at the deadline finished queries stand, running ones are aborted, and no more start', async () => {
  const { engine, signal, calls } = stuck({ budgets: { timeoutMs: 20 } })
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const response = engine.execute({
    done: query('node'),
    running: query('write'),
    later: query('write'),
  })
  await signal
  vi.advanceTimersByTime(20)
  const { data, errors } = await response
  expect(data).toEqual({ done: { id: 'node' }, running: null, later: null })
  expect(errors.map(({ code, details }) => [code, details.budget, details.write])).toEqual([
    ['BUDGET_EXCEEDED', 'timeoutMs', 'unknown'],
    ['BUDGET_EXCEEDED', 'timeoutMs', undefined],
  ])
  expect([(await signal).aborted, calls.length]).toEqual([true, 2])
})

test('passing a budget aborts the work of other queries', async () => {
  const { engine, signal } = stuck({ budgets: { maxRows: 5 } })
  const { errors } = await engine.execute({ a: query('stuck'), b: query('children') })
  expect(errors).toMatchObject([exceeded('maxRows', 5, 6), exceeded('maxRows', 5, 6)])
  expect((await signal).aborted).toBe(true)
})

test('a caller who goes away aborts the resolvers, or starts none', async () => {
  const { ask, signal, calls, reported } = stuck()
  const caller = new AbortController()
  const answer = ask('stuck', ID, {}, { signal: caller.signal })
  const seen = await signal
  caller.abort()
  expect(await answer).toMatchObject({ details: { reason: 'CANCELLED' } })
  expect(await ask('node', ID, {}, { signal: caller.signal })).toMatchObject({
    details: { reason: 'CANCELLED' },
  })
  expect([seen.aborted, calls.length, reported]).toEqual([true, 1, []])
})

test('a long result of wide characters is measured exactly, and sent whole', async () => {
  const id = 'a€😀'.repeat(30_000)
  const size = Buffer.byteLength(JSON.stringify({ id }))
  const sent = maxResponseBytes =>
    recording([contract('c', { resolve: () => ({ id }) })], {
      budgets: { maxResponseBytes },
    }).engine.executeJson({
      q: query('c'),
    })
  expect(JSON.parse((await sent(size)).body).data).toEqual({ q: { id } })
  expect((await sent(size - 1)).errors).toMatchObject([exceeded('maxResponseBytes', size - 1, size)])
})
