import { ProtocolError } from './errors.js'
import { int32At, NO_BYTES, Reader } from './reader.js'

/**
 * Where one whole message lies. A decoder returns the same object each time, so copy the fields to keep them.
 * The bytes themselves are never changed by the decoder.
 */
export interface Frame {
  /** The first byte, or -1 for what has no tag: startup packets and the answer to an encryption request. */
  readonly tag: number
  readonly buffer: Uint8Array
  /** `buffer[start..end)` is the message as it arrived; `buffer[bodyStart..end)` follows tag and length. */
  readonly start: number
  readonly bodyStart: number
  readonly end: number
}

export interface DecoderOptions {
  /** The largest length that a message's header may state. */
  readonly maxMessageSize?: number | undefined
}

export const NO_TAG = -1

/** The size of a header, which also says how the message is laid out. */
export const Header = { loneByte: 0, untagged: 4, tagged: 5 } as const
export type Header = (typeof Header)[keyof typeof Header]

const MAX_STARTUP_PACKET = 10_000
/** The most that a header alone can claim. Past it, memory follows the bytes that arrive. */
const FIRST_ALLOCATION = 65_536
const GROWTH = 4
/** Short split messages are cut from one block, since an allocation costs more than reading several rows. */
const BLOCK_SIZE = 8192

/**
 * Cuts a stream into frames. A message that lies within one chunk is read there; one that is split is copied
 * into memory that is never written again.
 */
export abstract class Decoder<Message> {
  /** May be changed between messages, for instance raised once a client has logged in. */
  maxMessageSize: number

  readonly #frame = { tag: NO_TAG, buffer: NO_BYTES, start: 0, bodyStart: 0, end: 0 }
  readonly #reader = new Reader()
  #chunk = NO_BYTES
  #offset = 0
  /** Chunks pushed before `#chunk` was used up. Those before `#queueHead` are spent. */
  readonly #queue: Uint8Array[] = []
  #queueHead = 0
  /** The start of a split message. */
  #partial = NO_BYTES
  #partialLength = 0
  #block = new ArrayBuffer(0)
  #blockUsed = 0
  #buffered = 0

  protected constructor(maxMessageSize: number) {
    if (!(maxMessageSize >= 4))
      throw new RangeError(`maxMessageSize must be 4 or more, not ${maxMessageSize}.`)
    this.maxMessageSize = maxMessageSize
  }

  protected abstract headerFor(firstByte: number): Header
  /** Called for each frame before it is returned, so that the layout of the next can depend on it. */
  protected abstract framed(frame: Frame): void
  protected abstract read(tag: number, reader: Reader): Message

  /** The number of bytes pushed and not yet returned in a message or frame. */
  get buffered(): number {
    return this.#buffered
  }

