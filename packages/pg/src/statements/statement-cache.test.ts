import { describe, expect, test } from 'vitest'
import { failure, uniqueName, useDatabase, VERSIONS } from '../test-support/harness.js'

describe.each(VERSIONS)('prepared statements on PostgreSQL %i', version => {
  const db = useDatabase(version)

  test('keep 256, and close the least recently used on the server', async () => {
    const connection = await db.connect()
    for (let n = 0; n < 300; n++)
      await Promise.all([connection.query(`select ${n}`), connection.query('select 0')])
    const [result] = await connection.simple('select statement from pg_prepared_statements')
    const kept = [0, ...Array.from({ length: 255 }, (_, n) => n + 45)].map(n => `select ${n}`)
    expect(result?.rows.map(row => row.statement).sort()).toEqual(kept.sort())
  })

  test('count as prepared only once Parse has succeeded', async () => {
    const connection = await db.connect()
    const table = uniqueName('later')
    const read = () => connection.query(`table ${table}`)
    const outcomes = await Promise.all([
      failure(read()),
      failure(read()),
      connection.query(`create table ${table} ()`),
      read(),
    ])
    expect(outcomes).toMatchObject([{ code: '42P01' }, { code: '42P01' }, {}, { rows: [] }])
    expect((await read()).rows).toEqual([])
  })

  test('are prepared again after a migration, outside a transaction only', async () => {
    const pool = db.pool({ max: 1 })
    const table = await db.table()
    const [all, insert] = [`select * from ${table}`, `insert into ${table} (id) values ($1) returning *`]
    const addColumn = (name: string) => db.admin.query(`alter table ${table} add ${name} int`)
    await Promise.all([pool.query(all), pool.query(insert, [1])])
    await addColumn('a')
    expect(await Promise.all([pool.query(all), pool.query(insert, [2])])).toMatchObject([
      { rows: [{ id: 1, a: null }] },
      { rows: [{ id: 2, a: null }] },
    ])
    await addColumn('b')
    const [, read] = await pool.pipelinedTransaction([
      `insert into ${table} values (3)`,
      all,
      { text: insert, values: [4] },
    ])
    expect(read?.fields).toHaveLength(3)
    await addColumn('c')
    expect(await failure(pool.transaction(tx => tx.query(all)))).toMatchObject({ code: '0A000' })
    expect((await pool.transaction(tx => tx.query(all))).fields).toHaveLength(4)
    expect(await db.ids(table)).toEqual([1, 2, 3, 4])
  })

  test('are not run again out of order', async () => {
    const connection = await db.connect()
    const table = await db.table()
    const insert = (id: number) => connection.query(`insert into ${table} (id) values ($1) returning *`, [id])
    await insert(1)
    await db.admin.query(`alter table ${table} add a serial`)
    expect(await Promise.all([insert(2), insert(3)])).toMatchObject([
      { rows: [{ a: 2 }] },
      { rows: [{ a: 3 }] },
    ])
    await db.admin.query(`alter table ${table} add b int`)
    const [overtaken] = await Promise.all([failure(insert(4)), connection.query(`delete from ${table}`)])
    expect([overtaken.code, await db.ids(table)]).toEqual(['0A000', []])
  })

  test("survive a change of a parameter's type, and being deallocated", async () => {
    const connection = await db.connect()
    const table = await db.table()
    const find = (id: unknown) => connection.query(`select 1 from ${table} where id = $1`, [id])
    await find(1)
    await db.admin.query(`alter table ${table} alter id type text`)
    await find('one')
    await connection.query('deallocate all')
    await connection.transaction(tx => tx.query(`select 1 from ${table} where id = $1`, ['one']))
    await connection.query(`do $$ begin execute 'deallocate all'; end $$`)
    expect((await find('one')).rows).toEqual([])
  })

  test('take a value that fits only the type that a migration has left', async () => {
    const pool = db.pool({ max: 1 })
    const table = await db.table('v text')
    const insert = (value: unknown) => pool.query(`insert into ${table} values ($1) returning 1`, [value])
    await insert('1')
    expect(await failure(insert({ a: 1 }))).toMatchObject({ code: 'INVALID_VALUE' })
    await db.admin.query(`alter table ${table} alter v type jsonb using v::jsonb`)
    await insert({ a: 1 })
    expect((await pool.query(`table ${table}`)).rows).toEqual([{ v: 1 }, { v: { a: 1 } }])
  })

  test('with prepare off, are unnamed and under a single Sync', async () => {
    const spy = await db.spy()
    const connection = await db.connect({ prepare: false }, spy.url)
    await connection.query('select $1::int4', [1])
    expect(spy.chunks).toMatchObject([
      [
        { type: 'Parse', statement: '' },
        { type: 'Describe' },
        { type: 'Bind' },
        { type: 'Execute' },
        { type: 'Sync' },
      ],
    ])
    expect((await connection.query('select $1::jsonb as v', [[1]])).rows).toEqual([{ v: [1] }])
    expect(spy.count('Sync')).toBe(2)
  })
})
