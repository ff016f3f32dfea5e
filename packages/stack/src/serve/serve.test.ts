import { once } from 'node:events'
import { Agent, request } from 'node:http'
import { createConnection } from 'node:net'
import { json } from 'node:stream/consumers'
import { connect } from '@rql/pg'
import { startPostgres } from '@rql/pg-embedded'
import { eventually } from '@rql/testing'
import { expect, onTestFinished, test } from 'vitest'
import { COUNT, databaseWith, LIBRARY, lockTable, startServe } from '../test-support/cli.js'

const reasonOf = ({ errors }) => errors[0]?.details.reason

test('SIGHUP reloads the schema, and keeps the old one when that fails', async () => {
  const { url, db } = await databaseWith(LIBRARY)
  const server = await startServe([url, '--hide', 'author.password'])
  await db.simple('create table shelf (id int primary key)')
  expect(await server.contracts()).not.toContain('listShelves')
  server.child.kill('SIGHUP')
  await eventually(() => expect(server.stdout).toContain('Reloaded 3 tables'))
  expect(await server.contracts()).toContain('listShelves')

  await db.simple('alter table author rename password to secret')
  server.child.kill('SIGHUP')
  await eventually(() => expect(server.stderr).toMatch(/^rql: Could not reload.*"password"/))
  expect((await server.post(COUNT)).data.q).toEqual({ count: 2 })
  const { errors } = await server.post({ q: { contract: 'listAuthors', select: { secret: true } } })
  expect(errors[0].code).toBe('INVALID_SELECT')
})

test('SIGTERM finishes running requests and unsent answers, takes no new ones, and exits', async () => {
  const { url, db } = await databaseWith(`${LIBRARY} update author set name = repeat('x', 16000000)`)
  const server = await startServe([url])
  const keepAlive = () => new Agent({ keepAlive: true })
  await server.post(COUNT, { agent: keepAlive() })

  const options = { method: 'POST', headers: { 'content-type': 'application/json' }, agent: keepAlive() }
  const large = JSON.stringify({ q: { contract: 'listAuthors', select: { name: true } } })
  const [unread] = await once(request(server.url, options).end(large), 'response')
  const lock = await lockTable(db, 'book')
  const running = server.post(COUNT, { agent: keepAlive() })
  await lock.untilWaiting(1)

  server.child.kill('SIGTERM')
  await eventually(() => expect(server.stdout).toContain('Stopping'))
  await expect(server.send('/ready')).rejects.toThrow('ECONNREFUSED')
  await lock.release()
  expect(await running).toMatchObject({ data: { q: { count: 2 } }, headers: { connection: 'close' } })
  expect((await json(unread)).data.q[0].name).toHaveLength(16_000_000)
  expect(await server.exited).toBe(0)
  expect(server.stdout.match(/POST \/ 200/g)).toHaveLength(3)
})

test('a request that outlasts the drain is cut off, in the database too', async () => {
  const { url, db } = await databaseWith(LIBRARY)
  const server = await startServe([url, '--drain-timeout-ms', '50'])
  const lock = await lockTable(db, 'book')
  const running = server.post(COUNT).catch(error => error.code)
  await lock.untilWaiting(1)
  server.child.kill('SIGTERM')
  expect([await running, await server.exited]).toEqual(['ECONNRESET', 1])
  expect(server.stderr).toContain('cut off')
  await lock.untilWaiting(0)
  await lock.release()
})

test('a full queue is refused while the pool is still stuck, and the server recovers', async () => {
  const { url, db } = await databaseWith(LIBRARY)
  const server = await startServe([url, '--pool', '1', '--queue', '1', '--queue-timeout-ms', '60000'])
  const atomic = () => server.post(COUNT, { path: '/?atomic=1' })
  const lock = await lockTable(db, 'book')
  const running = atomic()
  await lock.untilWaiting(1)
  const others = [atomic(), atomic()]
  expect(reasonOf(await Promise.race(others))).toBe('DATABASE_BUSY')
  expect((await server.send('/ready')).status).toBe(200)
  await lock.release()
  const answers = await Promise.all([
    running,
    ...others,
    running.then(() => Promise.all(others)).then(atomic),
  ])
  expect(answers.map(reasonOf).sort()).toEqual(['DATABASE_BUSY', undefined, undefined, undefined])
})

test('reads go to a replica, outages are answered, and the server recovers by itself', async () => {
  const primary = await startPostgres()
  onTestFinished(() => primary.stop())
  const connection = await connect(primary.url)
  await connection.simple(`${LIBRARY} create view server as select pg_is_in_recovery() as standby`)
  await connection.close()
  const standby = await primary.startStandby()
  onTestFinished(() => standby.stop())
  const server = await startServe([primary.url, '--replica', standby.url, '--write'])
  const read = { contract: 'listServers', select: { standby: true } }
  const write = { contract: 'deleteBook', params: { id: 2 }, select: {} }
  expect((await server.post({ read })).data.read).toEqual([{ standby: true }])
  expect((await server.post({ write, read })).data.read).toEqual([{ standby: false }])

  await primary.halt()
  expect(await server.send('/ready')).toMatchObject({ status: 200, primary: false, replicas: [true] })
  expect(reasonOf(await server.post({ write }))).toBe('DATABASE_UNAVAILABLE')
  await standby.halt()
  expect(reasonOf(await server.post({ read }))).toBe('DATABASE_UNAVAILABLE')
  expect(await server.send('/ready')).toMatchObject({ status: 503, ready: false })
  expect((await server.send('/health')).status).toBe(200)

  await primary.start()
  await eventually(async () => expect((await server.post({ read })).data.read).toEqual([{ standby: false }]))
  await eventually(async () =>
    expect(await server.send('/ready')).toMatchObject({ status: 200, primary: true }),
  )
})

test('goes on when the reader of its log has gone', async () => {
  const server = await startServe([(await databaseWith(LIBRARY)).url])
  server.child.stdout.destroy()
  await server.post(COUNT)
  server.child.kill('SIGTERM')
  expect([await server.exited, server.stderr]).toEqual([0, ''])
})

test('drops log lines, and says so, when their reader stalls', async () => {
  const server = await startServe([(await databaseWith(LIBRARY)).url])
  server.child.stdout.pause()
  // Requests that the host check refuses are the cheapest way to 2 MB of log.
  const line = `GET /${'x'.repeat(200)} HTTP/1.1\r\nHost: shop.example\r\n`
  const socket = createConnection(server.port, '127.0.0.1').resume()
  socket.write(`${`${line}\r\n`.repeat(8000)}${line}Connection: close\r\n\r\n`)
  await once(socket, 'close')
  expect((await server.post(COUNT)).data.q).toEqual({ count: 2 })

  server.child.stdout.resume()
  await eventually(async () => {
    await server.send('/health')
    expect(server.stdout).toMatch(/^rql: \d+ lines were dropped/m)
  })
})
