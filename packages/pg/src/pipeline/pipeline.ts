import type { Socket } from 'node:net'
import { clearTimeout, setImmediate, setTimeout } from 'node:timers'
import {
  type BackendDecoder,
  BackendTag,
  type Frame,
  type TransactionStatus,
  Writer,
  writeFrontend,
} from '@rql/pg-wire'
import type { Holder, PendingCall } from '../calls/call.js'
import { copyError } from '../calls/failures.js'
import type { Session } from '../connect/open-session.js'
import { DriverError, PostgresError } from '../errors.js'
import { type Exchange, unexpected, type Wire } from '../exchanges/exchange.js'
import type { Step } from '../exchanges/step.js'
import { Queue } from '../queue.js'
import type { Settings } from '../settings.js'
import { StatementCache } from '../statements/statement-cache.js'
import { TypeRegistry } from '../values/index.js'
import { Canceller, type CancelTarget } from './canceller.js'
import { carrierOf } from './deferred-begin.js'
import { beginFailed, connectionLost, protocolViolation } from './endings.js'
import { mayFollow, mayRunLate } from './ordering.js'
import { isQuick, Pace } from './pace.js'
import { isMadeUp } from './pooler.js'
import { SessionState } from './session-state.js'

const QUERY_CANCELED = '57014'
/** An administrator or `idle_session_timeout` ended the backend, which first sent all that it had to say. */
const ORDERLY_ENDS = new Set(['57P01', '57P05'])
const STATUSES: Readonly<Record<number, TransactionStatus>> = { 69: 'E', 73: 'I', 84: 'T' }
const GOODBYE_MS = 1000
const PIPELINE_LIMIT = 100

export interface PipelineOwner {
  /** Work has finished, so there may be room for more. */
  progress(): void
  /** `unrun` never reached the server, or provably did not start there. The owner settles or moves it. */
  lost(error: Error, unrun: Exchange[]): void
}

/** One socket. What is submitted in a tick leaves in one write, and replies are matched in order. */
export class Pipeline implements Wire, Holder, CancelTarget {
  readonly writer = new Writer()
  readonly decoder: BackendDecoder
  readonly statements: StatementCache
  readonly types: TypeRegistry
  readonly state: SessionState
  readonly parameters: ReadonlyMap<string, string>
  readonly settings: Settings
  readonly processId: number
  readonly inFlight = new Queue<Exchange>()
  readonly canceller = new Canceller(this)
  /** Resolves when the socket has closed. */
  readonly closed: Promise<void>
  owner: PipelineOwner | undefined
  /** Each transaction may run on another backend. */
  readonly pooled: boolean
  /** Calls that may be in flight. A cancel token lowers `limit` for as long as its owner has the connection. */
  readonly usualLimit: number
  limit: number
  status: TransactionStatus = 'I'
  /** What made a transaction fail most recently. */
  transactionError: unknown
  /** Counts calls abandoned after they were sent, whose effect is unknown. */
  interruptions = 0
  /** Why it takes no more work. */
  error: Error | undefined

  readonly #session: Session
  readonly #socket: Socket
  readonly #pace: Pace
  readonly #unsent = new Queue<Exchange>()
  #slowUnsent = false
  /** To be run again, in order, once nothing is in flight. */
  #again: Exchange[] = []
  /** In flight, with more to write. */
  #writing: Exchange | undefined
  /** The BEGIN of a transaction that has sent nothing yet. */
  #begin: Step | undefined
  #flushScheduled = false
  #destroyed = false
  #onIdle: (() => void)[] = []

