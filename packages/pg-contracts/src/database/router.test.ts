import { startPostgres } from '@rql/pg-embedded'
import { eventually } from '@rql/testing'
import { afterAll, expect, test } from 'vitest'
import { databaseWith, poolFor, query, serve } from '../test-support/serve.js'

const primary = await startPostgres()
const setup = poolFor(primary.url)
await setup.simple(`create table note (id serial primary key);
  create view server as select current_setting('port')::int as port`)
await setup.close()
const standby = await primary.startStandby()
afterAll(() => Promise.all([primary.stop(), standby.stop()]))

const reported = []
const eitherServer = primary.url.replace(`:${primary.port}/`, `:${primary.port},127.0.0.1:${standby.port}/`)
const api = await serve(poolFor(eitherServer, { targetSessionAttrs: 'read-write' }), {
  database: { replicas: [poolFor(standby.url)], onError: error => reported.push(error) },
})
const server = query('listServers', {}, 'port')
const note = query('createNote', { data: {} }, 'id')

async function portFor(payload, options) {
  const { data, errors } = await api.send({ ...payload, server }, options)
  expect(errors).toEqual([])
  return data.server[0].port
}

test('reads go to the standby, and a request that writes stays on the primary', async () => {
  await eventually(async () => expect(await portFor({})).toBe(standby.port))
  expect(await portFor({}, { atomic: true })).toBe(standby.port)
  expect(await portFor({ note })).toBe(primary.port)
  await eventually(async () => expect(await api.data(query('countNotes', {}, 'count'))).toEqual({ count: 1 }))
})

test.each(['fast', 'immediate'])(
  'no read fails when the standby stops (%s) under load, and it is used again later',
  async mode => {
    const ports = []
    let running = true
    const load = Promise.all(
      Array.from({ length: 8 }, async () => {
        while (running) ports.push(await portFor({}))
      }),
    )
    const reaches = port => Promise.race([load, eventually(() => expect(ports.at(-1)).toBe(port))])
    try {
      await reaches(standby.port)
      await standby.halt(mode)
      await reaches(primary.port)
      await standby.start()
      await reaches(standby.port)
    } finally {
      running = false
      await load
    }
    expect(reported.splice(0).length).toBeGreaterThan(0)
  },
)

test('a promoted standby gets no reads beside the primary, and takes over when that is gone', async () => {
  await standby.promote()
  await eventually(async () => expect(await portFor({})).toBe(primary.port))
  expect(reported.at(-1).message).toContain('promoted')
  await primary.halt()
  expect(await portFor({})).toBe(standby.port)
  expect(await portFor({ note })).toBe(standby.port)
})

test('with every server down the answer says so, and service returns by itself', async () => {
  await standby.halt()
  for (const [q, options] of [[server], [note], [note, { atomic: true }]]) {
    const { details } = await api.error(q, options)
    expect(details.reason).toBe('DATABASE_UNAVAILABLE')
    expect(details.write).toBeUndefined()
  }
  await standby.start()
  await eventually(async () => expect(await portFor({ note })).toBe(standby.port))
  expect(api.masked).toEqual([])
})

test("when the pool's queue is full the answer says so", async () => {
  const { pool } = await databaseWith('create table note (id int)', { max: 1, maxQueue: 1 })
  const busy = await serve(pool)
  const held = await pool.reserve()
  const waiting = pool.query('select 1')
  expect((await busy.error(query('listNotes', {}, 'id'))).details.reason).toBe('DATABASE_BUSY')
  held.release()
  await waiting
})

test('a write whose connection is lost is reported as being in doubt', async () => {
  const { pool } = await databaseWith(
    'create table note (id int, gone bool default pg_terminate_backend(pg_backend_pid()))',
  )
  const { details } = await (await serve(pool)).error(query('createNote', { data: { id: 1 } }))
  expect(details).toMatchObject({ reason: 'DATABASE_UNAVAILABLE', write: 'unknown' })
})
