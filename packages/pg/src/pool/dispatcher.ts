import type { PoolStats } from '../api/handles.js'
import type { PendingCall } from '../calls/call.js'
import { copyError } from '../calls/failures.js'
import { WaitQueue } from '../calls/wait-queue.js'
import { waitTrace } from '../diagnostics.js'
import { DriverError } from '../errors.js'
import type { Exchange } from '../exchanges/exchange.js'
import type { Claim, Route } from '../handles/route.js'
import { onlyReads } from '../pipeline/ordering.js'
import type { Pipeline } from '../pipeline/pipeline.js'
import { checkBehindPooler } from '../pipeline/pooler.js'
import type { Settings } from '../settings.js'
import type { SqlText } from '../statements/sql-text.js'
import type { Member } from './member.js'
import { Members, type MembersOwner } from './members.js'
import type { PoolLimits } from './options.js'

/** How often work that never started is moved off a lost connection before its caller is told. */
const MAX_MOVES = 3

/** Gives each call a connection, first come first served. */
export class Dispatcher implements Route, MembersOwner {
  readonly settings: Settings
  readonly #limits: PoolLimits
  readonly #members: Members
  readonly #waiting: WaitQueue<Claim>
  readonly #sharing: boolean
  #closing: Promise<void> | undefined
  #onClosed: (() => void) | undefined

