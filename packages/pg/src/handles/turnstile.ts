import { copyError } from '../calls/failures.js'
import { WaitQueue } from '../calls/wait-queue.js'
import { DriverError } from '../errors.js'
import { rollBack } from '../pipeline/housekeeping.js'
import type { Pipeline } from '../pipeline/pipeline.js'
import type { Claim } from './route.js'

/** Lets work onto one connection in order, and keeps it out while a transaction, stream or COPY has the connection. */
export class Turnstile {
  readonly #pipeline: Pipeline
  #holder: Claim | undefined
  #waiting: WaitQueue<Claim> | undefined
  #onFree: (() => void)[] = []

  constructor(pipeline: Pipeline) {
    this.#pipeline = pipeline
  }

  get free(): boolean {
    return this.#holder === undefined
  }

  submit(claim: Claim): void {
    if (this.#pipeline.error) claim.call.reject(this.#pipeline.refusal())
    else if (this.free) this.#admit(claim)
    else this.#queue().push(claim)
  }

  /** Resolves once all that was submitted has finished. */
  async drained(): Promise<void> {
    while (!this.free) await new Promise<void>(resolve => this.#onFree.push(resolve))
    await this.#pipeline.whenIdle()
  }

  /** Aborts the transaction, stream or COPY that holds the connection, and those that wait for it. */
  revoke(error: Error): void {
    for (const claim of this.#waiting?.toArray() ?? []) claim.scope?.abort(copyError(error))
    this.#holder?.scope?.abort(error)
  }

  rejectWaiting(error: Error): void {
    this.#waiting?.rejectAll(error)
  }

  #admit(claim: Claim): void {
    const pipeline = this.#pipeline
    if (!claim.grant && !claim.exchanges[0]?.standsAlone) {
      for (const exchange of claim.exchanges) pipeline.submit(exchange)
      return
    }
    this.#holder = claim
    void pipeline.whenIdle().then(() => this.#hand(claim))
  }

  async #hand({ call, exchanges, grant }: Claim): Promise<void> {
    const pipeline = this.#pipeline
    if (pipeline.error) call.reject(pipeline.refusal())
    else if (!grant && pipeline.status !== 'I') call.reject(alreadyInTransaction())
    if (!call.settled && grant) {
      grant({ pipeline, release: () => this.#release() })
      return
    }
    if (!call.settled) {
      for (const exchange of exchanges) pipeline.submit(exchange)
      await rollBack(pipeline)
    }
    this.#release()
  }

  #release(): void {
    this.#holder = undefined
    while (this.free && this.#waiting?.first) this.#admit(this.#waiting.shift() as Claim)
    if (this.free) for (const resolve of this.#onFree.splice(0)) resolve()
  }

  #queue(): WaitQueue<Claim> {
    const timeoutMs = this.#pipeline.settings.acquireTimeoutMs
    const message =
      `A transaction, stream or COPY kept the connection for over ${timeoutMs} ms. ` +
      "Inside a transaction's callback, use the handle that it is given."
    this.#waiting ??= new WaitQueue(timeoutMs, () => new DriverError('ACQUIRE_TIMEOUT', message))
    return this.#waiting
  }
}

export function alreadyInTransaction(): DriverError {
  return new DriverError(
    'INVALID_QUERY',
    'The connection is already in a transaction. End it with COMMIT or ROLLBACK first.',
  )
}
