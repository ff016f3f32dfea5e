import { eventually, startProxy } from '@rql/testing'
import { expect, onTestFinished, test } from 'vitest'
import { databaseWith, poolFor, query, serve } from '../test-support/serve.js'

const { url, pool } = await databaseWith(
  `create view server as select current_setting('application_name') as name;
  create view slow as select name from server, pg_sleep(4.5)`,
)
const server = query('listServers', {}, 'name')

/** The replica is the same server, behind a proxy that can hold every byte back and close nothing. */
async function withReplica() {
  const network = { gate: Promise.resolve() }
  const relay = (chunk, send) => network.gate.then(() => send(chunk))
  const proxy = await startProxy({ url, toServer: relay, toClient: relay })
  onTestFinished(() => proxy.close())
  const replicas = [poolFor(proxy.url, { applicationName: 'replica' })]
  const api = await serve(pool, { database: { replicas } })
  const name = async options => (await api.send({ server }, options)).data.server?.[0].name
  await eventually(async () => expect(await name()).toBe('replica'))
  function hang() {
    let resume
    network.gate = new Promise(resolve => {
      resume = resolve
    })
    return resume
  }
  return { api, name, hang }
}

test('reads that wait on a silent replica move to the primary, and it is used again later', async () => {
  const { api, name, hang } = await withReplica()
  const resume = hang()
  expect(await Promise.all([name(), name(), name({ atomic: true })])).toEqual(['', '', ''])
  resume()
  await eventually(async () => expect(await name()).toBe('replica'))
  expect(api.masked).toEqual([])
})

test('a read that is only slow stays on its replica', async () => {
  const { api } = await withReplica()
  const slow = query('listSlows', {}, 'name')
  expect((await api.send({ slow })).data.slow).toEqual([{ name: 'replica' }])
})
