import { decodeText, encodeBackend } from '@rql/pg-wire'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ROW_HEADER } from './raw-rows.js'
import { generatedBuilder, plainBuilder } from './row-builders.js'

const name = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom('__proto__', 'constructor', '1', 'a', '"}; throw 1; //'),
)
const columns = fc.array(fc.tuple(name, fc.option(fc.string())))

describe.each([plainBuilder, generatedBuilder])('%o', builder => {
  test('builds objects and arrays, whatever the columns are called', () => {
    fc.assert(
      fc.property(columns, entries => {
        const values = entries.map(([, value]) => value)
        const bytes = encodeBackend({ type: 'DataRow', values })
        const decoders = entries.map(() => decodeText)
        const row = builder(
          decoders,
          entries.map(([key]) => key),
        )?.(bytes, ROW_HEADER, bytes.length) as object
        expect(Object.entries(row)).toEqual(Object.entries(Object.fromEntries(entries)))
        expect(Object.getPrototypeOf(row)).toBe(Object.prototype)
        expect(builder(decoders, undefined)?.(bytes, ROW_HEADER, bytes.length)).toEqual(values)
      }),
    )
  })

  test('refuses a row with too few or too many cells', () => {
    const bytes = encodeBackend({ type: 'DataRow', values: ['a', 'b'] })
    for (const count of [1, 3]) {
      const build = builder(Array(count).fill(decodeText), undefined)
      expect(() => build?.(bytes, ROW_HEADER, bytes.length)).toThrow('does not match')
    }
  })
})
