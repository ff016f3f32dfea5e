import { NULL_LENGTH } from './constants.js'
import { ProtocolError } from './errors.js'
import type { EncodableValue } from './messages.js'
import { NO_BYTES } from './reader.js'

/** Up to this many ASCII characters, a loop is quicker than a native call. */
const SHORT_TEXT = 96
const MAX_LENGTH = 0x7fff_ffff
const LONE_SURROGATE = /\p{Surrogate}/u
const encoder = new TextEncoder()

/**
 * Gathers any number of messages into one run of bytes. What `take` returns belongs to the caller and is
 * never written again, so it can go straight to a socket while the writer is reused.
 *
 * A primitive that throws leaves earlier ones in place: note `length` first, and `truncate` to it.
 */
export class Writer {
  readonly #blockSize: number
  #buffer = NO_BYTES
  /** Bytes before this offset have been given away. Marks count from here, so they survive growth. */
  #start = 0
  #offset = 0

  /** Memory is claimed `blockSize` bytes at a time, or more when the pending bytes need it. */
  constructor(blockSize = 16_384) {
    this.#blockSize = blockSize
  }

  /** The number of bytes written since the last `take`. */
  get length(): number {
    return this.#offset - this.#start
  }

  byte(value: number): this {
    if ((value & 0xff) !== value) throw outOfRange(value, 'a byte')
    this.#reserve(1)
    this.#buffer[this.#offset++] = value
    return this
  }

  int16(value: number): this {
    if ((value << 16) >> 16 !== value) throw outOfRange(value, 'a signed 16-bit integer')
    return this.uint16(value & 0xffff)
  }

  uint16(value: number): this {
    if ((value & 0xffff) !== value) throw outOfRange(value, 'an unsigned 16-bit integer')
    this.#reserve(2)
    this.#buffer[this.#offset++] = value >> 8
    this.#buffer[this.#offset++] = value
    return this
  }

  int32(value: number): this {
    if ((value | 0) !== value) throw outOfRange(value, 'a signed 32-bit integer')
    this.#reserve(4)
    this.#setInt32(this.#offset, value)
    this.#offset += 4
    return this
  }

  uint32(value: number): this {
    if (value >>> 0 !== value) throw outOfRange(value, 'an unsigned 32-bit integer')
    return this.int32(value | 0)
  }

  /** Copies `bytes`. */
  bytes(bytes: Uint8Array): this {
    if (!ArrayBuffer.isView(bytes) || bytes.BYTES_PER_ELEMENT !== 1) throw wrongType(bytes, 'a Uint8Array')
    this.#reserve(bytes.length)
    this.#buffer.set(bytes, this.#offset)
    this.#offset += bytes.length
    return this
  }

  /** UTF-8, with no length or terminator. Half a surrogate pair has no UTF-8 form and is refused. */
  text(text: string): this {
    if (typeof text !== 'string') throw wrongType(text, 'a string')
    this.#reserve(text.length)
    if (text.length <= SHORT_TEXT && this.#writeAscii(text)) return this
    const { read, written } = encoder.encodeInto(text, this.#buffer.subarray(this.#offset))
    const isAscii = read === text.length && written === read
    if (!isAscii && LONE_SURROGATE.test(text)) {
      throw new ProtocolError(
        'BAD_TEXT',
        'A string holds half of a surrogate pair, which UTF-8 cannot carry.',
      )
    }
    this.#offset += written
    return read === text.length ? this : this.bytes(encoder.encode(text.slice(read)))
  }

  /** A NUL-terminated string. */
  cstring(text: string): this {
    if (text === '') return this.byte(0)
    if (typeof text === 'string' && text.includes('\0')) {
      const at = text.indexOf('\0')
      throw new ProtocolError(
        'NUL_IN_STRING',
        `A string holds a NUL at index ${at}, where PostgreSQL would end it.`,
      )
    }
    return this.text(text).byte(0)
  }

  /** A value behind its 32-bit length, or NULL. */
  value(value: EncodableValue | null): this {
    if (value === null) return this.int32(NULL_LENGTH)
    const mark = this.beginValue()
    return (typeof value === 'string' ? this.text(value) : this.bytes(value)).endValue(mark)
  }

  /** Leaves room for a value's length, and returns the mark to give to `endValue`. */
  beginValue(): number {
    return this.int32(0).length - 4
  }

  endValue(mark: number): this {
    this.#setInt32(this.#start + mark, this.length - mark - 4)
    return this
  }

  /** Writes the tag, if any, leaves room for the length, and returns the mark to give to `endMessage`. */
  beginMessage(tag?: number): number {
    if (tag !== undefined) this.byte(tag)
    return this.beginValue()
  }

  endMessage(mark: number): this {
    this.#setInt32(this.#start + mark, this.length - mark)
    return this
  }

  /** Forgets what was written after the first `length` pending bytes. */
  truncate(length: number): void {
    if (!(length >= 0 && length <= this.length)) throw outOfRange(length, 'the pending bytes')
    this.#offset = this.#start + length
  }

  /** Gives away the pending bytes, without copying them. */
  take(): Uint8Array {
    const bytes = this.#buffer.subarray(this.#start, this.#offset)
    if (this.#buffer.length > this.#blockSize) {
      // One large message must not pin its memory for the life of the writer.
      this.#buffer = NO_BYTES
      this.#offset = 0
    }
    this.#start = this.#offset
    return bytes
  }

  #reserve(size: number): void {
    if (this.#offset + size > this.#buffer.length) this.#grow(size)
  }

  #grow(size: number): void {
    const pending = this.#buffer.subarray(this.#start, this.#offset)
    const needed = pending.length + size
    if (needed > MAX_LENGTH) throw new ProtocolError('MESSAGE_TOO_LARGE', 'A writer holds at most 2 GiB.')
    this.#buffer = new Uint8Array(Math.min(Math.max(this.#blockSize, needed * 2), MAX_LENGTH))
    this.#buffer.set(pending)
    this.#start = 0
    this.#offset = pending.length
  }

  #writeAscii(text: string): boolean {
    const buffer = this.#buffer
    let at = this.#offset
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index)
      if (code > 0x7f) return false
      buffer[at++] = code
    }
    this.#offset = at
    return true
  }

  #setInt32(at: number, value: number): void {
    const buffer = this.#buffer
    buffer[at] = value >> 24
    buffer[at + 1] = value >> 16
    buffer[at + 2] = value >> 8
    buffer[at + 3] = value
  }
}

function outOfRange(value: number, kind: string): ProtocolError {
  return new ProtocolError('BAD_VALUE', `${value} does not fit in ${kind}.`)
}

function wrongType(value: unknown, expected: string): ProtocolError {
  return new ProtocolError(
    'BAD_VALUE',
    `Expected ${expected}, got ${value === null ? 'null' : typeof value}.`,
  )
}
