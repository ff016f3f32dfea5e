import { randomBytes } from 'node:crypto'
import type { Socket } from 'node:net'
import { setImmediate } from 'node:timers/promises'
import { decodeMessage } from '../codec/decode.js'
import { encodeMessage } from '../codec/encode.js'
import type { Frame } from '../codec/frames.js'
import {
  EXTENSIONS,
  type Extension,
  type Message,
  type MessageType,
  messageTypeOf,
  Status,
} from '../codec/messages.js'
import { hasCode, XxsqError } from '../errors.js'
import { deadline } from '../settings.js'
import { Channel } from './channel.js'
import type { ConnectionState, Handlers, Limits, Login, ServerConnection, Session } from './options.js'
import { answerBatch, answerQuery, type QueryRunner } from './queries.js'
import { clientMessage } from './report.js'

const HIGHEST_VERSION = 2
const USER_PERMISSIONS = 0x0780
const MAX_FAILED_LOGINS = 3
/** A pipeline that never has to wait would otherwise keep the other clients waiting. */
const REQUESTS_PER_TURN = 64

interface RequestRule {
  readonly validIn: ConnectionState
  readonly otherwise: string
  readonly undecodable: string
}

/** The texts are the original's. */
const REQUESTS: Partial<Record<MessageType, RequestRule>> = {
  HandshakeRequest: {
    validIn: 'handshake',
    otherwise: 'invalid state for handshake',
    undecodable: 'invalid handshake request',
  },
  AuthRequest: { validIn: 'auth', otherwise: 'invalid state for auth', undecodable: 'invalid auth request' },
  QueryRequest: { validIn: 'ready', otherwise: 'not authenticated', undecodable: 'invalid query request' },
  BatchRequest: { validIn: 'ready', otherwise: 'not authenticated', undecodable: 'invalid batch request' },
}

/** The conversation with one client: one request at a time, each checked against the state. */
export class Connection<Context> implements ServerConnection<Context> {
  readonly remoteAddress: string
  extensions: readonly Extension[] = []
  session: Session<Context> | undefined
  readonly #channel: Channel
  readonly #handlers: Handlers<Context>
  readonly #limits: Limits
  readonly #report: (error: unknown) => void
  #state: ConnectionState = 'handshake'
  #request: AbortController | undefined
  #loginTimer: NodeJS.Timeout | undefined
  #failedLogins = 0

