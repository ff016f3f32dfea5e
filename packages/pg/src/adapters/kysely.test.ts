import { testDatabase } from '@rql/testing'
import { type Generated, Kysely, Migrator, sql } from 'kysely'
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest'
import { createPool, json, type Pool } from '../index.js'
import { kyselyDialect } from './kysely.js'

interface Tables {
  note: { id: Generated<number>; title: string; day?: string; at?: Date; body?: unknown; tags?: string[] }
}

let url: string
let pool: Pool
let db: Kysely<Tables>
const add = (on: Kysely<Tables>, title: string) => on.insertInto('note').values({ title }).execute()
const titles = async () =>
  (await db.selectFrom('note').select('title').orderBy('id').execute()).map(row => row.title)

beforeAll(async () => {
  url = (await testDatabase()).url
  // With one connection, a leak shows as the next query never running.
  pool = createPool(url, { max: 1 })
  db = new Kysely<Tables>({ dialect: kyselyDialect(pool) })
  await pool.query(
    'create table note (id serial, title text unique, day date, at timestamptz, body jsonb, tags text[])',
  )
})
beforeEach(() => pool.query('truncate note'))
afterAll(() => db.destroy())

test('dates, JSON and arrays come back as they went in', async () => {
  const note = {
    title: 'a',
    day: '2021-03-01',
    at: new Date('0031-01-01T00:00:00.123Z'),
    body: [{ a: 1 }],
    tags: ['x'],
  }
  expect(await db.insertInto('note').values(note).returningAll().executeTakeFirst()).toMatchObject(note)
  expect(
    await db
      .updateTable('note')
      .set({ body: json('17') })
      .returning('body')
      .execute(),
  ).toEqual([{ body: '17' }])
})

test('a write says how many rows it changed', async () => {
  await add(db, 'a')
  await add(db, 'b')
  expect((await db.deleteFrom('note').executeTakeFirst()).numDeletedRows).toBe(2n)
})

test('a transaction commits, or rolls back on an error', async () => {
  await db.transaction().execute(tx => add(tx, 'kept'))
  const failing = db.transaction().execute(async tx => {
    await add(tx, 'undone')
    await add(tx, 'kept')
  })
  await expect(failing).rejects.toMatchObject({ code: '23505' })
  expect(await titles()).toEqual(['kept'])
})

test('a transaction that swallowed an error does not pass for committed', async () => {
  const swallowing = db.transaction().execute(async tx => {
    await add(tx, 'a')
    await add(tx, 'a').catch(() => {})
  })
  await expect(swallowing).rejects.toThrow(/roll/i)
  expect(await titles()).toEqual([])
})

test('a transaction takes its settings', async () => {
  const { rows } = await db
    .transaction()
    .setIsolationLevel('serializable')
    .setAccessMode('read only')
    .execute(tx =>
      sql`select current_setting('transaction_isolation') as level, current_setting('transaction_read_only') as ro`.execute(
        tx,
      ),
    )
  expect(rows).toEqual([{ level: 'serializable', ro: 'on' }])
})

test('a savepoint undoes a failed step only', async () => {
  const tx = await db.startTransaction().execute()
  await add(tx, 'before')
  const marked = await tx.savepoint('a "mark"').execute()
  await add(marked, 'undone')
  await expect(add(marked, 'before')).rejects.toMatchObject({ code: '23505' })
  await marked.rollbackToSavepoint('a "mark"').execute()
  await marked.releaseSavepoint('a "mark"').execute()
  await add(tx, 'after')
  await tx.commit().execute()
  expect(await titles()).toEqual(['before', 'after'])
})

test('rows stream, in and out of a transaction, and leaving early frees the connection', async () => {
  await pool.query('insert into note (title) select generate_series(1, 250)')
  const count = async (on: Kysely<Tables>, limit: number) => {
    let seen = 0
    for await (const _ of on.selectFrom('note').selectAll().stream(100)) if (++seen === limit) break
    return seen
  }
  expect(await count(db, 5)).toBe(5)
  expect(await count(db, 999)).toBe(250)
  expect(await db.transaction().execute(async tx => [await count(tx, 5), await count(tx, 999)])).toEqual([
    5, 250,
  ])
})

test('migrations run, scripts included, and introspection sees them', async () => {
  const migrations = {
    first: { up: on => sql`create table one (a int4); create table two (b date)`.execute(on) },
  }
  const outcome = await new Migrator({
    db,
    provider: { getMigrations: async () => migrations },
  }).migrateToLatest()
  expect(outcome).toEqual({ results: [{ migrationName: 'first', direction: 'Up', status: 'Success' }] })
  expect((await db.introspection.getTables()).map(table => table.name)).toEqual(['note', 'one', 'two'])
})

test('destroy closes the pool', async () => {
  const own = createPool(url)
  const other = new Kysely({ dialect: kyselyDialect(own) })
  await sql`select 1`.execute(other)
  await other.destroy()
  await expect(own.query('select 1')).rejects.toThrow(/closed/i)
})
