import { type ArrayShape, MAX_DIMENSIONS, split, withLowerBounds } from './array-shape.js'
import { copyBytes } from './binary.js'
import type { ValueDecoder } from './codec.js'
import { Cursor } from './cursor.js'
import { malformed } from './value-error.js'

const QUOTE = 0x22
const BACKSLASH = 0x5c
const OPEN = 0x7b
const CLOSE = 0x7d
const LOWER_CASE = 0x20

function isSpace(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d)
}

/** Reads one array literal. Only an element with a backslash in it is copied before it is decoded. */
export class ArrayTextReader extends Cursor {
  readonly #delimiter: number
  readonly #decode: ValueDecoder
  /** The length of each dimension, once one list at that depth has closed. */
  readonly #lengths: number[] = []
  #dimensions = 0

  constructor(bytes: Uint8Array, start: number, end: number, delimiter: number, decode: ValueDecoder) {
    super(bytes, start, end)
    this.#delimiter = delimiter
    this.#decode = decode
  }

  read(): unknown[] {
    this.#skipSpace()
    const lowerBounds: number[] = []
    const declaredLengths: number[] = []
    while (this.skip('[')) {
      const first = this.#bound()
      const [lower, upper] = this.skip(':') ? [first, this.#bound()] : [1, first]
      if (!this.skip(']')) throw malformed('array')
      lowerBounds.push(lower)
      declaredLengths.push(upper - lower + 1)
    }
    if (lowerBounds.length > 0 && !this.skip('=')) throw malformed('array')
    const array = this.#list(1)
    this.#skipSpace()
    const asDeclared = lowerBounds.length === 0 || declaredLengths.join() === this.#lengths.join()
    if (this.position !== this.end || !asDeclared) throw malformed('array')
    return withLowerBounds(array, lowerBounds)
  }

  #bound(): number {
    return this.skip('-') ? 0 - this.digits(1, 10) : this.digits(1, 10)
  }

  /** Gives the first byte that is not a space. */
  #skipSpace(): number {
    while (isSpace(this.peek())) this.position++
    return this.peek()
  }

  #list(depth: number): unknown[] {
    if (this.#skipSpace() !== OPEN || depth > MAX_DIMENSIONS) throw malformed('array')
    this.position++
    const items: unknown[] = []
    let next = this.#skipSpace()
    if (next !== OPEN) this.#dimensions ||= depth
    if (next !== CLOSE) {
      for (;;) {
        items.push(depth === this.#dimensions ? this.#element() : this.#list(depth + 1))
        next = this.#skipSpace()
        if (next !== this.#delimiter) break
        this.position++
      }
    }
    this.#lengths[depth - 1] ??= items.length
    if (next !== CLOSE || this.#lengths[depth - 1] !== items.length) throw malformed('array')
    this.position++
    return items
  }

  #element(): unknown {
    return this.#skipSpace() === QUOTE ? this.#quoted() : this.#bare()
  }

  #quoted(): unknown {
    const { bytes, end } = this
    const start = this.position + 1
    let escaped = false
    let index = start
    for (; index < end && bytes[index] !== QUOTE; index++) {
      if (bytes[index] === BACKSLASH) {
        escaped = true
        index++
      }
    }
    if (index >= end) throw malformed('array')
    this.position = index + 1
    return escaped ? this.#unescaped(start, index) : this.#decode(bytes, start, index)
  }

  #bare(): unknown {
    const { bytes, end, position: start } = this
    let escaped = false
    let stop = start
    let index = start
    for (; index < end; index++) {
      const byte = bytes[index] as number
      if (byte === this.#delimiter || byte === CLOSE || byte === OPEN || byte === QUOTE) break
      if (byte === BACKSLASH) {
        escaped = true
        index++
      }
      if (!isSpace(byte)) stop = index + 1
    }
    if (stop === start || index >= end) throw malformed('array')
    this.position = index
    if (escaped) return this.#unescaped(start, stop)
    return stop - start === 4 && spellsNull(bytes, start) ? null : this.#decode(bytes, start, stop)
  }

  #unescaped(start: number, end: number): unknown {
    const copy = copyBytes(this.bytes, start, end)
    let length = 0
    for (let index = 0; index < copy.length; index++) {
      if (copy[index] === BACKSLASH) index++
      copy[length++] = copy[index] as number
    }
    return this.#decode(copy, 0, length)
  }
}

function spellsNull(bytes: Uint8Array, start: number): boolean {
  for (let index = 0; index < 4; index++) {
    if (((bytes[start + index] as number) | LOWER_CASE) !== 'null'.charCodeAt(index)) return false
  }
  return true
}

/** Quotes an element where the server would. One pass over the text costs a fraction of a regular expression. */
function quoteElement(text: string, delimiter: number): string {
  let plain = text.length > 4 || (text !== '' && text.toLowerCase() !== 'null')
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code === QUOTE || code === BACKSLASH) return `"${text.replace(/["\\]/g, '\\$&')}"`
    if (code === delimiter || code === OPEN || code === CLOSE || isSpace(code)) plain = false
  }
  return plain ? text : `"${text}"`
}

export function encodeTextArray(
  shape: ArrayShape,
  delimiter: string,
  encode: (value: unknown) => string,
): string {
  const { lengths, lowerBounds, elements } = shape
  if (elements.length === 0) return '{}'
  const delimiterCode = delimiter.charCodeAt(0)
  let items = elements.map(element =>
    element === null ? 'NULL' : quoteElement(encode(element), delimiterCode),
  )
  for (const length of lengths.slice(1).reverse()) {
    items = split(items, length).map(row => `{${row.join(delimiter)}}`)
  }
  const literal = `{${items.join(delimiter)}}`
  if (lowerBounds.every(bound => bound === 1)) return literal
  const bounds = lowerBounds.map(
    (lower, dimension) => `[${lower}:${lower + (lengths[dimension] as number) - 1}]`,
  )
  return `${bounds.join('')}=${literal}`
}
