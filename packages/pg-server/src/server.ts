import { createServer as createListener, type Socket } from 'node:net'
import { createSecureContext, type SecureContextOptions } from 'node:tls'
import { encodeBackend } from '@rql/pg-wire'
import { fatal, type SqlError, wireFields } from './errors.js'
import type { Handlers, Session } from './handlers.js'
import { checkLimit, type Limits, resolveLimits, startTimer } from './limits.js'
import { type Address, type ListenOptions, listen } from './net/listen.js'
import { Connection, type Host, tooManyClients } from './session/connection.js'
import { LINGER_MS } from './session/link.js'

export interface ServerOptions<Plan = unknown, State = unknown> extends Handlers<Plan, State> {
  /** `cert` and `key` at least. Offers TLS, both after an SSLRequest and direct. */
  readonly tls?: SecureContextOptions | undefined
  /** Refuses a login without TLS. */
  readonly requireTls?: boolean | undefined
  /** Settings to report to each new session, such as `server_version`, over the defaults. */
  readonly parameters?: Readonly<Record<string, string>> | undefined
  readonly limits?: Partial<Limits> | undefined
  /** Gets what a handler throws other than a `SqlError`, which no client sees. Default: `console.error`. */
  onError?(error: unknown, session: Session<State> | undefined): void
}

export interface Server {
  listen(options?: ListenOptions): Promise<Address>
  /** Serves a socket that was accepted elsewhere, such as on a Unix socket's listener. */
  accept(socket: Socket): void
  /**
   * Stops listening and ends each session once it is outside a transaction. Those left after `timeoutMs`
   * (default 10,000) are terminated, which aborts their signals.
   */
  close(options?: { readonly timeoutMs?: number | undefined }): Promise<void>
}

const KEEP_ALIVE_MS = 60_000

/** Makes a server that PostgreSQL clients can connect to. */
export function createServer<Plan = undefined, State = undefined>(
  options: ServerOptions<Plan, State>,
): Server {
  const host = hostFor(options as ServerOptions)
  const connections = new Set<Connection>()
  let closing = false

  const accept = (socket: Socket): void => {
    if (socket.destroyed) return
    if (closing) refuse(socket, fatal('57P03', 'the database system is shutting down'))
    else if (connections.size - host.sessions.size >= host.limits.maxPendingLogins) {
      refuse(socket, tooManyClients('maxPendingLogins'))
    } else {
      const connection = new Connection(socket.setNoDelay().setKeepAlive(true, KEEP_ALIVE_MS), host)
      connections.add(connection)
      connection.finished.then(() => connections.delete(connection))
      socket.resume()
    }
  }
  const listener = createListener(accept)
  // A failure to listen rejects `listen`; a later one, such as EMFILE, must not end the process.
  listener.once('listening', () => listener.on('error', host.report))

  return {
    accept,
    listen: address => listen(listener, address),
    async close({ timeoutMs = 10_000 } = {}): Promise<void> {
      checkLimit('timeoutMs', timeoutMs, 0)
      closing = true
      listener.close()
      for (const connection of connections) connection.shutDown()
      if (await allFinish(connections, timeoutMs)) return
      for (const connection of connections) connection.terminate()
      // A handler that ignores its signal is not waited for.
      await allFinish(connections, 2 * LINGER_MS)
    },
  }
}

function hostFor(options: ServerOptions): Host {
  for (const name of ['authenticate', 'execute'] as const) {
    if (typeof options?.[name] !== 'function') throw new TypeError(`createServer needs the handler ${name}.`)
  }
  const { tls, requireTls = false, parameters } = options
  if (requireTls && !tls) throw new TypeError('requireTls needs the option tls.')
  if (tls && !tls.pfx && !(tls.cert && tls.key)) throw new TypeError('tls needs cert and key, or pfx.')
  return {
    handlers: options,
    limits: resolveLimits(options.limits),
    tls: tls && createSecureContext(tls),
    requireTls,
    parameters,
    sessions: new Map(),
    report(error: unknown, session?: Session): void {
      try {
        if (options.onError) options.onError(error, session)
        else console.error(error)
      } catch (failure) {
        console.error(error, failure)
      }
    },
  }
}

function refuse(socket: Socket, { code, message, fields }: SqlError): void {
  socket.on('error', () => socket.destroy()).resume()
  socket.end(encodeBackend({ type: 'ErrorResponse', fields: wireFields('FATAL', code, message, fields) }))
  setTimeout(() => socket.destroy(), LINGER_MS).unref()
}

function allFinish(connections: ReadonlySet<Connection>, timeoutMs: number): Promise<boolean> {
  return new Promise(resolve => {
    const timer = startTimer(timeoutMs, () => resolve(false))
    Promise.all([...connections].map(connection => connection.finished)).then(() => {
      clearTimeout(timer)
      resolve(true)
    })
  })
}
