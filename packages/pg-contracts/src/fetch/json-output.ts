import { ByteBuffer } from '@rql/pg-model'

const QUOTE = 0x22
const BACKSLASH = 0x5c
const SPACE = 0x20
const WORD = 4
/** Times a byte, it gives a word with that byte in each place. */
const EACH_BYTE = 0x01010101
const HIGH_BITS = 0x80808080 | 0

/** Text that is written often, cut into words. The last is filled up with zeros. */
export interface Literal {
  readonly words: Int32Array
  readonly length: number
}

export function literal(text: string): Literal {
  const length = Buffer.byteLength(text)
  const bytes = Buffer.from(`${text}\0\0\0`)
  const words = Int32Array.from({ length: Math.ceil(length / WORD) }, (_, at) => bytes.readInt32LE(at * WORD))
  return { words, length }
}

export function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
}

/** Copies names and plain strings, which are most of an answer, four bytes at a time. */
export class JsonOutput extends ByteBuffer {
  #viewed = this.bytes
  #view = viewOf(this.bytes)

  appendLiteral({ words, length }: Literal): void {
    const view = this.#room(length + WORD)
    const start = this.length
    for (let at = 0; at < words.length; at++) view.setInt32(start + at * WORD, words[at] as number, true)
    this.length = start + length
  }

  /** Adds bytes in quotes. If one would need an escape, it adds nothing and gives false. */
  appendPlainString(source: DataView, start: number, end: number): boolean {
    const view = this.#room(end - start + 2)
    let from = start
    let to = this.length
    view.setUint8(to++, QUOTE)
    for (; from + WORD <= end; from += WORD, to += WORD) {
      const word = source.getInt32(from, true)
      if (needsEscape(word)) return false
      view.setInt32(to, word, true)
    }
    for (; from < end; from++) {
      const byte = source.getUint8(from)
      if (byte < SPACE || byte === QUOTE || byte === BACKSLASH) return false
      view.setUint8(to++, byte)
    }
    view.setUint8(to++, QUOTE)
    this.length = to
    return true
  }

  #room(count: number): DataView {
    if (this.reserve(count) !== this.#viewed) {
      this.#viewed = this.bytes
      this.#view = viewOf(this.bytes)
    }
    return this.#view
  }
}

/** Subtracting from an ASCII byte sets its high bit just when it was smaller, and XOR makes a sought byte zero. */
function needsEscape(word: number): boolean {
  const control = word - SPACE * EACH_BYTE
  const quote = (word ^ (QUOTE * EACH_BYTE)) - EACH_BYTE
  const backslash = (word ^ (BACKSLASH * EACH_BYTE)) - EACH_BYTE
  return ((control | quote | backslash) & ~word & HIGH_BITS) !== 0
}
