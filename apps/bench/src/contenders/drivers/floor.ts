import { cycle, type Task, times } from '../../load/drive.js'
import { encodeAll, RawClient } from '../../load/raw-client.js'

export interface FloorOptions {
  readonly url: string
  readonly connections: number
  readonly lanes: number
  readonly text: string
  readonly valueSets: readonly unknown[][]
}

/** Every request is encoded ahead of time, and no row is decoded. */
export async function floorTask({ url, connections, lanes, text, valueSets }: FloorOptions): Promise<Task> {
  const clients = await Promise.all(times(connections, () => RawClient.connect(url)))
  const parse = encodeAll({ type: 'Parse', statement: 's', sql: text, parameterTypes: [] }, { type: 'Sync' })
  await Promise.all(clients.map(client => client.send(parse)))
  const requests = valueSets.map(values => {
    const parameters = values.map(value => Buffer.from(String(value)))
    return encodeAll(
      { type: 'Bind', portal: '', statement: 's', parameterFormats: [], parameters, resultFormats: [] },
      { type: 'Execute', portal: '', maxRows: 0 },
      { type: 'Sync' },
    )
  })
  return {
    lanes,
    operation: (index, lane) => cycle(clients, lane).send(cycle(requests, index)),
    answer: () => Promise.all(requests.map(request => cycle(clients, 0).read(request))),
  }
}
