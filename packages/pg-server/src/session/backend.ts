import { randomInt } from 'node:crypto'
import type { Socket } from 'node:net'
import { type BackendMessage, encodeBackend, type TransactionStatus } from '@rql/pg-wire'
import { fatal, SqlError, shutdownError, wireFields } from '../errors.js'
import type { Handlers, LoginRequest, Session } from '../handlers.js'
import type { Limits } from '../limits.js'
import type { Host } from './connection.js'
import { Link } from './link.js'
import { settle, type Task } from './task.js'
import type { Work } from './work.js'

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] }

/** The state that every phase of a connection shares, and what it can tell its client at any time. */
export class Backend {
  readonly link: Link
  readonly handlers: Handlers
  readonly limits: Limits
  processId = 0
  /** Set by the login. */
  session!: Session
  status: TransactionStatus = 'I'
  /** True from ReadyForQuery outside a transaction until the next message. */
  idle = false
  /** What a cancel request would stop now. */
  work: Work | undefined

  readonly #host: Host
  #notifications: Uint8Array[] = []
  #notificationBytes = 0

  constructor(socket: Socket, host: Host) {
    this.#host = host
    this.handlers = host.handlers
    this.limits = host.limits
    this.link = new Link(socket, () => this.close())
  }

  startSession(request: LoginRequest, isTaken: (processId: number) => boolean): Mutable<Session> {
    // In the range of real process IDs, or a driver may take this server for a pooler.
    do this.processId = randomInt(1, 2 ** 22)
    while (isTaken(this.processId))
    const status = (): TransactionStatus => this.status
    this.session = {
      ...request,
      processId: this.processId,
      state: undefined,
      get transactionStatus(): TransactionStatus {
        return status()
      },
      notice: (message, fields = {}) => {
        const { severity = 'NOTICE', code = severity === 'WARNING' ? '01000' : '00000' } = fields
        this.#volunteer({ type: 'NoticeResponse', fields: wireFields(severity, code, message, fields) })
      },
      notify: (channel, payload = '', processId = this.processId) =>
        this.#notify({ type: 'NotificationResponse', processId, channel, payload }),
      setParameter: (name, value) => this.#volunteer({ type: 'ParameterStatus', name, value }),
      terminate: (error = shutdownError()) => this.close(error),
    }
    return this.session
  }

  readyForQuery(): void {
    this.idle = this.status === 'I'
    if (this.idle && this.#notificationBytes > 0) {
      for (const bytes of this.#notifications) this.link.sendBytes(bytes)
      this.#notifications = []
      this.#notificationBytes = 0
    }
    this.link.send({ type: 'ReadyForQuery', status: this.status })
  }

  sendError({ code, message, fields }: SqlError, severity: 'ERROR' | 'FATAL'): void {
    this.link.send({ type: 'ErrorResponse', fields: wireFields(severity, code, message, fields) })
  }

  /** What the client is told of something thrown. Only a `SqlError` is meant for it. */
  explain(error: unknown): SqlError {
    if (error instanceof SqlError) return error
    // An aborted handler throws whatever its libraries make of the signal.
    if (this.work?.reason) return this.work.reason
    this.#host.report(error, this.session)
    return new SqlError('XX000', 'internal error')
  }

  /** Runs cleanup, whose failure there is no client to tell of. */
  *quietly(cleanup: () => unknown): Task {
    try {
      yield* settle(cleanup())
    } catch (error) {
      if (!(error instanceof Error && error.name === 'AbortError')) this.#host.report(error, this.session)
    }
  }

  /** Makes `work` the target of cancel requests. Nothing starts for a client that has gone. */
  begin(work: Work): void {
    this.work = work
    if (!this.link.open) work.abort(connectionLost())
    work.throwIfAborted()
  }

  abort(reason: SqlError): void {
    this.work?.abort(reason)
    this.link.wake()
  }

  close(error?: SqlError): void {
    if (!this.link.open) return
    if (error) this.sendError(error, 'FATAL')
    this.link.end()
    this.abort(error ?? connectionLost())
  }

  #notify(message: BackendMessage): void {
    if (this.idle) {
      this.#volunteer(message)
    } else if (this.link.open) {
      const bytes = encodeBackend(message)
      this.#notifications.push(bytes)
      this.#notificationBytes += bytes.length
      this.#limitBacklog(this.#notificationBytes)
    }
  }

  /** Nothing holds back the sender of these messages, so a client that does not read them is dropped. */
  #volunteer(message: BackendMessage): void {
    this.#limitBacklog(this.link.backlog)
    this.link.send(message)
    this.link.flushSoon()
  }

  #limitBacklog(size: number): void {
    const limit = this.limits.maxBacklogSize
    if (size > limit)
      this.close(fatal('54000', `over ${limit} bytes are waiting for the client (maxBacklogSize)`))
  }
}

function connectionLost(): SqlError {
  return fatal('08006', 'connection to client lost')
}
