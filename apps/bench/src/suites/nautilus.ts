import { createInterface } from 'node:readline'
import { scatter } from '../data/dataset.js'
import { ITEMS } from '../data/fixtures.js'
import { batchingWriter } from '../load/batching-writer.js'
import { cycle } from '../load/drive.js'
import { comparable } from '../measure/answers.js'
import type { Child } from '../measure/child.js'
import { type RemoteTask, startCommand, startTask, underLoad } from '../measure/launch.js'
import { rateMark } from '../measure/marks.js'
import type { Workload } from '../measure/workload.js'

const LANES = 64
/** The size of the engine's pool. */
const CONNECTIONS = 10
const IDS = scatter(1000, ITEMS)
const STATEMENT = 'select id, name, price, stock from item where id = $1 limit 1'

/** A row's id is also its request's id. */
function findUnique({ stdin, stdout }: Child): RemoteTask {
  const write = batchingWriter(stdin)
  const waiting = new Map<number, (line: string) => void>()
  const requests = IDS.map(id => {
    const params = { protocolVersion: 1, model: 'item', filter: { id } }
    return Buffer.from(`${JSON.stringify({ jsonrpc: '2.0', id, method: 'query.findUnique', params })}\n`)
  })
  const lines = createInterface({ input: stdout }).on('line', line => {
    waiting.get(Number(/"id":(\d+)/.exec(line)?.[1]))?.(line)
  })

  const send = (index: number): Promise<string> =>
    new Promise((resolve, reject) => {
      waiting.set(cycle(IDS, index), line =>
        line.includes('"data":[{') ? resolve(line) : reject(new Error(line)),
      )
      write(cycle(requests, index))
    })

  // Each lane has ids of its own, so a slow answer cannot be overtaken by another request with its id.
  const turns = new Array<number>(LANES).fill(0)
  const perLane = Math.floor(IDS.length / LANES)
  return {
    lanes: LANES,
    operation(_, lane) {
      turns[lane] = (cycle(turns, lane) + 1) % perLane
      return send(lane * perLane + cycle(turns, lane))
    },
    async answer() {
      const answers = await Promise.all(IDS.map((_, index) => send(index)))
      return answers.map(line => comparable(JSON.parse(line).result.data.map(Object.values)))
    },
    close: () => lines.close(),
  }
}

export const NAUTILUS: Workload[] = [
  {
    name: 'nautilus/find-unique',
    description: 'findUnique through `rql engine serve`, beside its statement on @rql/pg; 64 in flight',
    contenders: [
      {
        name: 'rql',
        async start({ url }) {
          const child = startCommand(['engine', 'serve', '--database-url', url])
          return underLoad(child, findUnique(child))
        },
      },
      {
        name: 'bare-driver',
        start: ({ url }) =>
          startTask('driver', {
            driver: 'rql',
            url,
            connections: CONNECTIONS,
            lanes: LANES,
            job: { kind: 'query', text: STATEMENT, valueSets: IDS.map(id => [id]) },
          }),
      },
    ],
    marks: [rateMark('bare-driver', 0.5)],
  },
]
