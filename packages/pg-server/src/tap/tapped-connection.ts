import type { Socket } from 'node:net'
import { type SecureContext, TLSSocket } from 'node:tls'
import { BackendTag, encodeBackend, RequestCode } from '@rql/pg-wire'
import { wireFields } from '../errors.js'
import type { Address } from '../net/listen.js'
import { acceptTls, TLS_HANDSHAKE } from '../net/tls.js'
import { LINGER_MS } from '../session/link.js'
import { LoginFilter } from './login-filter.js'
import { type Emit, Observer } from './observer.js'
import { readAtLeast, readChunk, tolerateErrors } from './sockets.js'
import type { Totals } from './summary.js'
import { type DialOptions, dial, type TlsMode } from './upstream.js'

/** What the connections of one tap share. */
export interface Route {
  readonly address: Address
  readonly tlsMode: TlsMode
  readonly ca: string | undefined
  readonly secureContext: SecureContext | undefined
  readonly totals: Totals
  /** Set while the consumer of events is behind. */
  hold: PromiseLike<unknown> | undefined
}

const SETUP_TIMEOUT_MS = 30_000
const REQUEST_SIZE = 8
const MAX_STARTUP_PACKET = 10_000
const ENCRYPTION = { disable: 'none', allow: 'none', require: 'verified', insecure: 'unverified' } as const

/** One client, and the connection to the server that is made for it. */
export class TappedConnection {
  readonly finished: Promise<void>
  readonly #route: Route
  readonly #emit: Emit
  readonly #observer: Observer
  readonly #sockets = new Set<Socket>()
  readonly #peer: string
  #client: Socket
  #destroyed = false

  constructor(client: Socket, route: Route, emit: Emit) {
    this.#client = tolerateErrors(client)
    this.#peer = `${client.remoteAddress}:${client.remotePort}`
    this.#route = route
    this.#emit = emit
    this.#observer = new Observer(route.totals, emit)
    this.#sockets.add(client)
    this.finished = this.#run()
  }

