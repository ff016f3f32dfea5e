import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { rawJson } from './raw-json.js'
import { contract, ID, query, recording } from './test-support/engines.js'

const source = contract('source', {
  output: z.object({
    n: z.number(),
    text: z.string(),
    none: z.null(),
    list: z.array(z.object({ id: z.number() })),
    unselected: z.string(),
  }),
  resolve: () => ({
    n: 7,
    text: '{{ data.a.n }}',
    none: null,
    list: [{ id: 1 }, { id: 2 }],
    unselected: 'x',
  }),
})
const a = query('source', {}, { n: true, text: true, none: true, list: true })

async function fill(id) {
  const { data, errors } = await recording([source, contract('echo')]).engine.execute({
    b: query('echo', { id }),
    a,
  })
  return errors[0] ?? data.b.id
}

test.each([
  ['{{ data.a.n }}', 7],
  ['{{data.a.list}}', [{ id: 1 }, { id: 2 }]],
  ['#{{ data.a.list.0.id }}-{{ data.a.list[1].id }}', '#1-2'],
  [{ deep: ['{{ data.a.none }}'] }, { deep: [null] }],
  ['{{ data.a.text }}', '{{ data.a.n }}'],
  ['<{{ data.a.text }}>', '<{{ data.a.n }}>'],
  ['{{ name }} {{ database.x }} {{ data }} {{', '{{ name }} {{ database.x }} {{ data }} {{'],
  [{ $literal: '{{ data.a.n }}' }, '{{ data.a.n }}'],
  [{ $literal: { $literal: ['{{ parent.x }}'] } }, { $literal: ['{{ parent.x }}'] }],
])('fills %j', async (template, expected) => {
  expect(await fill(template)).toEqual(expected)
})

test.each([
  ['{{ data.a.unselected }}', 'MISSING_PATH'],
  ['{{ data.a.list[2] }}', 'MISSING_PATH'],
  ['{{ data.a.list.length }}', 'MISSING_PATH'],
  ['{{ data.a.none.id }}', 'MISSING_PATH'],
  ['{{ data.a.constructor }}', 'MISSING_PATH'],
  ['{{ data.a.__proto__ }}', 'MISSING_PATH'],
  ['{{ data.constructor.name }}', 'UNKNOWN_QUERY'],
  ['{{ parent.id }}', 'WRONG_SOURCE'],
  ['{{ data.a..n }}', 'MALFORMED_TEMPLATE'],
  ['x{{ data.a.list }}', 'NOT_A_SCALAR'],
  ['x{{ data.a.none }}', 'NOT_A_SCALAR'],
])('refuses %s', async (template, reason) => {
  expect(await fill(template)).toMatchObject({ queryKey: 'b', code: 'INVALID_TEMPLATE', details: { reason } })
})

test('a param called __proto__ is only a name', async () => {
  const filled = await fill(JSON.parse('{"__proto__":"{{ data.a.list.0 }}"}'))
  expect(JSON.stringify(filled)).toBe('{"__proto__":{"id":1}}')
})

test('params are validated after they are filled in', async () => {
  const { engine } = recording([source, contract('c', { params: z.object({ id: z.number() }) })])
  const { data, errors } = await engine.execute({
    a,
    good: query('c', { id: '{{ data.a.n }}' }),
    bad: query('c', { id: '{{ data.a.text }}' }),
  })
  expect(data.good).toEqual({ id: 7 })
  expect(errors).toMatchObject([{ queryKey: 'bad', code: 'INVALID_PARAMS' }])
})

test('a resolver cannot change the result that its params came from', async () => {
  const { engine } = recording([source, contract('c', { resolve: ({ list }) => list.pop() })])
  const { data } = await engine.execute({ a, b: query('c', { list: '{{ data.a.list }}' }) })
  expect(data.a.list).toHaveLength(2)
})

test('every query on a cycle is told, those that depend on one fail, and the rest run', async () => {
  const after = key => query('c', { id: `{{ data.${key}.id }}` })
  const { engine, calls } = recording([contract('c')])
  const { data, errors } = await engine.execute({
    a: after('b'),
    b: after('a'),
    self: after('self'),
    tail: after('a'),
    free: query('c'),
  })
  expect(errors).toMatchObject([
    { queryKey: 'a', code: 'CYCLE_DETECTED', details: { cycle: ['a', 'b', 'a'] } },
    { queryKey: 'b', code: 'CYCLE_DETECTED', details: { cycle: ['b', 'a', 'b'] } },
    { queryKey: 'self', code: 'CYCLE_DETECTED', details: { cycle: ['self', 'self'] } },
    { queryKey: 'tail', code: 'INVALID_TEMPLATE', details: { reason: 'DEPENDENCY_FAILED' } },
  ])
  expect([data.free, calls.length]).toEqual([{ id: 'c' }, 1])
})

test('a parent template that no row can fill is an error, not a null', async () => {
  const relations = { r: { contractName: 'c', params: { id: '{{ parent.misspelt }}' } } }
  expect(await recording([contract('c', { relations })]).ask('c', { r: { select: ID } })).toMatchObject({
    code: 'INVALID_TEMPLATE',
    details: { path: ['r'] },
  })
})

test('JSON text is parsed once, however many templates read it', async () => {
  const text = '{"n":1}'
  const { engine, calls } = recording([
    contract('doc', { resolve: () => ({ id: rawJson(text) }) }),
    contract('c'),
  ])
  const parse = vi.spyOn(JSON, 'parse')
  await engine.executeJson({
    doc: query('doc'),
    c: query('c', { all: Array(3).fill('{{ data.doc.id.n }}') }),
  })
  const parses = parse.mock.calls.filter(([parsed]) => parsed === text)
  parse.mockRestore()
  expect(calls[1]).toEqual(['c', { all: [1, 1, 1] }])
  expect(parses).toHaveLength(1)
})

test.each(['execute', 'executeJson'])(
  '%s never passes on a number that parsing has rounded',
  async method => {
    const id = rawJson(
      '{"big": 12345678901234567890, "exact": [1.50, 1e3, 0], "text": "\\"9007199254740993"}',
    )
    const { engine } = recording([contract('document', { resolve: () => ({ id }) }), contract('echo')])
    const reading = path => query('echo', { id: `{{ data.a.id${path} }}` })
    const { errors } = await engine[method]({
      a: query('document'),
      whole: reading(''),
      big: reading('.big'),
      exact: reading('.exact'),
      text: reading('.text'),
    })
    expect(errors.map(error => [error.queryKey, error.details.reason])).toEqual([
      ['whole', 'INEXACT_NUMBER'],
      ['big', 'INEXACT_NUMBER'],
    ])
  },
)
