import { type BackendDecoder, type Frame, type FrontendDecoder, ProtocolError } from '@rql/pg-wire'

/** A message over this size is counted past, not gathered. */
export const MAX_DECODED_SIZE = 4 * 2 ** 20

export interface Undecoded {
  /** Absent when the bytes are not known to start a tagged message. */
  readonly tag: number | undefined
  readonly reason: string
  readonly size: number
  readonly bytes: Uint8Array
}

export interface Listener<Message> {
  message(message: Message): void
  undecoded(undecoded: Undecoded): void
}

interface Source<Message>
  extends Pick<FrontendDecoder | BackendDecoder, 'push' | 'nextFrame' | 'takeBuffered'> {
  readonly inStartup?: boolean
  decode(frame: Frame): Message
}

/** Reads one direction of a connection in bounded memory, whatever it holds. */
export class MessageStream<Message> {
  readonly #decoder: Source<Message>
  readonly #listener: Listener<Message>
  /** What is left of a message too large to gather. */
  #skip = 0
  #lost = false

  constructor(decoder: Source<Message>, listener: Listener<Message>) {
    this.#decoder = decoder
    this.#listener = listener
  }

  push(chunk: Uint8Array): void {
    if (this.#lost) {
      this.#raw(chunk, 'The boundaries between messages were lost earlier.')
      return
    }
    const skipped = Math.min(this.#skip, chunk.length)
    this.#skip -= skipped
    this.#decoder.push(chunk.subarray(skipped))
    for (let frame = this.#nextFrame(); frame; frame = this.#nextFrame()) this.#decode(frame)
  }

  end(): void {
    const rest = this.#decoder.takeBuffered()
    if (rest.length > 0) this.#raw(rest, 'The connection ended inside a message.')
  }

  #nextFrame(): Frame | undefined {
    for (;;) {
      try {
        return this.#decoder.nextFrame()
      } catch (error) {
        if (!(error instanceof ProtocolError)) throw error
        const bytes = this.#decoder.takeBuffered()
        if (error.code !== 'MESSAGE_TOO_LARGE' || this.#decoder.inStartup) {
          this.#lost = true
          this.#raw(bytes, error.message)
          return undefined
        }
        const size = 1 + new DataView(bytes.buffer, bytes.byteOffset).getInt32(1)
        const reason = `A message over ${MAX_DECODED_SIZE} bytes is not decoded.`
        this.#listener.undecoded({ tag: bytes[0], reason, size, bytes: bytes.subarray(0, size) })
        this.#skip = Math.max(size - bytes.length, 0)
        this.#decoder.push(bytes.subarray(size))
      }
    }
  }

  #decode(frame: Frame): void {
    let message: Message
    try {
      message = this.#decoder.decode(frame)
    } catch (error) {
      const bytes = frame.buffer.subarray(frame.start, frame.end)
      const tag = frame.tag < 0 ? undefined : frame.tag
      this.#listener.undecoded({ tag, reason: (error as Error).message, size: bytes.length, bytes })
      return
    }
    this.#listener.message(message)
  }

  #raw(bytes: Uint8Array, reason: string): void {
    this.#listener.undecoded({ tag: undefined, reason, size: bytes.length, bytes })
  }
}
