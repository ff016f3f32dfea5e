import { NULL_LENGTH } from './constants.js'
import { ProtocolError } from './errors.js'
import { decodeLossyText, decodeText } from './text.js'
import { TextWindow } from './text-window.js'

export const NO_BYTES: Uint8Array = new Uint8Array(0)

/** The big-endian signed integer at `at`. The caller has checked the bounds. */
export function int32At(bytes: Uint8Array, at: number): number {
  return (
    ((bytes[at] as number) << 24) |
    ((bytes[at + 1] as number) << 16) |
    ((bytes[at + 2] as number) << 8) |
    (bytes[at + 3] as number)
  )
}

/**
 * Reads the protocol's primitives from a range of a buffer, which it neither copies nor changes.
 * Reading past the range throws `SHORT_BODY`. `reset` lets one reader serve every message.
 */
export class Reader {
  #buffer: Uint8Array
  #offset: number
  #end: number
  /** Kept between views, because asking a typed array for it is a native call. */
  #memory: ArrayBufferLike | undefined
  #byteOffset = 0
  #window: TextWindow | undefined

  constructor(buffer: Uint8Array = NO_BYTES, start = 0, end = buffer.length) {
    this.#buffer = buffer
    this.#offset = start
    this.#end = end
  }

  reset(buffer: Uint8Array, start = 0, end = buffer.length): this {
    if (buffer !== this.#buffer) this.#memory = undefined
    this.#window?.forget()
    this.#buffer = buffer
    this.#offset = start
    this.#end = end
    return this
  }

  get remaining(): number {
    return this.#end - this.#offset
  }

  /** Steps over `length` bytes and returns where in the buffer they start, to read them in place. */
  skip(length: number): number {
    const start = this.#offset
    if (length < 0 || length > this.#end - start) throw outOfBounds(length, this.#end - start)
    this.#offset = start + length
    return start
  }

  byte(): number {
    return this.#buffer[this.skip(1)] as number
  }

  int16(): number {
    return (this.uint16() << 16) >> 16
  }

  uint16(): number {
    const at = this.skip(2)
    return ((this.#buffer[at] as number) << 8) | (this.#buffer[at + 1] as number)
  }

  int32(): number {
    return int32At(this.#buffer, this.skip(4))
  }

  uint32(): number {
    return this.int32() >>> 0
  }

  /** A view into the buffer, of the rest by default. Always a plain Uint8Array, even over a Buffer. */
  bytes(length = this.remaining): Uint8Array {
    if (!this.#memory) {
      this.#memory = this.#buffer.buffer
      this.#byteOffset = this.#buffer.byteOffset
    }
    return new Uint8Array(this.#memory, this.#byteOffset + this.skip(length), length)
  }

  /** `length` bytes of UTF-8, the rest by default. */
  text(length = this.remaining): string {
    const start = this.skip(length)
    this.#window ??= new TextWindow()
    return this.#window.read(this.#buffer, start, start + length, this.#end)
  }

  /** A NUL-terminated string. With `lossy`, bytes that are not UTF-8 become U+FFFD instead of an error. */
  cstring(lossy = false): string {
    const start = this.#offset
    const end = this.#buffer.indexOf(0, start)
    if (end === -1 || end >= this.#end) {
      throw new ProtocolError('MISSING_TERMINATOR', 'A string runs to the end of the message without a NUL.')
    }
    this.#offset = end + 1
    return lossy ? decodeLossyText(this.#buffer, start, end) : decodeText(this.#buffer, start, end)
  }

  /** A value behind its 32-bit length: a view, or `null` for NULL. */
  value(): Uint8Array | null {
    const length = this.int32()
    return length === NULL_LENGTH ? null : this.bytes(length)
  }

  /** Throws `TRAILING_BYTES` unless everything has been read. */
  finish(): void {
    if (this.#offset === this.#end) return
    throw new ProtocolError('TRAILING_BYTES', `The message has ${this.remaining} bytes after its last field.`)
  }
}

function outOfBounds(length: number, remaining: number): ProtocolError {
  return length < 0
    ? new ProtocolError('BAD_LENGTH', `A field has the length ${length}.`)
    : new ProtocolError('SHORT_BODY', `A field needs ${length} bytes, and the message has ${remaining} left.`)
}
