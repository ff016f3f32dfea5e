import { execFileSync } from 'node:child_process'
import { userInfo } from 'node:os'
import { inspect } from 'node:util'
import { hasCommand, testDatabase } from '@rql/testing'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { DriverError } from '../errors.js'
import { resolveConfig } from './config.js'
import { parseConnectionString } from './connection-string.js'
import { open, selectRow, useEmptyHome } from './test-support/sessions.js'

const writeHomeFile = useEmptyHome()

function configError(target, options = {}) {
  try {
    resolveConfig(target, options)
  } catch (error) {
    expect(error).toBeInstanceOf(DriverError)
    expect(error.code).toBe('INVALID_CONFIG')
    return error
  }
  throw new Error('The configuration was accepted.')
}

const passwordOf = config =>
  config.password({ ...config.hosts[0], user: config.user, database: config.database })

describe('connection strings', () => {
  test.each([
    ['postgres://', {}],
    [
      'postgresql://ann:pw@db:6543/shop',
      { user: 'ann', password: 'pw', host: 'db', port: '6543', dbname: 'shop' },
    ],
    ['postgres://ann:p#w?:x@db', { user: 'ann', password: 'p#w?:x', host: 'db' }],
    ['postgres://ann:p%23w%2523+@db', { user: 'ann', password: 'p#w%23+', host: 'db' }],
    ['postgres://%2Fvar%2Frun/a%2Fb', { host: '/var/run', dbname: 'a/b' }],
    ['postgres://a/b?host=/tmp&dbname=c&user=x@y&', { host: '/tmp', dbname: 'c', user: 'x@y' }],
    ['postgres://?ssl=true', { sslmode: 'require' }],
    ['\ufeffpostgres://db/shop\r\n', { host: 'db', dbname: 'shop' }],
    [
      String.raw`host = db  password='it\'s \\ x'user=a\ b port=''`,
      { host: 'db', password: "it's \\ x", user: 'a b', port: '' },
    ],
  ])('%j', (text, settings) => {
    expect(parseConnectionString(text)).toEqual(settings)
  })

  test.each([
    ['postgres://[::1]:6543/db', [['::1', 6543]]],
    ['postgres://[::1]/db', [['::1', 5432]]],
    [
      'postgres://a:1,[::1],[::1]:3/db',
      [
        ['a', 1],
        ['::1', 5432],
        ['::1', 3],
      ],
    ],
    [
      'host=a,,[::1] port=7',
      [
        ['a', 7],
        ['localhost', 7],
        ['::1', 7],
      ],
    ],
  ])('the hosts of %s', (text, hosts) => {
    expect(resolveConfig(text).hosts.map(({ host, port }) => [host, port])).toEqual(hosts)
  })

  test('any password survives either form', () => {
    fc.assert(
      fc.property(
        fc.oneof(fc.string({ minLength: 1 }), fc.string({ unit: 'grapheme', minLength: 1 })),
        password => {
          const quoted = `password='${password.replace(/['\\]/g, '\\$&')}' host=db`
          expect(parseConnectionString(quoted)).toEqual({ password, host: 'db' })
          expect(parseConnectionString(`postgres://:${encodeURIComponent(password)}@db`)).toEqual({
            password,
            host: 'db',
          })
        },
      ),
    )
  })

  test.each([
    'postgres://ann:x@hunter2@db/shop',
    'postgres://ann:hunter2/x@db/shop',
    'postgres://ann:123/hunter2@db/shop',
    'postgres://ann:x@y/hunter2@db/shop',
    'postgres://ann:x@y?hunter2=z@db/shop',
    'postgres://ann:hunter2%@db',
    'postgres://ann:hunter2%00@db',
    'postgres://ann:hunter2',
    'postgres://db?password=x&hunter2=y',
    'postgres://db?password=hunter2@x',
    'postgres://ann:hunter2@[::1/shop',
    'mysql://ann:hunter2@db/shop?a=b',
    'password=x hunter2',
    'password=x hunter2=y',
    "password= 'hunter2",
    'host=postgres://ann:hunter2@db',
  ])('%s is refused without a word of the password', text => {
    expect(inspect(configError(text))).not.toContain('hunter2')
  })

  test.skipIf(!hasCommand('psql'))('a real server sees the same from psql and from us', async () => {
    const { url, host, port, user, password, database } = await testDatabase()
    const login = `host=${host} port = ${port} user=${user} password='${password}' dbname=${database}`
    const sql =
      "select current_database(), current_user, current_setting('application_name'), current_setting('work_mem')"
    for (const target of [
      `${url}?application_name=a+b%20c%2541#d`,
      `${url}_wrong?dbname=${database}&options=-c%20work_mem%3D7MB&application_name=1&application_name=2`,
      `postgresql://${user}:wrong@:${port}?hostaddr=${host}&password=${password}&dbname=${database}&application_name=@`,
      String.raw`${login} application_name='it\'s \\ \x' options=-c\ work_mem=9MB`,
      `${login} application_name= options=x`,
    ]) {
      const row = execFileSync('psql', ['-XAtwc', sql, target], { encoding: 'utf8' }).trim()
      expect((await selectRow(await open(target), sql)).join('|')).toBe(row)
    }
  })
})

