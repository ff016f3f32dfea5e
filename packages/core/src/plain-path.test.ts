import { afterAll, describe, expect, vi } from 'vitest'
import { z } from 'zod'

z.config({ jitless: true })
const generate = vi.spyOn(globalThis, 'Function')
afterAll(() => expect(generate).not.toHaveBeenCalled())

describe('where code generation is forbidden', async () => {
  await import('./select.test.js')
  await import('./batch.test.js')
  await import('./budgets.test.js')
})
