import { asRql, rqlRequest } from '../contenders/api/requests.js'
import { startRqlServe } from '../contenders/api/rql-serve.js'
import { WIDE_FIELDS } from '../data/fixtures.js'
import { cycle, times } from '../load/drive.js'
import { encodeRequest, HttpClient } from '../load/http-client.js'
import { httpTask, resultOf } from '../load/http-task.js'
import { checkAnswer } from '../measure/answers.js'
import { type RemoteTask, underLoad } from '../measure/launch.js'
import type { Contender, Workload } from '../measure/workload.js'

const LANES = 32
const SHAPE_FIELDS = WIDE_FIELDS.slice(0, 30)

function soak(name: string, description: string, start: Contender['start']): Workload {
  return {
    name: `soak/${name}`,
    description,
    isSoak: true,
    contenders: [{ name: 'rql', start }],
    marks: [{ subject: 'rql', metric: 'heapDrift', beside: [], atMost: 1.1 }],
  }
}

/** The bits of a counter choose the fields, so no shape comes twice. Every answer is checked. */
function newShapes(port: number): RemoteTask {
  const clients = times(LANES, () => new HttpClient(port))
  let shapes = 0

  async function operation(_: number, lane: number): Promise<void> {
    const shape = ++shapes
    const fields = SHAPE_FIELDS.filter((_, bit) => shape & (1 << bit))
    const request = rqlRequest('getWide', { id: 1 }, Object.fromEntries(fields.map(field => [field, true])))
    const body: Buffer[] = []
    await cycle(clients, lane).send(encodeRequest(request, port), body)
    checkAnswer(resultOf(body), Object.fromEntries(fields.map(field => [field, `${field} of 1`])), 'the data')
  }
  return {
    lanes: LANES,
    operation,
    answer: () => operation(0, 0),
    close: () => clients.map(client => client.close()),
  }
}

export const SOAK: Workload[] = [
  soak('same-shape', '`rql serve` under the load of api/deep', async ({ url, dataset: { schema, api } }) => {
    const { child, port } = await startRqlServe(url, schema)
    const requests = api.deep.arguments.map(argument => asRql(api.deep, argument))
    return underLoad(child, httpTask(port, LANES, requests))
  }),
  soak('new-shapes', '`rql serve`, with a new shape for every request', async ({ url }) => {
    const { child, port } = await startRqlServe(url, 'public')
    return underLoad(child, newShapes(port))
  }),
]
