import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'
import { eventually, startProxy } from '@rql/testing'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { toPlain } from '../codec/values.js'
import { encodeMessage, type Query, type TypedValue, XxsqError } from '../index.js'
import { typedValue } from '../test-support/arbitraries.js'
import { clientOf, gate, serve } from '../test-support/peers.js'

const echoParams = ({ params }: Query) => ({
  columns: params.map(({ type }) => ({ name: 'p', type })),
  rows: [params.map(param => (param.type === 'opaque' ? param.value : param))],
})

async function proxyTo({ port }: { port: number }, relays: Omit<Parameters<typeof startProxy>[0], 'url'>) {
  const proxy = await startProxy({ url: `xxsq://127.0.0.1:${port}`, ...relays })
  onTestFinished(() => proxy.close())
  return proxy
}

/** A peer that answers anything with `reply`. */
async function impostor(reply: Uint8Array) {
  const server = createServer(socket => socket.on('error', () => {}).on('data', () => socket.write(reply)))
  onTestFinished(() => void server.close())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server.address() as AddressInfo
}

test('sends every request before the first reply arrives, and matches the replies', async () => {
  const [allSeen, texts] = [gate(), Array.from({ length: 1000 }, (_, index) => `q${index}`)]
  let seen = 0
  const server = await serve({
    onQuery({ sql }) {
      if (++seen === texts.length) allSeen.open()
      return { message: sql }
    },
  })
  const proxy = await proxyTo(server, {
    async toClient(chunk, send) {
      if (seen > 0) await allSeen.opened
      send(chunk)
    },
  })
  const client = await clientOf(proxy)
  const results = await Promise.all(texts.map(text => client.query(text)))
  expect(results.map(result => result.message)).toEqual(texts)
})

test('values keep their type there and back', async () => {
  const client = await clientOf(await serve({ onQuery: echoParams }))
  await fc.assert(
    fc.asyncProperty(fc.array(typedValue), async (params: TypedValue[]) => {
      const { rows, columns } = await client.query('', params)
      expect(rows).toEqual([params.map(toPlain)])
      expect(columns.map(column => column.type)).toEqual(params.map(param => param.type))
    }),
  )
})

test('with no extension it sends text and bytes, gets no rows, and refuses what it cannot say', async () => {
  const onQuery = vi.fn(echoParams)
  const client = await clientOf(await serve({ onQuery, onHandshake: () => ({ extensions: [] }) }))
  const result = await client.query('', ['é', Uint8Array.of(0)])
  expect([result.rowCount, result.rows]).toEqual([1, undefined])
  expect(onQuery.mock.lastCall?.[0].params).toEqual([
    { type: 'opaque', value: Uint8Array.of(0xc3, 0xa9) },
    { type: 'opaque', value: Uint8Array.of(0) },
  ])
  await expect(client.query('', [null])).rejects.toMatchObject({ code: 'EXTENSION_REQUIRED' })
  await expect(client.batch(['a'])).rejects.toMatchObject({ code: 'EXTENSION_REQUIRED' })
})

test('a request that fails or cannot be encoded leaves its neighbours alone', async () => {
  const onQuery = ({ sql }: Query) => {
    if (sql === 'bad') throw new XxsqError('QUERY_FAILED', 'no good')
    return { message: sql }
  }
  const client = await clientOf(await serve({ onQuery }))
  const calls = [client.query('a'), client.query('bad'), client.query('b', [2n ** 64n]), client.query('c')]
  expect(await Promise.allSettled(calls)).toMatchObject([
    { value: { message: 'a' } },
    { reason: { code: 'QUERY_FAILED', message: 'no good' } },
    { reason: { code: 'BAD_VALUE' } },
    { value: { message: 'c' } },
  ])
  expect(await client.batch(['a', { sql: 'bad' }, 'c'])).toMatchObject({
    results: [{ message: 'a' }],
    error: { code: 'QUERY_FAILED', message: 'no good' },
  })
  expect(await client.batch([])).toEqual({ results: [] })
})

test('a refused login leaves no connection behind', async () => {
  const server = await serve({ readTimeoutMs: 0, loginTimeoutMs: 0 })
  await expect(clientOf(server, { password: 'no' })).rejects.toMatchObject({ code: 'AUTHENTICATION_FAILED' })
  await expect(clientOf(server, { password: 'x'.repeat(256) })).rejects.toMatchObject({ code: 'BAD_VALUE' })
  await eventually(() => expect(server.connections()).toEqual([]))
})

test.each([
  ['another protocol', Buffer.from('HTTP/1.1 400 Bad Request\r\n\r\n'), 'PROTOCOL_VIOLATION'],
  ['the wrong type', encodeMessage({ type: 'Pong', seq: 1 }), 'PROTOCOL_VIOLATION'],
  [
    'the wrong SeqID',
    encodeMessage({ type: 'Error', seq: 2, code: 0, message: 'no', detail: '' }),
    'PROTOCOL_VIOLATION',
  ],
  [
    'an Error',
    encodeMessage({ type: 'Error', seq: 1, code: 0, message: 'no', detail: '' }),
    'REQUEST_REFUSED',
  ],
])('a peer that answers with %s is reported', async (_, reply, code) => {
  await expect(clientOf(await impostor(reply))).rejects.toMatchObject({ code })
})

test('a silent peer meets the connect timeout', async () => {
  const silent = await impostor(new Uint8Array())
  await expect(clientOf(silent, { connectTimeoutMs: 20 })).rejects.toMatchObject({ code: 'TIMEOUT' })
})

test('a lost connection rejects the open requests and later ones', async () => {
  const proxy = await proxyTo(await serve(), {
    toServer: (chunk, send, link) => (chunk.includes('cut here') ? link.cut() : send(chunk)),
  })
  const client = await clientOf(proxy)
  const lost = { reason: { code: 'CONNECTION_CLOSED' } }
  expect(await Promise.allSettled([client.query('cut here'), client.ping()])).toMatchObject([lost, lost])
  expect(client.closed).toBe(true)
  await expect(client.ping()).rejects.toMatchObject(lost.reason)
})

test('close waits for open requests and takes no new ones', async () => {
  const client = await clientOf(await serve())
  const open = client.query('a')
  const closed = client.close()
  await expect(client.query('b')).rejects.toMatchObject({ code: 'CONNECTION_CLOSED' })
  await Promise.all([closed, client.close()])
  expect((await open).rows).toEqual([['a']])
})

test('the reply timeout closes the connection, and the server stops its work', async () => {
  const aborted = gate()
  const entered = gate()
  const server = await serve({
    readTimeoutMs: 0,
    async onQuery(_, { signal }) {
      signal.addEventListener('abort', aborted.open)
      entered.open()
      await aborted.opened
      return {}
    },
  })
  const client = await clientOf(server, { replyTimeoutMs: 20_000, keepAliveMs: 0 })
  vi.useFakeTimers({ toFake: ['setTimeout'] })
  onTestFinished(() => void vi.useRealTimers())
  const reply = client.query('a').catch(error => error)
  await entered.opened
  vi.advanceTimersByTime(20_000)
  vi.useRealTimers()
  expect(await reply).toMatchObject({ code: 'TIMEOUT' })
  await aborted.opened
})

test('an idle client pings', async () => {
  let pings = 0
  const proxy = await proxyTo(await serve(), {
    toServer(chunk, send) {
      if (chunk[8] === 0x07) pings++
      send(chunk)
    },
  })
  const client = await clientOf(proxy, { keepAliveMs: 5 })
  await eventually(() => expect(pings).toBeGreaterThan(2))
  expect((await client.query('a')).rows).toEqual([['a']])
})
