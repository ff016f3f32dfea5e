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

test('gives an index its operator class and storage parameters', () => {
  const index = { name: 'i', table: { name: 't' }, columns: ['v'], method: 'hnsw' }
  expect(compileCreate({ kind: 'index', ...index, operatorClass: 'vector_l2_ops', storage: { m: 16 } })).toBe(
    'create index "i" on "t" using "hnsw" ("v" "vector_l2_ops") with ("m" = 16)',
  )
})
