import fc from 'fast-check'
import { expect, test } from 'vitest'
import { countParameters, splitStatements } from './statements.js'

const split = text => [...splitStatements(text)].map(source => source.sql)

const WHOLE = [
  'select 1',
  "select ';', 'it''s;'",
  "select E'\\';', '\\'",
  'select "a;""b"',
  'select $$;$$, $x$ $$; $x$, a$b$',
  'select /* ; /* ; */ ; */ 1 -- ;\n, 2',
  'create rule r as on insert to t do (notify a; notify b)',
  'create function f() returns int begin atomic select case when true then 1 end; select 2; end',
  '(select 1)',
]

test('splits only at the semicolons that end statements', () => {
  const gap = fc.constantFrom(';', ' ;\n', ';;', '; -- a;\n', '/**/;/* ; */')
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom(...WHOLE), gap)), parts => {
      expect(split(parts.flat().join(''))).toEqual(parts.map(([sql]) => sql))
    }),
  )
})

test('the quick path for plain text agrees with the scanner', () => {
  const piece = fc.constantFrom('select', 'e', '1', '_', ' ', '\n', '\u00a0', ';', '(', ',', 'é', '-', '*')
  const shape = text =>
    [...splitStatements(text)].map(({ sql, keyword }) => [keyword, sql.replace(/\s*;$/, '')])
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 5 }), pieces => {
      expect(shape(pieces.join(''))).toEqual(shape(` ${pieces.join('')}`))
    }),
    { numRuns: 2000 },
  )
})

test.each(["select 'a; b", 'select $$a; b', '/* a; b'])('leaves the unfinished %s to the handler', text => {
  expect(split(text)).toEqual([text])
})

test('takes a statement of 16 MiB', () => {
  for (const text of [`select ${'a'.repeat(2 ** 24)}`, `select '${'a'.repeat(2 ** 24)}'`]) {
    expect(split(text).map(sql => sql.length)).toEqual([text.length])
  }
})

test('counts parameters outside quotes and names', () => {
  expect(countParameters(`select $2, '$9', "$8", a$7, $$ $6 $$ -- $5`)).toBe(2)
})
