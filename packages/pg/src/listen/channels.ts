import type { CancelOptions } from '../api/query.js'
import type { ListenOptions, Notification, Subscription } from '../api/streams.js'
import { Scope } from '../calls/cancellable.js'
import { copyError } from '../calls/failures.js'
import { checkCount } from '../option-checks.js'
import type { Listener } from '../pipeline/session-state.js'
import { quoteIdentifier } from '../sql.js'
import { Inbox, SubscriptionHandle } from './subscription.js'

type Run = (text: string, options?: CancelOptions) => Promise<unknown>

const UNLISTEN_TIMEOUT_MS = 10_000

/** The subscriptions of one connection, by channel. */
export class Channels implements Listener {
  readonly #inboxes = new Map<string, Map<Inbox, Scope>>()
  readonly #run: Run

  constructor(run: Run) {
    this.#run = run
  }

  get empty(): boolean {
    return this.#inboxes.size === 0
  }

  /** The script that makes a new connection listen on all of them. */
  get restoreScript(): string {
    return [...this.#inboxes.keys()].map(channel => `LISTEN ${quoteIdentifier(channel)}`).join('; ')
  }

  async subscribe(channel: string, options: ListenOptions = {}): Promise<Subscription> {
    const name = quoteIdentifier(channel)
    const inbox = new Inbox(checkCount('maxQueue', options.maxQueue ?? 1000, 1, 'INVALID_QUERY'))
    const scope = new Scope({ signal: options.signal })
    if (scope.error) throw scope.error
    const inboxes = this.#inboxes.get(channel) ?? new Map<Inbox, Scope>()
    this.#inboxes.set(channel, inboxes.set(inbox, scope))

    const unsubscribe = async (error?: Error): Promise<void> => {
      scope.end()
      inbox.end(error)
      if (!inboxes.delete(inbox) || inboxes.size > 0) return
      this.#inboxes.delete(channel)
      // If this fails the server goes on sending, and what it sends is dropped.
      await this.#run(`UNLISTEN ${name}`, { timeoutMs: UNLISTEN_TIMEOUT_MS }).catch(() => {})
    }
    scope.onAbort = error => void unsubscribe(error)
    try {
      await this.#run(`LISTEN ${name}`, { signal: options.signal, timeoutMs: options.timeoutMs })
    } catch (error) {
      void unsubscribe()
      throw error
    }
    inbox.established = true
    return new SubscriptionHandle(inbox, unsubscribe)
  }

  deliver(notification: Notification): void {
    for (const inbox of this.#inboxes.get(notification.channel)?.keys() ?? []) inbox.push(notification)
  }

  announceGap(): void {
    for (const inboxes of this.#inboxes.values()) {
      for (const inbox of inboxes.keys())
        if (inbox.established) inbox.push({ type: 'gap', reason: 'reconnected' })
    }
  }

  end(error?: Error): void {
    for (const inboxes of this.#inboxes.values()) {
      for (const [inbox, scope] of inboxes) {
        scope.end()
        inbox.end(copyError(error))
      }
      inboxes.clear()
    }
    this.#inboxes.clear()
  }
}