  constructor(socket: Socket, handlers: Handlers<Context>, limits: Limits, report: (error: unknown) => void) {
    this.remoteAddress = socket.remoteAddress ?? ''
    this.#channel = new Channel(socket, limits)
    this.#handlers = handlers
    this.#limits = limits
    this.#report = report
    void this.#channel.closed.then(() => {
      this.#state = 'closed'
      this.#request?.abort(new XxsqError('CONNECTION_CLOSED', 'The connection was closed.'))
    })
  }

  get state(): ConnectionState {
    return this.#state
  }

  /** Resolves when the socket is closed and every handler has finished. Never rejects. */
  async serve(): Promise<void> {
    this.#loginTimer = deadline(this.#limits.loginTimeoutMs, () => this.destroy())
    try {
      await this.#handlers.onConnect?.(this)
      for (let count = 1; ; count++) {
        const frame = await this.#channel.read()
        if (!frame) break
        const reply = await this.#answer(frame)
        if (reply) await this.#channel.write(reply)
        if (count % REQUESTS_PER_TURN === 0) await setImmediate()
      }
    } catch (error) {
      this.#report(error)
    }
    clearTimeout(this.#loginTimer)
    this.#enter('closing')
    await this.#channel.end()
    try {
      await this.#handlers.onDisconnect?.(this)
    } catch (error) {
      this.#report(error)
    }
  }

  /** Sends a Broadcast frame if this client may and can take one. */
  offer(frame: Uint8Array): boolean {
    const loggedIn = this.#state === 'ready' || this.#state === 'query'
    if (!loggedIn || !this.extensions.includes('rql.broadcast')) return false
    void this.#channel.write(frame)
    return true
  }

  close(): void {
    this.#enter('closing')
    this.#channel.stopReading()
  }

  destroy(): void {
    this.#channel.destroy()
  }

  /** A handler that finishes late cannot bring a closing connection back. */
  #enter(state: ConnectionState): void {
    if (this.#state !== 'closing' && this.#state !== 'closed') this.#state = state
  }

  async #answer(frame: Frame): Promise<Uint8Array | undefined> {
    const { seq, typeCode } = frame
    const refuse = (message: string): Uint8Array =>
      encodeMessage({ type: 'Error', seq, code: 0, message, detail: '' })

    const type = messageTypeOf(typeCode, this.extensions)
    if (type === 'Ping') return encodeMessage({ type: 'Pong', seq })
    if (type === 'Close') return void this.close()
    const rule = type && REQUESTS[type]
    if (!rule) return refuse(`unknown message type: ${typeCode}`)
    if (this.#state !== rule.validIn) return refuse(rule.otherwise)

    let request: Message
    try {
      request = decodeMessage(frame, this.extensions)
    } catch (error) {
      if (hasCode(error, 'BAD_PAYLOAD')) return refuse(`${rule.undecodable}: ${error.message}`)
      throw error
    }
    const controller = new AbortController()
    this.#request = controller
    try {
      if (request.type === 'HandshakeRequest') return await this.#handshake(request, controller.signal)
      if (request.type === 'AuthRequest') return await this.#login(request, controller.signal)
      return await this.#query(request as Message<'QueryRequest' | 'BatchRequest'>, controller)
    } finally {
      this.#request = undefined
    }
  }

  async #handshake(request: Message<'HandshakeRequest'>, signal: AbortSignal): Promise<Uint8Array> {
    const answer = await this.#handlers.onHandshake?.(request, { connection: this, signal })
    const supported = answer !== false
    const { serverVersion = '0.0.1', extensions: offered = EXTENSIONS } = answer || {}
    if (supported) {
      this.extensions = EXTENSIONS.filter(name => offered.includes(name) && request.extensions.includes(name))
      this.#enter('auth')
    } else this.close()
    return encodeMessage({
      type: 'HandshakeResponse',
      seq: request.seq,
      version: Math.min(request.version, HIGHEST_VERSION),
      serverVersion,
      supported,
      // The original never sets this, even when it lowers the version, and never uses the challenge.
      downgrade: false,
      challenge: new Uint8Array(20),
      extensions: this.extensions,
    })
  }

  /** Gives the refusal to send, or nothing once it has sent the acceptance itself. */
  async #login(request: Message<'AuthRequest'>, signal: AbortSignal): Promise<Uint8Array | undefined> {
    const { seq, user, password, database } = request
    const { onLogin } = this.#handlers
    const reply = (status: number, message: string, sessionId = '', permissions = 0): Uint8Array =>
      encodeMessage({ type: 'AuthResponse', seq, status, message, sessionId, permissions })
    const refuse = (status: number, message: string): Uint8Array => {
      if (++this.#failedLogins === MAX_FAILED_LOGINS) this.close()
      return reply(status, message)
    }

    let login: Login<Context> | undefined
    try {
      login = onLogin
        ? await onLogin({ user, password, database }, { connection: this, signal })
        : { context: undefined as Context, permissions: 0 }
    } catch (error) {
      return refuse(Status.error, clientMessage(error, 'LOGIN_FAILED', { signal, report: this.#report }))
    }
    if (!login) return refuse(Status.authenticationFailed, 'Authentication failed')

    const id = onLogin ? randomBytes(32).toString('hex') : 'no-auth'
    this.session = { id, user, database, context: login.context }
    clearTimeout(this.#loginTimer)
    const accepted = reply(Status.ok, 'OK', id, login.permissions ?? USER_PERMISSIONS)
    // In one step with the change of state, so that no broadcast overtakes it and none after it is missed.
    this.#enter('ready')
    await this.#channel.write(accepted)
    return undefined
  }

  async #query(
    request: Message<'QueryRequest' | 'BatchRequest'>,
    controller: AbortController,
  ): Promise<Uint8Array> {
    const { signal } = controller
    const { context } = this.session as Session<Context>
    const runner: QueryRunner = {
      extensions: this.extensions,
      signal,
      run: query => this.#handlers.onQuery(query, { connection: this, signal, context }),
      report: this.#report,
    }
    const { queryTimeoutMs } = this.#limits
    const timer = deadline(queryTimeoutMs, () =>
      controller.abort(new XxsqError('TIMEOUT', `The request ran past the limit of ${queryTimeoutMs} ms.`)),
    )
    this.#enter('query')
    try {
      return await (request.type === 'QueryRequest'
        ? answerQuery(request, runner)
        : answerBatch(request, runner))
    } finally {
      clearTimeout(timer)
      this.#enter('ready')
    }
  }
}