  constructor(session: Session, settings: Settings, roundTripMs: number) {
    this.#session = session
    this.#socket = session.socket
    this.#pace = new Pace(roundTripMs)
    this.decoder = session.decoder
    this.processId = session.processId
    this.parameters = session.parameters
    this.settings = settings
    if (isMadeUp(session.processId)) settings.pooled ??= true
    this.pooled = settings.pooled ?? false
    this.usualLimit = settings.pipelineLimit ?? (this.pooled ? 1 : PIPELINE_LIMIT)
    this.limit = this.usualLimit
    this.state = new SessionState(session.parameters, settings)
    this.statements = new StatementCache(this.pooled ? 0 : settings.statementCacheSize)
    this.types = new TypeRegistry(settings.values, session.parameters)
    for (const notice of session.notices) this.state.notice(notice)

    const socket = this.#socket
    const lose = (cause?: Error): void => this.destroy(connectionLost(cause))
    this.closed = socket.closed
      ? Promise.resolve()
      : new Promise(resolve => socket.once('close', () => resolve()))
    socket.on('data', this.#receive).on('error', lose).on('end', lose)
    socket.on('close', () => lose()).resume()
    if (socket.destroyed) lose()
    else this.#receive(new Uint8Array(0))
  }

  /** Exchanges that have not finished. */
  get load(): number {
    return this.inFlight.length + this.#unsent.length + this.#again.length
  }

  get idle(): boolean {
    return this.#destroyed || (this.load === 0 && !this.canceller.active)
  }

  /** Whether work submitted now would be answered soon. */
  isBrisk(now: number): boolean {
    const cancelling = this.canceller.active || this.inFlight.first?.call.settled
    return !this.#slowUnsent && !cancelling && this.#pace.isBrisk(now)
  }

  submit(exchange: Exchange): void {
    if (this.error) {
      exchange.reject(this.refusal())
      return
    }
    exchange.call.holder = this
    this.#slowUnsent ||= !isQuick(exchange)
    this.#unsent.push(exchange)
    this.wake()
  }

  /**
   * Opens a transaction block with the next write, which saves a round trip. Declines unless the server has
   * only just answered: a BEGIN that finds the connection dead can be tried on another, and a callback cannot.
   */
  deferBegin(begin: Step): boolean {
    if (this.error || !this.#pace.answeredJustNow()) return false
    this.#begin = begin
    this.status = 'T'
    return true
  }

  /** The error for work that comes after the end. */
  refusal(): Error {
    return this.error instanceof DriverError ? copyError(this.error) : connectionLost(this.error)
  }

  prepend(exchange: Exchange): void {
    this.#unsent.prepend([exchange])
  }

  abandon(call: PendingCall): void {
    if (this.inFlight.toArray().some(exchange => exchange.call === call)) {
      this.interruptions++
      this.setReading(true)
      this.canceller.review()
    }
    this.wake()
  }

  whenIdle(): Promise<void> {
    return this.idle ? Promise.resolve() : new Promise(resolve => this.#onIdle.push(resolve))
  }

  wake(): void {
    if (this.#flushScheduled) return
    this.#flushScheduled = true
    setImmediate(this.#flush)
  }

  send(callback: () => void, data: Uint8Array): void {
    if (this.#destroyed) return
    this.#socket.cork()
    this.#socket.write(this.writer.take())
    // A write can finish at once, and a tireless source would then keep every reply from being read.
    this.#socket.write(data, () => setImmediate(callback))
    this.#socket.uncork()
  }

  setReading(reading: boolean): void {
    if (reading) this.#socket.resume()
    else this.#socket.pause()
  }

  /** Whether the socket keeps the process alive. */
  setReferenced(referenced: boolean): void {
    if (referenced) this.#socket.ref()
    else this.#socket.unref()
  }

  /** Cancels what is running, and leaves the server to fail it. Does nothing while others are in flight behind it. */
  async cancelRunning(): Promise<void> {
    // What was submitted in this tick has not been written yet.
    await new Promise(setImmediate)
    if (this.inFlight.length === 1) await this.canceller.send()
  }

  sendCancel(): Promise<void> {
    return this.#session.cancel()
  }

  cancelEnded(error?: Error): void {
    this.error ??= error
    this.wake()
  }

  /** Says goodbye. Anything still in flight is rejected. */
  close(error: Error): Promise<void> {
    if (this.inFlight.length > 0) {
      // The server would not notice the closed socket until the statement ends.
      if (!this.#destroyed) void this.canceller.send()
      this.destroy(error)
    } else if (!this.#destroyed) {
      writeFrontend(this.writer, { type: 'Terminate' })
      this.#socket.ref().end(this.writer.take())
      const timer = setTimeout(() => this.#socket.destroy(), GOODBYE_MS)
      void this.closed.then(() => clearTimeout(timer))
      this.#end(error)
    }
    return this.closed
  }

  destroy(error: Error): void {
    this.#socket.destroy()
    if (!this.#destroyed) this.#end(error)
  }

  #end(error: Error): void {
    this.#destroyed = true
    this.error = error
    this.#writing = undefined
    const orderly = error instanceof PostgresError && ORDERLY_ENDS.has(error.code)
    const unrun = this.#again.splice(0)
    for (const [position, exchange] of this.inFlight.drain().entries()) {
      if (orderly && exchange.shared && !exchange.failed && (position > 0 || !exchange.started)) {
        exchange.reset()
        unrun.push(exchange)
      } else exchange.reject(position === 0 ? copyError(error) : this.refusal())
    }
    const wanted = unrun.concat(this.#unsent.drain()).filter(exchange => !exchange.call.settled)
    if (this.owner) this.owner.lost(error, wanted)
    else for (const exchange of wanted) exchange.reject(this.refusal())
    this.state.listener?.end(this.refusal())
    this.#announceIdle()
  }

  readonly #flush = (): void => {
    this.#flushScheduled = false
    if (this.#destroyed) return
    const loadBefore = this.load
    if (this.#writing?.write(this)) this.#writing = undefined
    if (this.inFlight.length === 0 && this.#again.length > 0) this.#unsent.prepend(this.#again.splice(0))
    this.#writeUnsent()
    if (this.writer.length > 0 && !this.#destroyed) this.#socket.write(this.writer.take())
    if (this.error && this.inFlight.toArray().every(exchange => exchange.call.settled))
      this.destroy(this.error)
    else if (this.load < loadBefore || this.load === 0) this.#progress()
  }

  #writeUnsent(): void {
    const now = performance.now()
    for (let next = this.#unsent.first; next; next = this.#unsent.first) {
      if (!next.call.settled && !this.#mayWrite(next, now)) return
      const exchange = this.#begin && !next.call.settled ? carrierOf(this.#begin, next) : next
      if (exchange === next) this.#unsent.shift()
      if (next.call.settled) continue
      this.#begin = undefined
      for (const sql of exchange.texts) this.state.touched ||= sql.traits.changesSession
      this.inFlight.push(exchange)
      this.#pace.sent(exchange, now)
      if (!exchange.write(this)) this.#writing = exchange
    }
    this.#slowUnsent = false
  }

  #mayWrite(next: Exchange, now: number): boolean {
    if (this.#writing || this.error || this.canceller.active || this.#again.length > 0) return false
    const last = this.inFlight.last
    if (!last) return true
    // The server may never answer abandoned work, and what is still unsent can move to another connection.
    if (last.call.settled || this.inFlight.first?.call.settled) return false
    // A batch is one round trip whatever its length, unless pipelining is off.
    const full = this.inFlight.length >= this.limit && (this.limit === 1 || last.call !== next.call)
    return !full && mayFollow(last, next, this.#pace, now)
  }

  readonly #receive = (chunk: Uint8Array): void => {
    const decoder = this.decoder
    const now = performance.now()
    try {
      decoder.push(chunk)
      for (let frame = decoder.nextFrame(); frame && !this.#destroyed; frame = decoder.nextFrame()) {
        this.#route(frame, now)
      }
    } catch (cause) {
      this.destroy(protocolViolation(cause))
    }
    if (this.#destroyed) return
    this.inFlight.first?.endOfInput()
    this.canceller.review()
    if (this.load > this.inFlight.length || this.error) this.wake()
    this.#progress()
  }

  #route(frame: Frame, now: number): void {
    const head = this.inFlight.first
    switch (frame.tag) {
      case BackendTag.ReadyForQuery:
        if (!head) throw unexpected(frame)
        this.#conclude(head, frame, now)
        return
      case BackendTag.ErrorResponse: {
        const message = this.decoder.decode(frame)
        const error = new PostgresError(message.type === 'ErrorResponse' ? message.fields : {})
        if (!head || error.severity === 'FATAL' || error.severity === 'PANIC') this.destroy(error)
        else head.receiveError(error, this)
        return
      }
      case BackendTag.NoticeResponse:
      case BackendTag.NotificationResponse:
      case BackendTag.ParameterStatus:
        this.state.receive(this.decoder.decode(frame))
        return
      default:
        if (!head) throw unexpected(frame)
        head.receive(frame, this)
    }
  }

  #conclude(exchange: Exchange, frame: Frame, now: number): void {
    const status = STATUSES[frame.buffer[frame.bodyStart] as number]
    if (!status || frame.end !== frame.bodyStart + 1) throw unexpected(frame)
    if (status === 'E' && this.status !== 'E') this.transactionError = exchange.error
    this.status = status
    this.inFlight.shift()
    if (this.#writing === exchange) this.#writing = undefined
    this.#pace.answered(exchange, now)
    for (const sql of exchange.texts) if (sql.traits.deallocates) this.statements.clear()
    if (this.#deservesAnotherTry(exchange)) {
      exchange.reset()
      this.#again.push(exchange)
      return
    }
    exchange.finish(this)
    if (exchange.opensBlock && status === 'I') this.destroy(beginFailed(exchange.error))
  }

  /** Both kinds of failure roll the exchange back whole, so no write is applied twice. */
  #deservesAnotherTry(exchange: Exchange): boolean {
    const stale = exchange.review(this)
    if (!exchange.failed || exchange.call.settled || this.status !== 'I' || exchange.opensBlock) return false
    if (stale) return mayRunLate(exchange, this.inFlight.toArray())
    const cancelled = exchange.error instanceof PostgresError && exchange.error.code === QUERY_CANCELED
    return cancelled && exchange.shared && exchange.exposedToCancel
  }

  #progress(): void {
    if (this.#onIdle.length > 0 && this.idle) this.#announceIdle()
    this.owner?.progress()
  }

  #announceIdle(): void {
    for (const resolve of this.#onIdle.splice(0)) resolve()
  }
}
