import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseJson, stringifyJson } from './json.js'

test('keeps every digit of a number, wherever it stands', () => {
  const long = fc.bigInt({ min: 10n ** 15n, max: 10n ** 40n })
  const numbers = fc.oneof(
    long.map(String),
    long.map(digits => `-0.${digits}`),
    fc.constantFrom('1e400', '1E-400', '9007199254740993'),
  )
  fc.assert(
    fc.property(numbers, fc.json(), fc.string(), (number, json, text) => {
      const source = `[${JSON.stringify(`${text}:${number}\\`)},${number},${json},{"n":${number}}]`
      expect(stringifyJson(parseJson(source))).toBe(source)
    }),
  )
})

test('does not let a long number pass for a key', () => {
  expect(() => parseJson('{"a":1,12345678901234567890:2}')).toThrow(SyntaxError)
})
