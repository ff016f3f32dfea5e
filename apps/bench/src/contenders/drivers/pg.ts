import pg, { type PoolClient, type QueryResult } from 'pg'
import copyStreams from 'pg-copy-streams'
import { cycle, times } from '../../load/drive.js'
import type { Driver } from './driver.js'

let statements = 0

/** pg prepares only the statements that have a name. */
const newName = (): string => `s${statements++}`

export function open(connectionString: string, max: number): Driver<QueryResult> {
  const pool = new pg.Pool({ connectionString, max, idleTimeoutMillis: 0 })

  async function withClient<T>(work: (client: PoolClient) => Promise<T>): Promise<T> {
    const client = await pool.connect()
    try {
      return await work(client)
    } finally {
      client.release()
    }
  }

  return {
    prepare(text) {
      const name = newName()
      return values => pool.query({ name, text, values })
    },
    rowsOf: result => result.rows,
    prepareTransaction(first, second) {
      const [firstName, secondName] = [newName(), newName()]
      return values =>
        withClient(async client => {
          await client.query('begin')
          await client.query({ name: firstName, text: first, values })
          const result = await client.query({ name: secondName, text: second, values })
          await client.query('commit')
          return result
        })
    },
    copyFrom: (text, feed) => withClient(client => feed(client.query(copyStreams.from(text)))),
    copyTo: (text, drain) => withClient(client => drain(client.query(copyStreams.to(text)))),
  }
}

/** pg's pool gives a client one query at a time, so to pipeline, the lanes share clients directly. */
export async function openPipelined(connectionString: string, max: number): Promise<Driver<QueryResult>> {
  const clients = times(max, () => new pg.Client({ connectionString, pipeline: true }))
  await Promise.all(clients.map(client => client.connect()))
  return {
    prepare(text) {
      const name = newName()
      return (values, lane) => cycle(clients, lane).query({ name, text, values })
    },
    rowsOf: result => result.rows,
  }
}
