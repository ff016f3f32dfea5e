import type { Notification, NotificationGap, Subscription } from '../api/streams.js'
import { Queue } from '../queue.js'

type Event = Notification | NotificationGap

/** A bounded queue of one listener's notifications. */
export class Inbox {
  dropped = 0
  /** The server has confirmed its LISTEN, so from here on a lost connection is a gap. */
  established = false
  readonly #events = new Queue<Event>()
  readonly #capacity: number
  #overflowed = false
  #ended = false
  #error: Error | undefined
  #readers: (() => void)[] = []

  constructor(capacity: number) {
    this.#capacity = capacity
  }

  push(event: Event): void {
    if (event.type === 'gap' && this.#events.last?.type === 'gap') return
    if (this.#events.length >= this.#capacity) {
      if (this.#events.shift()?.type === 'notification') this.dropped++
      this.#overflowed = true
    }
    this.#events.push(event)
    this.#wake()
  }

  /** What is queued can still be read; then the reader gets the end, or `error`. */
  end(error?: Error): void {
    if (this.#ended) return
    this.#ended = true
    this.#error = error
    this.#wake()
  }

  async take(): Promise<Event | undefined> {
    while (this.#events.length === 0 && !this.#ended)
      await new Promise<void>(wake => this.#readers.push(wake))
    if (this.#overflowed) {
      this.#overflowed = false
      return { type: 'gap', reason: 'overflow' }
    }
    const event = this.#events.shift()
    if (!event && this.#error) throw this.#error
    return event
  }

  #wake(): void {
    for (const wake of this.#readers.splice(0)) wake()
  }
}

export class SubscriptionHandle implements Subscription {
  readonly #inbox: Inbox
  readonly #unsubscribe: () => Promise<void>

  constructor(inbox: Inbox, unsubscribe: () => Promise<void>) {
    this.#inbox = inbox
    this.#unsubscribe = unsubscribe
  }

  get dropped(): number {
    return this.#inbox.dropped
  }

  close(): Promise<void> {
    return this.#unsubscribe()
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }

  // Not a generator, whose `return` would wait behind a `next` that may never be answered.
  [Symbol.asyncIterator](): AsyncIterator<Event, undefined> {
    return {
      next: async () => {
        const value = await this.#inbox.take()
        return value ? { done: false, value } : { done: true, value }
      },
      return: async () => {
        await this.close()
        return { done: true, value: undefined }
      },
    }
  }
}
