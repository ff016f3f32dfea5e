import { randomBytes, timingSafeEqual } from 'node:crypto'
import type { Socket } from 'node:net'
import type { SecureContext } from 'node:tls'
import { ProtocolVersion } from '@rql/pg-wire'
import { fatal, SqlError, shutdownError } from '../errors.js'
import type { Handlers, LoginRequest, Session } from '../handlers.js'
import { type Limits, startTimer } from '../limits.js'
import { QueryLoop } from '../query/query-loop.js'
import { Backend } from './backend.js'
import { logIn } from './login.js'
import { initialParameters, negotiateVersion, readOpening } from './startup.js'
import { runTask, settle, type Task } from './task.js'

/** What the connections of one server share. */
export interface Host {
  readonly handlers: Handlers
  readonly limits: Limits
  readonly tls: SecureContext | undefined
  readonly requireTls: boolean
  readonly parameters: Readonly<Record<string, string>> | undefined
  /** Those that have logged in, by process id. */
  readonly sessions: Map<number, Connection>
  report(error: unknown, session?: Session): void
}

/** One socket's life: startup, login, queries, cleanup. */
export class Connection {
  /** Resolves when the last handler has returned and the socket has closed. */
  readonly finished: Promise<unknown>
  readonly #host: Host
  readonly #backend: Backend
  readonly #remoteAddress: string | undefined
  #secretKey = Buffer.alloc(0)
  #loop: QueryLoop | undefined

  constructor(socket: Socket, host: Host) {
    this.#host = host
    this.#remoteAddress = socket.remoteAddress
    this.#backend = new Backend(socket, host)
    const { link } = this.#backend
    this.finished = Promise.all([runTask(this.#run(), link).catch(host.report), link.closed])
  }

  /** Ends the session once it is outside a transaction. */
  shutDown(): void {
    if (this.#loop) this.#loop.stopWhenIdle()
    else this.terminate(fatal('57P03', 'the database system is shutting down'))
  }

  terminate(error = shutdownError()): void {
    this.#backend.close(error)
  }

  cancel(secretKey: Uint8Array): void {
    if (secretKey.length !== this.#secretKey.length || !timingSafeEqual(secretKey, this.#secretKey)) return
    this.#backend.abort(new SqlError('57014', 'canceling statement due to user request'))
  }

  *#run(): Task {
    const backend = this.#backend
    const { handlers, limits, sessions } = this.#host
    const deadline = startTimer(limits.loginTimeoutMs, () =>
      backend.close(fatal('57014', 'canceling authentication due to timeout')),
    )
    try {
      yield* this.#open()
      clearTimeout(deadline)
      if (this.#loop) yield* this.#loop.run()
      backend.close()
    } catch (error) {
      backend.close(backend.explain(error))
    }
    clearTimeout(deadline)
    if (this.#loop) {
      yield* this.#loop.cleanUp()
      yield* backend.quietly(() => handlers.disconnect?.(backend.session))
    }
    if (sessions.get(backend.processId) === this) sessions.delete(backend.processId)
  }

  *#open(): Task {
    const backend = this.#backend
    const { link } = backend
    const { handlers, limits, sessions, tls } = this.#host
    const opening = yield* readOpening(link, tls)
    if (opening.type === 'CancelRequest') return sessions.get(opening.processId)?.cancel(opening.secretKey)

    const version = negotiateVersion(link, opening)
    const request = this.#loginRequest(opening.parameters)
    const parameters = initialParameters(opening.parameters, this.#host.parameters)
    this.#checkCapacity()
    const login = yield* settle(handlers.authenticate(request))
    yield* logIn(link, request.user, login)
    if (!link.open) return
    // Places are taken only now, so that clients which never log in cannot fill them.
    this.#checkCapacity()
    const session = backend.startSession(request, id => sessions.has(id))
    sessions.set(session.processId, this)
    this.#secretKey = randomBytes(version >= ProtocolVersion['3.2'] ? 32 : 4)

    link.send({ type: 'AuthenticationOk' })
    for (const [name, value] of Object.entries(parameters))
      link.send({ type: 'ParameterStatus', name, value })
    link.send({ type: 'BackendKeyData', processId: session.processId, secretKey: this.#secretKey })
    session.state = yield* settle(handlers.connect?.(session as Session<undefined>))
    this.#loop = new QueryLoop(backend)
    link.decoder.maxMessageSize = limits.maxMessageSize
  }

  #loginRequest(parameters: Readonly<Record<string, string>>): LoginRequest {
    const { user, database } = parameters
    if (!user) throw fatal('28000', 'no PostgreSQL user name specified in startup packet')
    const encrypted = this.#backend.link.tls !== undefined
    if (this.#host.requireTls && !encrypted) {
      throw fatal('28000', 'this server requires TLS', { hint: 'Connect with sslmode=require or stricter.' })
    }
    return { user, database: database || user, parameters, remoteAddress: this.#remoteAddress, encrypted }
  }

  #checkCapacity(): void {
    if (this.#host.sessions.size >= this.#host.limits.maxConnections) throw tooManyClients('maxConnections')
  }
}

export function tooManyClients(limit: keyof Limits): SqlError {
  return fatal('53300', 'sorry, too many clients already', { detail: `The server has reached ${limit}.` })
}
