import { eventually } from '@rql/testing'
import { describe, expect, test, vi } from 'vitest'
import { encodeMessage, type QueryAnswer } from '../index.js'
import {
  clientOf,
  gate,
  HANDSHAKE,
  LOGIN,
  messagesIn,
  query,
  rawClientOf,
  serve,
} from '../test-support/peers.js'

const MIB = 1024 * 1024
const PING = { type: 'Ping', seq: 1 } as const
const blob = (bytes: number): QueryAnswer => ({
  columns: [{ name: 'b', type: 'BLOB' }],
  rows: [[new Uint8Array(bytes)]],
})
const untilAborted = (signal: AbortSignal) =>
  new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)))

test('listens on 127.0.0.1 unless told otherwise', async () => {
  expect((await serve()).host).toBe('127.0.0.1')
  expect((await serve({ host: '' })).host).toBe('127.0.0.1')
})

test.each([
  { maxConnections: 0 },
  { readTimeoutMs: 2 ** 31 },
  { maxFrameBytes: 11 * MIB },
  { port: -1 },
  { tls: {} },
])('refuses the option %o', options =>
  expect(serve(options)).rejects.toMatchObject({ code: 'INVALID_CONFIG' }),
)

test('one connection too many is closed with no frame, until a place is free', async () => {
  const server = await serve({ maxConnections: 1 })
  const first = await clientOf(server)
  expect(await (await rawClientOf(server)).untilClosed()).toHaveLength(0)
  await first.close()
  await eventually(() => clientOf(server))
})

test('maxFrameBytes is enforced', async () => {
  const peer = await rawClientOf(await serve({ maxFrameBytes: 22 }))
  peer.send(query('a', 1), query('ab', 2))
  expect(messagesIn(await peer.untilClosed())).toMatchObject([{ seq: 1 }])
})

describe('time', () => {
  test('bytes that never make a frame do not keep a connection open', async () => {
    const peer = await rawClientOf(await serve({ readTimeoutMs: 40, loginTimeoutMs: 0 }))
    peer.send(encodeMessage(query('x'.repeat(MIB))).subarray(0, 20))
    const drip = setInterval(() => peer.send(Uint8Array.of(0x78)), 5)
    expect(await peer.untilClosed().finally(() => clearInterval(drip))).toHaveLength(0)
  })

  test('a Ping restarts the read timeout, and a running query suspends it', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    try {
      const [entered, release] = [gate(), gate()]
      const onQuery = async () => {
        entered.open()
        await release.opened
        return {}
      }
      const server = await serve({ onQuery })
      const client = await clientOf(server, { keepAliveMs: 0 })
      for (let round = 0; round < 3; round++) {
        await vi.advanceTimersByTimeAsync(29_000)
        await client.ping()
      }
      const slow = client.query('a')
      await entered.opened
      await vi.advanceTimersByTimeAsync(600_000)
      release.open()
      await slow
      await vi.advanceTimersByTimeAsync(29_999)
      expect(server.connections()).toMatchObject([{ state: 'ready' }])
      await vi.advanceTimersByTimeAsync(1)
      await expect(client.ping()).rejects.toMatchObject({ code: 'CONNECTION_CLOSED' })
    } finally {
      vi.useRealTimers()
    }
  })

  test('Pings do not put off the login for ever', async () => {
    const server = await serve({ loginTimeoutMs: 40, readTimeoutMs: 0 })
    const peer = await rawClientOf(server)
    const pings = setInterval(() => peer.send(PING), 5)
    await peer.untilClosed().finally(() => clearInterval(pings))
    await eventually(() => expect(server.connections()).toEqual([]))
  })

  test('a query past its limit is signalled, and the connection goes on', async () => {
    const server = await serve({ queryTimeoutMs: 10, onQuery: (_, { signal }) => untilAborted(signal) })
    const client = await clientOf(server)
    await expect(client.query('a')).rejects.toThrow('ran past the limit of 10 ms')
    await client.ping()
  })

  test('work for a client that has closed its side is cut off after the read timeout', async () => {
    const aborted = gate()
    const server = await serve({
      readTimeoutMs: 200,
      onQuery: (_, { signal }) => untilAborted(signal).finally(aborted.open),
    })
    // Tried again if a stall makes the first read time out.
    await eventually(async () => {
      const peer = await rawClientOf(server)
      peer.send(HANDSHAKE, LOGIN, query('a'))
      peer.socket.end()
      expect(messagesIn(await peer.untilClosed())).toHaveLength(2)
    })
    await aborted.opened
  })
})

describe('a client that does not read', () => {
  test('stops its own pipeline, and is dropped after the write timeout', async () => {
    const [onQuery, gone] = [vi.fn(() => blob(4 * MIB)), gate()]
    const peer = await rawClientOf(await serve({ writeTimeoutMs: 50, onQuery, onDisconnect: gone.open }))
    peer.socket.pause()
    peer.send({ ...HANDSHAKE, extensions: ['rql.rows'] }, LOGIN, ...Array(200).fill(query('a')))
    await gone.opened
    expect(onQuery.mock.calls.length).toBeLessThan(20)
  })

  test('is dropped when broadcasts pile up', async () => {
    const gone = gate()
    const server = await serve({ writeTimeoutMs: 0, readTimeoutMs: 0, onDisconnect: gone.open })
    const peer = await rawClientOf(server)
    await peer.ask({ ...HANDSHAKE, extensions: ['rql.broadcast'] })
    await peer.ask(LOGIN)
    peer.socket.pause()
    for (let count = 0; count < 6; count++) server.broadcast('big', 'x'.repeat(9 * MIB))
    await gone.opened
    expect(server.broadcast('small', '')).toBe(0)
  })
})

test('a result too large for a frame is an error that says the statement ran', async () => {
  const onQuery = vi.fn(({ sql }) => blob(Number(sql) * MIB))
  const client = await clientOf(await serve({ onQuery }))
  await expect(client.query('10')).rejects.toThrow('The statement ran, but its result does not fit')
  const { results, error } = await client.batch(['6', '6', '0'])
  expect([results.length, error?.message]).toEqual([1, expect.stringContaining('does not fit')])
  expect(onQuery).toHaveBeenCalledTimes(3)
})

describe('stop', () => {
  test('closes idle clients, answers the request in progress and starts no other', async () => {
    const [entered, release] = [gate(), gate()]
    const onQuery = vi.fn(async () => {
      entered.open()
      await release.opened
      return { affected: 1 }
    })
    const onDisconnect = vi.fn()
    const server = await serve({ onQuery, onDisconnect })
    const [idle, busy] = [await clientOf(server), await clientOf(server)]
    const replies = Promise.allSettled([busy.query('a'), busy.query('x'.repeat(MIB))])
    await entered.opened

    const stopped = server.stop({ timeoutMs: 0 })
    await eventually(() => expect(idle.closed).toBe(true))
    release.open()
    await stopped
    expect(await replies).toMatchObject([
      { value: { affected: 1 } },
      { reason: { code: 'CONNECTION_CLOSED' } },
    ])
    expect(onQuery).toHaveBeenCalledOnce()
    expect(onDisconnect).toHaveBeenCalledTimes(2)
  })

  test('cuts off what outlasts its timeout', async () => {
    const entered = gate()
    const server = await serve({
      onQuery(_, { signal }) {
        entered.open()
        return untilAborted(signal)
      },
    })
    const reply = (await clientOf(server)).query('a').catch(error => error)
    await entered.opened
    await server.stop({ timeoutMs: 5 })
    expect(await reply).toMatchObject({ code: 'CONNECTION_CLOSED' })
  })
})
