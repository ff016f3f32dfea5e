import { setImmediate } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import type { Transaction } from '../index.js'
import { deferred, failure, uniqueName, useDatabase, VERSIONS } from '../test-support/harness.js'

describe.each(VERSIONS)('transactions on PostgreSQL %i', version => {
  const db = useDatabase(version)

  test('commit when the callback returns and roll back when it throws', async () => {
    const pool = db.pool({ max: 1 })
    const table = await db.table()
    expect(await pool.transaction(tx => tx.query(`insert into ${table} values (1)`).then(() => 'done'))).toBe(
      'done',
    )
    const stop = new Error('stop')
    const thrown = pool.transaction(async tx => {
      await tx.query(`insert into ${table} values (2)`)
      throw stop
    })
    expect(await failure(thrown)).toBe(stop)
    expect(await db.ids(table)).toEqual([1])
  })

  test('take an isolation level, a role and settings, which end with them', async () => {
    const role = uniqueName('role')
    await db.admin.query(`create role ${role}`)
    const pool = db.pool({ max: 1 })
    const show = `select current_user::text, current_setting('app.user', true), current_setting('transaction_isolation'),
      current_setting('transaction_read_only'), current_setting('transaction_deferrable')`
    const inside = await pool.transaction(tx => tx.query(show, [], { rowMode: 'array' }), {
      isolation: 'serializable',
      readOnly: true,
      deferrable: true,
      role,
      settings: { 'app.user': `o'); --` },
    })
    expect(inside.rows).toEqual([[role, `o'); --`, 'serializable', 'on', 'on']])
    expect((await pool.query(show, [], { rowMode: 'array' })).rows).toEqual([
      ['postgres', '', 'read committed', 'off', 'off'],
    ])
  })

  test('never run the callback after a failed setup', async () => {
    const pool = db.pool({ max: 1 })
    const work = () => expect.unreachable()
    expect(await failure(pool.transaction(work, { role: 'no_such_role' }))).toMatchObject({ code: '22023' })
    for (const options of [
      { role: 'none' },
      { role: '' },
      { isolation: 'x; drop' as never },
      { settings: { ROLE: 'a' } },
    ]) {
      expect(await failure(pool.transaction(work, options))).toMatchObject({ code: 'INVALID_QUERY' })
    }
    expect((await pool.query('select 1')).rowCount).toBe(1)
  })

  test('reject a COMMIT that became a rollback, and one that fails', async () => {
    const pool = db.pool({ max: 1 })
    const table = await db.table('id int unique deferrable initially deferred')
    const swallowed = pool.transaction(tx => tx.query('select 1 / 0').catch(() => {}))
    expect(await failure(swallowed)).toMatchObject({
      code: 'TRANSACTION_ROLLED_BACK',
      cause: { code: '22012' },
    })
    const deferredCheck = pool.transaction(tx => tx.query(`insert into ${table} values (1), (1)`))
    expect(await failure(deferredCheck)).toMatchObject({ code: '23505', sql: 'COMMIT' })
    expect(await db.ids(table)).toEqual([])
  })

  test('refuse a handle after its end, and statements that would end it', async () => {
    const pool = db.pool({ max: 1 })
    const handles: Transaction[] = []
    await pool.transaction(async tx => {
      handles.push(tx, await tx.savepoint(inner => inner))
      expect(await failure((handles[1] as Transaction).query('select 1'))).toMatchObject({
        code: 'TRANSACTION_ENDED',
      })
      for (const text of ['commit', '/* */ END', 'select 1; rollback', 'begin']) {
        expect(await failure(tx.simple(text))).toMatchObject({ code: 'INVALID_QUERY' })
      }
    })
    for (const handle of handles) {
      const uses = [
        handle.query('select 1'),
        handle.savepoint(() => {}),
        handle.stream('select 1').batches().next(),
      ]
      for (const error of await Promise.all(uses.map(failure)))
        expect(error).toMatchObject({ code: 'TRANSACTION_ENDED' })
    }
  })

  test('nest savepoints, each undone alone', async () => {
    const table = await db.table()
    const insert = (tx: Transaction, id: number) => tx.query(`insert into ${table} values ($1)`, [id])
    await db.pool().transaction(async tx => {
      await insert(tx, 1)
      await tx.savepoint(async outer => {
        await insert(outer, 2)
        const duplicate = outer.savepoint(inner => insert(inner, 3).then(() => insert(inner, 1)))
        expect(await failure(outer.savepoint(() => {}))).toMatchObject({ code: 'INVALID_QUERY' })
        expect(await failure(duplicate)).toMatchObject({ code: '23505' })
        await insert(outer, 4)
      })
      const swallowed = tx.savepoint(inner => insert(inner, 5).then(() => insert(inner, 1).catch(() => {})))
      expect(await failure(swallowed)).toMatchObject({ code: '25P02' })
      await insert(tx, 6)
    })
    expect(await db.ids(table)).toEqual([1, 2, 4, 6])
  })

  test('retry a serialization failure only when asked', async () => {
    const pool = db.pool()
    const table = await db.table()
    await db.admin.query(`insert into ${table} values (0)`)
    let attempts = 0
    const contested = async (tx: Transaction) => {
      await tx.query(`table ${table}`)
      if (++attempts < 4) await db.admin.query(`update ${table} set id = id + 10`)
      await tx.query(`update ${table} set id = id + 1`)
    }
    expect(await failure(pool.transaction(contested, { isolation: 'serializable' }))).toMatchObject({
      code: '40001',
    })
    await pool.transaction(contested, { isolation: 'serializable', retries: 2 })
    expect([attempts, await db.ids(table)]).toEqual([4, [31]])
    await failure(pool.transaction(tx => tx.query(`select ${++attempts} / 0`), { retries: 5 }))
    expect(attempts).toBe(5)
  })

  test('can be held open, and roll back when disposed of', async () => {
    const pool = db.pool({ max: 1 })
    const table = await db.table()
    const held = await pool.begin()
    await held.query(`insert into ${table} values (1)`)
    await held.commit()
    await held.rollback()
    expect(await failure(held.commit())).toMatchObject({ code: 'TRANSACTION_ENDED' })
    {
      await using dropped = await pool.begin()
      await dropped.query(`insert into ${table} values (2)`)
    }
    expect((await pool.query(`table ${table}`)).rows).toEqual([{ id: 1 }])
  })

  test.each(['pool', 'connection'])("keep other callers of a %s out of someone's transaction", async kind => {
    const options = { pipelineLimit: 4 }
    const shared = kind === 'pool' ? db.pool({ ...options, max: 1 }) : await db.connect(options)
    const table = await db.table()
    for (let queued = 0; queued <= 6; queued++) {
      const before = Array.from({ length: queued }, () => shared.query('select 1'))
      const undone = shared.transaction(async tx => {
        await tx.query(`insert into ${table} values (-1)`)
        await setImmediate()
        throw new Error('undo')
      })
      await Promise.all([
        ...before,
        failure(undone),
        shared.query(`insert into ${table} values ($1)`, [queued]),
      ])
    }
    expect(await db.ids(table)).toEqual([0, 1, 2, 3, 4, 5, 6])
  })

  test('explain a callback that waits on its own connection', async () => {
    const connection = await db.connect({ acquireTimeoutMs: 20 })
    expect(await failure(connection.transaction(() => connection.query('select 1')))).toMatchObject({
      code: 'ACQUIRE_TIMEOUT',
      message: expect.stringContaining('use the handle'),
    })
  })

  test('leave a transaction that was begun by hand alone', async () => {
    const connection = await db.connect()
    const begun = connection.query('begin')
    const nested = [connection.transaction(() => {}), connection.pipelinedTransaction(['select 1'])]
    for (const error of await Promise.all(nested.map(failure)))
      expect(error).toMatchObject({ code: 'INVALID_QUERY' })
    await begun
    expect(connection.transactionStatus).toBe('active')
  })

  test('end at their signal, whether a statement is running or the callback hangs', async () => {
    const pool = db.pool({ max: 1 })
    const table = await db.table()
    const gate = await db.gate()
    for (const running of [true, false]) {
      const controller = new AbortController()
      const inserted = deferred()
      const work = async (tx: Transaction) => {
        await tx.query(`insert into ${table} values (1)`)
        inserted.resolve()
        await (running ? tx.query(gate.sql) : deferred().promise)
      }
      const error = failure(pool.transaction(work, { signal: controller.signal }))
      await (running ? gate.reached() : inserted.promise)
      controller.abort()
      expect(await error).toMatchObject({ code: 'ABORTED' })
      expect((await pool.query(`table ${table}`)).rows).toEqual([])
    }
    expect(await failure(pool.transaction(() => deferred().promise, { timeoutMs: 20 }))).toMatchObject({
      code: 'TIMEOUT',
    })
  })

  test('do not commit a statement whose caller was told that it was aborted', async () => {
    const spy = await db.spy()
    const pool = db.pool({ max: 1 }, spy.url)
    const table = await db.table()
    const abortedInsert = async (tx: Transaction) => {
      const controller = new AbortController()
      const error = failure(tx.query(`insert into ${table} values (1)`, [], { signal: controller.signal }))
      await setImmediate()
      controller.abort()
      expect(await error).toMatchObject({ code: 'ABORTED' })
    }
    expect(await failure(pool.transaction(abortedInsert))).toMatchObject({ code: 'TRANSACTION_ROLLED_BACK' })
    await pool.transaction(async tx => {
      expect(await failure(tx.savepoint(abortedInsert))).toMatchObject({ code: 'TRANSACTION_ROLLED_BACK' })
      await tx.query(`insert into ${table} values (2)`)
    })
    expect(await db.ids(table)).toEqual([2])
  })
})
