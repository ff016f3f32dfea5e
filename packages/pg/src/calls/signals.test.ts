import { getEventListeners } from 'node:events'
import { expect, test } from 'vitest'
import { failure, useDatabase } from '../test-support/harness.js'

const database = useDatabase()

test('takes a stand-in for a signal, and leaves no listener on it', async () => {
  const listeners = new Set<() => void>()
  const signal = {
    aborted: false,
    reason: 'enough',
    addEventListener: (_type: string, listener: () => void) => listeners.add(listener),
    removeEventListener: (_type: string, listener: () => void) => listeners.delete(listener),
  }
  const pool = database.pool()
  await pool.transaction(tx => tx.query('select 1', [], { signal }), { signal })
  expect(listeners.size).toBe(0)

  const gate = await database.gate()
  const blocked = failure(pool.query(gate.sql, [], { signal }))
  await gate.reached()
  signal.aborted = true
  for (const listener of listeners) listener()
  expect(await blocked).toMatchObject({ code: 'ABORTED', cause: 'enough' })
  expect(listeners.size).toBe(0)
  await gate.left()
})

test('puts one listener on an AbortSignal, however much work is under it', async () => {
  const controller = new AbortController()
  const { signal } = controller
  const pool = database.pool()
  const calls = Array.from({ length: 20 }, () => failure(pool.query('select 1', [], { signal })))
  expect(getEventListeners(signal, 'abort')).toHaveLength(1)
  controller.abort()
  expect(await Promise.all(calls)).toMatchObject(Array(20).fill({ code: 'ABORTED' }))
  expect(getEventListeners(signal, 'abort')).toHaveLength(0)
})
