import { cycle, times } from '../load/drive.js'
import { encodeAll, RawClient } from '../load/raw-client.js'
import { type RemoteTask, startWorker, underLoad } from '../measure/launch.js'
import { rateMark } from '../measure/marks.js'
import type { Contender, Running, Workload } from '../measure/workload.js'

// A simple query, since pg-gateway leaves the extended protocol to its user.
const SELECT_1 = encodeAll({ type: 'Query', sql: 'select 1' })

async function selectOne(url: string, lanes: number): Promise<RemoteTask> {
  const clients = await Promise.all(times(lanes, () => RawClient.connect(url)))
  return {
    lanes,
    operation: (_, lane) => cycle(clients, lane).send(SELECT_1),
    answer: () => cycle(clients, 0).read(SELECT_1),
    close: () => clients.map(client => client.close()),
  }
}

function contenders(lanes: number): Contender[] {
  const expected = (): unknown => [['1']]
  async function startToolkit(program: 'pgServer' | 'pgGateway'): Promise<Running> {
    const { child, port } = await startWorker(program, null)
    return underLoad(child, await selectOne(`postgres://bench@127.0.0.1:${port}/bench`, lanes))
  }
  return [
    { name: 'rql', expected, start: () => startToolkit('pgServer') },
    { name: 'pg-gateway', expected, start: () => startToolkit('pgGateway') },
    {
      name: 'postgresql',
      expected,
      start: async ({ url }) => underLoad(undefined, await selectOne(url, lanes)),
    },
  ]
}

export const PG_SERVER: Workload[] = Object.entries({ serial: 1, concurrent: 16 }).map(([name, lanes]) => ({
  name: `pg-server/${name}`,
  description: `\`select 1\` from the floor client, on ${lanes === 1 ? 'one connection' : `${lanes} connections`}`,
  contenders: contenders(lanes),
  marks: [rateMark('pg-gateway', 1), rateMark('postgresql')],
}))
