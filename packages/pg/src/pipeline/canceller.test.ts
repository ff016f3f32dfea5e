import { getEventListeners } from 'node:events'
import { eventually } from '@rql/testing'
import { describe, expect, test } from 'vitest'
import { deferred, failure, useDatabase, VERSIONS } from '../test-support/harness.js'

describe.each(VERSIONS)('cancelling on PostgreSQL %i', version => {
  const db = useDatabase(version)

  /** Holds every connection but the first, which is to say every cancel request, until `pass`. */
  async function slowCancels() {
    const [arrived, passed] = [deferred(), deferred()]
    const { url } = await db.proxy({
      async toServer(chunk, send, { index }) {
        if (index > 0) {
          arrived.resolve()
          await passed.promise
        }
        send(chunk)
      },
    })
    return { url, arrived: arrived.promise, pass: passed.resolve }
  }

  test.each(['pool', 'connection'])(
    'on a %s, unsent work is never sent and running work stops',
    async kind => {
      const spy = await db.spy()
      const shared = kind === 'pool' ? db.pool({ max: 1 }, spy.url) : await db.connect({}, spy.url)
      const reason = new Error('why')
      const early = shared.query(`select 'early'`, [], { signal: AbortSignal.abort(reason) })
      expect(await failure(early)).toMatchObject({ code: 'ABORTED', cause: reason })

      const gate = await db.gate()
      const [running, queued] = [new AbortController(), new AbortController()]
      const first = failure(shared.query(gate.sql, [], { signal: running.signal }))
      const second = failure(shared.query(`select 'queued'`, [], { signal: queued.signal }))
      await gate.reached()
      queued.abort()
      expect(await second).toMatchObject({ code: 'ABORTED' })
      running.abort()
      expect(await first).toMatchObject({ code: 'ABORTED', sql: gate.sql })
      await gate.left()
      await shared.query('select 1')
      expect(spy.sql()).toEqual([gate.sql, 'select 1'])
    },
  )

  test.each(['pool', 'connection'])('on a %s, a late cancel does not hit the next query', async kind => {
    const cancels = await slowCancels()
    const shared = kind === 'pool' ? db.pool({ max: 1 }, cancels.url) : await db.connect({}, cancels.url)
    const [first, second] = [await db.gate(), await db.gate()]
    const controller = new AbortController()
    const aborted = failure(shared.query(first.sql, [], { signal: controller.signal }))
    await first.reached()
    controller.abort()
    await cancels.arrived
    const next = shared.query(second.sql)
    await first.open()
    await first.left()
    cancels.pass()
    await second.reached()
    await second.open()
    expect([await aborted, await next]).toMatchObject([{ code: 'ABORTED' }, { rowCount: 1 }])
  })

  test('a neighbour that a late cancel does hit succeeds, and its write is applied once', async () => {
    const cancels = await slowCancels()
    const pool = db.pool({ max: 1 }, cancels.url)
    const table = await db.table('id serial')
    const [first, second] = [await db.gate(), await db.gate()]
    const controller = new AbortController()
    const aborted = failure(pool.query(first.sql, [], { signal: controller.signal }))
    const neighbour = pool.query(
      `with done as (insert into ${table} default values returning id) ${second.sql} from done`,
    )
    await first.reached()
    controller.abort()
    await cancels.arrived
    await first.open()
    await second.reached()
    cancels.pass()
    await eventually(async () =>
      expect((await db.admin.query(`table ${table}_id_seq`)).rows).toMatchObject([{ last_value: '2' }]),
    )
    await second.open()
    expect([await aborted, await neighbour]).toMatchObject([{ code: 'ABORTED' }, { rowCount: 1 }])
    expect(await db.ids(table)).toEqual([2])
  })

  test('a connection whose cancel request failed is not used again', async () => {
    let refuse = false
    const { url } = await db.proxy({
      toServer: (chunk, send, link) => (refuse && chunk.length === 16 ? link.cut() : send(chunk)),
    })
    const pool = db.pool({ max: 1 }, url)
    const gate = await db.gate()
    const controller = new AbortController()
    const aborted = failure(pool.query(gate.sql, [], { signal: controller.signal }))
    const pid = await gate.reached()
    refuse = true
    controller.abort()
    await aborted
    await eventually(() => expect(pool.stats().total).toBe(0))
    expect((await pool.query('select pg_backend_pid() as pid')).rows).not.toEqual([{ pid }])
  })

  test('signals keep pipelining, and leave no listener behind', async () => {
    const spy = await db.spy()
    const pool = db.pool({ max: 1 }, spy.url)
    const { signal } = new AbortController()
    await eventually(async () => {
      await pool.query('select 1')
      spy.clear()
      const signals = [...Array(20).fill(signal), new AbortController().signal, new AbortController().signal]
      await Promise.all(signals.map(each => pool.query('select 1', [], { signal: each, timeoutMs: 60_000 })))
      expect(spy.chunks).toHaveLength(1)
    })
    expect(getEventListeners(signal, 'abort')).toEqual([])
  })

  test.each([1, 100])('deadlines hold when replies are withheld (pipelineLimit: %i)', async pipelineLimit => {
    const spy = await db.spy()
    const pool = db.pool({ max: 1, pipelineLimit }, spy.url)
    await pool.transaction(tx => Promise.all([tx.query('select 1'), tx.query('select 2')]))
    expect(spy.chunks).toHaveLength(pipelineLimit === 1 ? 4 : 3)
    spy.hold()
    const errors = await Promise.all(
      [1, 2, 3, 4, 5].map(n => failure(pool.query(`select ${n}`, [], { timeoutMs: 30 }))),
    )
    expect(errors.map(error => error.code)).toEqual(Array(5).fill('TIMEOUT'))
    spy.letGo()
    expect((await pool.query('select 6 as n')).rows).toEqual([{ n: 6 }])
  })

  test('queryTimeoutMs is the default limit', async () => {
    const connection = await db.connect({ queryTimeoutMs: 5 })
    expect(await failure(connection.query('select pg_sleep(30)'))).toMatchObject({ code: 'TIMEOUT' })
    expect((await connection.query('select pg_sleep(0.02)', [], { timeoutMs: 0 })).rowCount).toBe(1)
  })

  test('maxResultBytes refuses a result at its edge, and stops a huge one', async () => {
    const pool = db.pool({ max: 1 })
    const twoRows = `select 'abcd' from generate_series(1, 2)`
    expect((await pool.query(twoRows, [], { maxResultBytes: 30 })).rowCount).toBe(2)
    expect(await failure(pool.query(twoRows, [], { maxResultBytes: 29 }))).toMatchObject({
      code: 'RESULT_TOO_LARGE',
    })
    const endless = pool.query('select generate_series(1, 1e15)', [], {
      rowMode: 'raw',
      maxResultBytes: 100_000,
    })
    const [error, next] = await Promise.all([failure(endless), pool.query('select 1 as n')])
    expect([error.code, next.rows]).toEqual(['RESULT_TOO_LARGE', [{ n: 1 }]])
  })

  test('a token cancels only what is running, and nothing once its connection is released', async () => {
    const pool = db.pool({ max: 1 })
    const held = await pool.reserve()
    const token = held.cancelToken()
    const gate = await db.gate()
    const work = Promise.all([failure(held.query(gate.sql)), held.query('select 1')])
    await gate.reached()
    await token.cancel()
    expect(await work).toMatchObject([{ code: '57014' }, { rowCount: 1 }])
    held.release()
    const other = pool.query(gate.sql)
    await gate.reached()
    await token.cancel()
    await gate.open()
    expect((await other).rowCount).toBe(1)
  })
})
