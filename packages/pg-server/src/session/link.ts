import type { Socket } from 'node:net'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { type SecureContext, TLSSocket } from 'node:tls'
import {
  type BackendMessage,
  type EncodableValue,
  type Frame,
  FrontendDecoder,
  Writer,
  writeBackend,
} from '@rql/pg-wire'
import { malformed } from '../errors.js'
import { acceptTls } from '../net/tls.js'
import { CLIENT, type Scheduler, type Task } from './task.js'

const MAX_LOGIN_MESSAGE = 65_535
/** Output is sent, and its producer held back, once this much has gathered. */
const BATCH_SIZE = 32_768
/** Reading ahead is how a client that has left is noticed while a handler runs. */
const READ_AHEAD = 262_144
/** Closing at once, with input unread, would reset the connection and could discard the last error. */
export const LINGER_MS = 1000

/** A client's socket, as frames in and batched messages out. */
export class Link implements Scheduler {
  readonly decoder = new FrontendDecoder({ startup: true, maxMessageSize: MAX_LOGIN_MESSAGE })
  /** Resolves when the socket has closed. */
  readonly closed: Promise<void>
  firstByte: number | undefined
  open = true

  readonly #writer = new Writer()
  readonly #onGone: () => void
  #socket: Socket
  #sleeper: (() => void) | undefined
  #paused = false
  #flushScheduled = false

  constructor(socket: Socket, onGone: () => void) {
    this.#socket = socket
    this.#onGone = onGone
    this.closed = new Promise(resolve => socket.once('close', () => resolve()))
    this.#attach()
  }

  get tls(): TLSSocket | undefined {
    return this.#socket instanceof TLSSocket ? this.#socket : undefined
  }

  /** Bytes that the client has not been sent yet. */
  get backlog(): number {
    return this.#writer.length + this.#socket.writableLength
  }

  /** Whether to `drain` before producing more. */
  get congested(): boolean {
    return this.#writer.length >= BATCH_SIZE || this.#socket.writableNeedDrain
  }

  startTls(context: SecureContext, alreadyRead?: Uint8Array): void {
    this.flush()
    this.#socket.off('data', this.#receive)
    this.#socket = acceptTls(this.#socket, context, alreadyRead)
    this.#attach()
  }

  /** Calls `action` when the client has kept the session waiting for `timeoutMs`. */
  watchIdleness(timeoutMs: number, action: () => void): void {
    if (timeoutMs === Infinity) return
    const socket = this.#socket
    socket
      .setTimeout(timeoutMs)
      .on('timeout', () => (this.#sleeper ? action() : socket.setTimeout(timeoutMs)))
  }

  /** The next whole frame that has arrived, if any. */
  nextFrame(): Frame | undefined {
    try {
      const frame = this.decoder.nextFrame()
      if (!frame && this.#paused) {
        this.#paused = false
        this.#socket.resume()
      }
      return frame
    } catch (error) {
      throw malformed(error, 'FATAL')
    }
  }

  send(message: BackendMessage<EncodableValue>): void {
    if (this.open) writeBackend(this.#writer, message)
  }

  /** Sends messages that are already encoded. */
  sendBytes(bytes: Uint8Array): void {
    if (this.open) this.#writer.bytes(bytes)
  }

  flush(): void {
    if (this.#writer.length > 0) this.#socket.write(this.#writer.take())
  }

  /** Flushes after the promises that are about to settle, so that their replies share the write. */
  flushSoon(): void {
    if (this.#flushScheduled) return
    this.#flushScheduled = true
    setImmediate(() => {
      this.#flushScheduled = false
      this.flush()
    })
  }

  /** Sends what has gathered and waits until the client takes it, or `work` is aborted. */
  *drain(work?: { readonly reason: unknown }): Task {
    this.flush()
    // However fast this client reads, other sessions and cancel requests get their turn.
    if (!this.#socket.writableNeedDrain) yield nextTurn()
    while (this.open && this.#socket.writableNeedDrain && !work?.reason) yield CLIENT
  }

  waitForClient(resume: () => void): void {
    this.#sleeper = resume
    this.flush()
  }

  onAwait(): void {
    this.flushSoon()
  }

  readonly wake = (): void => {
    const sleeper = this.#sleeper
    this.#sleeper = undefined
    sleeper?.()
  }

  /** Sends what has gathered and closes. Later input is dropped. */
  end(): void {
    if (!this.open) return
    this.flush()
    this.open = false
    const socket = this.#socket.end().resume()
    const linger = setTimeout(() => socket.destroy(), LINGER_MS)
    this.closed.then(() => clearTimeout(linger))
  }

  #attach(): void {
    const socket = this.#socket
    socket.on('data', this.#receive).on('drain', this.wake).on('end', this.#onGone).on('close', this.#onGone)
    socket.on('error', () => socket.destroy())
  }

  readonly #receive = (chunk: Buffer): void => {
    if (!this.open) return
    this.firstByte ??= chunk[0]
    this.decoder.push(chunk)
    if (this.decoder.buffered > READ_AHEAD) {
      // Until `nextFrame` runs out of input.
      this.#paused = true
      this.#socket.pause()
    }
    this.wake()
  }
}
