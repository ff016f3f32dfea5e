import { once } from 'node:events'
import { createServer } from 'node:net'
import { chinookSql, eventually } from '@rql/testing'
import { describe, expect, onTestFinished, test } from 'vitest'
import { COUNT, databaseWith, LIBRARY, runCli, SECRET, startServe } from '../test-support/cli.js'

const library = await databaseWith(LIBRARY)

describe('with only DATABASE_URL', async () => {
  const server = await startServe([], { DATABASE_URL: library.url })

  test('serves the tables on 127.0.0.1', async () => {
    expect(server.stdout).toMatch(/^Serving 2 tables of public, read-only, at http:\/\/127\.0\.0\.1:\d+\n/)
    const select = { name: true, books: { select: { title: true } } }
    const { data } = await server.post({ q: { contract: 'getAuthor', params: { id: 1 }, select } })
    expect(data.q).toEqual({ name: 'Zoë', books: [{ title: 'One' }, { title: 'Two' }] })
  })

  test('takes no writes, and does not explain', async () => {
    const { errors } = await server.post({ q: { contract: 'deleteBook', params: { id: 1 }, select: {} } })
    expect(errors[0].code).toBe('CONTRACT_NOT_FOUND')
    expect((await server.post(COUNT, { path: '/?explain=1' })).status).toBe(400)
  })

  test('answers only to its own host names', async () => {
    const statusFor = async host => (await server.post(COUNT, { headers: { host } })).status
    for (const host of ['localhost', `localhost:${server.port}`, '[::1]:80', '127.0.0.1:8080']) {
      expect(await statusFor(host), host).toBe(200)
    }
    for (const host of [
      'shop.example',
      'localhost.shop.example',
      '127.0.0.1.example:80',
      'localhost:1@a.example',
    ]) {
      expect(await statusFor(host), host).toBe(403)
    }
    const { errors } = await server.send('/schema/all', { headers: { host: 'shop.example' } })
    expect(errors[0].details.reason).toBe('UNKNOWN_HOST')
  })

  test('lets no other origin read it', async () => {
    const { headers } = await server.post(COUNT, { headers: { origin: 'https://shop.example' } })
    expect(headers).not.toHaveProperty('access-control-allow-origin')
  })

  test('is alive and ready', async () => {
    expect(await server.send('/health')).toMatchObject({ status: 200, alive: true })
    expect(await server.send('/ready')).toMatchObject({
      status: 200,
      ready: true,
      primary: true,
      replicas: [],
    })
  })

  test('logs each request, without its query string', async () => {
    await server.send('/nowhere?token=abc')
    await eventually(() => expect(server.stdout).toMatch(/^\d{4}-\S+Z GET \/nowhere 404 [\d.]+ms$/m))
    expect(server.stdout).not.toContain('abc')
  })
})

describe('with options', async () => {
  const { url, db } = await databaseWith(`${LIBRARY}
    create schema crm; create table crm.lead (id int primary key); create table crm.note (id int primary key)`)
  const server = await startServe(
    [
      [
        url,
        '--write',
        '--explain',
        '--schema',
        'public,crm',
        '--exclude',
        'crm.note',
        '--hide',
        'author.password',
      ],
      [
        '--cors',
        'https://shop.example/',
        '--allow-host',
        'api.example',
        '--budget',
        'maxQueriesPerRequest=2',
      ],
      ['--no-request-log', '--no-prepare'],
    ].flat(),
    { DATABASE_URL: library.url },
  )

  test('--write allows writes, and atomic requests roll back', async () => {
    const create = id => ({ contract: 'createBook', params: { data: { id } }, select: { id: true } })
    expect((await server.post({ a: create(3) })).data).toEqual({ a: { id: 3 } })
    const { errors } = await server.post({ a: create(4), b: create(1) }, { path: '/?atomic=1' })
    expect(errors.map(({ details }) => details.reason)).toContain('UNIQUE_VIOLATION')
    expect((await db.query('select max(id) from book')).rows).toEqual([{ max: 3 }])
  })

  test('--schema, --exclude and --hide choose what is served', async () => {
    const lists = (await server.contracts()).filter(name => name.startsWith('list'))
    expect(lists.sort()).toEqual(['listAuthors', 'listBooks', 'listLeads'])
    const { errors } = await server.post({ q: { contract: 'listAuthors', select: { password: true } } })
    expect(errors[0].code).toBe('INVALID_SELECT')
  })

  test('--explain shows SQL, and --budget sets a limit', async () => {
    expect((await server.post(COUNT, { path: '/?explain=1' })).data.q.plan.statements[0]).toMatch(/count/)
    expect((await server.post({ a: COUNT.q, b: COUNT.q, c: COUNT.q })).errors[0].details.limit).toBe(2)
  })

  test('--cors admits the named origin alone, to refusals too', async () => {
    const origin = 'https://shop.example'
    const headers = { origin, 'access-control-request-headers': 'authorization,content-type' }
    expect(await server.send('/data', { method: 'OPTIONS', headers })).toMatchObject({
      status: 204,
      headers: {
        'access-control-allow-origin': origin,
        'access-control-allow-headers': 'authorization,content-type',
      },
    })
    expect(await server.post([], { headers: { origin } })).toMatchObject({
      status: 400,
      headers: { 'access-control-allow-origin': origin, vary: 'Origin' },
    })
    const other = await server.post(COUNT, { headers: { origin: 'https://shop.example.org' } })
    expect(other.headers).not.toHaveProperty('access-control-allow-origin')
  })

  test('--allow-host adds a name', async () => {
    expect((await server.post(COUNT, { headers: { host: 'api.example' } })).status).toBe(200)
    expect((await server.post(COUNT, { headers: { host: 'www.example' } })).status).toBe(403)
  })

  test('--no-request-log logs no request', async () => {
    await server.post(COUNT)
    server.child.kill('SIGTERM')
    await server.exited
    expect(server.stdout).not.toContain('POST')
  })
})

