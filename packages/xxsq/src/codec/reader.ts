import { isUtf8 } from 'node:buffer'
import { XxsqError } from '../errors.js'

/** The width of a length prefix or an unsigned integer. */
export type Bits = 8 | 16 | 32

export function badPayload(problem: string): XxsqError {
  return new XxsqError('BAD_PAYLOAD', problem)
}

/** Reads the fields of one payload, and never past its end. `field` names each for the error. */
export class Reader {
  readonly #bytes: Buffer
  #at = 0

  constructor(bytes: Uint8Array) {
    this.#bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  }

  get remaining(): number {
    return this.#bytes.length - this.#at
  }

  uint(bits: Bits, field: string): number {
    return this.#bytes.readUIntBE(this.#take(bits / 8, field), bits / 8)
  }

  uint64(field: string): bigint {
    return this.#bytes.readBigUInt64BE(this.#take(8, field))
  }

  int32(field: string): number {
    return this.#bytes.readInt32BE(this.#take(4, field))
  }

  int64(field: string): bigint {
    return this.#bytes.readBigInt64BE(this.#take(8, field))
  }

  float64(field: string): number {
    return this.#bytes.readDoubleBE(this.#take(8, field))
  }

  bool(field: string): boolean {
    return this.uint(8, field) === 1
  }

  /** A copy, so that keeping it does not keep the whole frame. */
  bytes(prefix: Bits, field: string): Uint8Array {
    return new Uint8Array(this.#prefixed(prefix, field))
  }

  text(prefix: Bits, field: string): string {
    const bytes = this.#prefixed(prefix, field)
    if (!isUtf8(bytes)) throw badPayload(`${field} is not valid UTF-8.`)
    return bytes.toString('utf8')
  }

  /** A payload inside this one, behind a 32-bit length. */
  nested(field: string): Reader {
    return new Reader(this.#prefixed(32, field))
  }

  list<Item>(prefix: Bits, field: string, readItem: () => Item): Item[] {
    return this.repeat(this.uint(prefix, field), readItem)
  }

  /** Grows item by item: a false count runs out of bytes before it can claim memory. */
  repeat<Item>(count: number, readItem: () => Item): Item[] {
    const items: Item[] = []
    while (items.length < count) items.push(readItem())
    return items
  }

  #prefixed(prefix: Bits, field: string): Buffer {
    const start = this.#take(this.uint(prefix, field), field)
    return this.#bytes.subarray(start, this.#at)
  }

  #take(count: number, field: string): number {
    if (count > this.remaining) throw badPayload(`The payload ends inside ${field}.`)
    this.#at += count
    return this.#at - count
  }
}