describe('merging', () => {
  test('defaults', () => {
    const { username } = userInfo()
    const config = resolveConfig(undefined)
    expect(config).toMatchObject({
      hosts: [{ host: 'localhost', port: 5432 }],
      tls: { mode: 'prefer' },
      connectTimeoutMs: 10_000,
    })
    expect(config.startupParameters).toEqual({
      user: username,
      database: username,
      DateStyle: 'ISO',
      client_encoding: 'UTF8',
    })
  })

  test('options win over the string, the string over its service, and the service over the environment', async () => {
    writeHomeFile(
      '.pg_service.conf',
      '\ufeff[other]\r\nport=9\r\n[shop]\r\n# note\r\nuser=service\r\ndbname=service\r\nhost=service\r\n[last]\r\nport=8',
    )
    for (const name of ['PGUSER', 'PGDATABASE', 'PGHOST', 'PGPASSWORD']) vi.stubEnv(name, 'env')
    vi.stubEnv('PGPORT', '7')
    vi.stubEnv('PGCONNECT_TIMEOUT', '3')
    const config = resolveConfig('postgres://url@/url?service=shop', { user: 'option', database: undefined })
    expect(config).toMatchObject({
      user: 'option',
      database: 'url',
      hosts: [{ host: 'service', port: 7 }],
      connectTimeoutMs: 3000,
    })
    expect(await passwordOf(config)).toBe('env')
  })

  test.each([
    ['', { ssl: {} }, 'verify-full'],
    ['sslmode=require', { ssl: {} }, 'require'],
    ['sslmode=disable', { ssl: true }, 'verify-full'],
    ['sslmode=require', { ssl: false }, 'disable'],
    ['sslmode=disable', { ssl: true, sslMode: 'require' }, 'require'],
    ['sslrootcert=system', {}, 'verify-full'],
    ['requiressl=1', {}, 'require'],
  ])('%j with %j is %s', (target, options, mode) => {
    expect(resolveConfig(target, options).tls.mode).toBe(mode)
  })

  test('startup parameters replace defaults in any case', () => {
    const { startupParameters } = resolveConfig('user=a', {
      startupParameters: { datestyle: 'ISO, DMY', jit: false },
    })
    expect(startupParameters).toEqual({
      user: 'a',
      database: 'a',
      datestyle: 'ISO, DMY',
      jit: 'false',
      client_encoding: 'UTF8',
    })
  })

  test.each([
    ['postgres://db?schema=public', {}, 'keyword "schema"'],
    ['port=65536', {}, 'port must be'],
    ['host=a,b,c port=1,2', {}, '2 ports for 3 hosts'],
    ['hostaddr=db', {}, 'numeric'],
    ['sslmode=no-verify', {}, 'sslmode must be one of'],
    ['sslrootcert=system sslmode=require', {}, 'needs sslmode=verify-full'],
    ['sslnegotiation=direct', {}, 'needs sslmode=require'],
    ['gssencmode=require', {}, 'gssencmode'],
    ['requirepeer=postgres', {}, 'does not support requirepeer'],
    ['require_auth=md5,!password', {}, 'before every method'],
    ['require_auth=scram', {}, 'must list methods'],
    ['client_encoding=LATIN1', {}, 'always UTF8'],
    ['min_protocol_version=3.2 max_protocol_version=3.0', {}, 'newer than'],
    ['connect_timeout=soon', {}, 'whole number'],
    ['service=none', {}, 'service "none"'],
    ['', { startupParameters: { CLIENT_ENCODING: 'SJIS' } }, 'always UTF8'],
    ['', { startupParameters: { search_path: 'a\0user' } }, 'without NUL'],
    ['', { user: 'a\0options' }, 'user holds a NUL'],
    ['', { sslmode: 'require' }, 'no option sslmode. Use sslMode'],
    ['', { connectionString: 'postgres://db' }, 'Use the first argument'],
    ['', { port: Number.NaN }, 'port must be'],
    ['', { password: 1234 }, 'string or a function'],
    ['', { connectTimeoutMs: -1 }, 'milliseconds'],
    ['', { ssl: { rejectUnauthorized: false } }, 'sslMode says what is verified'],
  ])('%j with %j is refused: %s', (target, options, words) => {
    expect(configError(target, options).message).toContain(words)
  })

  test('a string past the limit is refused, and one at the limit is read', () => {
    expect(resolveConfig('user='.padEnd(65_536, 'x')).user).toHaveLength(65_531)
    expect(configError('user='.padEnd(65_537, 'x')).message).toContain('65536')
  })
})

