import { setImmediate as nextTurn } from 'node:timers/promises'
import { createServer as createTlsServer } from 'node:tls'
import { inspect } from 'node:util'
import { createScramVerifier, ScramServer } from '@rql/pg-wire/auth'
import { eventually, startProxy, testDatabase } from '@rql/testing'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { createAuthority, issue } from './test-support/certificates.js'
import { answering, KEY, READY, startMock, WELCOME } from './test-support/mock-server.js'
import { open, refusal, selectRow, useEmptyHome } from './test-support/sessions.js'

useEmptyHome()
const authority = await createAuthority('Test CA')
const verifier = await createScramVerifier('secret')
const OK = { type: 'AuthenticationOk' }

/** Plays SCRAM honestly up to its last message, which `finish` replaces. */
function scramResponder(finish, channelBinding = undefined) {
  const scram = new ScramServer({ verifier, channelBinding })
  return (message, { send, decoder }) => {
    if (message.type === 'StartupMessage') {
      decoder.expectAuthentication('SASLInitialResponse')
      send({ type: 'AuthenticationSASL', mechanisms: scram.mechanisms })
    }
    if (message.type === 'SASLInitialResponse')
      send({ type: 'AuthenticationSASLContinue', data: scram.first(message.mechanism, message.data) })
    if (message.type === 'SASLResponse') send(...finish(() => scram.final(message.data)))
  }
}

async function startTlsMock(respond, certificate, tlsOptions = { ALPNProtocols: ['postgresql'] }) {
  const create = listener => createTlsServer({ ...certificate, ...tlsOptions }, listener)
  const mock = await startMock(respond, { create })
  return { ...mock, target: `${mock.target} hostaddr=127.0.0.1 sslmode=require sslnegotiation=direct` }
}

test('a login survives being split into single bytes', async () => {
  const proxy = await startProxy({
    url: (await testDatabase()).url,
    async toClient(chunk, send) {
      for (const byte of chunk) await nextTurn(send(Uint8Array.of(byte)))
    },
  })
  onTestFinished(proxy.close)
  expect(await selectRow(await open(proxy.url), 'select 1')).toEqual(['1'])
})

test('what follows ReadyForQuery stays in the decoder, which takes large messages again', async () => {
  const notice = { type: 'NoticeResponse', fields: { message: 'early' } }
  const { decoder } = await open((await answering(...WELCOME, notice)).target)
  expect(decoder.next()).toEqual(notice)
  expect(decoder.maxMessageSize).toBe(2 ** 30)
})

describe('a server that is not what it claims', () => {
  test.each([
    [
      'a wrong signature',
      [{ type: 'AuthenticationSASLFinal', data: Buffer.from(`v=${'A'.repeat(43)}=`) }, ...WELCOME],
    ],
    ['no signature', WELCOME],
    ['a request for the password instead', [{ type: 'AuthenticationCleartextPassword' }]],
  ])('ends SCRAM with %s', async (_, ending) => {
    const mock = await startMock(scramResponder(() => ending))
    expect(await refusal(mock.target, { password: 'secret' })).toMatchObject({
      code: 'AUTHENTICATION_FAILED',
    })
    await eventually(() => expect(mock.sockets.size).toBe(0))
    expect(mock.received.at(-1).type).toBe('SASLResponse')
  })

  test.each([
    ['PROTOCOL_VIOLATION', 'ReadyForQuery without a login', [READY]],
    ['PROTOCOL_VIOLATION', 'rows during startup', [OK, { type: 'DataRow', values: [] }]],
    [
      'PROTOCOL_VIOLATION',
      'a newer protocol',
      [{ type: 'NegotiateProtocolVersion', protocolVersion: 0x3_0002, unrecognizedOptions: [] }],
    ],
    ['PROTOCOL_VIOLATION', 'a long key in protocol 3.0', [OK, { ...KEY, secretKey: new Uint8Array(32) }]],
    ['PROTOCOL_VIOLATION', 'endless notices', Array(1001).fill({ type: 'NoticeResponse', fields: {} })],
    [
      'PROTOCOL_VIOLATION',
      'a huge message',
      [{ type: 'NoticeResponse', fields: { message: 'x'.repeat(2 ** 20) } }],
    ],
    [
      'PROTOCOL_VIOLATION',
      'another encoding',
      [OK, { type: 'ParameterStatus', name: 'client_encoding', value: 'SJIS' }, READY],
    ],
    ['AUTHENTICATION_FAILED', 'GSSAPI', [{ type: 'AuthenticationGSS' }]],
    [
      'AUTHENTICATION_FAILED',
      'channel binding without TLS',
      [{ type: 'AuthenticationSASL', mechanisms: ['SCRAM-SHA-256-PLUS', 'SCRAM-SHA-256'] }],
    ],
  ])('gives %s for %s', async (code, _, messages) => {
    const mock = await answering(...messages)
    expect(await refusal(mock.target, { password: 'secret' })).toMatchObject({ code })
    await eventually(() => expect(mock.sockets.size).toBe(0))
  })

  test.each([
    ['speaks HTTP', socket => socket.write('HTTP/1.1 400 Bad Request\r\n'), 'check the port'],
    ['hangs up', socket => socket.end(), 'closed the connection'],
    ['resets', socket => socket.resetAndDestroy(), 'ECONNRESET'],
  ])('%s', async (_, act, words) => {
    const mock = await startMock((_message, { socket }) => act(socket))
    for (const sslMode of ['disable', 'prefer'])
      expect((await refusal(mock.target, { sslMode })).message).toContain(words)
  })

  test('slips plain text in ahead of the handshake', async () => {
    const mock = await startMock((_, { send }) =>
      send({ type: 'EncryptionResponse', answer: 'S' }, ...WELCOME),
    )
    expect((await refusal(mock.target, { sslMode: 'require' })).message).toContain('unencrypted data')
  })

  test('has its words left out until TLS is up', async () => {
    const mock = await startMock((_, { send }) =>
      send({ type: 'ErrorResponse', fields: { message: 'turn off sslmode' } }),
    )
    expect(inspect(await refusal(mock.target, { sslMode: 'require' }))).not.toContain('turn off')
  })
})

