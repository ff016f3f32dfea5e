import type { RemoteTask } from '../measure/launch.js'
import { cycle, times } from './drive.js'
import { encodeRequest, HttpClient, type HttpRequest } from './http-client.js'

/**
 * Sends `requests` in turn. `answer` fetches each once, and under load every response must be as long as it was
 * then: RQL and GraphQL both report errors with status 200, and an error must not count as work done.
 */
export function httpTask(port: number, lanes: number, requests: readonly HttpRequest[]): RemoteTask {
  const clients = times(lanes, () => new HttpClient(port))
  const encoded = requests.map(request => encodeRequest(request, port))
  const lengths: number[] = []
  return {
    lanes,
    async operation(index, lane) {
      const length = await cycle(clients, lane).send(cycle(encoded, index))
      const expected = cycle(lengths, index)
      if (length !== expected) throw new Error(`Wrong answer under load: ${length} bytes, not ${expected}.`)
    },
    async answer() {
      const answers: unknown[] = []
      const queue = encoded.entries()
      const fetchAll = async (client: HttpClient): Promise<void> => {
        for (const [index, request] of queue) {
          const body: Buffer[] = []
          lengths[index] = await client.send(request, body)
          answers[index] = resultOf(body)
        }
      }
      await Promise.all(clients.map(fetchAll))
      return answers
    },
    close: () => clients.map(client => client.close()),
  }
}

/** Every contender puts its answer at `data.result`. */
export function resultOf(body: readonly Buffer[]): unknown {
  const text = Buffer.concat(body).toString()
  const { data, errors } = JSON.parse(text)
  if (errors?.length > 0 || data?.result === undefined) throw new Error(`Failed: ${text.slice(0, 500)}`)
  return data.result
}
