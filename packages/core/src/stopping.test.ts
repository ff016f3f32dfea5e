import { afterEach, expect, test, vi } from 'vitest'
import { contract, gate, ID, query, recording } from './test-support/engines.js'

afterEach(() => {
  vi.useRealTimers()
})

test('what a failed query left running is aborted with the response', async () => {
  const signals = []
  const { ask } = recording([
    contract('c', { relations: { slow: { contractName: 'slow' }, bad: { contractName: 'bad' } } }),
    contract('slow', { resolve: (_, { signal }) => new Promise(() => signals.push(signal)) }),
    contract('bad', { resolve: () => Promise.reject(new Error('no')) }),
  ])
  expect(await ask('c', { slow: { select: ID }, bad: { select: ID } })).toMatchObject({
    code: 'RESOLVER_ERROR',
    details: { path: ['bad'] },
  })
  expect(signals).toMatchObject([{ aborted: true }])
})

test('a request that ends with nothing running aborts nothing', async () => {
  const signals = []
  const { ask } = recording([contract('c', { resolve: (_, { signal }) => ({ id: signals.push(signal) }) })])
  await ask('c', ID)
  expect(signals).toMatchObject([{ aborted: false }])
})

test('a write that middleware held past a stop does not start', async () => {
  const [entered, released, left] = [gate(), gate(), gate()]
  const hold = async (_, next) => {
    entered.open()
    await released.opened
    return next().finally(left.open)
  }
  const { ask, calls } = recording([contract('w', { type: 'POST' })], { middleware: [hold] })
  const controller = new AbortController()
  const answer = ask('w', ID, {}, { signal: controller.signal })
  await entered.opened
  controller.abort()
  expect(await answer).toMatchObject({ details: { reason: 'CANCELLED' } })
  released.open()
  await left.opened
  expect(calls).toEqual([])
})

test('the deadline holds when resolvers never yield to the timer', async () => {
  vi.useFakeTimers({ toFake: ['performance'] })
  const resolve = () => {
    vi.advanceTimersByTime(20_000)
    return { id: 1 }
  }
  const { engine, calls } = recording([contract('w', { type: 'POST', resolve })])
  const { data, errors } = await engine.execute({ a: query('w'), b: query('w'), c: query('w') })
  expect(data).toEqual({ a: { id: 1 }, b: { id: 1 }, c: null })
  expect(errors.map(error => error.details)).toEqual([
    { path: [], budget: 'timeoutMs', limit: 30_000, actual: 40_000 },
  ])
  expect(calls).toHaveLength(2)
})

test('a transaction hook that retries cannot pass off rolled-back writes as applied', async () => {
  const transaction = async (_, run) => {
    await run()
    await run()
  }
  const { ask, reported } = recording([contract('w', { type: 'POST' })], { transaction })
  expect(await ask('w', ID, {}, { atomic: true })).toMatchObject({
    details: { reason: 'TRANSACTION_FAILED' },
  })
  expect(reported[0].error.message).toMatch(/twice/)
})
