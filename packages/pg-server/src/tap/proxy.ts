import { createServer } from 'node:net'
import { createSecureContext, type SecureContextOptions } from 'node:tls'
import { type Address, type ListenOptions, listen } from '../net/listen.js'
import { now, type TapEvent } from './events.js'
import { type Summary, Totals } from './summary.js'
import { type Route, TappedConnection } from './tapped-connection.js'
import { TLS_MODES, type TlsMode } from './upstream.js'

export interface TapOptions {
  /** The server. */
  readonly dial: Address
  /** Default `allow`. */
  readonly tlsMode?: TlsMode | undefined
  /** The certificates to trust in the mode `require`, as PEM. Default: Node's. */
  readonly ca?: string | undefined
  /** `cert` and `key`, to offer TLS to clients. */
  readonly tls?: SecureContextOptions | undefined
  /** If it returns a promise, no more is read from any connection until that settles. */
  onEvent(event: TapEvent): unknown
  /** Gets what `onEvent` throws, which never stops the proxy. Default: `console.error`. */
  onError?(error: unknown): void
}

export interface Tap {
  listen(options?: ListenOptions): Promise<Address>
  /** The statements seen so far. */
  summary(): Summary
  /** Stops listening and cuts every connection. */
  close(): Promise<void>
}

/** Also ends the loop of a tap that is told to dial itself. */
const MAX_CONNECTIONS = 1000

/** Makes a proxy that forwards a client's connection to a server and reports each message. */
export function createTap(options: TapOptions): Tap {
  const { dial, tlsMode = 'allow', ca, tls, onEvent, onError = console.error } = options
  if (!TLS_MODES.includes(tlsMode)) throw new TypeError(`tlsMode must be one of ${TLS_MODES.join(', ')}.`)
  if (ca !== undefined && tlsMode !== 'require')
    throw new TypeError('A CA is used only in the TLS mode require.')
  const totals = new Totals()
  const secureContext = tls && createSecureContext(tls)
  const route: Route = { address: dial, tlsMode, ca, secureContext, totals, hold: undefined }
  const connections = new Set<TappedConnection>()
  let awaited: unknown

  const report = (event: TapEvent): void => {
    try {
      const result = onEvent(event)
      if (!(result instanceof Promise) || result === awaited) return
      awaited = result
      const hold = Promise.all([route.hold, result.catch(onError)]).then(() => {
        if (route.hold === hold) route.hold = undefined
      })
      route.hold = hold
    } catch (error) {
      onError(error)
    }
  }

  const listener = createServer({ allowHalfOpen: true, noDelay: true }, socket => {
    const connection = ++totals.connections
    const tapped = new TappedConnection(socket, route, (event, time = now()) =>
      report({ connection, time, ...event }),
    )
    connections.add(tapped)
    tapped.finished.catch(onError).then(() => connections.delete(tapped))
  })
  listener.maxConnections = MAX_CONNECTIONS
  listener.once('listening', () => listener.on('error', onError))

  return {
    async listen(address?: ListenOptions): Promise<Address> {
      const bound = await listen(listener, address)
      if (bound.port !== dial.port || !isSameHost(bound.host, dial.host)) return bound
      listener.close()
      throw new Error(`The tap would dial itself at ${dial.host}:${dial.port}. Listen on another port.`)
    },
    summary: () => totals.summary(),
    async close(): Promise<void> {
      listener.close()
      for (const connection of connections) connection.destroy()
      await Promise.allSettled([...connections].map(connection => connection.finished))
    },
  }
}

function isSameHost(bound: string, dialled: string): boolean {
  const local = ['localhost', '127.0.0.1', '0.0.0.0']
  return bound === dialled || (local.includes(dialled) && [...local, '::'].includes(bound))
}
