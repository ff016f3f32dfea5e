import { decodeText } from './text.js'

type Latin1Slice = (this: Uint8Array, start: number, end: number) => string

/** A slice can keep its whole window in memory, so the window is small. */
const WINDOW_SIZE = 1024
/** Past this length, checking for ASCII here costs more than the native call that it would save. */
const MAX_SLICE = 256
/** A window keeps its last buffer alive, which one that holds a huge row should not be. */
const MAX_SOURCE = 2 ** 20
const HIGH_BITS = 0x8080_8080

const latin1Slice = (globalThis as { Buffer?: { prototype: { latin1Slice?: Latin1Slice } } }).Buffer
  ?.prototype.latin1Slice

/**
 * `decodeText` for many short strings that lie close together. The call into native code is most of the
 * cost of one, so one call reads ahead, and the ASCII strings that follow are slices of it.
 */
export class TextWindow {
  #source: Uint8Array | undefined
  #words: DataView = new DataView(new ArrayBuffer(0))
  #from = 0
  #to = 0
  #text = ''

  /** Reads no further ahead than `limit`. If those bytes change and `bytes` is the same object, `forget` first. */
  read(bytes: Uint8Array, start: number, end: number, limit?: number): string {
    if (end - start > MAX_SLICE || end - start < 4) return decodeText(bytes, start, end)
    if ((bytes !== this.#source && !this.#turnTo(bytes)) || !isAscii(this.#words, start, end))
      return decodeText(bytes, start, end)
    if (start < this.#from || end > this.#to) this.#readAhead(bytes, start, limit ?? bytes.length)
    return this.#text.slice(start - this.#from, end - this.#from)
  }

  forget(): void {
    this.#to = 0
  }

  #turnTo(bytes: Uint8Array): boolean {
    if (!latin1Slice || bytes.length > MAX_SOURCE) return false
    this.#source = bytes
    this.#words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
    this.forget()
    return true
  }

  #readAhead(bytes: Uint8Array, start: number, limit: number): void {
    this.#from = start
    this.#to = Math.min(start + WINDOW_SIZE, limit)
    this.#text = (latin1Slice as Latin1Slice).call(bytes, start, this.#to)
  }
}

/** Four bytes at a time; the last four may overlap those before. */
function isAscii(words: DataView, start: number, end: number): boolean {
  let seen = words.getInt32(end - 4, true)
  for (let at = start; at < end - 4; at += 4) seen |= words.getInt32(at, true)
  return (seen & HIGH_BITS) === 0
}
