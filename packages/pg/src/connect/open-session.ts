import type { Socket } from 'node:net'
import { TLSSocket } from 'node:tls'
import type { BackendDecoder, NoticeFields } from '@rql/pg-wire'
import { DriverError, PostgresError } from '../errors.js'
import { sendCancel } from './cancel.js'
import { Channel } from './channel.js'
import type { ConnectConfig } from './config.js'
import { withDeadline } from './deadline.js'
import { describeHost, type Host, socketPath } from './hosts.js'
import type { SslMode } from './options.js'
import { isOfKind, type ServerKind } from './session-attrs.js'
import { Startup } from './startup.js'
import { type Encryption, openTransport } from './transport.js'

/** A connection that has logged in and read its first ReadyForQuery. */
export interface Session {
  /** Paused: add a `data` listener, drain `decoder`, then call `resume`. Its errors cannot end the process. */
  readonly socket: Socket
  /** Holds whatever arrived after ReadyForQuery. */
  readonly decoder: BackendDecoder
  readonly parameters: Map<string, string>
  /** 0 when the server sent none. */
  readonly processId: number
  /** One of `ProtocolVersion`. */
  readonly protocolVersion: number
  readonly host: Host
  readonly notices: readonly NoticeFields[]
  /**
   * Asks the server to cancel what this session is running, and resolves once the request can no longer hit
   * a later query. After a rejection it still might, so the session must not be used again.
   */
  cancel(signal?: AbortSignal): Promise<void>
}

/** What each mode tries first, and what it tries when that way in is refused. */
const ENCRYPTIONS: Record<SslMode, readonly [first: Encryption, second?: Encryption]> = {
  disable: ['none'],
  allow: ['none', 'required'],
  prefer: ['if-offered', 'none'],
  require: ['required'],
  'verify-ca': ['required'],
  'verify-full': ['required'],
}

const INVALID_AUTHORIZATION = '28000'
const CANNOT_CONNECT_NOW = '57P03'

/** Logs in to the first host that answers in time and is of the wanted kind. On failure no socket is left. */
export async function openSession(
  config: ConnectConfig,
  { signal }: { readonly signal?: AbortSignal | undefined } = {},
): Promise<Session> {
  const hosts = config.shufflesHosts ? shuffled(config.hosts) : config.hosts
  const { targetSessionAttrs, connectTimeoutMs: timeoutMs } = config
  const kinds: ServerKind[] =
    targetSessionAttrs === 'prefer-standby' ? ['standby', 'any'] : [targetSessionAttrs]
  const failures = new Map<Host, Error>()
  for (const kind of kinds) {
    for (const host of hosts) {
      try {
        const deadline = { timeoutMs, activity: `Connecting to ${describeHost(host)}`, signal }
        return await withDeadline(deadline, attempt => openHost(config, host, kind, attempt))
      } catch (error) {
        if (!concernsOneHost(error)) throw error
        failures.set(host, error)
      }
    }
  }
  throw summarize(failures)
}

async function openHost(
  config: ConnectConfig,
  host: Host,
  kind: ServerKind,
  signal: AbortSignal,
): Promise<Session> {
  const startup = await logIn(config, host, signal)
  const { channel, parameters, notices, protocolVersion, key } = startup
  if (!(await isOfKind(startup, kind))) {
    channel.send({ type: 'Terminate' })
    throw new DriverError(
      'CONNECT_FAILED',
      `${describeHost(host)} is not ${kind}, as target_session_attrs asks.`,
    )
  }
  channel.release()
  const { socket, decoder } = channel
  // A name may have several addresses, and only this one knows the key.
  const reached = { ...host, address: socket.remoteAddress }
  const encryption = socket instanceof TLSSocket ? 'required' : 'none'
  const cancel: Session['cancel'] = giveUp => sendCancel(config, reached, encryption, key, giveUp)
  return {
    socket,
    decoder,
    parameters,
    processId: key?.processId ?? 0,
    protocolVersion,
    host,
    notices,
    cancel,
  }
}

async function logIn(config: ConnectConfig, host: Host, signal: AbortSignal): Promise<Startup> {
  // As in libpq, a Unix socket is never encrypted.
  const [first, second] = ENCRYPTIONS[socketPath(host) ? 'disable' : config.tls.mode]
  let socket: Socket | undefined

  async function attempt(encryption: Encryption, version = config.maxProtocolVersion): Promise<Startup> {
    socket?.destroy()
    socket = await openTransport(config, host, encryption, signal)
    const startup = new Startup(new Channel(socket, describeHost(host)), config, host, version)
    try {
      await startup.logIn(signal)
      return startup
    } catch (error) {
      if (version === config.minProtocolVersion || !startup.refusesVersion(error)) throw error
      return attempt(encryption, config.minProtocolVersion)
    }
  }

  try {
    return await attempt(first)
  } catch (error) {
    const triedPlain = socket !== undefined && !(socket instanceof TLSSocket)
    // Any refusal is reason enough to add encryption; only that of the transport is reason to drop it.
    const triesAgain =
      second === 'none' ? refusesTransport(error) && !triedPlain : error instanceof PostgresError
    if (!second || !triesAgain) throw error
    return attempt(second).catch((secondError: unknown) => {
      throw refusesTransport(secondError) ? error : secondError
    })
  }
}

/** A wrong password is not among these, so it is never tried again in the clear. */
function refusesTransport(error: unknown): boolean {
  if (error instanceof PostgresError) return error.code === INVALID_AUTHORIZATION
  return error instanceof DriverError && error.code === 'TLS_FAILED'
}

/** As in libpq, a refused login ends the search: the next host would only hide the mistake. */
function concernsOneHost(error: unknown): error is Error {
  if (error instanceof PostgresError) return error.code === CANNOT_CONNECT_NOW
  const codes = ['CONNECT_FAILED', 'CONNECT_TIMEOUT', 'TLS_FAILED', 'PROTOCOL_VIOLATION']
  return error instanceof DriverError && codes.includes(error.code)
}

function summarize(failures: ReadonlyMap<Host, Error>): Error {
  const errors = [...failures.values()]
  if (errors.length === 1) return errors[0] as Error
  const lines = [...failures].map(([host, error]) =>
    error instanceof PostgresError ? `${describeHost(host)}: ${error.message}` : error.message,
  )
  const timedOut = errors.every(error => error instanceof DriverError && error.code === 'CONNECT_TIMEOUT')
  return new DriverError(
    timedOut ? 'CONNECT_TIMEOUT' : 'CONNECT_FAILED',
    [`None of the ${errors.length} hosts could be used.`, ...lines].join('\n  '),
    { cause: new AggregateError(errors) },
  )
}

function shuffled(hosts: readonly Host[]): Host[] {
  return hosts
    .map(host => ({ host, rank: Math.random() }))
    .sort((left, right) => left.rank - right.rank)
    .map(({ host }) => host)
}
