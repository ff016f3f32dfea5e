import { expect, test } from 'vitest'
import { layOutSql } from './sql.js'

const laidOut = sql =>
  layOutSql(sql)
    .map(({ text }) => text)
    .join('')

test('breaks before clauses, but not inside quotes', () => {
  expect(laidOut(`select "a from b", ' where ' from t where id in (select 1) limit $1`)).toBe(
    `select "a from b", ' where '\nfrom t\nwhere id in (\n  select 1)\nlimit $1`,
  )
})

test.each(['select 1\n  from t where a', 'select 1 -- from t', 'select $$ from $$'])(
  'leaves %j as it is',
  sql => expect(laidOut(sql)).toBe(sql),
)
