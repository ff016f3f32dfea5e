import type { Pool, Transaction } from '@rql/pg'
import { RpcError, toRpcError } from '../errors.js'
import type { JsonObject } from '../rpc/json.js'
import type { Answer } from '../rpc/output.js'
import { asArray, asObject, asString, invalidParams, MAX_DEPTH } from '../rpc/params.js'
import { TimedTransaction } from './timed-transaction.js'

/** The batch that an operation is part of. */
export interface Batch {
  readonly transaction: Transaction
  readonly depth: number
}

type Dispatch = (method: string, params: unknown, batch: Batch) => Answer | Promise<Answer>

/** Runs operations in order, in one transaction. A batch inside a batch joins that of the outer one. */
export async function runBatch(
  pool: Pool,
  params: JsonObject,
  outer: Batch | undefined,
  dispatch: Dispatch,
): Promise<Answer> {
  const operations = asArray(params.operations, 'operations').map(item => {
    const operation = asObject(item, 'each operation')
    return { method: asString(operation.method, "each operation's method"), params: operation.params }
  })
  if (outer?.depth === MAX_DEPTH) throw invalidParams(`batches are nested past ${MAX_DEPTH} levels`)

  const own = outer ? undefined : await TimedTransaction.begin(pool, params)
  const answers: Answer[] = []
  for (const [index, { method, params }] of operations.entries()) {
    const run = async (transaction: Transaction): Promise<Answer> =>
      dispatch(method, params, { transaction, depth: (outer?.depth ?? 0) + 1 })
    try {
      answers.push(await (outer ? run(outer.transaction) : (own as TimedTransaction).run(run)))
    } catch (error) {
      await own?.abandon()
      const cause = toRpcError(error)
      throw new RpcError(cause.code, cause.message, {
        batchOperationIndex: index,
        batchOperationMethod: method,
        cause,
      })
    }
  }
  await own?.end('commit')

  return out => {
    out.write('{"results":[')
    for (const [index, answer] of answers.entries()) {
      if (index > 0) out.write(',')
      answer(out)
    }
    out.write(']}')
  }
}