  destroy(): void {
    this.#destroyed = true
    for (const socket of this.#sockets) socket.destroy()
  }

  async #run(): Promise<void> {
    const deadline = setTimeout(() => {
      this.#warn(`The connection was not set up within ${SETUP_TIMEOUT_MS / 1000} s.`)
      this.destroy()
    }, SETUP_TIMEOUT_MS)
    try {
      const opening = await this.#settleEncryption()
      if (opening.length > 0) {
        this.#observer.see('client', opening)
        const { server, reply } = await this.#reachServer(opening)
        clearTimeout(deadline)
        await this.#relay(server, reply)
      }
    } catch (error) {
      await this.#refuse(error as Error)
    }
    clearTimeout(deadline)
    this.destroy()
    this.#observer.end()
    const failure = [...this.#sockets].findLast(socket => socket.errored)?.errored
    this.#emit({ kind: 'note', name: 'Closed', text: failure?.message.trim() ?? '' })
  }

  /** Answers requests for encryption, and returns the first bytes that are meant for the server. */
  async #settleEncryption(): Promise<Buffer> {
    const { secureContext } = this.#route
    let bytes = await readAtLeast(this.#client, 1)
    if (bytes[0] === TLS_HANDSHAKE && secureContext) bytes = this.#startTls(secureContext, bytes)
    for (;;) {
      bytes = await readAtLeast(this.#client, REQUEST_SIZE, bytes)
      if (bytes.length < REQUEST_SIZE) return bytes
      const length = bytes.readInt32BE(0)
      const code = bytes.readInt32BE(4)
      if (
        length !== REQUEST_SIZE ||
        (code !== RequestCode.SSLRequest && code !== RequestCode.GSSENCRequest)
      ) {
        return length <= MAX_STARTUP_PACKET ? readAtLeast(this.#client, length, bytes) : bytes
      }
      this.#observer.see('client', bytes.subarray(0, REQUEST_SIZE))
      const accepted =
        code === RequestCode.SSLRequest && !(this.#client instanceof TLSSocket) && secureContext
      const message = { type: 'EncryptionResponse', answer: accepted ? 'S' : 'N' } as const
      this.#emit({ kind: 'message', from: 'tap', message })
      this.#client.write(encodeBackend(message))
      bytes = bytes.subarray(REQUEST_SIZE)
      // Bytes sent too early go to the handshake, which fails on them; they never pass for encrypted ones.
      if (accepted) bytes = this.#startTls(accepted, bytes)
    }
  }

  #startTls(context: SecureContext, alreadyRead: Buffer): Buffer {
    this.#client = tolerateErrors(acceptTls(this.#client, context, alreadyRead))
    this.#sockets.add(this.#client)
    return Buffer.alloc(0)
  }

  async #reachServer(opening: Buffer): Promise<{ server: Socket; reply?: Buffer | undefined }> {
    const { tlsMode } = this.#route
    const server = await this.#dial(ENCRYPTION[tlsMode], opening)
    if (tlsMode !== 'allow' || !isStartupMessage(opening)) return { server }
    const reply = await readChunk(server)
    // As libpq's sslmode=allow: a refusal by pg_hba.conf may be for the lack of TLS.
    if (reply?.[0] !== BackendTag.ErrorResponse || !reply.includes('C28000\0')) return { server, reply }
    try {
      const secure = await this.#dial('unverified', opening)
      server.destroy()
      return { server: secure }
    } catch {
      return { server, reply }
    }
  }

  async #dial(encryption: DialOptions['encryption'], opening: Buffer): Promise<Socket> {
    const { address, ca } = this.#route
    const own = (socket: Socket): void => {
      this.#sockets.add(socket)
      if (this.#destroyed) socket.destroy()
    }
    const server = await dial({ address, encryption, ca, own })
    server.write(opening)
    const near = this.#client instanceof TLSSocket ? 'TLS' : 'plain'
    const far = encryption === 'none' ? 'plain' : `TLS, ${encryption}`
    const text = `${this.#peer} (${near}) to ${address.host}:${address.port} (${far})`
    this.#emit({ kind: 'note', name: 'Connected', text })
    return server
  }

  async #relay(server: Socket, reply: Buffer | undefined): Promise<void> {
    const client = this.#client
    const filter = new LoginFilter(client instanceof TLSSocket, text => this.#warn(text))
    // The end of a client's input is passed on, and its replies still come back. The server's end is final.
    await Promise.race([
      this.#forward('client', client, server).then(() =>
        client.destroyed ? finish(server) : closed(client),
      ),
      this.#forward('server', server, client, filter, reply).then(() => finish(client)),
    ])
  }

  /** Resolves when `source` has no more to give. Reading stops while either consumer is behind. */
  #forward(
    from: 'client' | 'server',
    source: Socket,
    target: Socket,
    filter?: LoginFilter,
    alreadyRead?: Buffer,
  ): Promise<void> {
    const flow = (): void => {
      const { hold } = this.#route
      if (hold) hold.then(flow)
      if (hold || target.writableNeedDrain) source.pause()
      else source.resume()
    }
    const pass = (chunk: Buffer): void => {
      if (!filter && target.writable) target.write(chunk)
      this.#observer.see(from, chunk)
      if (filter && target.writable) target.write(filter.pass(chunk))
      flow()
    }
    if (alreadyRead) pass(alreadyRead)
    target.on('drain', flow).on('close', flow)
    return new Promise(resolve => {
      const end = (): void => {
        if (target.writable) target.end(filter?.rest() ?? '')
        resolve()
      }
      if (source.destroyed || source.readableEnded) end()
      source.on('data', pass).on('end', end).on('close', end)
      flow()
    })
  }

  async #refuse(error: Error): Promise<void> {
    if (this.#destroyed) return
    const { host, port } = this.#route.address
    const reason = error.message || (error as NodeJS.ErrnoException).code
    const text = `rql tap cannot reach ${host}:${port}: ${reason}`
    const message = { type: 'ErrorResponse', fields: wireFields('FATAL', '08001', text, {}) } as const
    this.#emit({ kind: 'message', from: 'tap', message })
    this.#client.end(encodeBackend(message)).resume()
    await finish(this.#client)
  }

  #warn(text: string): void {
    this.#emit({ kind: 'note', name: 'Warning', text })
  }
}

function isStartupMessage(bytes: Buffer): boolean {
  return bytes.length > REQUEST_SIZE && bytes.readInt32BE(0) <= bytes.length && bytes.readUInt16BE(4) === 3
}

function closed(socket: Socket): Promise<void> {
  return new Promise(resolve => (socket.closed ? resolve() : socket.once('close', () => resolve())))
}

/** Waits for an ended socket to send what it holds, then briefly for its peer to close. */
async function finish(socket: Socket): Promise<void> {
  let timer: NodeJS.Timeout | undefined
  const linger = (): void => {
    timer = setTimeout(() => socket.destroy(), LINGER_MS)
  }
  if (socket.writableFinished) linger()
  else socket.once('finish', linger)
  await closed(socket)
  clearTimeout(timer)
}
