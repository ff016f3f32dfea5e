import { tracingChannel } from 'node:diagnostics_channel'
import { setTimeout } from 'node:timers/promises'
import { eventually } from '@rql/testing'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createPool, type Queryable } from '../index.js'
import { deferred, failure, uniqueName, useDatabase, VERSIONS } from '../test-support/harness.js'
import { runProgram } from '../test-support/run-program.js'

const pidOf = async (on: Queryable) => (await on.query('select pg_backend_pid() as pid')).rows[0]?.pid

describe.each(VERSIONS)('a pool on PostgreSQL %i', version => {
  const db = useDatabase(version)

  test('outlives a backend that ends while idle, while reserved and mid-query', async () => {
    const pool = db.pool({ max: 1 })
    const end = (pid: unknown) => db.admin.query('select pg_terminate_backend($1, 10000)', [pid])
    await end(await pidOf(pool))
    await end(await pool.transaction(pidOf))
    const held = await pool.reserve()
    await end(held.processId)
    await failure(held.query('select 1'))
    held.release()
    const gate = await db.gate()
    const [error, behind] = [failure(pool.query(gate.sql)), pool.query('select 1')]
    await db.terminate(await gate.reached())
    expect([await error, await behind]).toMatchObject([{ code: '57P01' }, { rowCount: 1 }])
  })

  test('serves a waiter whose connection dies', async () => {
    const pool = db.pool({ max: 1 })
    const gate = await db.gate()
    const [busy, waiter] = [failure(pool.query(gate.sql)), pool.reserve()]
    await db.terminate(await gate.reached())
    await busy
    await using held = await waiter
    expect(await pidOf(held)).toBe(held.processId)
  })

  test('rolls back what is left open, without a reset', async () => {
    const spy = await db.spy()
    const pool = db.pool({ max: 1 }, spy.url)
    const held = await pool.reserve()
    await held.query('begin')
    await failure(held.query('select 1 / 0'))
    held.release()
    held.release()
    expect(await failure(held.query('select 1'))).toMatchObject({ code: 'CLOSED' })
    const again = await pool.reserve()
    const forgotten = await again.begin()
    again.release()
    expect(await failure(forgotten.commit())).toMatchObject({ code: 'CLOSED' })
    await failure(pool.simple('begin; select 1 / 0; commit'))
    expect(await pidOf(pool)).toBe(held.processId)
    expect(spy.sql().filter(text => /^(ROLLBACK|DISCARD)/.test(text))).toEqual(Array(3).fill('ROLLBACK'))
  })

  test('resets a session that may have changed, and sets it up again', async () => {
    const role = uniqueName('role')
    await db.admin.simple(
      `create role ${role}; create function ${role}() returns void language sql as 'set timezone = 9'`,
    )
    const pool = db.pool({ max: 1, onConnect: session => session.query(`set app.mark = 'set up'`) })
    const state = `select pg_backend_pid() as pid, current_user, current_setting('app.mark') as mark,
      current_setting('timezone') as zone, to_regclass('scratch') as scratch, array(select pg_listening_channels()) as channels,
      (select count(*) from pg_locks where locktype = 'advisory' and pid = pg_backend_pid()) as locks`
    const { rows: clean } = await pool.query(state)
    const changes = [
      `set role ${role}`,
      `select set_config('app.mark', 'x', false)`,
      'create temp table scratch ()',
      'listen a',
      'select pg_advisory_lock(1)',
    ]
    for (const change of changes) {
      expect((await Promise.all([pool.query(change), pool.query(state)]))[1].rows).toEqual(clean)
      await pool.transaction(tx => tx.query(change))
      expect((await pool.query(state)).rows).toEqual(clean)
    }
    await pool.query(`select ${role}()`)
    expect((await pool.query(state)).rows).toEqual(clean)
  })
})

