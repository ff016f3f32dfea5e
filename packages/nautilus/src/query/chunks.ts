import type { RawResult, Transaction } from '@rql/pg'
import type { Answer } from '../rpc/output.js'
import type { SendPartial } from '../rpc/serve.js'
import type { ReadPlan } from './read-plan.js'
import { withRelated } from './related.js'
import { AS_BYTES, dataAnswer } from './rows.js'

/** Small chunks are fetched several at a time, up to about this much. */
const FETCH_ROWS = 1000
const FETCH_BYTES = 1024 * 1024
const MAX_CHUNK_ROWS = 2 ** 31 - 1

/**
 * Sends every chunk but the last, which it returns. It reads through a cursor, which unlike a stream leaves
 * the transaction free to fetch each chunk's includes.
 */
export async function sendChunks(
  transaction: Transaction,
  plan: ReadPlan,
  chunkSize: number,
  sendPartial: SendPartial,
): Promise<Answer> {
  const size = Math.min(chunkSize, MAX_CHUNK_ROWS)
  const { text, values } = plan.statement
  await transaction.query(`declare nautilus_chunks no scroll cursor for ${text}`, values)
  try {
    // A chunk is held until the next one shows that it is not the last.
    let held: Answer | undefined
    for (let wanted = size; ; ) {
      // Not prepared, because the same text gives other columns for the next cursor.
      const [result] = (await transaction.simple(`fetch ${wanted} from nautilus_chunks`, AS_BYTES)) as [
        RawResult,
      ]
      const count = result.offsets.length
      const rows = await withRelated(transaction, plan, result)
      for (let start = 0; start < count; start += size) {
        if (held) await sendPartial(held)
        held = dataAnswer(rows, start, Math.min(start + size, count))
      }
      if (count < wanted) return held ?? dataAnswer(rows)
      const fitting = Math.min(FETCH_ROWS, (FETCH_BYTES * count) / result.bytes.length)
      wanted = size * Math.max(1, Math.floor(fitting / size))
    }
  } finally {
    // This fails only in a transaction that has failed, whose end closes the cursor.
    await transaction.simple('close nautilus_chunks').catch(() => {})
  }
}