describe('TLS', () => {
  const welcome = (_, { send }) => send(...WELCOME)

  test.each([
    ['host=db.example', 'db.example'],
    ['host=db.example sslsni=0', false],
    ['host=127.0.0.1', false],
  ])('with %s the server name sent is %s', async (setting, name) => {
    const mock = await startTlsMock(welcome, await issue(authority, 'server'))
    await open(`${mock.target} ${setting}`)
    expect([...mock.sockets].map(socket => socket.servername)).toEqual([name])
  })

  test.each([
    ['a.db.example', 'x', ['*.db.example'], 'open'],
    ['a.b.db.example', 'x', ['*.db.example'], 'TLS_FAILED'],
    ['db.example', 'db.example', [], 'open'],
    ['db.example', 'db.example', ['other.example'], 'TLS_FAILED'],
    ['127.0.0.1', '127.0.0.1', [], 'open'],
    ['127.0.0.1', '127.0.0.1', ['127.0.0.2'], 'TLS_FAILED'],
    ['::1', 'x', ['::1'], 'open'],
  ])(
    'verify-full of %s against the common name %s and the names %j: %s',
    async (host, commonName, names, outcome) => {
      const mock = await startTlsMock(welcome, await issue(authority, commonName, names))
      const opening = open(mock.target, { host, sslMode: 'verify-full', ssl: { ca: authority.cert } })
      expect(
        await opening.then(
          () => 'open',
          error => error.code,
        ),
      ).toBe(outcome)
    },
  )

  test('direct TLS insists on ALPN', async () => {
    const mock = await startTlsMock(welcome, await issue(authority, 'server'), {})
    expect((await refusal(mock.target)).message).toContain('ALPN')
    expect(mock.received).toEqual([])
  })

  test('SCRAM is bound to the certificate by default, and require takes nothing less', async () => {
    const certificate = await issue(authority, 'server')
    const offering = await startTlsMock(
      scramResponder(() => WELCOME, new Uint8Array(32)),
      certificate,
    )
    await refusal(offering.target, { password: 'secret' })
    expect(offering.received[1].mechanism).toBe('SCRAM-SHA-256-PLUS')
    const plain = await startTlsMock(
      scramResponder(() => WELCOME),
      certificate,
    )
    expect(
      (await refusal(plain.target, { password: 'secret', channelBinding: 'require' })).message,
    ).toContain('does not offer it')
  })
})

describe('cancel', () => {
  test('goes over TLS, and resolves only when the server hangs up', async () => {
    let canceller
    const mock = await startTlsMock(
      (message, { send, socket }) => {
        if (message.type === 'StartupMessage') send(...WELCOME)
        else canceller = socket
      },
      await issue(authority, 'server'),
    )
    const settled = vi.fn()
    const cancelled = (await open(mock.target)).cancel().finally(settled)
    await eventually(() => expect(mock.received[1]).toEqual({ ...KEY, type: 'CancelRequest' }))
    expect(settled).not.toHaveBeenCalled()
    canceller.end()
    await cancelled
  })

  test('can be abandoned through a signal', async () => {
    const controller = new AbortController()
    const mock = await startMock((message, { send }) =>
      message.type === 'StartupMessage' ? send(...WELCOME) : controller.abort(),
    )
    const session = await open(mock.target)
    await expect(session.cancel(controller.signal)).rejects.toMatchObject({ code: 'ABORTED' })
    await eventually(() => expect(mock.sockets.size).toBe(1))
  })

  test('gives up at its deadline, and closes its socket', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    onTestFinished(() => vi.useRealTimers())
    const mock = await startMock((message, { send }) =>
      message.type === 'StartupMessage' ? send(...WELCOME) : vi.advanceTimersByTime(10_000),
    )
    const session = await open(mock.target, { connectTimeoutMs: 0 })
    await expect(session.cancel()).rejects.toMatchObject({ code: 'CONNECT_TIMEOUT' })
    await eventually(() => expect(mock.sockets.size).toBe(1))
    expect(session.socket.destroyed).toBe(false)
  })
})
