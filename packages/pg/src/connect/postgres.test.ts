import { createPrivateKey } from 'node:crypto'
import { TLSSocket } from 'node:tls'
import { inspect } from 'node:util'
import { startPostgres } from '@rql/pg-embedded'
import { ProtocolVersion } from '@rql/pg-wire'
import { VERSIONS } from '@rql/testing'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { PostgresError } from '../errors.js'
import { resolveConfig } from './config.js'
import { createAuthority, issue } from './test-support/certificates.js'
import { cancelledCode, open, refusal, selectRow, setUp, useEmptyHome } from './test-support/sessions.js'

const writeHomeFile = useEmptyHome()
const authority = await createAuthority('Test CA')
const stranger = await createAuthority('Unrelated CA')
const ca = authority.cert
const PASSWORD = 'hunter2#\u2168'

const isEncrypted = async session =>
  (await selectRow(session, 'select ssl from pg_stat_ssl where pid = pg_backend_pid()'))[0] === 't'
const userOf = async session => (await selectRow(session, 'select current_user'))[0]

describe.each(
  [
    { version: 18, certified: '127.0.0.1', uncertified: 'localhost' },
    { version: 14, certified: 'localhost', uncertified: '127.0.0.1' },
  ].filter(({ version }) => VERSIONS.includes(version)),
)('PostgreSQL $version, with a certificate for $certified', ({ version, certified, uncertified }) => {
  let server
  const as = (user, rest = '') => `host=127.0.0.1 port=${server.port} dbname=postgres user=${user} ${rest}`

  beforeAll(async () => {
    const { cert, key } = await issue(authority, 'server', [certified])
    server = await startPostgres({
      version,
      settings: { ssl: true, ssl_ca_file: 'ca.crt' },
      files: { 'server.crt': cert, 'server.key': key, 'ca.crt': ca },
      hba: [
        'host all trusted all trust',
        'host all cleartext all password',
        'host all md5 all md5',
        'hostssl all certified all cert',
        'hostssl all plain_only all reject',
        'hostnossl all tls_only all reject',
        'host all plain_only,tls_only all trust',
      ],
    })
    const roles = names => names.map(name => `create role ${name} login password '${PASSWORD}';`).join('')
    await setUp(
      server.url,
      `${roles(['trusted', 'cleartext', 'scram', 'certified', 'plain_only', 'tls_only'])} set password_encryption = md5; ${roles(['md5'])}`,
    )
    return () => server.stop()
  })

  test('a session reports what the server said', async () => {
    const session = await open(server.url, {
      applicationName: 'shop',
      startupParameters: { search_path: 'a, b' },
    })
    expect(session.socket.isPaused()).toBe(true)
    expect(session.host).toEqual({ host: '127.0.0.1', port: server.port })
    expect(Object.fromEntries(session.parameters)).toMatchObject({
      application_name: 'shop',
      client_encoding: 'UTF8',
      DateStyle: 'ISO, MDY',
    })
    expect(await selectRow(session, "select pg_backend_pid(), current_setting('search_path')")).toEqual([
      String(session.processId),
      'a, b',
    ])
  })

  test('notices from the startup are kept', async () => {
    const { notices } = await open(server.url, {
      applicationName: 'x'.repeat(100),
      startupParameters: { client_min_messages: 'notice' },
    })
    expect(notices).toContainEqual(expect.objectContaining({ code: '42622' }))
  })

  test.each(['cleartext', 'md5', 'scram'])('logs in by %s, and shows the password nowhere', async user => {
    const target = as(user, `password=${PASSWORD}`)
    const session = await open(target)
    expect(await userOf(session)).toBe(user)
    const error = await refusal(`${target}wrong`)
    expect(error).toBeInstanceOf(PostgresError)
    expect(error).toMatchObject({ code: '28P01', severity: 'FATAL' })
    const shown = inspect([session, error, resolveConfig(target)], { depth: 8, showHidden: true })
    expect(shown).not.toContain('hunter2')
  })

  test('a wrong password is not sent again in the clear', async () => {
    const password = vi.fn(() => 'wrong')
    expect(await refusal(as('cleartext', 'sslmode=prefer'), { password })).toMatchObject({ code: '28P01' })
    expect(password).toHaveBeenCalledOnce()
  })

  test('a password function is called for each login that needs one', async () => {
    const password = vi.fn(async () => PASSWORD)
    for (const user of ['scram', 'trusted', 'md5']) await open(as(user, 'password=wrong'), { password })
    expect(password.mock.calls.map(([request]) => request.user)).toEqual(['scram', 'md5'])
    const cause = new Error('vault is sealed')
    expect(await refusal(as('scram'), { password: () => Promise.reject(cause) })).toMatchObject({
      code: 'AUTHENTICATION_FAILED',
      cause,
    })
  })

  test('PG* variables and .pgpass are enough', async () => {
    writeHomeFile('.pgpass', `127.0.0.1:${server.port}:*:scram:${PASSWORD}\n`)
    const variables = {
      PGHOST: '127.0.0.1',
      PGPORT: server.port,
      PGUSER: 'scram',
      PGDATABASE: 'postgres',
      PGTZ: 'Asia/Tokyo',
    }
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, String(value))
    expect((await open(undefined)).parameters.get('TimeZone')).toBe('Asia/Tokyo')
  })

  test('a socket directory works as a parameter and as an escaped host', async () => {
    const login = `postgres://${server.user}:${server.password}@`
    for (const url of [
      `${login}/postgres?host=${server.socketDirectory}&port=${server.port}&sslmode=require`,
      `${login}${encodeURIComponent(server.socketDirectory)}:${server.port}/postgres`,
    ]) {
      const session = await open(url)
      expect(await selectRow(session, 'select inet_client_addr()')).toEqual([null])
      expect(await cancelledCode(session)).toBe('57014')
    }
  })

  test.each([
    ['disable', 'trusted', false],
    ['allow', 'trusted', false],
    ['allow', 'tls_only', true],
    ['prefer', 'trusted', true],
    ['prefer', 'plain_only', false],
    ['require', 'trusted', true],
  ])('sslmode=%s for %s is encrypted: %s', async (mode, user, encrypted) => {
    expect(await isEncrypted(await open(as(user, `sslmode=${mode}`)))).toBe(encrypted)
  })

  test.each([
    ['disable', 'tls_only'],
    ['require', 'plain_only'],
  ])('sslmode=%s does not fall back for %s', async (mode, user) => {
    expect(await refusal(as(user, `sslmode=${mode}`))).toMatchObject({ code: '28000' })
  })

  test.each(['require', 'verify-ca', 'verify-full'])(
    'sslmode=%s in the URL keeps the CA of the options',
    async mode => {
      const url = `postgres://trusted@${certified}:${server.port}/postgres?hostaddr=127.0.0.1&sslmode=${mode}`
      expect(await isEncrypted(await open(url, { ssl: { ca: [stranger.cert, Buffer.from(ca)] } }))).toBe(true)
      expect(await refusal(url, { ssl: { ca: stranger.cert } })).toMatchObject({ code: 'TLS_FAILED' })
    },
  )

  test('only verify-full checks the name dialled', async () => {
    const target = as('trusted', `host=${uncertified} hostaddr=127.0.0.1`)
    const error = await refusal(target, { ssl: { ca } })
    expect(error).toMatchObject({
      code: 'TLS_FAILED',
      message: expect.stringContaining(`not for ${uncertified}`),
    })
    expect(await isEncrypted(await open(`${target} sslmode=verify-ca`, { ssl: { ca } }))).toBe(true)
  })

  test('a private certificate is not trusted without its CA', async () => {
    const target = as('trusted', `host=${certified} hostaddr=127.0.0.1`)
    expect(await refusal(target, { ssl: true })).toMatchObject({ code: 'TLS_FAILED' })
    expect(await refusal(`${target} sslmode=verify-ca`)).toMatchObject({ code: 'INVALID_CONFIG' })
  })

  test('prefer goes on unencrypted after a failed handshake, as libpq does', async () => {
    writeHomeFile('.postgresql/root.crt', stranger.cert)
    expect(await isEncrypted(await open(as('trusted')))).toBe(false)
    expect(await refusal(as('tls_only'))).toMatchObject({ code: 'TLS_FAILED' })
  })

  test('an unusable file is an error, not a reason to go on unencrypted', async () => {
    const notPem = writeHomeFile('ca.txt', 'hello')
    for (const path of [notPem, `${notPem}.missing`]) {
      expect(await refusal(as('trusted', `sslrootcert=${path}`))).toMatchObject({ code: 'INVALID_CONFIG' })
    }
  })

  test('a client certificate comes from options or files', async () => {
    const { cert, key } = await issue(authority, 'certified')
    const target = as('certified', 'sslmode=require')
    expect(await refusal(target)).toMatchObject({ code: '28000' })
    expect(await userOf(await open(target, { ssl: { cert, key } }))).toBe('certified')

    const locked = createPrivateKey(key).export({
      type: 'pkcs8',
      format: 'pem',
      cipher: 'aes-128-cbc',
      passphrase: 'hunter2',
    })
    writeHomeFile(
      '.postgresql/postgresql.crt',
      Buffer.from(`\ufeff${cert.replaceAll('\n', '\r\n')}`, 'utf16le'),
    )
    const withFiles = `${target} sslkey=${writeHomeFile('client.key', locked)} sslpassword=hunter2`
    const session = await open(withFiles)
    expect(await userOf(session)).toBe('certified')
    expect(inspect([session, resolveConfig(withFiles)], { depth: 8, showHidden: true })).not.toMatch(
      /hunter2|PRIVATE KEY/,
    )
    expect(await refusal(`${withFiles}wrong`)).toMatchObject({ code: 'INVALID_CONFIG' })
    expect(await refusal(`${withFiles} sslcertmode=disable`)).toMatchObject({ code: '28000' })
  })

  test('direct TLS works from PostgreSQL 17 on', async () => {
    const target = as('trusted', 'sslmode=require sslnegotiation=direct')
    if (version < 17) expect((await refusal(target)).message).toContain('needs PostgreSQL 17')
    else expect(await cancelledCode(await open(target))).toBe('57014')
  })

  test.each([
    ['scram', 'channel_binding=require', true],
    ['scram', 'channel_binding=disable', true],
    ['scram', 'channel_binding=require sslmode=disable', false],
    ['md5', 'channel_binding=require', false],
    ['trusted', 'channel_binding=require', false],
    ['scram', 'require_auth=scram-sha-256', true],
    ['md5', 'require_auth=!password,!none', true],
    ['trusted', 'require_auth=none', true],
    ['trusted', 'require_auth=scram-sha-256', false],
    ['trusted', 'require_auth=!none', false],
    ['cleartext', 'require_auth=!password', false],
    ['scram', 'require_auth=none', false],
  ])('%s with %s is let in: %s', async (user, policy, allowed) => {
    const password = vi.fn(() => PASSWORD)
    if (allowed) expect(await userOf(await open(as(user, policy), { password }))).toBe(user)
    else {
      expect(await refusal(as(user, policy), { password })).toMatchObject({ code: 'AUTHENTICATION_FAILED' })
      expect(password).not.toHaveBeenCalled()
    }
  })

  test('protocol 3.2 is used on request, where the server has it', async () => {
    expect((await open(as('trusted'))).protocolVersion).toBe(ProtocolVersion['3.0'])
    const session = await open(as('trusted', 'max_protocol_version=latest'))
    expect(session.protocolVersion).toBe(ProtocolVersion[version === 18 ? '3.2' : '3.0'])
    expect(session.socket).toBeInstanceOf(TLSSocket)
    expect(await cancelledCode(session)).toBe('57014')
    if (version < 18)
      expect((await refusal(as('trusted', 'min_protocol_version=3.2'))).message).toContain(
        'speaks protocol 3.0',
      )
  })
})
