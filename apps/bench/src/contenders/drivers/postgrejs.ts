import { Connection, type PreparedStatement, type QueryResult } from 'postgrejs'
import { cycle, times } from '../../load/drive.js'
import type { Driver } from './driver.js'

const ALL_ROWS = 2 ** 31 - 1

/** postgrejs's pool prepares each query afresh, so statements are kept on connections that are lent out here. */
export async function open(url: string, max: number): Promise<Driver<QueryResult>> {
  const connections = times(max, () => new Connection(url))
  await Promise.all(connections.map(connection => connection.connect()))
  const idle = times(max, slot => slot)
  const waiting: ((slot: number) => void)[] = []

  async function withSlot(work: (slot: number) => Promise<QueryResult>): Promise<QueryResult> {
    const slot = idle.pop() ?? (await new Promise<number>(resolve => waiting.push(resolve)))
    try {
      return await work(slot)
    } finally {
      const next = waiting.shift()
      if (next) next(slot)
      else idle.push(slot)
    }
  }

  const prepareEverywhere = (text: string, paramTypes?: number[]): Promise<PreparedStatement[]> =>
    Promise.all(connections.map(connection => connection.prepare(text, { paramTypes })))

  // By default it stops at 100 rows, and puts a savepoint around each statement of a transaction.
  const execute = (statement: PreparedStatement, params: unknown[]): Promise<QueryResult> =>
    statement.execute({ params, objectRows: true, fetchCount: ALL_ROWS, rollbackOnError: false })

  return {
    async prepare(text, types) {
      const statements = await prepareEverywhere(text, types)
      return values => withSlot(slot => execute(cycle(statements, slot), values))
    },
    rowsOf: result => result.rows ?? [],
    async prepareTransaction(first, second) {
      const firsts = await prepareEverywhere(first)
      const seconds = await prepareEverywhere(second)
      return values =>
        withSlot(async slot => {
          await cycle(connections, slot).startTransaction()
          await execute(cycle(firsts, slot), values)
          const result = await execute(cycle(seconds, slot), values)
          await cycle(connections, slot).commit()
          return result
        })
    },
  }
}
