import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseJson, validJson } from './parse.js'
import { printJson, printLine } from './print.js'
import { setIn } from './value.js'

test('any JSON survives reading and printing, at any width', () => {
  fc.assert(
    fc.property(fc.json({ stringUnit: 'binary' }), fc.nat(100), (text, width) => {
      expect(JSON.parse(printJson(validJson(text), width))).toEqual(JSON.parse(text))
    }),
  )
})

test('an edit keeps long numbers, the order of keys and "__proto__"', () => {
  const value = validJson('{"2":9007199254740993,"1":[0.10,1e400,3],"__proto__":{}}')
  expect(printLine(setIn(setIn(value, ['1', 2], undefined), ['__proto__', 'a', 'b'], null))).toBe(
    '{ "2": 9007199254740993, "1": [0.10, 1e400], "__proto__": { "a": { "b": null } } }',
  )
})

test.each([
  ['{"a":1,"a":2}', 7, '"a" is here twice.'],
  ['{"a":1 "b":2}', 7, 'Expected a comma before this.'],
  ['{"a":1,}', 7, 'Expected a name in double quotes.'],
  ['{} // x', 3, 'JSON has no comments.'],
  ['['.repeat(100_000), 0, 'This is nested over 256 levels deep.'],
])('names the first fault, case %#', (text, from, message) => {
  expect(parseJson(text).fault).toMatchObject({ from, message })
})
