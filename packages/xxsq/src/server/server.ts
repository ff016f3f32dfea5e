import { once } from 'node:events'
import { type AddressInfo, createServer, type Socket } from 'node:net'
import { createSecureContext, type SecureContext, type SecureContextOptions, TLSSocket } from 'node:tls'
import { encodeMessage } from '../codec/encode.js'
import { XxsqError } from '../errors.js'
import { DEFAULT_HOST, DEFAULT_PORT, deadline, durationOption, integerOption } from '../settings.js'
import { Connection } from './connection.js'
import { limitsOf, type ServerConnection, type ServerOptions } from './options.js'
import { reporter } from './report.js'

const BACKLOG = 128
/** How long handlers get to clean up after `stop` has cut them off. */
const CLEANUP_MS = 5000

export interface Server<Context = unknown> {
  /** The address and port that it is bound to. */
  readonly host: string
  readonly port: number
  /** The connections that are open now. */
  connections(): ServerConnection<Context>[]
  /** Sends to every client that has logged in and agreed `rql.broadcast`, and says how many those are. */
  broadcast(topic: string, text: string): number
  /**
   * Stops listening, answers the requests in progress and closes every connection. What still runs
   * after `timeoutMs` (default 10,000; 0 for no limit) is cut off. Safe to call twice.
   */
  stop(options?: { readonly timeoutMs?: number }): Promise<void>
}

/** Starts an XxSql server, and resolves once it is listening. */
export async function startServer<Context = undefined>(
  options: ServerOptions<Context>,
): Promise<Server<Context>> {
  checkHandlers(options)
  const limits = limitsOf(options)
  const secureContext = options.tls && secureContextOf(options.tls)
  const report = reporter(options.onError)
  const serving = new Map<Connection<Context>, Promise<unknown>>()

  // TLS is layered on here, not by `tls.createServer`, so that the limits cover its handshake too.
  const accept = (socket: Socket): void => {
    if (serving.size >= limits.maxConnections) return void socket.destroy()
    const stream = secureContext ? new TLSSocket(socket, { isServer: true, secureContext }) : socket
    const connection = new Connection(stream, options, limits, report)
    const served = Promise.resolve().then(() => connection.serve())
    serving.set(
      connection,
      served.then(() => serving.delete(connection)),
    )
  }
  const listener = createServer({ noDelay: true, allowHalfOpen: true, keepAlive: true }, accept)
  listener.listen({
    // An empty host would mean every interface.
    host: options.host || DEFAULT_HOST,
    port: integerOption('port', options.port ?? DEFAULT_PORT, 0, 65_535),
    backlog: BACKLOG,
  })
  await once(listener, 'listening')
  listener.on('error', report)

  const { address, port } = listener.address() as AddressInfo
  return {
    host: address,
    port,
    connections: () => [...serving.keys()].filter(connection => connection.state !== 'closed'),
    broadcast(topic, text) {
      const frame = encodeMessage({ type: 'Broadcast', seq: 0, topic, text }, ['rql.broadcast'])
      let sent = 0
      for (const connection of serving.keys()) if (connection.offer(frame)) sent++
      return sent
    },
    async stop({ timeoutMs = 10_000 } = {}) {
      durationOption('timeoutMs', timeoutMs)
      listener.close()
      const finished = Promise.all(serving.values())
      for (const connection of serving.keys()) connection.close()
      await waitAtMost(timeoutMs, finished)
      for (const connection of serving.keys()) connection.destroy()
      await waitAtMost(CLEANUP_MS, finished)
    },
  }
}

/** A forgotten `onLogin` must not mean that authentication is off. */
function checkHandlers({ onLogin, onQuery }: { onLogin: unknown; onQuery: unknown }): void {
  if (onLogin !== false && typeof onLogin !== 'function') {
    throw new XxsqError('INVALID_CONFIG', 'onLogin must be a function, or false to let everyone in.')
  }
  if (typeof onQuery !== 'function') throw new XxsqError('INVALID_CONFIG', 'onQuery must be a function.')
}

function secureContextOf(tls: SecureContextOptions): SecureContext {
  if (!tls.pfx && !(tls.cert?.length && tls.key?.length)) {
    throw new XxsqError('INVALID_CONFIG', 'TLS needs both a certificate and its key.')
  }
  try {
    return createSecureContext(tls)
  } catch (cause) {
    const problem = `The TLS certificate and key must be a matching pair in PEM form: ${(cause as Error).message}`
    throw new XxsqError('INVALID_CONFIG', problem, { cause })
  }
}

function waitAtMost(limitMs: number, work: Promise<unknown>): Promise<void> {
  return new Promise(resolve => {
    const timer = deadline(limitMs, resolve)
    void work.then(() => {
      clearTimeout(timer)
      resolve()
    })
  })
}
