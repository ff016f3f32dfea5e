import type { CancelToken, Session, TransactionStatus } from '../api/handles.js'
import type { ListenOptions, Subscription } from '../api/streams.js'
import { Channels } from '../listen/channels.js'
import type { Pipeline } from '../pipeline/pipeline.js'
import type { Settings } from '../settings.js'
import { DatabaseHandle } from './database.js'
import { runSimple } from './operations.js'
import type { Claim, Route } from './route.js'
import { Turnstile } from './turnstile.js'

const STATUSES = { I: 'idle', T: 'active', E: 'failed' } as const

/** The use of one connection by one owner, until `end`. */
export class SessionRoute implements Route {
  readonly settings: Settings
  readonly pipeline: Pipeline
  readonly turnstile: Turnstile
  /** The error for work that comes after the end. */
  ended: (() => Error) | undefined
  #channels: Channels | undefined

  constructor(pipeline: Pipeline) {
    this.settings = pipeline.settings
    this.pipeline = pipeline
    this.turnstile = new Turnstile(pipeline)
  }

  check(): void {}

  submit(claim: Claim): void {
    if (this.ended) claim.call.reject(this.ended())
    else this.turnstile.submit(claim)
  }

  listen(channel: string, options: ListenOptions | undefined): Promise<Subscription> {
    if (!this.#channels) {
      const channels = new Channels((text, limits) => runSimple(this, text, limits))
      this.#channels = channels
      if (!this.ended) this.pipeline.state.listener = channels
    }
    return this.#channels.subscribe(channel, options)
  }

  /** Refuses new work and ends the subscriptions. Work already submitted goes on. */
  end(error: () => Error): void {
    if (this.ended) return
    this.ended = error
    this.pipeline.state.listener = undefined
    this.#channels?.end()
  }

  /** As `end`, and aborts a transaction or stream that was left open. Calls back once the connection is quiet. */
  surrender(error: () => Error, callback: () => void): void {
    const { pipeline, turnstile } = this
    const done = (): void => {
      pipeline.limit = pipeline.usualLimit
      callback()
    }
    this.end(error)
    if (!turnstile.free) turnstile.revoke(error())
    if (turnstile.free && pipeline.idle) done()
    else void turnstile.drained().then(done)
  }
}

export class SessionHandle extends DatabaseHandle implements Session {
  readonly processId: number
  readonly parameters: ReadonlyMap<string, string>
  readonly #route: SessionRoute

  constructor(route: SessionRoute) {
    super(route)
    this.#route = route
    this.processId = route.pipeline.processId
    this.parameters = route.pipeline.parameters
  }

  get transactionStatus(): TransactionStatus {
    return STATUSES[this.#route.pipeline.status]
  }

  get closed(): boolean {
    return this.#route.ended !== undefined || this.#route.pipeline.error !== undefined
  }

  listen(channel: string, options?: ListenOptions): Promise<Subscription> {
    return this.#route.listen(channel, options)
  }

  cancelToken(): CancelToken {
    const { pipeline } = this.#route
    if (!this.closed) pipeline.limit = 1
    return { cancel: async () => (this.closed ? undefined : pipeline.cancelRunning()) }
  }
}
