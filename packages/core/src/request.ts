import { Access } from './access.js'
import { type Budgets, budgetExceeded } from './budgets.js'
import type { RequestInfo } from './contract.js'
import { RqlError } from './errors.js'
import type { Runtime } from './runtime.js'
import { LightSignal, type SignalLike } from './signal.js'

// setTimeout fires at once for a longer delay.
const MAX_TIMER_MS = 2 ** 31 - 1

/** One request's budgets, cancellation and shared calls. Resolvers see it as `RequestInfo`. */
export class Request implements RequestInfo {
  context: unknown
  readonly atomic: boolean
  readonly readOnly: boolean
  readonly runtime: Runtime
  rows = 0
  /** Never more than the true size of the results so far. */
  bytes = 0
  /** Why no more work may start. */
  stopped: RqlError | undefined
  onStop: (() => void) | undefined
  /** Resolvers that have been called and have not ended. */
  running = 0
  readonly #started = performance.now()
  #calls = 0
  #copiedBytes = 0
  readonly lightSignal = new LightSignal()
  #controller: AbortController | undefined
  #access: Access | undefined
  #reads: Map<string, Promise<unknown>> | undefined

  constructor(runtime: Runtime, context: unknown, atomic: boolean, readOnly: boolean) {
    this.runtime = runtime
    this.context = context
    this.atomic = atomic
    this.readOnly = readOnly
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController()
    if (this.stopped) this.#controller.abort(this.stopped)
    return this.#controller.signal
  }

  get access(): Access {
    this.#access ??= new Access(this.context)
    return this.#access
  }

  /** The reads made since the last write, by what they asked. */
  get reads(): Map<string, Promise<unknown>> {
    this.#reads ??= new Map()
    return this.#reads
  }

  forgetReads(): void {
    this.#reads = undefined
  }

  /** Ends all work. The first reason stands, and is returned for the caller to throw. */
  stop(reason: RqlError): RqlError {
    if (this.stopped) return this.stopped
    this.stopped = reason
    this.lightSignal.abort(reason)
    this.#controller?.abort(reason)
    this.onStop?.()
    return reason
  }

  cancel(): void {
    this.stop(new RqlError('RESOLVER_ERROR', 'The request was cancelled.', { reason: 'CANCELLED' }))
  }

  /** Waits for `work`, unless time runs out or the caller goes away first. */
  supervise(work: () => Promise<void>, signal: SignalLike | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const { timeoutMs } = this.runtime.budgets
      const finish = (): void => {
        clearTimeout(timer)
        signal?.removeEventListener('abort', cancel)
        resolve()
      }
      const cancel = (): void => {
        this.cancel()
        finish()
      }
      const expire = (): void => {
        this.stop(budgetExceeded('timeoutMs', timeoutMs, Math.max(timeoutMs, this.#elapsed)))
        finish()
      }
      const timer = timeoutMs <= MAX_TIMER_MS ? setTimeout(expire, timeoutMs) : undefined
      if (signal?.aborted) return cancel()
      signal?.addEventListener('abort', cancel)
      work().catch(reject).then(finish)
    })
  }

  countRows(count: number): void {
    this.rows += count
    if (this.rows > this.runtime.budgets.maxRows) this.#check('maxRows', this.rows)
  }

  countBytes(count: number): void {
    this.bytes += count
    if (this.bytes > this.runtime.budgets.maxResponseBytes) this.checkBytes(0)
  }

  checkBytes(count: number): void {
    this.#check('maxResponseBytes', this.bytes + count)
  }

  /** A small payload could otherwise copy a result, or its own params, many thousand times. */
  countCopiedBytes(count: number): void {
    this.#copiedBytes += count
    this.#check('maxResponseBytes', this.#copiedBytes)
  }

  /** Called before a group of calls starts, so that one which cannot finish never begins. */
  countCalls(count: number): void {
    this.#calls += count
    this.#check('maxResolverCalls', this.#calls)
    // Resolvers that never wait for I/O give the timer no turn.
    this.#check('timeoutMs', this.#elapsed)
  }

  get #elapsed(): number {
    return Math.round(performance.now() - this.#started)
  }

  #check(budget: keyof Budgets, actual: number): void {
    const limit = this.runtime.budgets[budget]
    if (actual > limit) throw this.stop(budgetExceeded(budget, limit, actual))
  }
}
