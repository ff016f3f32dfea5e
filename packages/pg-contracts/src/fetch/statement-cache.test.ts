import { expect, test, vi } from 'vitest'
import { StatementCache } from './statement-cache.js'

test('a statement is compiled once for each plan and shape, until newer ones crowd it out', () => {
  const cache = new StatementCache()
  const [plan, other] = [{}, {}]
  const compile = vi.fn(() => ({ text: 'x'.repeat(100_000), values: [] }))
  expect(cache.get(plan, 'a', compile)).toBe(cache.get(plan, 'a', compile))
  cache.get(other, 'a', compile)
  expect(compile).toHaveBeenCalledTimes(2)

  for (let shape = 0; shape < 30; shape++) cache.get(plan, String(shape), compile)
  compile.mockClear()
  cache.get(plan, '29', compile)
  expect(compile).not.toHaveBeenCalled()
  cache.get(plan, 'a', compile)
  expect(compile).toHaveBeenCalledOnce()
})