  /**
   * Adds bytes, without copying them. Leave `chunk` unchanged until `next` or `nextFrame` has returned
   * `undefined`, and for as long as you keep the byte fields of messages, which may be views into it.
   */
  push(chunk: Uint8Array): void {
    if (!ArrayBuffer.isView(chunk))
      throw new TypeError(`A decoder takes a Uint8Array, not a ${typeof chunk}.`)
    if (chunk.length === 0) return
    this.#buffered += chunk.length
    if (this.#offset < this.#chunk.length || this.#queue.length > 0) this.#queue.push(chunk)
    else {
      this.#chunk = chunk
      this.#offset = 0
    }
  }

  /** The next message, or `undefined` until one is whole. A malformed body throws and is stepped over. */
  next(): Message | undefined {
    const frame = this.nextFrame()
    return frame && this.decode(frame)
  }

  /**
   * The next message's place, without looking into it or allocating. Throws only for a length that is
   * impossible or too large; nothing after that can be trusted, so it throws again on every call.
   */
  nextFrame(): Frame | undefined {
    if (this.#partialLength > 0) return this.#nextSplitFrame()
    if (!this.#hasInput()) return undefined
    const chunk = this.#chunk
    const start = this.#offset
    const header = this.headerFor(chunk[start] as number)
    if (chunk.length - start >= header) {
      const end = start + this.#sizeOf(chunk, start, header)
      if (end <= chunk.length) {
        this.#offset = end
        return this.#emit(chunk, start, end, header)
      }
      this.#gather(end - start, end - start)
    } else this.#gather(1, Header.tagged)
    return this.#nextSplitFrame()
  }

  /** The message in a frame. Throws a `ProtocolError` for an unknown tag or a malformed body. */
  decode(frame: Frame): Message {
    const reader = this.#reader.reset(frame.buffer, frame.bodyStart, frame.end)
    const message = this.read(frame.tag, reader)
    reader.finish()
    return message
  }

  /** Removes and returns the buffered bytes, for a stream that goes on as something else, such as TLS. */
  takeBuffered(): Uint8Array {
    this.#gather(this.#buffered, this.#buffered)
    const bytes = this.#partial.subarray(0, this.#buffered)
    this.#partial = NO_BYTES
    this.#partialLength = 0
    this.#buffered = 0
    return bytes
  }

  #nextSplitFrame(): Frame | undefined {
    const header = this.headerFor(this.#partial[0] as number)
    if (!this.#gather(header, header)) return undefined
    const size = this.#sizeOf(this.#partial, 0, header)
    if (!this.#gather(size, size)) return undefined
    const buffer = this.#partial
    this.#partial = NO_BYTES
    this.#partialLength = 0
    return this.#emit(buffer, 0, size, header)
  }

  /** Moves input into `#partial` until it holds `wanted` bytes, and says whether it does. */
  #gather(wanted: number, maxCapacity: number): boolean {
    while (this.#partialLength < wanted) {
      if (!this.#hasInput()) return false
      const count = Math.min(wanted - this.#partialLength, this.#chunk.length - this.#offset)
      if (this.#partialLength + count > this.#partial.length) {
        const grown = this.#allocate(capacityFor(this.#buffered, maxCapacity))
        if (this.#partialLength > 0) grown.set(this.#partial.subarray(0, this.#partialLength))
        this.#partial = grown
      }
      this.#partial.set(this.#chunk.subarray(this.#offset, this.#offset + count), this.#partialLength)
      this.#partialLength += count
      this.#offset += count
    }
    return true
  }

  #allocate(size: number): Uint8Array {
    if (size > BLOCK_SIZE / 8) return new Uint8Array(size)
    if (this.#blockUsed + size > this.#block.byteLength) {
      this.#block = new ArrayBuffer(BLOCK_SIZE)
      this.#blockUsed = 0
    }
    this.#blockUsed += size
    return new Uint8Array(this.#block, this.#blockUsed - size, size)
  }

  /** Steps to the next chunk when this one is used up. */
  #hasInput(): boolean {
    if (this.#offset < this.#chunk.length) return true
    const queue = this.#queue
    this.#chunk = queue[this.#queueHead] ?? NO_BYTES
    this.#offset = 0
    // Dropping spent chunks only once they are half of the queue keeps the cost of each constant.
    if (++this.#queueHead * 2 >= queue.length) {
      if (queue.length > 0) queue.splice(0, this.#queueHead)
      this.#queueHead = 0
    }
    return this.#chunk.length > 0
  }

  #sizeOf(buffer: Uint8Array, start: number, header: Header): number {
    if (header === Header.loneByte) return 1
    const tagged = header === Header.tagged
    const length = int32At(buffer, tagged ? start + 1 : start)
    const least = tagged ? 4 : 8
    if (length < least) {
      throw new ProtocolError('BAD_LENGTH', `A message states the length ${length}; the least is ${least}.`)
    }
    const limit = tagged ? this.maxMessageSize : Math.min(this.maxMessageSize, MAX_STARTUP_PACKET)
    if (length > limit) {
      throw new ProtocolError(
        'MESSAGE_TOO_LARGE',
        `A message of ${length} bytes is over the limit of ${limit}.`,
      )
    }
    return tagged ? length + 1 : length
  }

  #emit(buffer: Uint8Array, start: number, end: number, header: Header): Frame {
    const frame = this.#frame
    frame.tag = header === Header.tagged ? (buffer[start] as number) : NO_TAG
    frame.buffer = buffer
    frame.start = start
    frame.bodyStart = start + header
    frame.end = end
    this.#buffered -= end - start
    this.framed(frame)
    return frame
  }
}

/** Steps of a quarter down from the whole size, so that regrowing copies at most a third of the message. */
function capacityFor(received: number, size: number): number {
  let capacity = size
  while (capacity > FIRST_ALLOCATION && capacity / GROWTH >= received) capacity = Math.ceil(capacity / GROWTH)
  return capacity
}
