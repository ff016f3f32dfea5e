import { clearTimeout, setTimeout } from 'node:timers'
import { Queue } from '../queue.js'
import type { Holder, PendingCall } from './call.js'
import { copyError } from './failures.js'

export interface Waiter {
  readonly call: PendingCall
  /** Told when the wait is over, with the reason if it ended badly. */
  onLeave?: ((error: unknown) => void) | undefined
}

interface Entry<W> {
  readonly waiter: W
  readonly deadline: number
}

/** Calls that wait their turn, each until a deadline. One timer serves them all. */
export class WaitQueue<W extends Waiter> {
  readonly #entries = new Queue<Entry<W>>()
  readonly #timeoutMs: number
  readonly #timeoutError: () => Error
  readonly #onGiveUp: (() => void) | undefined
  #timer: NodeJS.Timeout | undefined
  #length = 0

  /** `onGiveUp` is called when a waiter leaves unserved, since it may have been holding up others. */
  constructor(timeoutMs: number, timeoutError: () => Error, onGiveUp?: () => void) {
    this.#timeoutMs = timeoutMs
    this.#timeoutError = timeoutError
    this.#onGiveUp = onGiveUp
  }

  get length(): number {
    return this.#length
  }

  get first(): W | undefined {
    while (this.#entries.first?.waiter.call.settled) this.#entries.shift()
    return this.#entries.first?.waiter
  }

  push(waiter: W): void {
    this.#entries.push(this.#enter(waiter, performance.now() + this.#timeoutMs))
  }

  prepend(waiters: readonly W[]): void {
    const deadline = this.#entries.first?.deadline ?? performance.now() + this.#timeoutMs
    this.#entries.prepend(waiters.map(waiter => this.#enter(waiter, deadline)))
  }

  shift(error?: unknown): W | undefined {
    const waiter = this.first
    if (!waiter) return undefined
    this.#entries.shift()
    this.#leave(waiter, error)
    return waiter
  }

  toArray(): W[] {
    return this.#entries.toArray().map(entry => entry.waiter)
  }

  rejectAll(error: unknown): void {
    while (this.first) this.shift(error)?.call.reject(copyError(error))
  }

  #enter(waiter: W, deadline: number): Entry<W> {
    const holder: Holder = {
      abandon: (_call, error) => {
        this.#leave(waiter, error)
        // Later, so that other waiters under the same signal are not served just before they are aborted.
        if (this.#onGiveUp) queueMicrotask(this.#onGiveUp)
      },
    }
    waiter.call.holder = holder
    this.#length++
    if (this.#timeoutMs > 0) this.#timer ??= setTimeout(this.#expire, this.#timeoutMs)
    return { waiter, deadline }
  }

  #leave(waiter: W, error: unknown): void {
    waiter.call.holder = undefined
    waiter.onLeave?.(error)
    if (--this.#length > 0) return
    clearTimeout(this.#timer)
    this.#timer = undefined
    this.#entries.drain()
  }

  readonly #expire = (): void => {
    this.#timer = undefined
    while (this.first) {
      const { waiter, deadline } = this.#entries.first as Entry<W>
      const left = deadline - performance.now()
      if (left > 0) {
        this.#timer ??= setTimeout(this.#expire, Math.ceil(left))
        return
      }
      waiter.call.abort(this.#timeoutError())
    }
  }
}
