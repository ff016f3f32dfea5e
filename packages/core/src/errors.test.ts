import { expect, test } from 'vitest'
import { RqlError } from './index.js'
import { contract, ID, recording } from './test-support/engines.js'

test.each([
  [['FORBIDDEN', 'Not yours.', { id: 1 }], { path: [], reason: 'FORBIDDEN', id: 1 }],
  [['Not yours.'], { path: [] }],
])('an untyped caller cannot make a ninth code: %j', async (args, details) => {
  const { ask } = recording([contract('c', { resolve: () => Promise.reject(new RqlError(...args)) })])
  expect(await ask('c', ID)).toEqual({
    queryKey: 'q',
    code: 'RESOLVER_ERROR',
    message: 'Not yours.',
    details,
  })
})
