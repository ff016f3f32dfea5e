import type { Socket } from 'node:net'
import { type Frame, FrameDecoder, MAX_FRAME_BYTES } from '../codec/frames.js'
import { deadline } from '../settings.js'
import type { Limits } from './options.js'

/** How far to read ahead of the request in progress. Reading on is how a lost client is noticed. */
const READ_AHEAD_BYTES = 64 * 1024
/** Replies wait for one another, so only broadcasts can pile up this far. */
const MAX_UNSENT_BYTES = 2 * MAX_FRAME_BYTES
const LINGER_MS = 1000

/** A client's socket as frames in and frames out, within the limits on time and memory. */
export class Channel {
  /** Resolves when the socket is gone, for whatever reason. */
  readonly closed: Promise<void>
  readonly #socket: Socket
  readonly #limits: Limits
  readonly #decoder: FrameDecoder
  #reading = true
  #wake: (() => void) | undefined

  constructor(socket: Socket, limits: Limits) {
    this.#socket = socket
    this.#limits = limits
    this.#decoder = new FrameDecoder(limits)
    let afterEnd: NodeJS.Timeout | undefined
    socket.on('data', (chunk: Buffer) => this.#receive(chunk))
    socket.on('error', () => this.destroy())
    socket.on('end', () => {
      // A client that has finished sending looks the same as one that has gone. What it sent is
      // still answered, but not for ever.
      afterEnd = deadline(limits.readTimeoutMs, () => this.destroy())
      this.#wake?.()
    })
    this.closed = new Promise(resolve => {
      socket.on('close', () => {
        clearTimeout(afterEnd)
        this.stopReading()
        resolve()
      })
    })
  }

  /** The next frame, or undefined when there will be no more. */
  async read(): Promise<Frame | undefined> {
    let timer: NodeJS.Timeout | undefined
    try {
      while (this.#reading && !this.#socket.destroyed) {
        const frame = this.#decoder.next()
        if (frame || this.#socket.readableEnded) return frame
        timer ??= deadline(this.#limits.readTimeoutMs, () => this.stopReading())
        await new Promise<void>(resolve => {
          this.#wake = resolve
          this.#socket.resume()
        })
      }
    } catch {
      // The protocol answers a bad header by closing, with no reply.
    } finally {
      this.#wake = undefined
      clearTimeout(timer)
    }
    return undefined
  }

  /** Resolves once the system has taken the frame, or the connection is gone. */
  write(frame: Uint8Array): Promise<void> {
    if (this.#socket.writableLength + frame.length > MAX_UNSENT_BYTES) this.destroy()
    return new Promise(resolve => {
      const timer = deadline(this.#limits.writeTimeoutMs, () => this.destroy())
      this.#socket.write(frame, () => {
        clearTimeout(timer)
        resolve()
      })
    })
  }

  stopReading(): void {
    this.#reading = false
    this.#socket.resume()
    this.#wake?.()
  }

  /**
   * Closing a socket that has unread input resets it, which can cost the client replies that it has
   * not read yet. So input is discarded until the client closes too, or a moment has passed.
   */
  async end(): Promise<void> {
    this.stopReading()
    this.#socket.end()
    const timer = setTimeout(() => this.destroy(), LINGER_MS)
    await this.closed
    clearTimeout(timer)
  }

  destroy(): void {
    this.#socket.destroy()
  }

  #receive(chunk: Buffer): void {
    if (!this.#reading) return
    this.#decoder.push(chunk)
    if (this.#wake) this.#wake()
    else if (this.#decoder.buffered > READ_AHEAD_BYTES) this.#socket.pause()
  }
}