  constructor(settings: Settings, limits: PoolLimits, connect: (signal: AbortSignal) => Promise<Pipeline>) {
    this.settings = settings
    this.#limits = limits
    this.#sharing = !limits.onAcquire && !limits.onRelease
    this.#members = new Members(limits, connect, this)
    this.#waiting = new WaitQueue(
      settings.acquireTimeoutMs,
      () => this.#timedOut(),
      () => this.drain(),
    )
    this.#members.fillToMinimum()
  }

  get closing(): boolean {
    return this.#closing !== undefined
  }

  check({ traits }: SqlText): void {
    if (!traits.leavesTransactionOpen) return
    const message = 'BEGIN on a pool would not cover the next query. Use transaction(), begin() or reserve().'
    throw new DriverError('INVALID_QUERY', message)
  }

  submit(claim: Claim): void {
    if (this.#closing) {
      claim.call.reject(poolClosed())
      return
    }
    if (this.#waiting.length === 0 && this.#place(claim)) return
    const { connecting, size } = this.#members
    const { max, maxQueue } = this.#limits
    // A call that a new connection will serve is not waiting for a busy one.
    if (this.#waiting.length >= maxQueue + connecting + max - size) {
      claim.call.reject(
        new DriverError('QUEUE_FULL', `${maxQueue} calls are already waiting for a connection.`),
      )
      return
    }
    if (waitTrace.active) traceWait(claim, this.#waiting.length)
    this.#waiting.push(claim)
    this.drain()
  }

  drain(): void {
    const members = this.#members
    const waiting = this.#waiting
    while (waiting.length > 0) {
      const claim = waiting.first as Claim
      const shared = this.#mayShare(claim)
      let member = this.#choose(false)
      if (!member) {
        while (members.connecting < waiting.length && members.canGrow) members.grow()
        // The connections that are being opened will serve that many, sooner than a busy one might.
        if (shared && (waiting.length > members.connecting || members.failure)) member = this.#choose(true)
      }
      if (!member) return
      waiting.shift()
      this.#assign(claim, member, shared)
    }
    if (this.#closing) this.#windDown()
  }

  requeue(exchanges: readonly Exchange[], error: Error): void {
    const byCall = new Map<PendingCall, Exchange[]>()
    for (const exchange of exchanges) {
      const { call } = exchange
      if (!exchange.shared || ++exchange.moves > MAX_MOVES || this.#members.stopped)
        exchange.reject(copyError(error))
      else if (!byCall.get(call)?.push(exchange)) byCall.set(call, [exchange])
    }
    if (byCall.size > 0)
      this.#waiting.prepend([...byCall].map(([call, moved]) => ({ call, exchanges: moved })))
    this.drain()
  }

  unreachable(error: unknown): void {
    this.#waiting.rejectAll(error)
  }

  stats(): PoolStats {
    const { list, connecting } = this.#members
    const open = list.filter(member => member.state === 'open')
    const reserved = list.filter(member => member.state === 'held').length
    const idle = open.filter(member => member.pipeline.idle).length
    return { total: open.length + reserved, idle, reserved, connecting, waiting: this.#waiting.length }
  }

  /** Resolves when all work is done and every socket is closed. */
  close(): Promise<void> {
    this.#closing ??= new Promise(resolve => {
      this.#onClosed = resolve
    })
    this.drain()
    return this.#closing
  }

  /** Ends a `close` now, rejecting whatever it was waiting for. */
  cutOff(): void {
    this.#waiting.rejectAll(poolClosed())
    this.#members.stop()
    for (const member of this.#members.list) this.#members.close(member)
    this.drain()
  }

  #windDown(): void {
    const members = this.#members
    for (const member of members.list) member.retiring = true
    // Work in flight may yet be moved here from a lost connection, and need a new one.
    if (members.list.every(member => member.state !== 'open' || member.pipeline.idle)) members.stop()
    for (const member of members.list)
      if (member.state === 'open' && member.pipeline.idle) members.close(member)
    if (members.size === 0 && members.connecting === 0) this.#onClosed?.()
  }

  #place(claim: Claim): boolean {
    const shared = this.#mayShare(claim)
    const members = this.#members
    const member = this.#choose(shared && members.connecting === 0 && !members.canGrow)
    if (member) this.#assign(claim, member, shared)
    return member !== undefined
  }

  /** A neighbour's cancel may make a shared statement run again, later, so a batch that writes is kept apart. */
  #mayShare({ exchanges }: Claim): boolean {
    if (!this.#sharing || exchanges.length === 0) return false
    return exchanges.length > 1 ? exchanges.every(onlyReads) : (exchanges[0] as Exchange).shareable
  }

  /** An idle connection; failing that, if `orBusy`, the least loaded of those whose work is all quick. */
  #choose(orBusy: boolean): Member | undefined {
    let best: Member | undefined
    let bestLoad = Number.POSITIVE_INFINITY
    let now = 0
    for (const member of this.#members.list) {
      const { pipeline } = member
      const { load } = pipeline
      if (load > 0 && (!orBusy || load >= bestLoad || load >= pipeline.limit)) continue
      if (!member.available) continue
      if (pipeline.idle) return member
      if (!orBusy) continue
      now ||= performance.now()
      if (this.#limits.max > 1 && !pipeline.isBrisk(now)) continue
      best = member
      bestLoad = load
    }
    return best
  }

  #assign(claim: Claim, member: Member, shared: boolean): void {
    const { pipeline } = member
    if (pipeline.idle) pipeline.setReferenced(true)
    if (shared) {
      for (const exchange of claim.exchanges) {
        exchange.shared = true
        pipeline.submit(exchange)
      }
      return
    }
    member.state = 'held'
    const { onAcquire } = this.#limits
    if (!onAcquire) this.#hand(claim, member)
    else {
      member.runHook(onAcquire).then(
        () => this.#hand(claim, member),
        (error: unknown) => claim.call.reject(error),
      )
    }
  }

  #hand({ call, exchanges, grant }: Claim, member: Member): void {
    const { pipeline } = member
    const release = (): void => this.#members.release(member)
    if (grant && !call.settled) {
      grant({ pipeline, release })
      return
    }
    try {
      if (pipeline.pooled) for (const { texts } of exchanges) texts.forEach(checkBehindPooler)
      for (const exchange of exchanges) pipeline.submit(exchange)
    } catch (error) {
      call.reject(error)
    }
    release()
  }

  #timedOut(): DriverError {
    const { total, reserved } = this.stats()
    const { failure } = this.#members
    const message =
      `No connection came free within ${this.settings.acquireTimeoutMs} ms: ` +
      `${total} of ${this.#limits.max} are open, and ${reserved} of those are reserved or in a transaction.`
    return new DriverError('ACQUIRE_TIMEOUT', message, failure && { cause: failure.error })
  }
}

function traceWait(claim: Claim, waiting: number): void {
  const wait = (): Promise<void> =>
    new Promise((resolve, reject) => {
      claim.onLeave = error => (error === undefined ? resolve() : reject(error))
    })
  waitTrace.run({ waiting }, wait).catch(() => {})
}

export function poolClosed(): DriverError {
  return new DriverError('CLOSED', 'The pool was closed.')
}
