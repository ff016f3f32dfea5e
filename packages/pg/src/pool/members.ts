import { clearInterval, clearTimeout, setInterval, setTimeout } from 'node:timers'
import { DriverError } from '../errors.js'
import type { Exchange } from '../exchanges/exchange.js'
import type { Pipeline } from '../pipeline/pipeline.js'
import { retryDelayMs } from './backoff.js'
import { Member } from './member.js'
import type { PoolLimits } from './options.js'

const MAX_SWEEP_INTERVAL_MS = 1000

export interface MembersOwner {
  /** There may be room for more work. */
  drain(): void
  requeue(exchanges: readonly Exchange[], error: Error): void
  /** There is no connection, and the last attempt to open one has failed. */
  unreachable(error: unknown): void
}

/** Opens, cleans, ages and closes a pool's connections. */
export class Members {
  /** Those that have logged in and whose sockets are not yet closed. */
  readonly list: Member[] = []
  /** Attempts to log in and set up. */
  connecting = 0
  /** Why the last attempt failed, until one succeeds. */
  failure: { readonly error: unknown; readonly count: number } | undefined
  readonly #limits: PoolLimits
  readonly #owner: MembersOwner
  readonly #connect: (signal: AbortSignal) => Promise<Pipeline>
  readonly #attempts = new Set<AbortController>()
  #sweeper: NodeJS.Timeout | undefined
  #backoff: NodeJS.Timeout | undefined
  stopped = false

  constructor(limits: PoolLimits, connect: (signal: AbortSignal) => Promise<Pipeline>, owner: MembersOwner) {
    this.#limits = limits
    this.#connect = connect
    this.#owner = owner
  }

  get size(): number {
    return this.list.length + this.#attempts.size
  }

  /** After a failure attempts are made one at a time, and with pauses while other connections can serve. */
  get canGrow(): boolean {
    if (this.size >= this.#limits.max || this.stopped) return false
    return !this.failure || (this.connecting === 0 && (!this.#backoff || !this.#anyAlive))
  }

  get #anyAlive(): boolean {
    return this.list.some(member => member.state !== 'closing')
  }

  fillToMinimum(): void {
    while (this.size < this.#limits.min && this.canGrow && !this.#backoff) this.grow()
  }

  grow(): void {
    const periods = [this.#limits.idleTimeoutMs / 2, this.#limits.maxLifetimeMs / 2].filter(Boolean)
    this.#sweeper ??= setInterval(() => this.#sweep(), Math.min(MAX_SWEEP_INTERVAL_MS, ...periods)).unref()
    this.connecting++
    this.#open().then(
      member => {
        this.connecting--
        this.failure = undefined
        this.reopen(member)
      },
      (error: unknown) => this.#failed(error),
    )
  }

  /** Takes back a member that one caller had to itself. */
  release(member: Member): void {
    if (member.pipeline.idle && member.clean && !this.#limits.onRelease) this.reopen(member)
    else void member.recycle().then(() => this.reopen(member))
  }

  reopen(member: Member): void {
    if (member.state !== 'closing') member.state = 'open'
    this.#progress(member)
  }

  close(member: Member, error = new DriverError('CLOSED', 'The pool was closed.')): void {
    member.state = 'closing'
    void member.pipeline.close(error)
  }

  /** Opens no more connections, and gives up the attempts under way. */
  stop(): void {
    this.stopped = true
    clearInterval(this.#sweeper)
    clearTimeout(this.#backoff)
    for (const attempt of this.#attempts) attempt.abort()
  }

  async #open(): Promise<Member> {
    const attempt = new AbortController()
    this.#attempts.add(attempt)
    let pipeline: Pipeline
    try {
      pipeline = await this.#connect(attempt.signal)
    } finally {
      this.#attempts.delete(attempt)
    }
    const member = new Member(pipeline, this.#limits)
    this.list.push(member)
    pipeline.owner = {
      progress: () => this.#progress(member),
      lost: (error, unrun) => {
        member.state = 'closing'
        this.#owner.requeue(unrun, error)
      },
    }
    void pipeline.closed.then(() => {
      this.list.splice(this.list.indexOf(member), 1)
      this.#owner.drain()
    })
    await member.setUp()
    if (pipeline.error) throw pipeline.refusal()
    return member
  }

  #failed(error: unknown): void {
    this.connecting--
    const count = (this.failure?.count ?? 0) + 1
    this.failure = { error, count }
    clearTimeout(this.#backoff)
    this.#backoff = setTimeout(() => {
      this.#backoff = undefined
      this.#owner.drain()
    }, retryDelayMs(count)).unref()
    if (this.connecting === 0 && !this.#anyAlive) this.#owner.unreachable(error)
    this.#owner.drain()
  }

  #progress(member: Member): void {
    if (member.state === 'open' && member.pipeline.idle) {
      if (member.retiring) this.close(member)
      else if (member.clean) {
        member.idleSince = performance.now()
        member.pipeline.setReferenced(false)
      } else {
        // A function has changed a setting that the server reports.
        member.state = 'held'
        member.pipeline.setReferenced(true)
        this.release(member)
      }
    }
    this.#owner.drain()
  }

  #sweep(): void {
    const { min, idleTimeoutMs } = this.#limits
    const now = performance.now()
    let spare = this.list.filter(member => member.state !== 'closing').length - min
    // From the end, because work goes to the first that is idle.
    for (const member of this.list.toReversed()) {
      member.retiring ||= now >= member.expiresAt
      if (member.state !== 'open' || !member.pipeline.idle) continue
      if (member.retiring || (spare > 0 && idleTimeoutMs > 0 && now - member.idleSince >= idleTimeoutMs)) {
        spare--
        this.close(member)
      }
    }
    this.fillToMinimum()
    if (this.size > 0 || min > 0) return
    clearInterval(this.#sweeper)
    this.#sweeper = undefined
  }
}
