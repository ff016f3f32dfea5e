import { eventually } from '@rql/testing'
import { describe, expect, test } from 'vitest'
import type { Subscription } from '../index.js'
import { failure, useDatabase, VERSIONS } from '../test-support/harness.js'

describe.each(VERSIONS)('LISTEN on PostgreSQL %i', version => {
  const db = useDatabase(version)
  const notify = (channel: string, payload: string) =>
    db.admin.query('select pg_notify($1, $2)', [channel, payload])
  const next = async (subscription: Subscription) => (await subscription[Symbol.asyncIterator]().next()).value

  test('delivers while idle and during queries, until the last listener leaves', async () => {
    const connection = await db.connect()
    const channel = 'Odd "name"; --'
    const [first, second] = [await connection.listen(channel), await connection.listen(channel)]
    await notify(channel, 'idle')
    expect(await next(first)).toEqual({
      type: 'notification',
      channel,
      payload: 'idle',
      processId: db.admin.processId,
    })
    await first.close()
    await connection.query('select pg_notify($1, $2)', [channel, 'busy'])
    const payloads: unknown[] = []
    for await (const event of second) if (payloads.push(event) === 2) break
    expect(payloads).toMatchObject([{ payload: 'idle' }, { payload: 'busy' }])
    expect((await connection.query('select pg_listening_channels()')).rows).toEqual([])
  })

  test('keeps the newest, and counts and signals what it drops', async () => {
    const subscription = await db.pool().listen('flood', { maxQueue: 2 })
    await db.admin.query(`select pg_notify('flood', n::text) from generate_series(1, 5) n`)
    await eventually(() => expect(subscription.dropped).toBe(3))
    const events = [await next(subscription), await next(subscription), await next(subscription)]
    expect(events).toMatchObject([{ type: 'gap', reason: 'overflow' }, { payload: '4' }, { payload: '5' }])
  })

  test('restores every listener after a reconnect, and tells each of the gap', async () => {
    let down = false
    const proxy = await db.proxy({ toServer: (chunk, send, link) => (down ? link.cut() : send(chunk)) })
    const pool = db.pool({ applicationName: 'listener' }, proxy.url)
    const listeners = await Promise.all([pool.listen('a'), pool.listen('a'), pool.listen('b')])
    down = true
    await db.admin.query(`select pg_terminate_backend(pid, 10000) from pg_stat_activity
      where application_name = 'listener' and datname = current_database()`)
    await notify('a', 'missed')
    down = false
    for (const listener of listeners)
      expect(await next(listener)).toEqual({ type: 'gap', reason: 'reconnected' })
    await Promise.all([notify('a', 'later'), notify('b', 'later')])
    for (const listener of listeners) expect(await next(listener)).toMatchObject({ payload: 'later' })
    await Promise.all(listeners.map(listener => listener.close()))
    await eventually(() => expect(proxy.links.size).toBe(0))
  })

  test('ends with its signal, its pool or its connection', async () => {
    const [pool, connection, controller] = [db.pool(), await db.connect(), new AbortController()]
    const aborted = failure(next(await pool.listen('c', { signal: controller.signal })))
    const closed = next(await pool.listen('c'))
    const lost = failure(next(await connection.listen('c')))
    controller.abort()
    await Promise.all([pool.close(), db.terminate(connection.processId)])
    expect(await Promise.all([aborted, closed, lost])).toMatchObject([
      { code: 'ABORTED' },
      undefined,
      { code: 'CONNECTION_LOST' },
    ])
  })
})
