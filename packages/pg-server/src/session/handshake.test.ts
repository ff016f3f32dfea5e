import { ProtocolVersion } from '@rql/pg-wire'
import { createMd5Verifier, createScramVerifier } from '@rql/pg-wire/auth'
import { hasCommand } from '@rql/testing'
import pg from 'pg'
import { describe, expect, test, vi } from 'vitest'
import { SqlError } from '../index.js'
import { loadCertificate } from '../tap/index.js'
import { brief, cancel, frame, query, RawClient, startup } from '../test-support/raw-client.js'
import { deferred, psql, serve, toy } from '../test-support/serve.js'

const tls = await loadCertificate()
const ONE = 'select 1 as n'
const scram = () => ({ method: 'scram-sha-256', password: 'lovelace' })

async function tryLogin({ host, port }, user, password) {
  const client = new pg.Client({ host, port, user, password })
  try {
    await client.connect()
    return (await client.query(ONE)).rows[0].n
  } catch (error) {
    return `${error.code} ${error.message}`
  } finally {
    await client.end()
  }
}

describe('logins', () => {
  const LOGINS = {
    cleartext: known => ({ method: 'cleartext', verify: async password => known && password === 'pässword' }),
    'md5 by password': known => ({ method: 'md5', password: known ? 'pässword' : undefined }),
    'md5 by verifier': known => ({
      method: 'md5',
      verifier: known ? createMd5Verifier('ada', 'pässword') : undefined,
    }),
    'SCRAM by password': known => ({ method: 'scram-sha-256', password: known ? 'pässword' : undefined }),
    'SCRAM by verifier': async known => ({
      method: 'scram-sha-256',
      verifier: known ? await createScramVerifier('pässword') : undefined,
    }),
  }

  test.each(Object.entries(LOGINS))(
    '%s lets in only the right password, and runs nothing else first',
    async (_name, login) => {
      const spies = { connect: vi.fn(toy.connect), describe: vi.fn(toy.describe), disconnect: vi.fn() }
      const target = await serve({ ...spies, authenticate: ({ user }) => login(user === 'ada') })
      expect(await tryLogin(target, 'ada', 'wrong')).toBe(
        '28P01 password authentication failed for user "ada"',
      )
      expect(await tryLogin(target, 'bob', 'pässword')).toBe(
        '28P01 password authentication failed for user "bob"',
      )
      const early = await RawClient.open(target).ask(startup({ user: 'ada' }), query(ONE))
      expect(early.slice(1)).toEqual(['FATAL 08P01'])
      for (const spy of Object.values(spies)) expect(spy).not.toHaveBeenCalled()
      expect(await tryLogin(target, 'ada', 'pässword')).toBe(1)
    },
  )

  test('an empty password, or a verify that is merely truthy, lets nobody in', async () => {
    const target = await serve({
      authenticate: ({ user }) =>
        user === 'ada'
          ? { method: 'scram-sha-256', password: '' }
          : { method: 'cleartext', verify: () => 'yes' },
    })
    await expect(RawClient.logIn({ ...target, password: '' })).rejects.toThrow('28P01')
    expect(await tryLogin(target, 'bob', 'x')).toMatch(/^28P01/)
  })

  test('an authenticate that returns nothing refuses, and is reported', async () => {
    const target = await serve({ authenticate: () => {} })
    await expect(RawClient.logIn(target)).rejects.toThrow('FATAL XX000')
    expect(target.errors[0].message).toMatch(/must return a method/)
  })

  test('connect may refuse a session, and then disconnect does not run', async () => {
    const disconnect = vi.fn()
    const target = await serve({
      disconnect,
      connect: () => Promise.reject(new SqlError('3D000', 'no such database')),
    })
    expect(await tryLogin(target, 'ada', '')).toBe('3D000 no such database')
    await target.server.close()
    expect(disconnect).not.toHaveBeenCalled()
  })
})

