import { expect, test } from 'vitest'
import { traitsOf } from './traits.js'

test.each([
  ['select 1', 'plain reads'],
  [
    `/* a /* begin; */ b */ -- begin\n(SELECT 'x; begin', E'\\'; begin', $a$; begin $a$, "; begin", $1)`,
    'plain reads',
  ],
  ['with gone as (delete from t returning 1) select 1', 'plain'],
  [`select set_config('a', f(false), true)`, 'plain reads'],
  [`select pg_catalog.set_config('a', f(true), false)`, 'changesSession setsSession'],
  [`select set_config('a', 'b', $1)`, 'changesSession setsSession'],
  ['select pg_advisory_lock(1)', 'changesSession'],
  ['select pg_advisory_xact_lock(1), temp from t', 'plain reads'],
  ['select 1 into temp t', 'changesSession'],
  ['set role a', 'changesSession setsSession'],
  ['set local role a', ''],
  [`set local.user = '7'`, 'changesSession setsSession'],
  [`set transaction.id = '7'`, 'changesSession setsSession'],
  [`set local app.user = '7'`, ''],
  ['select 1 into "pg_temp".t', 'changesSession'],
  ['declare c cursor for select 1', ''],
  ['declare c cursor with hold for select 1', 'changesSession'],
  ['call p()', 'changesSession'],
  ['discard all', 'changesSession deallocates'],
  [';Start Transaction', 'controlsTransaction leavesTransactionOpen'],
  ['begin; select 1; commit', 'controlsTransaction'],
  ['commit and chain', 'controlsTransaction leavesTransactionOpen'],
  ['rollback to savepoint a', ''],
  ['create function f() returns int begin atomic select case when true then 1 end; end', 'changesSession'],
])('%s: %s', (text, expected) => {
  const flags = Object.entries(traitsOf(text)).flatMap(([name, value]) => (value === true ? [name] : []))
  expect(flags.join(' ')).toBe(expected)
})

test('finds the direction of a COPY', () => {
  const texts = ['COPY t FROM STDIN', 'copy (select 1 from t) to stdout', `copy t to '/stdout'`]
  expect(texts.map(text => traitsOf(text).copy)).toEqual(['in', 'out', undefined])
})

test('reads long and unterminated text', () => {
  for (const opener of ["'", "e'", '"', '/*', '$a$']) {
    expect(traitsOf(`select ${opener}${'; begin '.repeat(200_000)}`).plain).toBe(true)
  }
})
