import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseJson } from './json.js'

test('whatever JSON.stringify writes is read', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.nat(2), (value, indent) => {
      const text = JSON.stringify(value, null, indent)
      expect(parseJson(text)).toEqual(JSON.parse(text))
    }),
  )
})

test.each([
  '9007199254740991',
  '-9007199254740992',
  '1E+21',
  '1.50000000000000000000',
  '0.10000000000000001',
  '0e999',
  '5e-324',
  '"9007199254740993"',
  '{"a":{"a":1},"b":[{"a":1},{"a":1}],"c":"\\",\\"c\\":","__proto__":null}',
])('%s passes', text => {
  expect(parseJson(text)).toEqual(JSON.parse(text))
})

test.each([
  '9007199254740993',
  '-9007199254740993',
  '9007199254740993.0',
  '9.007199254740993e15',
  '1152921504606846976',
  '0.1234567890123456789',
  '1e400',
  '1e-400',
])('%s would be rounded', number => {
  expect(() => parseJson(`{"id":[${number}]}`)).toThrow('would be rounded. Send it as a string.')
})

test.each([
  ['{"save":{"a":1},"save":{"a":2}}', 'save'],
  ['{"q":[{"id":1,"x":{"id":2},"id" : 3}]}', 'id'],
  ['{"a":1,"\\u0061":2}', 'a'],
  ['{"__proto__":1,"__proto__":2}', '__proto__'],
])('%s repeats a key', (text, key) => {
  expect(() => parseJson(text)).toThrow(`The key "${key}" appears twice`)
})

test('nesting costs no stack', () => {
  expect(parseJson(`${'['.repeat(200_000)}${']'.repeat(200_000)}`)).toBeInstanceOf(Array)
})
