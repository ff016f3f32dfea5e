import { expect, test } from 'vitest'
import { z } from 'zod'
import { createEngine } from './index.js'
import { contract } from './test-support/engines.js'

const target = contract('b', { params: z.object({ id: z.string() }) })
const related = relation => [contract('a', { relations: { r: { contractName: 'b', ...relation } } }), target]
const params = { id: '{{ parent.id }}' }

test.each([
  ['a duplicate name', [contract('a'), contract('a')], /"a".*same name/],
  ['a group called all', [contract('a', { group: 'all' })], /"a".*"all"/],
  ['an unknown type', [contract('a', { type: 'PUT' })], /"a".*one of GET/],
  ['an output with no fields', [contract('a', { output: z.string() })], /"a".*output must be an object/],
  ['a missing target', related({ contractName: 'bb' }), /"a", relation "r".*"bb".*Did you mean "b"/],
  [
    'a batch with no taker',
    related({ params, batch: { param: 'id', as: 'ids' } }),
    /"a".*"b" cannot take a batch/,
  ],
  [
    'a batch on a fixed param',
    related({ params: { id: 'x' }, batch: { param: 'id', as: 'ids' } }),
    /parent template/,
  ],
  [
    'a batch for a resolve that also requires the single key',
    [
      related({ params, batch: { param: 'id', as: 'ids' } })[0],
      contract('b', { params: z.object({ id: z.string(), ids: z.array(z.string()).optional() }) }),
    ],
    /"a".*"b" cannot take a batch.*"id" optional/,
  ],
  [
    'an authorize that is no function',
    [contract('a', { authorize: false })],
    /"a".*authorize must be a function/,
  ],
  ['a misspelt authorize', [contract('a', { authorise: () => false })], /"a".*Did you mean "authorize"/],
  [
    'a path opened to clients',
    [
      related({ clientParams: ['where.id'] })[0],
      contract('b', { params: z.object({ where: target.params }) }),
    ],
    /no param "where.id"/,
  ],
  ['a templated param opened to clients', related({ params, clientParams: ['id'] }), /"id" is templated/],
  ['an unknown param opened to clients', related({ clientParams: ['take'] }), /no param "take"/],
  ['a data template in a relation', related({ params: { id: '{{ data.a.id }}' } }), /belongs in a request/],
  ['a relation to a write', [related({})[0], contract('b', { type: 'POST' })], /"b" is a write/],
])('refuses %s, naming the contract', (_, contracts, message) => {
  expect(() => createEngine({ contracts })).toThrow(message)
})

test.each([
  [{ groups: [{ name: 'all' }] }, /"all"/],
  [{ groups: [{ name: 'g' }, { name: 'g' }] }, /twice/],
  [{ budgets: { maxRow: 1 } }, /Did you mean "maxRows"/],
  [{ budgets: { maxRows: Number.NaN } }, /whole number/],
  [{ contracts: { target } }, /contracts must be an array/],
  [{ contracts: [target, undefined] }, /contracts\[1\] is undefined/],
  [{ groups: { g: 'About g' } }, /groups must be an array/],
  [{ budget: { maxRows: 1 } }, /Did you mean "budgets"/],
  [{ middleware: () => {} }, /middleware must be an array/],
  [{ batchOverflow: 'drop' }, /"split" or "reject"/],
])('refuses the options %j', (options, message) => {
  expect(() => createEngine({ contracts: [], ...options })).toThrow(message)
})
