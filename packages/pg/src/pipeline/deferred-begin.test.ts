import { pipeline } from 'node:stream/promises'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import type { Transaction } from '../index.js'
import { failure, useDatabase, VERSIONS } from '../test-support/harness.js'

describe.each(VERSIONS)('a transaction on a connection that has just answered, on PostgreSQL %i', version => {
  const db = useDatabase(version)
  const stop = new Error('stop')
  // With the clock stopped, every answer came just now.
  beforeEach(() => void vi.spyOn(performance, 'now').mockReturnValue(1))
  afterEach(() => void vi.restoreAllMocks())

  test('sends BEGIN with its first statement, and the second only once that is answered', async () => {
    const spy = await db.spy()
    const pool = db.pool({ max: 1 }, spy.url)
    await pool.query('select 1')
    spy.clear()
    await pool.transaction(tx => Promise.all([tx.query('select 1'), tx.query('select 1')]))
    expect(spy.chunks.map(messages => messages.map(message => message.type).join(' '))).toEqual([
      'Parse Describe Bind Execute Bind Execute Sync',
      'Bind Execute Sync',
      'Query',
    ])
  })

  test('covers whatever comes first', async () => {
    const pool = db.pool({ max: 1 })
    const table = await db.table()
    const insert = `insert into ${table} values (1) returning id`
    const firsts = [
      async () => {},
      (tx: Transaction) => tx.query(insert),
      (tx: Transaction) => tx.simple(insert),
      (tx: Transaction) => tx.batch([insert, 'select 1']),
      (tx: Transaction) => tx.savepoint(inner => inner.query(insert)),
      (tx: Transaction) => pipeline(['1\n'], tx.copyFrom(`copy ${table} from stdin`)),
      (tx: Transaction) => failure(tx.query('select $1::int4', [[1]])),
      async (tx: Transaction) => {
        for await (const _ of tx.stream(insert));
      },
      (tx: Transaction) => {
        const controller = new AbortController()
        const unsent = failure(tx.query(insert, [], { signal: controller.signal }))
        controller.abort()
        return unsent
      },
    ]
    for (const first of firsts) {
      await pool.query('select 1')
      const undone = pool.transaction(async tx => {
        await first(tx)
        await tx.query(`insert into ${table} values (2)`)
        throw stop
      })
      expect(await failure(undone)).toBe(stop)
    }
    expect(await pool.transaction(() => 'empty')).toBe('empty')
    expect(await failure(pool.transaction(() => Promise.reject(stop)))).toBe(stop)
    await pool.query(`insert into ${table} values (3)`)
    expect(await db.ids(table)).toEqual([3])
  })

  test.each(['query', 'simple'] as const)('runs no %s after a BEGIN that failed', async method => {
    const proxy = await db.proxy({
      toServer: (chunk, send) =>
        send(Buffer.from(Buffer.from(chunk).toString('latin1').replace('BEGIN', 'BEGUN'), 'latin1')),
    })
    const pool = db.pool({ max: 1 }, proxy.url)
    const table = await db.table()
    await pool.query('select 1')
    const insert = (tx: Transaction) => failure(tx[method](`insert into ${table} values (1)`))
    let errors: unknown[] = []
    await failure(
      pool.transaction(async tx => {
        errors = await Promise.all([insert(tx), insert(tx)])
      }),
    )
    expect(errors).toMatchObject([{ code: '42601' }, { code: 'CONNECTION_LOST' }])
    expect((await pool.query(`table ${table}`)).rows).toEqual([])
  })
})
