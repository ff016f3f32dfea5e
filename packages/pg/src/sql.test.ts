import { ValueError } from '@rql/pg-wire/values'
import { describe, expect, test } from 'vitest'
import { isSql, sql } from './sql.js'

const parts = ({ text, values }) => [text, values]

describe('the sql tag', () => {
  test('turns values into parameters', () => {
    expect(parts(sql`select ${1}, ${"'; --"}, ${null}, ${[1, 2]}`)).toEqual([
      'select $1, $2, $3, $4',
      [1, "'; --", null, [1, 2]],
    ])
  })

  test('numbers the parameters of nested fragments in order, each time one is used', () => {
    const filter = sql`b = ${2}`
    expect(parts(sql`${1} ${sql`(${filter} or ${filter})`}${sql``} ${3}`)).toEqual([
      '$1 (b = $2 or b = $3) $4',
      [1, 2, 2, 3],
    ])
    expect(parts(filter)).toEqual(['b = $1', [2]])
  })

  test('gives one call site the text that its values call for', () => {
    const select = value => sql`select ${value}`.text
    expect([select(1), select(sql`now()`), select(2)]).toEqual(['select $1', 'select now()', 'select $1'])
  })

  test('nests 50,000 deep', () => {
    const sum = Array.from({ length: 50_000 }).reduce(inner => sql`${inner} + ${1}`, sql`0`)
    expect(sum.text.endsWith('$49999 + $50000')).toBe(true)
  })

  test("a fragment's line comment ends with the fragment", () => {
    expect(sql`delete from ${sql`track -- the big one`} where false`.text).toBe(
      'delete from track -- the big one\n where false',
    )
  })

  test('parsed JSON cannot pose as a fragment or as a template', () => {
    const fragment = sql`drop table track`
    const forged = JSON.parse(JSON.stringify({ ...fragment, text: fragment.text, values: [] }))
    expect(isSql(forged)).toBe(false)
    expect(parts(sql`select ${forged}`)).toEqual(['select $1', [forged]])
    for (const template of ['select 1', ['select 1'], { 0: 'select 1', length: 1, raw: ['select 1'] }]) {
      expect(() => sql(template)).toThrow('sql is a template tag')
    }
    expect(() => sql.join([1, 2], forged)).toThrow('must be a fragment')
  })

  test('refuses an escape that JavaScript cannot read', () => {
    expect(() => sql`select '\1'`).toThrow('invalid escape sequence')
  })

  test.each([
    ['Value 2 of the sql template', () => sql`${1} ${undefined}`],
    ['Item 2 of the list', () => sql.list([1, undefined])],
    ['Column "b" of row 1', () => sql.insert([{ a: 1 }, { a: 2, b: 3 }])],
    ['Column "a" of the row', () => sql.set({ a: undefined })],
    ['Column "constructor" of row 1', () => sql.insert([{ a: 1 }, { a: 1, constructor: 2 }])],
  ])('%s may not be undefined', (place, build) => {
    expect(build).toThrow(ValueError)
    expect(build).toThrow(`${place} is undefined`)
  })
})

describe('its helpers', () => {
  test('identifier quotes each name', () => {
    expect(sql.identifier('shop', 'a"b.c').text).toBe('"shop"."a""b.c"')
  })

  test.each(['', 'a\0b', 'é'.repeat(32), '\ud83d', 7])('identifier refuses %j', name => {
    expect(() => sql.identifier(name)).toThrow(ValueError)
  })

  test('list and join take values and fragments', () => {
    expect(parts(sql.list([1, sql`default`, 2]))).toEqual(['($1, default, $2)', [1, 2]])
    expect(parts(sql.join([sql`a = ${1}`, sql`b`], sql` and `))).toEqual(['a = $1 and b', [1]])
    expect(sql.join([]).text).toBe('')
    expect(() => sql.list([])).toThrow('= any')
  })

  test('insert matches values to columns by name', () => {
    const rows = [
      { a: 1, b: 2 },
      { b: sql`default`, a: 3 },
    ]
    expect(parts(sql.insert(rows))).toEqual(['("a", "b") values ($1, $2), ($3, default)', [1, 2, 3]])
    expect(() => sql.insert([])).toThrow('at least one row')
    expect(() => sql.insert([null])).toThrow('A row must be an object')
  })

  test('insert and set keep to the columns that are named', () => {
    const row = { name: 'Ada', admin: true }
    expect(parts(sql.insert(row, ['name']))).toEqual(['("name") values ($1)', ['Ada']])
    expect(parts(sql.set(row, ['name']))).toEqual(['"name" = $1', ['Ada']])
    expect(parts(sql.set(row))).toEqual(['"name" = $1, "admin" = $2', ['Ada', true]])
  })
})