describe('startup', () => {
  test('hands the parameters to authenticate and reports the settings', async () => {
    const authenticate = vi.fn(toy.authenticate)
    const client = RawClient.open(await serve({ authenticate, parameters: { server_version: '16.1' } }))
    const parameters = { user: 'ada', application_name: 'notes', client_encoding: "'utf-8'" }
    client.send(startup(parameters))
    const messages = await client.until(message => message.type === 'ReadyForQuery')
    expect(Object.fromEntries(messages.map(({ name, value }) => [name, value]))).toMatchObject({
      server_version: '16.1',
      application_name: 'notes',
      client_encoding: 'UTF8',
    })
    expect(authenticate).toHaveBeenCalledWith({
      user: 'ada',
      database: 'ada',
      parameters,
      remoteAddress: '127.0.0.1',
      encrypted: false,
    })
  })

  test('offers 3.2 for a later version, and names the options that it does not know', async () => {
    const client = RawClient.open(await serve())
    client.send(startup({ user: 'ada', '_pq_.x': '1' }, 0x3_270f))
    expect(await client.next()).toEqual({
      type: 'NegotiateProtocolVersion',
      protocolVersion: ProtocolVersion['3.2'],
      unrecognizedOptions: ['_pq_.x'],
    })
    expect((await client.ask()).at(-1)).toBe('Ready I')
  })

  test.each([
    ['no user', startup({ database: 'x' }), '28000'],
    ['protocol 4', startup({ user: 'ada' }, 0x4_0000), '0A000'],
    ['protocol 2', Buffer.from('0000000a000200006162', 'hex'), '0A000'],
    ['another encoding', startup({ user: 'ada', client_encoding: 'LATIN1' }), '0A000'],
    ['no terminator', Buffer.from('0000000a000300006162', 'hex'), '08P01'],
    ['an HTTP request', Buffer.from('GET / HTTP/1.1\r\n\r\n'), '54000'],
    ['a TLS handshake without tls', Buffer.from([0x16, 3, 1]), '08P01'],
  ])('refuses %s', async (_name, packet, code) => {
    expect(await RawClient.open(await serve()).ask(packet)).toEqual([`FATAL ${code}`])
  })

  test('refuses a large message before the login without waiting for it', async () => {
    const client = RawClient.open(await serve({ authenticate: scram }))
    expect(await client.ask(startup({ user: 'ada' }), frame('p', '', 70_000))).toEqual([
      'AuthenticationSASL',
      'FATAL 54000',
    ])
  })
})

describe('encryption', () => {
  test('declines GSS and, without a certificate, SSL; each may be asked once', async () => {
    const target = await serve()
    const [client, repeater] = [RawClient.open(target), RawClient.open(target)]
    expect([await client.request('GSSENCRequest'), await client.request('SSLRequest')]).toEqual(['N', 'N'])
    await client.logIn()
    await repeater.request('SSLRequest')
    expect(await repeater.ask({ type: 'SSLRequest' })).toEqual(['FATAL 08P01'])
  })

  test('refuses plain bytes sent behind an SSLRequest', async () => {
    const client = RawClient.open(await serve({ tls }))
    expect(await client.ask({ type: 'SSLRequest' }, startup({ user: 'ada' }))).toEqual(['FATAL 08P01'])
  })

  test('takes direct TLS only with the ALPN protocol', async () => {
    const target = await serve({ tls, requireTls: true })
    const [named, unnamed] = [RawClient.open(target), RawClient.open(target)]
    await Promise.all([named.startTls({ ALPNProtocols: ['postgresql'] }), unnamed.startTls()])
    await named.logIn()
    expect(await named.ask(query(ONE))).toContain('Row 1')
    expect(await unnamed.ask(startup({ user: 'ada' }))).toEqual(['FATAL 08P01'])
    await expect(RawClient.logIn(target)).rejects.toThrow('FATAL 28000')
  })

  test('a failed handshake costs only its connection', async () => {
    const target = await serve({ tls })
    const client = RawClient.open(target)
    await client.request('SSLRequest')
    client.socket.removeAllListeners('data').resume()
    expect(await client.ask(Buffer.from('this is not a handshake'))).toEqual([])
    expect(await tryLogin(target, 'ada', '')).toBe(1)
    expect(target.errors).toEqual([])
  })

  test.skipIf(!hasCommand('psql'))('psql binds SCRAM to the channel', async () => {
    const { url } = await serve({ tls, authenticate: scram })
    for (const options of [
      'sslmode=require&channel_binding=require',
      'sslmode=require&channel_binding=disable',
      'sslmode=disable',
    ]) {
      expect(await psql(`${url}?${options}`, ONE)).toEqual({ status: 0, stdout: '1\n', stderr: '' })
    }
  })
})

describe('cancel requests', () => {
  test.each([
    ['3.0', 4],
    ['3.2', 32],
  ])('in protocol %s, only the right key aborts the signal', async (version, keyLength) => {
    const running = deferred()
    const target = await serve({
      limits: { maxConnections: 1 },
      execute(call) {
        running.resolve(call.signal)
        return toy.execute(call)
      },
    })
    const client = await RawClient.logIn(target, ProtocolVersion[version])
    const { key } = client
    expect(key.secretKey).toHaveLength(keyLength)
    client.send(query('select pg_sleep(600)'))
    const signal = await running.promise
    await cancel(target, { ...key, secretKey: key.secretKey.map(byte => byte ^ 1) })
    await cancel(target, { ...key, secretKey: new Uint8Array(5) })
    expect(signal.aborted).toBe(false)
    expect(await cancel(target, key)).toEqual([])
    expect(await client.ask()).toEqual(['ERROR 57014', 'Ready I'])
    await cancel(target, key)
    expect(await client.ask(query(ONE))).toContain('SELECT 1')
    expect(target.errors).toEqual([])
  })

  test.each(['select generate_series(1, 2000000000) as n', 'copy t from stdin'])('stops %s', async sql => {
    const target = await serve()
    const client = await RawClient.logIn(target)
    client.send(query(sql))
    await client.next()
    await cancel(target, client.key)
    const ending = await client.until(message => message.type !== 'DataRow')
    expect([brief(ending.at(-1)), ...(await client.ask())]).toEqual(['ERROR 57014', 'Ready I'])
  })
})
