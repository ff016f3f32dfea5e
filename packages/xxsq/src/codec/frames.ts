import { XxsqError } from '../errors.js'
import { integerOption } from '../settings.js'

/** ASCII `XXSQ`. */
export const MAGIC = 0x58_58_53_51
export const HEADER_BYTES = 13
/** The largest frame, header included. */
export const MAX_FRAME_BYTES: number = 10 * 1024 * 1024

const LENGTH_END = 8
const EMPTY = Buffer.alloc(0)

export interface Frame {
  /** The message type's number. */
  readonly typeCode: number
  readonly seq: number
  readonly payload: Uint8Array
}

export function frameLimitOption(value: number): number {
  return integerOption('maxFrameBytes', value, HEADER_BYTES, MAX_FRAME_BYTES)
}

/**
 * Cuts a byte stream into frames. Payloads are left for `decodeMessage`, because their layout
 * depends on the handshake, and a bad one does not end the conversation.
 */
export class FrameDecoder {
  readonly #maxFrameBytes: number
  #buffer = EMPTY
  #start = 0
  #end = 0

  constructor({ maxFrameBytes = MAX_FRAME_BYTES }: { readonly maxFrameBytes?: number } = {}) {
    this.#maxFrameBytes = frameLimitOption(maxFrameBytes)
  }

  /** Bytes that were pushed and are not yet part of a returned frame. */
  get buffered(): number {
    return this.#end - this.#start
  }

  /** Copies `chunk`, so the caller may reuse it. */
  push(chunk: Uint8Array): void {
    if (this.#end + chunk.length > this.#buffer.length) {
      // Always a new buffer: earlier payloads are views into the old one. Memory follows the
      // bytes that have arrived, never the length that a header claims.
      const grown = Buffer.allocUnsafe(this.buffered * 2 + chunk.length)
      this.#end = this.#buffer.copy(grown, 0, this.#start, this.#end)
      this.#start = 0
      this.#buffer = grown
    }
    this.#buffer.set(chunk, this.#end)
    this.#end += chunk.length
  }

  /** The next frame, or undefined until one is whole. Once it has thrown, it throws at every call. */
  next(): Frame | undefined {
    if (this.buffered < LENGTH_END) return undefined
    const buffer = this.#buffer
    const start = this.#start
    if (buffer.readUInt32BE(start) !== MAGIC) {
      throw new XxsqError('BAD_FRAME', 'A frame does not begin with XXSQ: the peer speaks another protocol.')
    }
    const length = buffer.readUInt32BE(start + 4)
    if (length < HEADER_BYTES) {
      throw new XxsqError('BAD_FRAME', `A frame claims ${length} bytes, which is less than its header.`)
    }
    if (length > this.#maxFrameBytes) {
      const limit = this.#maxFrameBytes
      throw new XxsqError('FRAME_TOO_LARGE', `A frame of ${length} bytes is over the limit of ${limit}.`)
    }
    if (this.buffered < length) return undefined

    this.#start += length
    if (this.buffered === 0) {
      this.#buffer = EMPTY
      this.#start = 0
      this.#end = 0
    }
    return {
      typeCode: buffer.readUInt8(start + 8),
      seq: buffer.readUInt32BE(start + 9),
      payload: buffer.subarray(start + HEADER_BYTES, start + length),
    }
  }
}
