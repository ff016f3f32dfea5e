import type { Socket } from 'node:net'
import { BackendDecoder, type BackendMessage, encodeFrontend, type FrontendMessage } from '@rql/pg-wire'
import { DriverError } from '../errors.js'

/** Until the login is over, the peer may be anything at all. */
const MAX_STARTUP_MESSAGE_SIZE = 2 ** 20

/** One message at a time over a socket, which stays paused except while `receive` waits. */
export class Channel {
  readonly socket: Socket
  readonly decoder = new BackendDecoder()
  readonly #usualMaxMessageSize = this.decoder.maxMessageSize
  readonly #peer: string
  #wake: (() => void) | undefined

  constructor(socket: Socket, peer: string) {
    this.socket = socket
    this.#peer = peer
    this.decoder.maxMessageSize = MAX_STARTUP_MESSAGE_SIZE
    socket.pause().on('data', this.#onData).on('close', this.#onClose)
  }

  send(message: FrontendMessage): void {
    this.socket.write(encodeFrontend(message))
  }

  async receive(): Promise<BackendMessage> {
    for (;;) {
      const message = this.#decode()
      if (message) return message
      if (this.socket.destroyed) {
        const cause = this.socket.errored
        const reason = cause ? `: ${cause.message.trim()}` : ''
        const text = `${this.#peer} closed the connection before it was ready${reason}.`
        throw new DriverError('CONNECT_FAILED', text, cause ? { cause } : undefined)
      }
      await new Promise<void>(resolve => {
        this.#wake = resolve
        this.socket.resume()
      })
    }
  }

  /** Stops reading, and leaves the socket paused for its next owner. */
  release(): void {
    this.socket.pause().off('data', this.#onData).off('close', this.#onClose)
    this.decoder.maxMessageSize = this.#usualMaxMessageSize
  }

  violation(what: string, cause?: unknown): DriverError {
    return new DriverError('PROTOCOL_VIOLATION', `${this.#peer} ${what}`, cause ? { cause } : undefined)
  }

  unexpected(message: BackendMessage): DriverError {
    return this.violation(`sent ${message.type} out of turn while connecting.`)
  }

  #decode(): BackendMessage | undefined {
    try {
      return this.decoder.next()
    } catch (cause) {
      throw this.violation(
        `does not answer as PostgreSQL does; check the port. ${(cause as Error).message}`,
        cause,
      )
    }
  }

  readonly #onData = (chunk: Uint8Array): void => {
    this.socket.pause()
    this.decoder.push(new Uint8Array(chunk))
    this.#wake?.()
  }

  readonly #onClose = (): void => this.#wake?.()
}
