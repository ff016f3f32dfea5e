import { clearTimeout, setTimeout } from 'node:timers'
import type { CancelOptions } from '../api/query.js'
import { waitFor } from '../calls/call.js'
import { DriverError } from '../errors.js'
import { runSimple } from '../handles/operations.js'
import { SessionRoute } from '../handles/session.js'
import { runOrDestroy } from '../pipeline/housekeeping.js'
import type { Pipeline } from '../pipeline/pipeline.js'
import { retryDelayMs } from '../pool/backoff.js'
import { Channels } from './channels.js'

/** A pool's connection for LISTEN. It is open while there are subscriptions, and reconnects until there are none. */
export class PoolListener {
  readonly channels = new Channels((text, options) => this.#run(text, options))
  readonly #open: (signal: AbortSignal) => Promise<Pipeline>
  #link:
    | { readonly ready: Promise<SessionRoute>; readonly stop: AbortController; pipeline?: Pipeline }
    | undefined
  #retry: NodeJS.Timeout | undefined
  #failures = 0

  constructor(open: (signal: AbortSignal) => Promise<Pipeline>) {
    this.#open = open
  }

  async close(): Promise<void> {
    this.channels.end()
    const link = this.#link
    this.#link = undefined
    clearTimeout(this.#retry)
    link?.stop.abort()
    await link?.pipeline?.close(new DriverError('CLOSED', 'The pool was closed.'))
  }

  async #run(text: string, options: CancelOptions | undefined): Promise<unknown> {
    if (this.channels.empty) return this.close()
    return runSimple(await waitFor(this.#connection(), options), text, options)
  }

  #connection(): Promise<SessionRoute> {
    if (this.#link) return this.#link.ready
    clearTimeout(this.#retry)
    const stop = new AbortController()
    const lost = (): void => {
      if (this.#link?.stop !== stop) return
      this.#link = undefined
      this.#retry = setTimeout(() => this.#connection(), retryDelayMs(this.#failures++))
    }
    const ready = this.#open(stop.signal).then(async pipeline => {
      if (this.#link?.stop === stop) this.#link.pipeline = pipeline
      else await pipeline.close(new DriverError('CLOSED', 'The pool was closed.'))
      pipeline.state.listener = { deliver: notification => this.channels.deliver(notification), end: lost }
      await runOrDestroy(pipeline, this.channels.restoreScript)
      if (pipeline.error) throw pipeline.refusal()
      this.#failures = 0
      this.channels.announceGap()
      return new SessionRoute(pipeline)
    })
    ready.catch(lost)
    this.#link = { ready, stop }
    return ready
  }
}
