import fc from 'fast-check'
import { expect, test } from 'vitest'
import { indentJson } from './indent-json.js'

test('lays out any JSON as JSON.stringify does', () => {
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 5 }), fc.constantFrom(0, '\t'), (value, space) => {
      expect(indentJson(JSON.stringify(value, null, space))).toBe(JSON.stringify(value, null, 2))
    }),
  )
})

test('keeps digits and the order of keys, and escapes what a terminal would obey', () => {
  expect(indentJson('{"2":1.10,"1":"\u009b2J"}')).toBe('{\n  "2": 1.10,\n  "1": "\\u009b2J"\n}')
})
