import { Call, type PendingCall } from '../calls/call.js'
import type { Scope } from '../calls/cancellable.js'
import type { Waiter } from '../calls/wait-queue.js'
import type { Exchange, Recipient } from '../exchanges/exchange.js'
import type { Pipeline } from '../pipeline/pipeline.js'
import type { Output } from '../rows/output.js'
import type { Settings } from '../settings.js'
import type { SqlText } from '../statements/sql-text.js'

/** The sole use of a connection, which was idle when it was granted. */
export interface Lease {
  readonly pipeline: Pipeline
  /** Call once. */
  release(): void
}

/** A wish to run `exchanges`, or, with `grant`, to hold a lease for the life of `scope`. */
export interface Claim extends Waiter {
  readonly call: PendingCall
  readonly exchanges: readonly Exchange[]
  readonly scope?: Scope
  readonly grant?: (lease: Lease) => void
}

/** How a handle's work reaches a connection: by way of a pool, a session or a transaction. */
export interface Route {
  readonly settings: Settings
  /** Aborting it aborts all work on this route. */
  readonly scope?: Scope | undefined
  readonly role?: string | undefined
  /** Throws for a statement that may not take this route. */
  check(sql: SqlText): void
  /** Never throws: a refusal rejects the call. */
  submit(claim: Claim): void
}

export function acquireLease(route: Route, scope: Scope): Promise<Lease> {
  const call = new Call<Lease>(undefined, scope)
  if (!call.settled) route.submit({ call, exchanges: [], scope, grant: lease => call.resolve(lease) })
  return call.promise
}

/** Resolves `call` with what `pick` makes of an exchange's outputs. */
export class Resolver<T> implements Recipient {
  readonly #call: Call<T>
  readonly #pick: (outputs: readonly Output[]) => T

  constructor(call: Call<T>, pick: (outputs: readonly Output[]) => T) {
    this.#call = call
    this.#pick = pick
  }

  succeed(outputs: readonly Output[]): void {
    this.#call.resolve(this.#pick(outputs))
  }

  fail(error: unknown): void {
    this.#call.reject(error)
  }
}

export function firstOutput(outputs: readonly Output[]): Output {
  return outputs[0] as Output
}

export function send<T>(route: Pick<Route, 'submit'>, call: Call<T>, exchange: Exchange): Promise<T> {
  if (!call.settled) route.submit({ call, exchanges: [exchange] })
  return call.promise
}
