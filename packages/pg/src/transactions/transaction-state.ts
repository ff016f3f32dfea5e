import type { BeginOptions } from '../api/handles.js'
import { Scope } from '../calls/cancellable.js'
import { copyError } from '../calls/failures.js'
import { DriverError } from '../errors.js'
import { ExtendedExchange } from '../exchanges/extended-exchange.js'
import { SimpleExchange } from '../exchanges/simple-exchange.js'
import { NONE, type Step } from '../exchanges/step.js'
import { newCall } from '../handles/operations.js'
import {
  acquireLease,
  type Claim,
  firstOutput,
  type Lease,
  Resolver,
  type Route,
  send,
} from '../handles/route.js'
import { alreadyInTransaction, Turnstile } from '../handles/turnstile.js'
import { rollBack } from '../pipeline/housekeeping.js'
import { checkBehindPooler } from '../pipeline/pooler.js'
import type { Output } from '../rows/output.js'
import type { Settings } from '../settings.js'
import type { SqlText } from '../statements/sql-text.js'
import { beginText, internalStep, setupStep } from './opening.js'

/** An idle connection may have died unnoticed. Nothing is lost by beginning again on another. */
const BEGIN_ATTEMPTS = 3

/** One transaction from BEGIN to its end, and the route for its statements. */
export class TransactionState implements Route {
  readonly settings: Settings
  readonly scope: Scope
  readonly role: string | undefined
  /** Savepoints that are open now. */
  depth = 0
  readonly #lease: Lease
  readonly #turnstile: Turnstile
  /** The connection's count of interruptions, up to those that no longer matter. */
  #forgiven: number
  #ended = false
  #finished: Promise<void> | undefined
  #onAbort: ((error: Error) => void) | undefined

  /** `scope` becomes the transaction's own, and ends with it. */
  constructor(lease: Lease, scope: Scope, role?: string) {
    this.settings = lease.pipeline.settings
    this.scope = scope
    this.role = role
    this.#lease = lease
    this.#turnstile = new Turnstile(lease.pipeline)
    this.#forgiven = lease.pipeline.interruptions
    scope.onAbort = error => {
      this.#onAbort?.(copyError(error))
      void this.#finish()
    }
  }

  static async begin(route: Route, options: BeginOptions, parent?: Scope): Promise<TransactionState> {
    const text = beginText(options)
    for (let attempt = 1; ; attempt++) {
      const setup = setupStep(route.settings, options)
      const scope = new Scope(parent ? undefined : options, parent)
      const lease = await acquireLease(route, scope).catch((error: unknown) => {
        scope.end()
        throw error
      })
      if (lease.pipeline.status !== 'I') {
        scope.end()
        lease.release()
        throw alreadyInTransaction()
      }
      const transaction = new TransactionState(lease, scope, options.role)
      // A callback needs the block only by its first statement, unless opening it may be refused.
      const mayDefer = parent !== undefined && !setup && options.isolation !== 'serializable' && !scope.error
      if (mayDefer && lease.pipeline.deferBegin(internalStep(route.settings, text))) return transaction
      try {
        await transaction.open(text, setup)
        return transaction
      } catch (error) {
        const lost = lease.pipeline.error !== undefined
        await transaction.rollback()
        if (!lost || scope.error || attempt === BEGIN_ATTEMPTS) throw error
      }
    }
  }

  /** Statements that were abandoned after they were sent. They may or may not have taken effect. */
  get doubts(): number {
    return this.#lease.pipeline.interruptions - this.#forgiven
  }

  set doubts(count: number) {
    this.#forgiven = this.#lease.pipeline.interruptions - count
  }

  check(sql: SqlText): void {
    if (this.#lease.pipeline.pooled) checkBehindPooler(sql)
    if (!sql.traits.controlsTransaction) return
    const message = 'A transaction is begun and ended by the driver, not by a statement inside it.'
    throw new DriverError('INVALID_QUERY', message)
  }

  submit(claim: Claim): void {
    if (this.#ended) claim.call.reject(transactionEnded())
    else this.#turnstile.submit(claim)
  }

  open(text: string, setup?: Step): Promise<unknown> {
    if (!setup) return this.control(text)
    const call = newCall<Output>(this, undefined, text)
    const steps = [internalStep(this.settings, text), setup]
    return send(this, call, new ExtendedExchange(call, steps, NONE, new Resolver(call, firstOutput)))
  }

  control(text: string, route: Pick<Route, 'submit'> = this): Promise<Output> {
    const call = newCall<Output>(this, undefined, text)
    const sql = this.settings.texts.get(text)
    return send(route, call, new SimpleExchange(call, sql, 'discard', new Resolver(call, firstOutput)))
  }

  /** Waits for `work`, but not past an abort of the transaction. */
  race<T>(work: T | Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      Promise.resolve(work).then(resolve, reject)
      if (this.scope.error) reject(copyError(this.scope.error))
      else this.#onAbort = reject
    })
  }

  async commit(): Promise<void> {
    if (this.scope.error) throw copyError(this.scope.error)
    if (this.#ended) throw transactionEnded()
    this.#ended = true
    const { pipeline } = this.#lease
    try {
      // Statements that nobody awaited can still fail or be cut short.
      if (!this.#turnstile.free || !pipeline.idle) await this.race(this.#turnstile.drained())
      if (this.depth > 0) throw rolledBack('a savepoint was still open')
      if (this.doubts > 0) throw rolledBack('one of its statements was cut short')
      const { command } = await this.control('COMMIT', this.#turnstile)
      if (command !== 'COMMIT') throw rolledBack('one of its statements failed', pipeline.transactionError)
    } finally {
      await this.#finishInTime()
    }
  }

  async rollback(): Promise<void> {
    if (!this.#ended || this.#finished) await this.#finishInTime()
  }

  #finishInTime(): Promise<void> | undefined {
    const finished = this.#finish()
    return this.scope.error ? undefined : this.race(finished).catch(() => {})
  }

  #finish(): Promise<void> {
    this.#ended = true
    this.#finished ??= this.#cleanUp()
    return this.#finished
  }

  async #cleanUp(): Promise<void> {
    const { pipeline } = this.#lease
    if (!this.#turnstile.free) {
      this.#turnstile.rejectWaiting(transactionEnded())
      this.#turnstile.revoke(transactionEnded())
    }
    if (!pipeline.idle || pipeline.status !== 'I') await rollBack(pipeline)
    this.scope.end()
    this.#lease.release()
  }
}

export function transactionEnded(): DriverError {
  return new DriverError(
    'TRANSACTION_ENDED',
    'The transaction has ended. Await all of its work before it does.',
  )
}

export function rolledBack(reason: string, cause?: unknown): DriverError {
  const message = `The work was rolled back, because ${reason}.`
  return new DriverError('TRANSACTION_ROLLED_BACK', message, cause === undefined ? undefined : { cause })
}
