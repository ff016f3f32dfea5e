import { expect, test } from 'vitest'
import { compileCreate } from './create.js'

const tableWith = check => ({
  kind: 'table',
  name: { name: 't' },
  columns: [],
  primaryKey: [],
  uniqueKeys: [],
  checks: [check],
})

test('quotes names and labels', () => {
  expect(compileCreate({ kind: 'enum', name: { schema: 's', name: 'a"b' }, labels: ["it's", '\\'] })).toBe(
    `create type "s"."a""b" as enum (E'it''s', E'\\\\')`,
  )
})

test.each([
  { kind: 'number', text: '1); drop table t; --' },
  { kind: 'boolean', text: 'true or x' },
  { kind: 'call', name: 'f(); g', operands: [] },
  { kind: 'string', text: 'a\0' },
])('refuses %j, which cannot be quoted', formula => {
  expect(() => compileCreate(tableWith(formula))).toThrow(RangeError)
})
