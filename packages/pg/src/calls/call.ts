import type { AbortSignalLike, CancelOptions } from '../api/query.js'
import { DriverError } from '../errors.js'
import { Cancellable, type Scope } from './cancellable.js'
import { settleWithCallerStack, withSql } from './failures.js'

/** Where a call's work is now: in a queue, or on a connection. */
export interface Holder {
  abandon(call: PendingCall, error: unknown): void
}

/** A call as the layers below see it, whatever it resolves to. */
export type PendingCall = Omit<Call<never>, 'promise'>

export interface CallOptions extends CancelOptions {
  readonly maxResultBytes?: number | undefined
}

/** One promise given to a caller. It may settle before its work does, which is then abandoned. */
export class Call<T> extends Cancellable {
  readonly promise: Promise<T>
  readonly signal: AbortSignalLike | undefined
  /** Whether it can be aborted apart from the other calls under its signal. */
  abortsAlone: boolean
  settled = false
  holder: Holder | undefined
  /** For errors that arise outside any one statement. */
  sql: string | undefined
  #resolve!: (value: T | Promise<T>) => void
  readonly #maxResultBytes: number
  #resultBytes = 0

  constructor(options?: CallOptions, scope?: Scope, defaultTimeoutMs = 0, sql?: string) {
    super()
    const timeoutMs = options?.timeoutMs ?? defaultTimeoutMs
    this.#maxResultBytes = options?.maxResultBytes ?? Number.POSITIVE_INFINITY
    if (!(this.#maxResultBytes >= 0))
      throw new DriverError('INVALID_QUERY', 'maxResultBytes must be 0 or more.')
    this.promise = new Promise(resolve => {
      this.#resolve = resolve
    })
    this.signal = options?.signal
    this.abortsAlone = timeoutMs > 0
    this.sql = sql
    if (this.signal || scope || timeoutMs !== 0) this.watch(this.signal, timeoutMs, scope)
  }

  get abortable(): boolean {
    return this.abortsAlone || this.signal !== undefined
  }

  /** `errors` are failures that `value` carries inside it. */
  resolve(value: T, errors?: readonly unknown[]): void {
    if (this.#settle()) this.#resolve(errors?.length ? settleWithCallerStack(errors, () => value) : value)
  }

  reject(error: unknown): void {
    if (!this.#settle()) return
    this.#resolve(
      settleWithCallerStack([withSql(error, this.sql)], () => {
        throw error
      }),
    )
  }

  abort(error: unknown): void {
    if (this.settled) return
    this.reject(error)
    this.holder?.abandon(this, error)
  }

  /** Counts received rows against `maxResultBytes`. A negative count takes back rows that were discarded. */
  charge(bytes: number): void {
    this.#resultBytes += bytes
    if (this.#resultBytes <= this.#maxResultBytes || this.settled) return
    const message = `The result is over the limit of ${this.#maxResultBytes} bytes. Select fewer rows, or stream them.`
    this.abort(new DriverError('RESULT_TOO_LARGE', message))
  }

  #settle(): boolean {
    if (this.settled) return false
    this.settled = true
    this.unwatch()
    return true
  }
}

/** Waits for `work`, but no longer than `options` and `scope` allow. The work itself goes on. */
export function waitFor<T>(work: Promise<T>, options: CancelOptions | undefined, scope?: Scope): Promise<T> {
  const call = new Call<T>(options, scope)
  work.then(
    value => call.resolve(value),
    error => call.reject(error),
  )
  return call.promise
}
