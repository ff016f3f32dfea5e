import dns from 'node:dns'
import { Socket } from 'node:net'
import { networkInterfaces } from 'node:os'
import { setTimeout as delay } from 'node:timers/promises'
import { startPostgres } from '@rql/pg-embedded'
import { eventually } from '@rql/testing'
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { answering, READY, startMock, WELCOME } from './test-support/mock-server.js'
import { open, refusal, useEmptyHome } from './test-support/sessions.js'

useEmptyHome()

const hostList = (...servers) => ({
  host: servers.map(() => '127.0.0.1'),
  port: servers.map(({ port }) => port),
})
const fatal = code => ({
  type: 'ErrorResponse',
  fields: { severity: 'FATAL', code, message: `refused with ${code}` },
})
const hasIpv6 = Object.values(networkInterfaces())
  .flat()
  .some(({ address }) => address === '::1')

/** A port that refuses connections and that nothing else can take: the near end of an open one. */
async function closedPort() {
  const { socket } = await open((await answering(...WELCOME)).target)
  return { port: socket.localPort }
}

/** Returns a function that lets the deadline pass, so that no test depends on the speed of the machine. */
function holdTheClock() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => vi.useRealTimers())
  return () => vi.advanceTimersByTime(50_000)
}

describe('with a primary and its standby', () => {
  const servers = {}
  beforeAll(async () => {
    servers.primary = await startPostgres()
    servers.standby = await servers.primary.startStandby()
    return async () => {
      await servers.standby.stop()
      await servers.primary.stop()
    }
  })

  test.each([
    ['any', 'standby,primary', 'standby'],
    ['primary', 'standby,primary', 'primary'],
    ['read-write', 'standby,primary', 'primary'],
    ['standby', 'primary,standby', 'standby'],
    ['read-only', 'primary,standby', 'standby'],
    ['prefer-standby', 'primary,standby', 'standby'],
    ['prefer-standby', 'primary', 'primary'],
  ])('%s among %s is the %s', async (targetSessionAttrs, order, expected) => {
    const hosts = hostList(...order.split(',').map(name => servers[name]))
    expect((await open(servers.primary.url, { ...hosts, targetSessionAttrs })).host.port).toBe(
      servers[expected].port,
    )
  })

  test('a primary that defaults to read-only is not read-write', async () => {
    const options = {
      targetSessionAttrs: 'read-write',
      startupParameters: { default_transaction_read_only: true },
    }
    expect((await refusal(servers.primary.url, options)).message).toContain('is not read-write')
  })

  test('a silent host times out, and the list goes on', async () => {
    const silent = await startMock(holdTheClock())
    const closed = await closedPort()
    const hosts = hostList(silent, closed, servers.standby, servers.primary)
    const session = await open(servers.primary.url, { ...hosts, targetSessionAttrs: 'read-write' })
    expect(session.host.port).toBe(servers.primary.port)
  })

  test('a server without TLS is refused when TLS is required', async () => {
    expect(await refusal(servers.primary.url, { sslMode: 'require' })).toMatchObject({ code: 'TLS_FAILED' })
  })
})

test('a host that is starting up is passed over, and a refused login ends the search', async () => {
  const [starting, refusing, good] = [
    await answering(fatal('57P03')),
    await answering(fatal('28P01')),
    await answering(...WELCOME),
  ]
  expect(await refusal(good.target, hostList(refusing, good))).toMatchObject({ code: '28P01' })
  expect(good.received).toEqual([])
  expect((await open(good.target, hostList(starting, good))).host.port).toBe(good.port)
})

test('when all hosts fail, the error has a line for each', async () => {
  const starting = await answering(fatal('57P03'))
  const closed = await closedPort()
  const error = await refusal(starting.target, hostList(starting, closed))
  expect(error.code).toBe('CONNECT_FAILED')
  expect(error.message.split('\n')).toEqual([
    'None of the 2 hosts could be used.',
    `  127.0.0.1:${starting.port}: refused with 57P03`,
    expect.stringContaining(`Cannot connect to 127.0.0.1:${closed.port}: connect ECONNREFUSED`),
  ])
})

test('load_balance_hosts=random spreads sessions', async () => {
  const mocks = [await answering(...WELCOME), await answering(...WELCOME)]
  for (let count = 0; count < 40; count++)
    await open(`${mocks[0].target} load_balance_hosts=random`, hostList(...mocks))
  for (const mock of mocks) expect(mock.received).not.toEqual([])
})

