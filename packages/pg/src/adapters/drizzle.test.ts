import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { testDatabase } from '@rql/testing'
import { eq, relations, sql, TransactionRollbackError } from 'drizzle-orm'
import { bigint, date, integer, jsonb, pgEnum, pgTable, serial, text, timestamp } from 'drizzle-orm/pg-core'
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { createPool, type Pool } from '../index.js'
import { type DrizzleDatabase, drizzle, migrate } from './drizzle.js'

const mood = pgEnum('mood', ['ok', 'so, so'])
const author = pgTable('author', { id: serial().primaryKey(), name: text().notNull() })
const note = pgTable('note', {
  authorId: integer(),
  day: date(),
  at: timestamp({ withTimezone: true }),
  wall: timestamp(),
  exact: timestamp({ withTimezone: true, mode: 'string' }),
  times: timestamp().array(),
  body: jsonb(),
  moods: mood().array(),
  big: bigint({ mode: 'bigint' }),
})
const schema = {
  author,
  note,
  authorRelations: relations(author, ({ many }) => ({ notes: many(note) })),
  noteRelations: relations(note, ({ one }) => ({
    author: one(author, { fields: [note.authorId], references: [author.id] }),
  })),
}

let pool: Pool
let db: DrizzleDatabase<typeof schema>
const add = (on, name) => on.insert(author).values({ name })
const names = async () => (await db.select().from(author).orderBy(author.id)).map(row => row.name)

beforeAll(async () => {
  // Drizzle's columns do their own mapping, which the pool's options must not disturb.
  const values = { codecs: { date: { decode: () => 'disturbed' } } }
  pool = createPool((await testDatabase()).url, { max: 1, values })
  db = drizzle(pool, { schema, casing: 'snake_case' })
  await db.execute(sql`
    create type mood as enum ('ok', 'so, so');
    create table author (id serial primary key, name text unique);
    create table note (author_id int4, day date, at timestamptz, wall timestamp, exact timestamptz,
      times timestamp[], body jsonb, moods mood[], big int8)`)
})
beforeEach(() => pool.query('truncate author, note restart identity'))
afterAll(() => pool.close())

test('columns come back as they went in, whatever the zones', async () => {
  vi.stubEnv('TZ', 'America/New_York')
  onTestFinished(() => void vi.unstubAllEnvs())
  const row: typeof note.$inferSelect = {
    authorId: null,
    day: '2021-03-01',
    at: new Date('0031-01-01T00:00:00.123Z'),
    wall: new Date('2024-03-10T02:30:00Z'),
    exact: '2024-02-29T12:00:00.123456Z',
    times: [new Date(1)],
    body: [{ a: 1 }],
    moods: ['so, so', 'ok'],
    big: 9007199254740993n,
  }
  await db.transaction(async tx => {
    await tx.execute(sql`set local timezone = 'Asia/Kolkata'`)
    expect(await tx.insert(note).values(row).returning()).toEqual([row])
  })
})

test.each([[{ a: null }], [[]], ['word'], ['17'], [17]])(
  'the JSON value %j is encoded once and parsed once',
  async body => {
    await db.insert(note).values({ body })
    expect(await db.select({ body: note.body, text: sql`body::text::json` }).from(note)).toEqual([
      { body, text: body },
    ])
  },
)

test('joins, relational queries, counts and prepared statements work', async () => {
  await add(db, 'Ada')
  await add(db, 'Bo')
  await db.insert(note).values({ authorId: 1, at: new Date(5) })
  const joined = await db
    .select()
    .from(author)
    .leftJoin(note, eq(note.authorId, author.id))
    .orderBy(author.id)
  expect(joined.map(row => row.note?.at ?? row.note)).toEqual([new Date(5), null])
  expect(
    await db.query.author.findFirst({ where: eq(author.id, 1), with: { notes: { columns: { at: true } } } }),
  ).toEqual({
    id: 1,
    name: 'Ada',
    notes: [{ at: new Date(5) }],
  })
  expect(await db.$count(author)).toBe(2)
  const byId = db
    .select()
    .from(author)
    .where(eq(author.id, sql.placeholder('id')))
    .prepare('by_id')
  expect(await byId.execute({ id: 2 })).toEqual([{ id: 2, name: 'Bo' }])
})

test("a write and execute give the driver's result", async () => {
  expect(await add(db, 'Ada')).toMatchObject({ command: 'INSERT', rowCount: 1 })
  expect((await db.execute(sql`select ${1}::int4 as n`)).rows).toEqual([{ n: 1 }])
})

test('a transaction commits or rolls back, and a nested one is a savepoint', async () => {
  await db.transaction(async tx => {
    await add(tx, 'before')
    const nested = tx.transaction(async inner => {
      await add(inner, 'undone')
      await add(inner, 'before')
    })
    await expect(nested).rejects.toMatchObject({ cause: { code: '23505' } })
    await tx.transaction(inner => add(inner, 'after'))
  })
  const abandoned = db.transaction(async tx => {
    await add(tx, 'abandoned')
    tx.rollback()
  })
  await expect(abandoned).rejects.toThrow(TransactionRollbackError)
  expect(await names()).toEqual(['before', 'after'])
})

test('a transaction takes its settings', async () => {
  const { rows } = await db.transaction(
    tx =>
      tx.execute(
        sql`select current_setting('transaction_isolation') as level, current_setting('transaction_read_only') as ro`,
      ),
    { isolationLevel: 'serializable', accessMode: 'read only' },
  )
  expect(rows).toEqual([{ level: 'serializable', ro: 'on' }])
})

test("it runs inside the driver's own transaction, and logs", async () => {
  const logQuery = vi.fn()
  const tx = await pool.begin()
  await drizzle(tx, { logger: { logQuery } }).transaction(inner => add(inner, 'undone'))
  await tx.rollback()
  expect(logQuery).toHaveBeenCalledWith(expect.stringContaining('insert into "author"'), ['undone'])
  expect(await names()).toEqual([])
})

test('a migration is applied once', async () => {
  const migrationsFolder = mkdtempSync(join(tmpdir(), 'rql-drizzle-'))
  onTestFinished(() => rmSync(migrationsFolder, { recursive: true }))
  mkdirSync(join(migrationsFolder, 'meta'))
  writeFileSync(
    join(migrationsFolder, 'meta/_journal.json'),
    JSON.stringify({ entries: [{ when: 1, tag: 'seed' }] }),
  )
  writeFileSync(
    join(migrationsFolder, 'seed.sql'),
    "insert into author (name) values ('a'); insert into author (name) values ('b');",
  )
  await migrate(db, { migrationsFolder })
  await migrate(db, { migrationsFolder })
  expect(await names()).toEqual(['a', 'b'])
})

test("a database's DateStyle changes nothing, and one set by the session is refused rather than misread", async () => {
  const { url, database } = await testDatabase()
  await pool.query(`alter database ${database} set datestyle = 'SQL, DMY'`)
  const styled = createPool(url)
  onTestFinished(() => styled.close())
  const read = on => on.select({ day: sql`date '2024-02-01'` }).from(sql`generate_series(1, 1)`)
  expect(await read(drizzle(styled))).toEqual([{ day: '2024-02-01' }])

  const restyled = drizzle(styled).transaction(async tx => {
    await tx.execute(sql`set local datestyle = 'SQL, DMY'`)
    return read(tx)
  })
  await expect(restyled).rejects.toMatchObject({
    cause: { message: expect.stringContaining('Set DateStyle to ISO') },
  })
})
