import { expect, test } from 'vitest'
import { fromPlain } from '../json/parse.js'
import { printLine } from '../json/print.js'
import { formFor, formsOf, readInput } from './forms.js'

const object = (properties, required = []) => ({ type: 'object', properties, required })

test('the objects of a union share a form, unless a constant tells them apart', () => {
  const [shared, ...rest] = formsOf({ anyOf: [object({ some: {} }), object({ name: {} })] })
  expect([Object.keys(shared.schema.properties), rest]).toEqual([['some', 'name'], []])

  const forms = formsOf({ anyOf: ['card', 'cash'].map(kind => object({ kind: { const: kind } }, ['kind'])) })
  expect(forms.indexOf(formFor(fromPlain({ kind: 'cash' }), forms))).toBe(1)
})

test.each([
  [['string', 'integer'], '9007199254740993', '"9007199254740993"'],
  ['number', '1.50', '1.50'],
  ['number', '{{ data.a.n }}', '"{{ data.a.n }}"'],
  ['string', 'true', '"true"'],
  [undefined, '{"a":null}', '{ "a": null }'],
])('where the type is %j, typing %s gives %s', (type, typed, json) => {
  expect(printLine(readInput(typed, formsOf({ type })[0]))).toBe(json)
})