describe('a pool', () => {
  const db = useDatabase()

  test('refuses a bare BEGIN, and options out of range', async () => {
    const pool = db.pool()
    const attempts = [
      pool.query('BEGIN'),
      pool.simple('select 1; start transaction'),
      pool.batch(['begin', 'select 1']),
    ]
    for (const error of await Promise.all(attempts.map(failure)))
      expect(error.message).toContain('transaction()')
    for (const options of [{ max: 0 }, { min: 11 }, { idleTimeoutMs: -1 }, { pipelineLimit: 0.5 }]) {
      expect(() => createPool(db.url, options)).toThrow(Object.keys(options)[0])
    }
  })

  test('does not keep quick queries behind a slow one', async () => {
    const pool = db.pool({ max: 2 })
    const gate = await db.gate()
    for (let round = 0; round < 2; round++) {
      const controller = new AbortController()
      const slow = failure(pool.query(gate.sql, [], { signal: controller.signal }))
      await Promise.all(Array.from({ length: 200 }, (_, n) => pool.query('select $1::int4', [n])))
      controller.abort()
      await slow
      await eventually(() => expect(pool.stats().idle).toBe(2))
    }
  })

  test('pipelines quick queries across its connections', async () => {
    const spy = await db.spy()
    const pool = db.pool({ max: 2 }, spy.url)
    await eventually(async () => {
      spy.clear()
      const pids = await Promise.all(Array.from({ length: 20 }, () => pidOf(pool)))
      expect([new Set(pids).size, spy.chunks.length]).toEqual([2, 2])
    })
  })

  test('bounds its queue by length and by time, and counts', async () => {
    const pool = db.pool({ max: 1, maxQueue: 2, acquireTimeoutMs: 1500 })
    await using _held = await pool.reserve()
    const waiting = [failure(pool.query('select 1')), failure(pool.reserve({ timeoutMs: 5 }))]
    expect(pool.stats()).toEqual({ total: 1, idle: 0, reserved: 1, connecting: 0, waiting: 2 })
    expect(await failure(pool.query('select 1'))).toMatchObject({ code: 'QUEUE_FULL' })
    expect(await Promise.all(waiting)).toMatchObject([{ code: 'ACQUIRE_TIMEOUT' }, { code: 'TIMEOUT' }])
    expect(pool.stats().waiting).toBe(0)
  })

  test('keeps its minimum, closes idle connections and replaces old ones', async () => {
    const pool = db.pool({ min: 1, max: 3, idleTimeoutMs: 20 })
    await eventually(() => expect(pool.stats().idle).toBe(1))
    for (const held of await Promise.all([pool.reserve(), pool.reserve(), pool.reserve()])) held.release()
    await eventually(() => expect(pool.stats().total).toBe(1))

    const ageing = db.pool({ max: 1, maxLifetimeMs: 20 })
    const first = await ageing.transaction(tx => tx.query('select pg_sleep(0.05)').then(() => pidOf(tx)))
    await eventually(async () => expect(await pidOf(ageing)).not.toBe(first))
  })

  test('tells callers why it cannot connect, and leaves no late socket', async () => {
    let late = true
    const proxy = await db.proxy({
      toClient: async (chunk, send) => send(late ? await setTimeout(300, chunk) : chunk),
    })
    const pool = db.pool({ max: 20, connectTimeoutMs: 50 }, proxy.url)
    const errors = await Promise.all(Array.from({ length: 20 }, () => failure(pool.query('select 1'))))
    expect(new Set(errors.map(error => error.code))).toEqual(new Set(['CONNECT_TIMEOUT']))
    late = false
    await eventually(() => expect(proxy.links.size).toBe(0))
    expect(await failure(db.pool({ password: 'wrong' }).query('select 1'))).toMatchObject({ code: '28P01' })
  })

  test('replaces a connection that stays silent after a cancel, or that speaks out of turn', async () => {
    let fault: 'silence' | 'nonsense' | undefined
    const proxy = await db.proxy({
      toClient(chunk, send) {
        if (fault !== 'silence') send(fault ? Buffer.from('G\0\0\0\x07\0\0\0') : chunk)
        fault = undefined
      },
    })
    const pool = db.pool({ max: 1 }, proxy.url)
    const first = await pidOf(pool)
    fault = 'silence'
    const controller = new AbortController()
    const unanswered = failure(pool.query('select 1', [], { signal: controller.signal }))
    await eventually(() => expect(fault).toBeUndefined())
    controller.abort()
    await unanswered
    const second = await pidOf(pool)
    fault = 'nonsense'
    expect(await failure(pidOf(pool))).toMatchObject({ code: 'PROTOCOL_VIOLATION' })
    expect(new Set([first, second, await pidOf(pool)]).size).toBe(3)
  })

  test('makes do with the connections that the server allows', async () => {
    const user = uniqueName('limited')
    await db.admin.query(`create role ${user} login password 'p' connection limit 1`)
    const pool = db.pool({ user, password: 'p', max: 4 })
    const pid = await pidOf(pool)
    expect(await Promise.all(Array.from({ length: 8 }, () => pool.transaction(pidOf)))).toEqual(
      Array(8).fill(pid),
    )
  })

  test('runs its hooks around each use, and drops a connection whose hook fails', async () => {
    const events: string[] = []
    let broken = false
    const pool = db.pool({
      max: 1,
      onConnect: () => events.push('connect'),
      onAcquire: () => (broken ? Promise.reject(new Error('broken')) : events.push('acquire')),
      onRelease: session => session.query('select 1').then(() => events.push('release')),
    })
    const [pid] = await Promise.all([pidOf(pool), pool.transaction(pidOf)])
    await eventually(() => expect(events).toEqual(['connect', 'acquire', 'release', 'acquire', 'release']))
    broken = true
    expect(await failure(pidOf(pool))).toMatchObject({ message: 'broken' })
    broken = false
    expect(await pidOf(pool)).not.toBe(pid)
    expect(await failure(pidOf(db.pool({ onConnect: session => session.query('oops') })))).toMatchObject({
      code: '42601',
    })
  })

  test('drains when closed, or cuts off at a time limit', async () => {
    const proxy = await db.proxy()
    const pool = db.pool({ max: 1 }, proxy.url)
    const held = await pool.reserve()
    const work = [pool.transaction(pidOf), pidOf(pool)]
    const closed = Promise.all([pool.close(), pool.close()])
    expect(await failure(pidOf(pool))).toMatchObject({ code: 'CLOSED' })
    held.release()
    expect(await Promise.all(work)).toEqual([held.processId, held.processId])
    await closed

    const stuck = db.pool({ max: 1 }, proxy.url)
    await stuck.reserve()
    const waiter = failure(pidOf(stuck))
    await stuck.close({ timeoutMs: 1 })
    expect(await waiter).toMatchObject({ code: 'CLOSED' })
    await eventually(() => expect(proxy.links.size).toBe(0))
  })

  test('cuts off a hook that never returns', async () => {
    const entered = deferred()
    const onConnect = () => new Promise(() => entered.resolve())
    const pool = db.pool({ acquireTimeoutMs: 0, onConnect })
    const waiter = failure(pidOf(pool))
    await entered.promise
    await pool.close({ timeoutMs: 1 })
    expect(await waiter).toMatchObject({ code: 'CLOSED' })
  })

  test('lets the process end when idle, and works where generating code is forbidden', async () => {
    const body = `await db.transaction(tx => tx.query('select 1'))
      const { rows } = await db.query('select generate_series(1, 300) as n')
      console.log(rows.at(-1), process.getActiveResourcesInfo().filter(kind => /TCP|Timeout/.test(kind)))`
    expect(await runProgram(db.url, body, ['--disallow-code-generation-from-strings'])).toBe('{ n: 300 } []')
  })

  test('publishes queries, connects and waits', async () => {
    const seen: [string, unknown][] = []
    for (const name of ['query', 'connect', 'wait']) {
      const { asyncEnd } = tracingChannel(`rql.pg.${name}`)
      const record = (context: unknown) => void seen.push([name, context])
      asyncEnd.subscribe(record)
      onTestFinished(() => void asyncEnd.unsubscribe(record))
    }
    const pool = db.pool()
    await pool.query('select length($1)', ['secret'])
    await failure(pool.simple('oops'))
    expect(seen).toMatchObject([
      ['connect', { user: 'postgres', result: { host: '127.0.0.1' } }],
      ['wait', { waiting: 0 }],
      ['query', { method: 'query', statements: ['select length($1)'], result: { rowCount: 1 } }],
      ['query', { method: 'simple', error: { code: '42601' } }],
    ])
    expect(JSON.stringify(seen)).not.toContain('secret')
  })
})