test('--public serves another address, by any name', async () => {
  const server = await startServe([
    library.url,
    '--host',
    '0.0.0.0',
    '--public',
    '--include',
    'book',
    '--cors',
    '*',
  ])
  expect(server.stdout).toMatch(/^Serving 1 table of public, read-only, at http:\/\/0\.0\.0\.0:/)
  expect(await server.post(COUNT, { headers: { host: 'api.example' } })).toMatchObject({
    data: { q: { count: 2 } },
    headers: { 'access-control-allow-origin': '*' },
  })
})

test('does not guess among schemas, nor at all for other machines', async () => {
  const { url, db } = await databaseWith('create schema crm; create table crm.lead (id int)')
  const refusal = names => `rql: The schema public has no tables. Choose with --schema from: ${names}.\n`
  expect((await runCli(['serve', url, '--port', '0', '--allow-host', 'api.example'])).stderr).toBe(
    refusal('crm'),
  )
  await db.simple('create schema hr; create table hr.pay (id int)')
  expect((await runCli(['serve', url, '--port', '0'])).stderr).toBe(refusal('crm, hr'))
})

test.skipIf(!chinookSql())('serves Chinook with no configuration', async () => {
  const server = await startServe([(await databaseWith(chinookSql())).url])
  const select = {
    title: true,
    artist: { select: { name: true } },
    tracks: { params: { take: 1 }, select: { name: true } },
  }
  const { data } = await server.post({
    album: { contract: 'getAlbum', params: { albumId: 2 }, select },
    lines: { contract: 'countInvoiceLines', select: { count: true } },
  })
  expect(data).toEqual({
    album: {
      title: 'Balls to the Wall',
      artist: { name: 'Accept' },
      tracks: [{ name: 'Balls to the Wall' }],
    },
    lines: { count: 2240 },
  })
  expect(server.stderr).toBe('')
})

test('--help explains the options, with examples', async () => {
  const { status, stdout } = await runCli(['serve', '--help'], { env: { RQL_JWT_SECRET: SECRET } })
  expect(status).toBe(0)
  for (const word of [
    '--port',
    '--host',
    '--pool',
    '--schema',
    '--write',
    '--cors',
    'DATABASE_URL',
    'Examples:',
  ]) {
    expect(stdout).toContain(word)
  }
  expect(stdout).not.toContain(SECRET)
})

describe('a mistake gets one plain line and a non-zero exit', () => {
  const { url } = library
  const changed = parts => Object.assign(new URL(url), parts).href
  async function expectRefusal(args, message) {
    const { status, stdout, stderr } = await runCli(['serve', '--port', '0', ...args])
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' })
    expect(stderr).toMatch(/^rql: .*\n$/)
    expect(stderr).toContain(message)
    expect(stderr).not.toContain('hunter2')
  }

  test.concurrent.each([
    ['no URL', [], 'DATABASE_URL'],
    ['another kind of URL', [changed({ password: 'hunter2' }).replace(/^\w+/, 'mysql')], 'postgres'],
    ['a wrong password', [changed({ password: 'hunter2' })], 'password authentication failed'],
    ['a wrong database', [changed({ pathname: 'nope' })], '"nope" does not exist'],
    ['an unknown flag', [url, '--jwt-secert=hunter2'], "unknown option '--jwt-secert'"],
    ['a bad number', [url, '--pool', '0'], 'from 1 to'],
    ['a wrong schema', [url, '--schema', 'pubic'], 'no schema "pubic"'],
    ['a wrong column', [url, '--hide', 'author.pasword'], '"pasword"'],
    ['a bad origin', [url, '--cors', 'shop.example'], 'an origin such as'],
    ['an empty host', [url, '--host', ''], 'cannot be empty'],
    ['another address, unguarded', [url, '--host', '0.0.0.0'], '--public'],
    ['roles without tokens', [url, '--role', 'member'], 'RQL_JWT_SECRET'],
    ['tokens without roles', [url, '--jwt-secret', SECRET], '--role'],
    ['a short secret', [url, '--jwt-secret', 'hunter2', '--role', 'member'], '32 bytes'],
  ])('%s', (_, args, message) => expectRefusal(args, message))

  test('a port in use, and a database that hangs up', async () => {
    const taken = createServer(socket => socket.destroy()).listen(0, '127.0.0.1')
    onTestFinished(() => void taken.close())
    await once(taken, 'listening')
    const port = String(taken.address().port)
    await expectRefusal([url, '--port', port], 'in use')
    await expectRefusal([changed({ port })], port)
  })
})
