import { eventually } from '@rql/testing'
import { describe, expect, test, vi } from 'vitest'
import { encodeMessage, type Message, startServer, XxsqError } from '../index.js'
import {
  clientOf,
  gate,
  HANDSHAKE,
  hex,
  LOGIN,
  messagesIn,
  query,
  rawClientOf,
  serve,
} from '../test-support/peers.js'

const CLOSE: Message = { type: 'Close', seq: 9 }
const refusal = (message: unknown) => ({ type: 'Error', code: 0, message, detail: '' })

describe('a peer that asks for no extension', () => {
  test("sees exactly the original's bytes", async () => {
    const server = await serve({
      onLogin: false,
      onQuery() {
        expect(server.broadcast('news', 'hello')).toBe(0)
        return { columns: [{ name: 'id', type: 'INT', nullable: false }], rows: [[7]], message: 'SELECT' }
      },
    })
    const peer = await rawClientOf(server)
    peer.send({ ...HANDSHAKE, extensions: ['x'] }, LOGIN, query('SELECT 7'))
    peer.send(hex('58585351 0000000f 07 00000004 abcd'), hex('58585351 0000000d 0b 00000005'), CLOSE)
    expect(await peer.untilClosed()).toEqual(
      hex(`58585351 0000002f 02 00000001 0002 0005302e302e31 01 00 14 ${'00'.repeat(20)} 0000
        58585351 0000001f 04 00000002 00 00024f4b 00076e6f2d61757468 00000000
        58585351 00000030 06 00000003 00 0000 0001 00026964 0003494e54 01 00000001 00000000 0000000000000000 00000000
        58585351 0000000d 08 00000004
        58585351 0000002d 09 00000005 00000000 0018756e6b6e6f776e206d65737361676520747970653a203131 0000`),
    )
  })

  test('gets an Error for a request in the wrong state, which changes nothing', async () => {
    const peer = await rawClientOf(await serve())
    expect(await peer.ask(LOGIN)).toMatchObject(refusal('invalid state for auth'))
    expect(await peer.ask(query('a'))).toMatchObject(refusal('not authenticated'))
    expect(await peer.ask({ type: 'Ping', seq: 2 ** 32 - 1 })).toEqual({ type: 'Pong', seq: 2 ** 32 - 1 })
    expect(await peer.ask({ type: 'Pong', seq: 0 })).toMatchObject(refusal('unknown message type: 8'))
    expect(await peer.ask({ ...HANDSHAKE, version: 1 })).toMatchObject({ version: 1, supported: true })
    expect(await peer.ask(HANDSHAKE)).toMatchObject(refusal('invalid state for handshake'))
    expect(await peer.ask(query('a'))).toMatchObject(refusal('not authenticated'))
    expect(await peer.ask(LOGIN)).toMatchObject({
      status: 0,
      message: 'OK',
      sessionId: expect.stringMatching(/^[0-9a-f]{64}$/),
      permissions: 0x0780,
    })
    expect(await peer.ask(LOGIN)).toMatchObject(refusal('invalid state for auth'))
    expect(await peer.ask(query('a'))).toMatchObject({ status: 0, rowCount: 1 })
  })

  test('gets an Error for a payload that does not decode, and may try again', async () => {
    const peer = await rawClientOf(await serve())
    for (const [code, name, valid] of [
      ['01', 'handshake', HANDSHAKE],
      ['03', 'auth', LOGIN],
      ['05', 'query', query('a')],
    ] as const) {
      const reply = await peer.ask(hex(`58585351 0000000e ${code} 00000001 ff`))
      expect(reply).toMatchObject(refusal(expect.stringMatching(`^invalid ${name} request: `)))
      expect((await peer.ask(valid)).type).not.toBe('Error')
    }
  })

  test.each(['58585352 0000000d 07 00000001', '58585351 00a00001', '58585351 0000000c 07 00000001'])(
    'is closed on without a reply after the header %s',
    async header => {
      const peer = await rawClientOf(await serve({ readTimeoutMs: 0, loginTimeoutMs: 0 }))
      peer.send({ type: 'Ping', seq: 1 }, hex(header), { type: 'Ping', seq: 2 })
      expect(messagesIn(await peer.untilClosed())).toEqual([{ type: 'Pong', seq: 1 }])
    },
  )

  test('is answered in order after it has finished sending', async () => {
    const onQuery = async () => {
      await new Promise(setImmediate)
      return {}
    }
    const peer = await rawClientOf(await serve({ onQuery }))
    peer.send(HANDSHAKE, LOGIN, query('a', 3), { type: 'Ping', seq: 4 }, query('b', 5))
    peer.socket.end()
    expect(messagesIn(await peer.untilClosed()).map(reply => reply.seq)).toEqual([1, 2, 3, 4, 5])
  })
})

