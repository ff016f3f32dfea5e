import { connect } from '@rql/pg'
import { testDatabase } from '@rql/testing'
import { afterAll, expect, test } from 'vitest'
import {
  compileCount,
  compileDelete,
  compileInsert,
  compileSelect,
  compileUpdate,
  isCheckFailure,
  rowsAfter,
} from './index.js'

const db = await connect((await testDatabase()).url)
afterAll(() => db.close())
await db.simple(`create table "Te""am" (id int primary key, "na me" text);
  create table player (id int primary key, team int, score int default 7);
  insert into "Te""am" values (1, 'red'), (2, 'blue'), (3, null);
  insert into player values (1, 1, 5), (2, 1, null), (3, 1, 9), (4, 2, 5), (5, null, 1)`)

const column = (name, kind = 'int4') => ({ name, type: { kind, name: kind }, nullable: name !== 'id' })
const [id, team, score, name] = [column('id'), column('team'), column('score'), column('na me', 'text')]
const [teams, table] = [{ name: 'Te"am' }, { name: 'player' }]
const playersOf = { target: table, on: [{ source: id, target: team }] }
const teamOf = { target: teams, on: [{ source: team, target: id }] }
const is = (operand, operator, value) => ({ kind: 'compare', operand, operator, value })
const rows = async statement => (await db.query(statement, { rowMode: 'array' })).rows
const ids = async select =>
  (await rows(compileSelect({ table, columns: [id], orderBy: [{ by: id }], ...select }))).flat()

test('a hand-built model is quoted, and its values are parameters', async () => {
  const statement = compileSelect({
    table,
    columns: [id],
    joins: [{ relation: teamOf, columns: [name], where: is(name, 'ne', 'red') }],
    where: is(score, 'in', [5, 1]),
    orderBy: [{ by: id, descending: true }],
    take: 3,
  })
  expect(statement).toEqual({
    text:
      'select t0."id", t1."na me" from "player" t0 left join "Te""am" t1 on t1."id" = t0."team" and t1."na me" <> $1' +
      ' where t0."score" = any($2) order by t0."id" desc limit $3',
    values: ['red', [5, 1], 3],
  })
  expect(await rows(statement)).toEqual([
    [5, null],
    [4, 'blue'],
    [1, null],
  ])
})

test('every fails on a null, holds with no rows, and sees only its scope', async () => {
  const every = { kind: 'every', relation: playersOf, filter: is(score, 'gte', 5) }
  expect(await ids({ table: teams, where: every })).toEqual([2, 3])
  expect(await ids({ table: teams, where: { ...every, scope: is(id, 'ne', 2) } })).toEqual([1, 2, 3])
})

test('per applies a window, or an aggregate, to each key alone', async () => {
  const per = [{ column: team, values: [2, 3, 1] }]
  const paged = compileSelect({
    table,
    per,
    columns: [id],
    orderBy: [{ by: score, descending: true }],
    take: 2,
  })
  expect(await rows(paged)).toEqual([
    ['1', 4],
    ['3', 2],
    ['3', 3],
  ])
  const counted = compileSelect({ table, per, columns: [{ aggregate: 'count' }], groupBy: [], maxRows: 2 })
  expect(await rows(counted)).toEqual([
    ['1', '1'],
    ['2', '0'],
  ])
})

test('distinct keeps the first row of each combination', async () => {
  expect(await ids({ distinct: [team], orderBy: [{ by: id, descending: true }] })).toEqual([3, 4, 5])
})

test('a count is of the window', async () => {
  expect(await rows(compileCount({ table, where: is(id, 'gt', 1), skip: 3, take: 2 }))).toEqual([['1']])
})

test.each([false, true])(
  'rowsAfter continues from any row, nulls included (descending: %s)',
  async descending => {
    const order = [team, score, id].map(by => ({ by, descending: by === score ? !descending : descending }))
    const all = await rows(compileSelect({ table, columns: [team, score, id], orderBy: order }))
    for (const [index, row] of all.entries()) {
      const position = order.map(({ by, descending }, at) => ({ column: by, descending, value: row[at] }))
      for (const inclusive of [false, true]) {
        const expected = all.slice(inclusive ? index : index + 1).map(other => other[2])
        expect(await ids({ orderBy: order, where: rowsAfter(position, { inclusive }) })).toEqual(expected)
      }
    }
  },
)

test('writes return their rows, and a failed check changes nothing', async () => {
  const insert = { table, columns: [id, score], returning: [score] }
  expect(
    await rows(
      compileInsert({
        ...insert,
        rows: [
          [10, undefined],
          [11, null],
        ],
      }),
    ),
  ).toEqual([[7], [null]])
  expect(
    await rows(
      compileInsert({
        ...insert,
        rows: {
          arrays: [
            [11, 12],
            [1, 2],
          ],
        },
        onConflict: { key: [id] },
      }),
    ),
  ).toEqual([[1], [2]])

  const where = is(id, 'gte', 10)
  const update = compileUpdate({ table, where, set: [{ column: score, value: 0 }], check: is(id, 'lt', 12) })
  expect(isCheckFailure(await rows(update).catch(error => error))).toBe(true)
  expect(isCheckFailure(await db.query("select 'x'::int").catch(error => error))).toBe(false)
  expect((await rows(compileDelete({ table, where, returning: [score] }))).flat().sort()).toEqual([1, 2, 7])
})
