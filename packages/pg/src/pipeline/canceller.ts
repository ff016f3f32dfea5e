import { clearTimeout, setTimeout } from 'node:timers'
import { DriverError } from '../errors.js'
import type { Exchange } from '../exchanges/exchange.js'
import type { Queue } from '../queue.js'

/** Most statements end by themselves this soon, and a cancel request costs the server a process. */
const GRACE_MS = 5
/** The server ignores a cancel that arrives while it is still reading the statement. */
const FIRST_REPEAT_MS = 50
const GIVE_UP_MS = 5000

export interface CancelTarget {
  readonly inFlight: Queue<Exchange>
  sendCancel(): Promise<void>
  /** A cancel exchange has ended. With an error, the request may still arrive at any time. */
  cancelEnded(error?: Error): void
  destroy(error: Error): void
}

/**
 * Stops abandoned work on the server. A cancel request hits whatever is running when it arrives, so
 * nothing new is written until it has arrived, and it is sent only if all that it could hit is
 * either abandoned too or can be run again.
 */
export class Canceller {
  readonly #target: CancelTarget
  #request: Promise<void> | undefined
  #timer: NodeJS.Timeout | undefined
  #victim: Exchange | undefined
  #since = 0
  #delayMs = GRACE_MS

  constructor(target: CancelTarget) {
    this.#target = target
  }

  /** A request is on its way to the server. */
  get active(): boolean {
    return this.#request !== undefined
  }

  /** Call whenever the exchange at the head may have become an abandoned one. */
  review(): void {
    const head = this.#target.inFlight.first
    if (!head?.call.settled || this.#request || (this.#timer && head === this.#victim)) return
    if (head !== this.#victim) {
      this.#victim = head
      this.#since = performance.now()
      this.#delayMs = GRACE_MS
    }
    clearTimeout(this.#timer)
    this.#timer = setTimeout(this.#strike, this.#delayMs).unref()
    this.#delayMs = Math.min(Math.max(FIRST_REPEAT_MS, this.#delayMs * 2), GIVE_UP_MS / 4)
  }

  send(): Promise<void> {
    for (const exchange of this.#target.inFlight.toArray()) exchange.exposedToCancel = true
    const ended = (error?: Error): void => {
      this.#request = undefined
      this.#target.cancelEnded(error)
      this.review()
    }
    this.#request ??= this.#target.sendCancel().then(
      () => ended(),
      (cause: unknown) => {
        const message = 'The connection was given up, because a cancel request failed and may yet arrive.'
        ended(new DriverError('CONNECTION_LOST', message, { cause }))
      },
    )
    return this.#request
  }

  readonly #strike = (): void => {
    this.#timer = undefined
    const exchanges = this.#target.inFlight.toArray()
    if (exchanges[0] !== this.#victim) {
      this.#victim = undefined
      return
    }
    const wanted = exchanges.filter(exchange => !exchange.call.settled)
    if (wanted.length === 0 && performance.now() - this.#since > GIVE_UP_MS) {
      const message = `The server did not answer a cancel request within ${GIVE_UP_MS} ms.`
      this.#target.destroy(new DriverError('CONNECTION_LOST', message))
    } else if (wanted.every(exchange => exchange.shared)) void this.send()
    else this.review()
  }
}