describe('login', () => {
  test.each([
    ['is refused', () => undefined, 2, 'Authentication failed'],
    ['throws', () => Promise.reject(new Error('secret')), 1, 'internal error'],
    ['gives a reason', () => Promise.reject(new XxsqError('LOGIN_FAILED', 'full')), 1, 'full'],
  ])('that %s never reaches the ready state', async (_, onLogin, status, message) => {
    const onQuery = vi.fn()
    const peer = await rawClientOf(await serve({ onLogin, onQuery, onError() {} }))
    const batch = encodeMessage({ type: 'BatchRequest', seq: 4, queries: [query('a')] }, ['rql.batch'])
    peer.send({ ...HANDSHAKE, extensions: ['rql.batch'] }, LOGIN, query('a'), batch, CLOSE)
    expect(messagesIn(await peer.untilClosed()).slice(1)).toMatchObject([
      { type: 'AuthResponse', status, message, sessionId: '', permissions: 0 },
      refusal('not authenticated'),
      refusal('not authenticated'),
    ])
    expect(onQuery).not.toHaveBeenCalled()
  })

  test('may be tried three times', async () => {
    const server = await serve()
    const wrong = { ...LOGIN, password: 'no' }
    for (const [attempts, statuses] of [
      [
        [wrong, wrong, LOGIN],
        [2, 2, 0],
      ],
      [
        [wrong, wrong, wrong, LOGIN],
        [2, 2, 2],
      ],
    ] as const) {
      const peer = await rawClientOf(server)
      peer.send(HANDSHAKE, ...attempts, CLOSE)
      expect(messagesIn(await peer.untilClosed()).slice(1)).toMatchObject(
        statuses.map(status => ({ status })),
      )
    }
  })

  test('cannot be switched off by leaving the handler out', async () => {
    await expect(startServer({ port: 0, onQuery: () => ({}) } as never)).rejects.toThrow('onLogin must be')
  })
})

describe('handlers', () => {
  test('are called in order, each in its state', async () => {
    const calls: unknown[] = []
    const server = await serve({
      onConnect: ({ state, remoteAddress }) => calls.push([state, remoteAddress]),
      onHandshake({ clientInfo }, { connection }) {
        calls.push([connection.state, clientInfo])
        return { serverVersion: '9', extensions: ['rql.rows'] }
      },
      onLogin(credentials, { connection }) {
        calls.push([connection.state, credentials])
        return { context: 'mine', permissions: 5 }
      },
      onQuery({ sql }, { connection, context }) {
        calls.push([connection.state, sql, context])
        return {}
      },
      onDisconnect: ({ state, session }) => calls.push([state, session?.user, session?.database]),
    })
    const client = await clientOf(server, { database: 'db' })
    expect(client).toMatchObject({ serverVersion: '9', extensions: ['rql.rows'], permissions: 5 })
    await client.query('a')
    expect(server.connections()).toMatchObject([{ state: 'ready', session: { id: client.sessionId } }])
    await client.close()
    await server.stop()
    expect(calls).toEqual([
      ['handshake', '127.0.0.1'],
      ['handshake', '@rql/xxsq'],
      ['auth', { user: 'bob', password: 'pw', database: 'db' }],
      ['query', 'a', 'mine'],
      ['closed', 'bob', 'db'],
    ])
  })

  test('can refuse a connection or a handshake', async () => {
    const onError = vi.fn()
    const refusing = await serve({ onConnect: () => Promise.reject('no'), onError })
    await expect(clientOf(refusing)).rejects.toMatchObject({ code: 'CONNECT_FAILED' })
    expect(onError).toHaveBeenCalledWith('no')
    const picky = await serve({ onHandshake: () => false })
    await expect(clientOf(picky)).rejects.toMatchObject({ code: 'HANDSHAKE_REFUSED' })
  })

  test('speak to the client only through QUERY_FAILED, clipped between characters', async () => {
    const onError = vi.fn()
    const secret = new Error('secret')
    const client = await clientOf(
      await serve({
        onError,
        onQuery({ sql }) {
          if (sql === 'ragged') return { rows: [[1]] }
          throw sql === 'hidden' ? secret : new XxsqError('QUERY_FAILED', 'é'.repeat(40_000))
        },
      }),
    )
    await expect(client.query('hidden')).rejects.toThrow(/^internal error$/)
    await expect(client.query('long')).rejects.toHaveProperty('message', 'é'.repeat(32_767))
    await expect(client.query('ragged')).rejects.toThrow('could not encode its result')
    expect(onError.mock.calls).toMatchObject([[secret], [{ code: 'BAD_VALUE' }]])
  })

  test('get to clean up after a login whose client has gone', async () => {
    const [entered, onDisconnect] = [gate(), vi.fn()]
    const server = await serve({
      async onLogin(_, { signal }) {
        entered.open()
        await new Promise(resolve => signal.addEventListener('abort', resolve))
        return { context: 'resource' }
      },
      onDisconnect,
    })
    const peer = await rawClientOf(server)
    peer.send(HANDSHAKE, LOGIN)
    await entered.opened
    peer.socket.resetAndDestroy()
    await eventually(() => expect(onDisconnect).toHaveBeenCalledOnce())
    expect(onDisconnect.mock.lastCall).toMatchObject([{ state: 'closed', session: { context: 'resource' } }])
  })
})

test('a broadcast reaches only clients that have logged in and asked for it', async () => {
  const server = await serve()
  const onBroadcast = vi.fn()
  const listener = await clientOf(server, { onBroadcast })
  const other = await clientOf(server, { onBroadcast, extensions: ['rql.rows'] })
  const stranger = await rawClientOf(server)
  await stranger.ask({ ...HANDSHAKE, extensions: ['rql.broadcast'] })

  const during = listener.query('a')
  expect(server.broadcast('news', 'héllo')).toBe(1)
  expect((await during).rows).toEqual([['a']])
  await other.ping()
  expect(onBroadcast.mock.calls).toEqual([['news', 'héllo']])
  expect((await stranger.ask({ type: 'Ping', seq: 2 })).type).toBe('Pong')
})
