import { X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import { connect as connectTcp, isIP, type OnReadOpts, type Socket } from 'node:net'
import { connect as connectTls, type TLSSocket } from 'node:tls'
import { DriverError } from '../errors.js'
import { Channel } from './channel.js'
import type { ConnectConfig } from './config.js'
import { describeHost, type Host, socketPath } from './hosts.js'
import type { TlsConfig } from './tls-config.js'

export type Encryption = 'none' | 'if-offered' | 'required'

const ALPN_PROTOCOL = 'postgresql'
/** How long one address of a name may stay silent before the next is tried. Node's 250 ms fails far servers. */
const ADDRESS_TIMEOUT_MS = 2000

/** Every plain socket is read into this, so a read allocates nothing and skips the stream's queue. */
const readMemory = new ArrayBuffer(256 * 1024)

/**
 * Opens a socket to `host`, encrypted as asked. It is destroyed on failure, and whenever `signal` fires.
 * The bytes of a `data` event are overwritten once its listeners have returned.
 */
export async function openTransport(
  config: ConnectConfig,
  host: Host,
  encryption: Encryption,
  signal: AbortSignal,
): Promise<Socket> {
  const socket = await dial(config, host, signal)
  if (encryption === 'none') return socket
  try {
    if (config.tls.direct || (await requestTls(socket, host)))
      return await startTls(socket, config.tls, host, signal)
    if (encryption === 'if-offered') return socket
    throw new DriverError(
      'TLS_FAILED',
      `${describeHost(host)} does not offer TLS, and sslmode is ${config.tls.mode}.`,
    )
  } catch (error) {
    socket.destroy()
    throw error
  }
}

async function dial(config: ConnectConfig, host: Host, signal: AbortSignal): Promise<Socket> {
  signal.throwIfAborted()
  const path = socketPath(host)
  try {
    const onread: OnReadOpts = {
      buffer: new Uint8Array(readMemory),
      callback(size: number): boolean {
        socket.emit('data', new Uint8Array(readMemory, 0, size))
        return true
      },
    }
    const socket: Socket = path
      ? connectTcp({ path: path.replace(/^@/, '\0'), onread })
      : connectTcp({
          host: host.address ?? host.host,
          port: host.port,
          onread,
          noDelay: true,
          keepAlive: config.keepAliveMs > 0,
          // The kernel counts in seconds, and takes zero for its own two hours.
          keepAliveInitialDelay: Math.max(config.keepAliveMs, 1000),
          autoSelectFamily: true,
          autoSelectFamilyAttemptTimeout: Math.ceil(
            Math.min(ADDRESS_TIMEOUT_MS, config.connectTimeoutMs / 2 || Infinity),
          ),
        })
    await once(tie(socket, signal), 'connect', { signal })
    return socket
  } catch (cause) {
    throw new DriverError('CONNECT_FAILED', `Cannot connect to ${describeHost(host)}: ${reasonOf(cause)}.`, {
      cause,
    })
  }
}

async function requestTls(socket: Socket, host: Host): Promise<boolean> {
  const channel = new Channel(socket, describeHost(host))
  channel.decoder.expectEncryptionResponse()
  channel.send({ type: 'SSLRequest' })
  const response = await channel.receive()
  channel.release()
  if (response.type !== 'EncryptionResponse') {
    // Nothing has shown yet that the words are the server's, so they are not repeated.
    throw new DriverError(
      'CONNECT_FAILED',
      `${describeHost(host)} answered the request for TLS with an error.`,
    )
  }
  if (response.answer === 'G') throw channel.unexpected(response)
  if (channel.decoder.buffered > 0 || socket.readableLength > 0) {
    throw channel.violation('sent unencrypted data after its answer to the request for TLS.')
  }
  return response.answer === 'S'
}

async function startTls(socket: Socket, tls: TlsConfig, host: Host, signal: AbortSignal): Promise<TLSSocket> {
  const { context, verifiesChain } = tls.load()
  try {
    const secure = connectTls({
      socket,
      secureContext: context,
      rejectUnauthorized: verifiesChain,
      ALPNProtocols: [ALPN_PROTOCOL],
      servername: tls.sendsServerName && !isIP(host.host) ? host.host : undefined,
      checkServerIdentity: (_, { raw }) =>
        tls.mode === 'verify-full' ? checkName(raw, host.host) : undefined,
    })
    await once(tie(secure, signal), 'secureConnect', { signal })
    if (tls.direct && secure.alpnProtocol !== ALPN_PROTOCOL) {
      secure.destroy()
      throw new Error('the server did not confirm that it speaks PostgreSQL (ALPN)')
    }
    return secure
  } catch (cause) {
    const advice = tls.direct ? ' Direct TLS needs PostgreSQL 17 or later.' : ''
    throw new DriverError(
      'TLS_FAILED',
      `TLS with ${describeHost(host)} failed: ${reasonOf(cause)}.${advice}`,
      { cause },
    )
  }
}

/** libpq's rule: an address may also stand in a DNS entry, or in the common name of a certificate with none. */
function checkName(der: Buffer, name: string): Error | undefined {
  const certificate = new X509Certificate(der)
  const names = certificate.subjectAltName
  const matches = isIP(name)
    ? (certificate.checkIP(name.replace(/%.*/, '')) ??
      certificate.checkHost(name, {
        wildcards: false,
        subject: names?.includes('IP Address:') ? 'never' : 'always',
      }))
    : certificate.checkHost(name, { partialWildcards: false })
  if (matches !== undefined) return undefined
  return new Error(`the certificate is for ${JSON.stringify(names ?? certificate.subject)}, not for ${name}`)
}

function tie(socket: Socket, signal: AbortSignal): Socket {
  signal.addEventListener('abort', () => socket.destroy(), { once: true })
  // Whoever reads the socket learns of a failure from its closing. Without a listener it would end the process.
  return socket.on('error', () => {})
}

function reasonOf(error: unknown): string {
  if (error instanceof AggregateError) return error.errors.map(reasonOf).join(', ')
  const { reason, message } = error as Error & { reason?: string }
  return reason ?? message
}
