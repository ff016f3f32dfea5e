import { randomUUID } from 'node:crypto'
import type { Pool } from '@rql/pg'
import { failure, shortened } from '../errors.js'
import type { JsonObject } from '../rpc/json.js'
import { TimedTransaction } from './timed-transaction.js'

/** How long the id of an expired transaction gives 4002 and not 4001. */
const REMEMBER_EXPIRED_MS = 60_000

/** The interactive transactions, by id. */
export class Transactions {
  readonly #pool: Pool
  readonly #open = new Map<string, TimedTransaction>()
  readonly #expired = new Set<string>()
  #closed = false

  constructor(pool: Pool) {
    this.#pool = pool
  }

  async start(params: JsonObject): Promise<string> {
    const transaction = await TimedTransaction.begin(this.#pool, params)
    const id = randomUUID()
    transaction.onExpiry = () => {
      this.#open.delete(id)
      this.#expired.add(id)
      setTimeout(() => this.#expired.delete(id), REMEMBER_EXPIRED_MS).unref()
    }
    if (this.#closed) await transaction.abandon()
    else this.#open.set(id, transaction)
    return id
  }

  get(id: string): TimedTransaction {
    const transaction = this.#open.get(id)
    if (transaction) return transaction
    throw failure(this.#expired.has(id) ? 'TransactionTimeout' : 'TransactionNotFound', shortened(id))
  }

  end(id: string, how: 'commit' | 'rollback'): Promise<void> {
    const transaction = this.get(id)
    this.#open.delete(id)
    return transaction.end(how)
  }

  /**
   * Rolls back each one as soon as its own requests are answered. Waiting for all requests would be a
   * deadlock, since some may need its locks or its connection.
   */
  close(): void {
    this.#closed = true
    for (const transaction of this.#open.values()) void transaction.abandon()
    this.#open.clear()
  }
}