describe('the password file', () => {
  const LINES = [
    '#*:*:*:*:comment',
    'db:5432:shop',
    'db:1:*:*:other port',
    String.raw`\:\:1:*:*:*:v6`,
    String.raw`db:*:shop:ann:p\:ä\\ss:ignored`,
    'localhost:*:*:*:local',
    String.raw`\*:*:*:*:star`,
  ]

  test.each([
    ['host=db dbname=shop user=ann', 'p:ä\\ss'],
    ['host=db hostaddr=127.0.0.1 port=1', 'other port'],
    ['host=::1', 'v6'],
    ['host=/var/run/postgresql', 'local'],
    ['host=db dbname=shop user=ann password=given', 'given'],
  ])('%s gets %s', async (target, password) => {
    writeHomeFile('.pgpass', LINES.join('\n'))
    expect(await passwordOf(resolveConfig(target))).toBe(password)
  })

  test.each([
    ['a BOM and CRLF', text => `\ufeff${text}`],
    ['UTF-16LE', text => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', text => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('is read with %s', async (_, save) => {
    vi.stubEnv('PGPASSFILE', writeHomeFile('passwords', save('db:*:*:*:pâss\r\n')))
    expect(await passwordOf(resolveConfig('host=db'))).toBe('pâss')
  })

  test('does not stand in for an empty password option, and nor does anything else', async () => {
    writeHomeFile('.pgpass', '*:*:*:*:secret')
    vi.stubEnv('PGPASSWORD', 'secret')
    await expect(passwordOf(resolveConfig('password=secret', { password: '' }))).rejects.toThrow('is empty')
  })

  test('says why it gave nothing', async () => {
    const config = resolveConfig('host=db user=bob')
    await expect(passwordOf(config)).rejects.toThrow('asks for a password for "bob". Give one')
    writeHomeFile('.pgpass', LINES.join('\n'))
    await expect(passwordOf(config)).rejects.toThrow('No line of')
    writeHomeFile('.pgpass', '*:*:*:*:secret', 0o644)
    await expect(passwordOf(config)).rejects.toThrow('chmod it to 0600')
    writeHomeFile('.pgpass', Buffer.from('*:*:*:*:pâss', 'latin1'))
    await expect(passwordOf(config)).rejects.toThrow('save it as UTF-8')
  })
})
