import { once } from 'node:events'
import { Readable } from 'node:stream'
import { buffer, text } from 'node:stream/consumers'
import { finished, pipeline } from 'node:stream/promises'
import { eventually } from '@rql/testing'
import { describe, expect, test } from 'vitest'
import { sql } from '../index.js'
import { failure, uniqueName, useDatabase, VERSIONS } from '../test-support/harness.js'

async function collect<T>(items: AsyncIterable<T>) {
  const all: T[] = []
  for await (const item of items) all.push(item)
  return all
}

describe.each(VERSIONS)('streams on PostgreSQL %i', version => {
  const db = useDatabase(version)

  async function counter() {
    const name = uniqueName('s')
    await db.admin.query(`create sequence ${name}`)
    const read = async () => Number((await db.admin.query(`table ${name}`)).rows[0]?.last_value)
    return { next: `nextval('${name}')`, read }
  }

  test.each([0, 8, 2500])('give all of %i rows, in order and once', async count => {
    const stream = db.pool().stream(sql`select generate_series(1, ${count}::int4) as n`)
    expect((await collect(stream)).map(row => row.n)).toEqual(Array.from({ length: count }, (_, n) => n + 1))
    expect(await failure(collect(stream))).toMatchObject({ code: 'INVALID_QUERY' })
  })

  test('fetch only a little ahead, and free the connection when left early', async () => {
    const pool = db.pool({ max: 1 })
    const made = await counter()
    let seen = 0
    for await (const _ of pool.stream(`select ${made.next}, repeat('x', 200000), generate_series(1, 1e9)`)) {
      if (++seen === 30) break
    }
    expect((await pool.query('select 1')).rowCount).toBe(1)
    expect(await made.read()).toBeLessThan(50)
  })

  test('let a transaction run statements between batches, and go on after an early exit', async () => {
    const table = await db.table()
    await db.pool().transaction(async tx => {
      for await (const { rows } of tx
        .stream<number[]>('select generate_series(1, 100)', [], { batchSize: 2, rowMode: 'array' })
        .batches()) {
        await tx.query(`insert into ${table} select unnest($1::int4[])`, [rows.flat()])
        if (rows[0]?.[0] === 3) break
      }
      expect((await tx.query(`select name from pg_cursors where name <> ''`)).rows).toEqual([])
    })
    expect(await db.ids(table)).toEqual([1, 2, 3, 4])
  })

  test('report an error midway, and stop at a signal', async () => {
    const pool = db.pool({ max: 1 })
    expect(await failure(collect(pool.stream('select 1 / (500 - generate_series(1, 900))')))).toMatchObject({
      code: '22012',
    })
    const controller = new AbortController()
    const rows = pool
      .stream('select generate_series(1, 1e9)', [], { signal: controller.signal })
      [Symbol.asyncIterator]()
    await rows.next()
    controller.abort()
    expect((await pool.query('select 1')).rowCount).toBe(1)
    expect(await failure(rows.next())).toMatchObject({ code: 'ABORTED' })
  })

  test.each(['text', 'csv', 'binary'])('COPY out and in again as %s', async format => {
    const pool = db.pool({ max: 1 })
    const table = await db.table('id int, note text')
    const source = `select n, repeat(E'é,"\\n', n % 700) from generate_series(1, 2000) n`
    const out = pool.copyTo(`copy (${source}) to stdout (format ${format})`)
    const bytes = await buffer(out)
    const into = pool.copyFrom(sql`copy ${sql.identifier(table)} from stdin (format ${sql.unsafe(format)})`)
    await pipeline(Readable.from([bytes.subarray(0, 3), bytes.subarray(3)]), into)
    expect([out.rowCount, into.rowCount]).toEqual([2000, 2000])
    expect((await pool.query(`${source} except table ${table}`)).rows).toEqual([])
  })

  test('a rejected COPY rolls back and frees the connection', async () => {
    const pool = db.pool({ max: 1 })
    const table = await db.table('id int, other int')
    const copy = (lines: Iterable<string>, into = table) =>
      failure(pool.transaction(tx => pipeline(Readable.from(lines), tx.copyFrom(`copy ${into} from stdin`))))
    function* endless() {
      for (;;) yield 'x\n'.repeat(10_000)
    }
    expect(await copy(['1\t2\n', '1\t2\t3\n'])).toMatchObject({ code: '22P04' })
    expect(await copy(endless())).toMatchObject({ code: '22P02' })
    expect(await copy(['1\t2\n'], 'missing')).toMatchObject({ code: '42P01' })
    expect(await failure(text(pool.copyTo('copy (select 1 / 0) to stdout')))).toMatchObject({ code: '22012' })
    expect(() => pool.copyFrom(`copy ${table} to stdout`)).toThrow('FROM STDIN')
    expect((await pool.query(`table ${table}`)).rows).toEqual([])
  })

  test('a COPY that is destroyed or aborted copies nothing, and other calls wait their turn', async () => {
    const connection = await db.connect()
    const table = await db.table()
    for (const stop of ['destroy', 'abort']) {
      const controller = new AbortController()
      const into = connection.copyFrom(`copy ${table} from stdin`, { signal: controller.signal })
      const ended = failure(finished(into))
      const after = connection.query(`table ${table}`)
      await new Promise(written => into.write('1\n', written))
      if (stop === 'destroy') into.destroy()
      else controller.abort()
      await ended
      expect((await after).rows).toEqual([])
    }
  })

  test('COPY out waits for its reader, and stops when the reader leaves', async () => {
    const pool = db.pool({ max: 1 })
    const marker = uniqueName('marker')
    const out = pool.copyTo(`copy (select repeat('${marker}', 100), generate_series(1, 1e12)) to stdout`)
    await once(out, 'readable')
    const blocked = `select 1 from pg_stat_activity where wait_event = 'ClientWrite' and strpos(query, $1) > 0`
    await eventually(async () => expect((await db.admin.query(blocked, [marker])).rowCount).toBe(1))
    expect(out.readableLength).toBeLessThan(4 << 20)
    out.destroy()
    expect((await pool.query('select 1')).rowCount).toBe(1)
  })

  test('COPY in waits for the server', async () => {
    const gate = await db.gate()
    const table = await db.table('note text')
    await db.admin.query(
      `alter table ${table} add waits text default ${gate.sql.slice('select '.length)}::text`,
    )
    let made = 0
    function* blocks() {
      for (; made < 512; made++) yield `${'x'.repeat(65_535)}\n`
    }
    const copied = pipeline(Readable.from(blocks()), db.pool().copyFrom(`copy ${table} (note) from stdin`))
    await db.untilRunning(table)
    expect(made).toBeLessThan(400)
    await gate.open()
    await copied
  })
})
