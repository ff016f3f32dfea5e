import type { IsolationLevel, OpenTransaction, Pool, Transaction } from '@rql/pg'
import { failure, messageOf } from '../errors.js'
import type { JsonObject } from '../rpc/json.js'
import { asString, invalidParams, isAbsent, optionalInteger } from '../rpc/params.js'

const DEFAULT_TIMEOUT_MS = 5000
const MAX_TIMER_MS = 2 ** 31 - 1

const ISOLATION_LEVELS = new Map<string, IsolationLevel>([
  ['readUncommitted', 'read uncommitted'],
  ['readCommitted', 'read committed'],
  ['repeatableRead', 'repeatable read'],
  ['serializable', 'serializable'],
])

/** A transaction that rolls back at its deadline, and runs its requests one at a time in order of arrival. */
export class TimedTransaction {
  /** Called when the deadline passes before the transaction has ended. */
  onExpiry: (() => void) | undefined
  readonly #transaction: OpenTransaction
  readonly #expiry: AbortController
  readonly #timeoutMs: number
  readonly #deadline: number
  readonly #timer: NodeJS.Timeout
  #queue: Promise<unknown> = Promise.resolve()

  /** Reads `timeoutMs` and `isolationLevel`. The clock starts once the transaction has a connection. */
  static async begin(pool: Pool, params: JsonObject): Promise<TimedTransaction> {
    const timeoutMs = optionalInteger(params.timeoutMs, 'timeoutMs', 0) ?? DEFAULT_TIMEOUT_MS
    const isolation = isolationOf(params.isolationLevel)
    const expiry = new AbortController()
    const transaction = await pool.begin({ isolation, signal: expiry.signal }).catch(failed('begin'))
    return new TimedTransaction(transaction, expiry, timeoutMs)
  }

  private constructor(transaction: OpenTransaction, expiry: AbortController, timeoutMs: number) {
    this.#transaction = transaction
    this.#expiry = expiry
    this.#timeoutMs = timeoutMs
    this.#deadline = performance.now() + timeoutMs
    this.#timer = setTimeout(() => this.#expire(), Math.min(timeoutMs, MAX_TIMER_MS))
  }

  run<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(async () => {
      if (performance.now() >= this.#deadline) this.#expire()
      try {
        this.#expiry.signal.throwIfAborted()
        return await work(this.#transaction)
      } catch (error) {
        if (!this.#expiry.signal.aborted) throw error
        throw failure('TransactionTimeout', `it was rolled back after ${this.#timeoutMs} ms`)
      }
    })
    this.#queue = result.catch(() => {})
    return result
  }

  end(how: 'commit' | 'rollback'): Promise<void> {
    return this.run(() => {
      // Cutting a commit short would leave its outcome unknown.
      clearTimeout(this.#timer)
      return this.#transaction[how]().catch(failed(how))
    })
  }

  /** Rolls back with nobody to tell. Whatever goes wrong, nothing is committed. */
  abandon(): Promise<void> {
    return this.end('rollback').catch(() => {})
  }

  #expire(): void {
    if (this.#expiry.signal.aborted) return
    clearTimeout(this.#timer)
    this.#expiry.abort()
    this.onExpiry?.()
  }
}

function isolationOf(level: unknown): IsolationLevel | undefined {
  if (isAbsent(level)) return undefined
  const isolation = ISOLATION_LEVELS.get(asString(level, 'isolationLevel'))
  if (isolation) return isolation
  throw invalidParams(`isolationLevel must be one of ${[...ISOLATION_LEVELS.keys()].join(', ')}`)
}

function failed(step: string): (error: unknown) => never {
  return error => {
    throw failure('TransactionFailed', `${step}: ${messageOf(error)}`)
  }
}