test.skipIf(!hasIpv6)('a bracketed IPv6 address is dialled', async () => {
  const { port } = await startMock((_, { send }) => send(...WELCOME), { host: '::1' })
  expect((await open(`postgres://ann@[::1]:${port}/db?sslmode=disable`)).socket.remoteAddress).toBe('::1')
})

test.each([
  ['', [[true, 60]]],
  ['keepalives_idle=7', [[true, 7]]],
  ['keepalives=0', []],
])('TCP keepalive with %j', async (setting, calls) => {
  const mock = await answering(...WELCOME)
  const { socket } = await open(mock.target)
  // Node offers no way to read the option back, so the call into libuv is watched.
  const setKeepAlive = vi.spyOn(Object.getPrototypeOf(socket._handle), 'setKeepAlive')
  onTestFinished(() => setKeepAlive.mockRestore())
  await open(`${mock.target} ${setting}`)
  expect(setKeepAlive.mock.calls).toEqual(calls)
})

describe('the deadline', () => {
  test('leaves no socket when 20 attempts time out before a slow startup ends', async () => {
    const connect = vi.spyOn(Socket.prototype, 'connect')
    onTestFinished(() => connect.mockRestore())
    const expire = holdTheClock()
    const answers = []
    const slow = await startMock((_, { send }) => {
      if (answers.push(delay(300).then(() => send(...WELCOME))) === 20) expire()
    })
    const errors = await Promise.all(
      Array.from({ length: 20 }, () => refusal(slow.target, { connectTimeoutMs: 50 })),
    )
    expect(errors.map(error => error.code)).toEqual(Array(20).fill('CONNECT_TIMEOUT'))
    expect(connect.mock.contexts.map(socket => socket.destroyed)).toEqual(Array(20).fill(true))
    await Promise.all(answers)
    await eventually(() => expect(slow.sockets.size).toBe(0))
  })

  test('covers a lookup that never answers', async () => {
    const { port } = await startMock()
    const lookup = vi.spyOn(dns, 'lookup').mockImplementation(() => {})
    onTestFinished(() => lookup.mockRestore())
    expect(await refusal(`host=localhost port=${port}`, { connectTimeoutMs: 20 })).toMatchObject({
      code: 'CONNECT_TIMEOUT',
    })
    expect(lookup).toHaveBeenCalledOnce()
  })

  test('covers a TLS handshake that stalls, with no fall back after it', async () => {
    const expire = holdTheClock()
    const mock = await startMock((_, { send, socket }) => {
      socket.removeAllListeners('data').on('data', expire)
      send({ type: 'EncryptionResponse', answer: 'S' })
    })
    expect(await refusal(`${mock.target} sslmode=prefer`)).toMatchObject({ code: 'CONNECT_TIMEOUT' })
    await eventually(() => expect(mock.sockets.size).toBe(0))
    expect(mock.received).toEqual([{ type: 'SSLRequest' }])
  })

  test('covers the password function, and tells it', async () => {
    const expire = holdTheClock()
    const mock = await answering({ type: 'AuthenticationCleartextPassword' })
    const password = vi.fn(() => new Promise(expire))
    expect(await refusal(mock.target, { password })).toMatchObject({ code: 'CONNECT_TIMEOUT' })
    expect(password.mock.calls[0][0].signal.aborted).toBe(true)
    await eventually(() => expect(mock.sockets.size).toBe(0))
  })

  test('and the signal end with the login', async () => {
    const expire = holdTheClock()
    const controller = new AbortController()
    const { socket } = await open(
      (await answering({ type: 'AuthenticationOk' }, READY)).target,
      {},
      controller.signal,
    )
    controller.abort()
    expire()
    expect(socket.destroyed).toBe(false)
  })
})

test('a signal stops the whole search', async () => {
  const controller = new AbortController()
  const silent = await startMock(() => controller.abort('enough'))
  const good = await answering(...WELCOME)
  expect(await refusal(good.target, hostList(silent, good), controller.signal)).toMatchObject({
    code: 'ABORTED',
    cause: 'enough',
  })
  expect(await refusal(good.target, {}, controller.signal)).toMatchObject({ code: 'ABORTED' })
  await eventually(() => expect(silent.sockets.size).toBe(0))
  expect(good.received).toEqual([])
})
