import { expect, test } from 'vitest'
import { failure, useDatabase } from '../test-support/harness.js'

const db = useDatabase()

test("what the protocol cannot carry is refused with the driver's own errors", async () => {
  const pool = db.pool()
  const attempts = [
    ...["select '\0'", "select '\ud800'"].flatMap(text => [
      pool.query(text),
      pool.simple(text),
      pool.describe(text),
    ]),
    ...[['int4'], [-1], [1.5], 23].map(types =>
      pool.query('select $1', [1], { parameterTypes: types as never }),
    ),
  ]
  for (const error of await Promise.all(attempts.map(failure)))
    expect(error).toMatchObject({ name: 'DriverError', code: 'INVALID_QUERY' })
})

test('a batch does not commit a transaction without the statement that could not be sent', async () => {
  const connection = await db.connect()
  const table = await db.table()
  const insert = (id: unknown) => ({ text: `insert into ${table} values ($1)`, values: [id] })
  const around = (id: unknown) => connection.batch(['begin', insert(1), insert(id), 'commit'])
  expect(await failure(around(undefined))).toMatchObject({ code: 'INVALID_VALUE' })
  expect(await around([2])).toMatchObject([
    {},
    {},
    { reason: { code: 'INVALID_VALUE' } },
    { value: { command: 'ROLLBACK' } },
  ])
  expect(await db.ids(table)).toEqual([])
})
