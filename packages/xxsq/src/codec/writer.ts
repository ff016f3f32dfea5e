import { XxsqError } from '../errors.js'
import { MAX_FRAME_BYTES } from './frames.js'
import type { Bits } from './reader.js'

/** With the `u` flag a whole pair is one code point, so this finds only halves. */
const LONE_SURROGATE = /\p{Surrogate}/u

/** Names the field and never its value, which may be a password. */
export function badValue(field: string, problem: string): XxsqError {
  return new XxsqError('BAD_VALUE', `${field} ${problem}.`)
}

/** Writes the fields of one frame, and refuses whatever would not be read back the same. */
export class Writer {
  #bytes = Buffer.allocUnsafe(256)
  #at = 0

  get length(): number {
    return this.#at
  }

  finish(): Buffer {
    return this.#bytes.subarray(0, this.#at)
  }

  uint(bits: Bits, field: string, value: number): void {
    checkInteger(field, value, 0, 2 ** bits - 1)
    this.#reserve(bits / 8)
    this.#at = this.#bytes.writeUIntBE(value, this.#at, bits / 8)
  }

  uint64(field: string, value: bigint): void {
    if (typeof value !== 'bigint' || BigInt.asUintN(64, value) !== value) {
      throw badValue(field, 'must be a bigint that fits in 64 unsigned bits')
    }
    this.#reserve(8)
    this.#at = this.#bytes.writeBigUInt64BE(value, this.#at)
  }

  int32(field: string, value: number): void {
    checkInteger(field, value, -(2 ** 31), 2 ** 31 - 1)
    this.#reserve(4)
    this.#at = this.#bytes.writeInt32BE(value, this.#at)
  }

  int64(field: string, value: bigint): void {
    if (typeof value !== 'bigint' || BigInt.asIntN(64, value) !== value) {
      throw badValue(field, 'must be a bigint that fits in 64 signed bits')
    }
    this.#reserve(8)
    this.#at = this.#bytes.writeBigInt64BE(value, this.#at)
  }

  float64(field: string, value: number): void {
    if (typeof value !== 'number') throw badValue(field, 'must be a number')
    this.#reserve(8)
    this.#at = this.#bytes.writeDoubleBE(value, this.#at)
  }

  bool(field: string, value: boolean): void {
    if (typeof value !== 'boolean') throw badValue(field, 'must be a boolean')
    this.uint(8, field, value ? 1 : 0)
  }

  bytes(prefix: Bits, field: string, value: Uint8Array): void {
    if (!(value instanceof Uint8Array)) throw badValue(field, 'must be a Uint8Array')
    this.#prefix(prefix, field, value.length, 'bytes')
    this.#reserve(value.length)
    this.#bytes.set(value, this.#at)
    this.#at += value.length
  }

  text(prefix: Bits, field: string, value: string): void {
    checkText(field, value)
    const length = Buffer.byteLength(value)
    this.#prefix(prefix, field, length, 'bytes')
    this.#reserve(length)
    this.#at += this.#bytes.write(value, this.#at)
  }

  list<Item>(
    prefix: Bits,
    field: string,
    items: readonly Item[],
    writeItem: (item: Item, index: number) => void,
  ): void {
    if (!Array.isArray(items)) throw badValue(field, 'must be an array')
    this.#prefix(prefix, field, items.length, 'items')
    for (const [index, item] of items.entries()) writeItem(item, index)
  }

  /** Writes a 32-bit length and then the body: the length is the body's, plus `extra`. */
  nested(writeBody: () => void, extra = 0): void {
    this.uint(32, 'length', 0)
    const start = this.#at
    writeBody()
    this.#bytes.writeUInt32BE(this.#at - start + extra, start - 4)
  }

  #prefix(bits: Bits, field: string, count: number, unit: string): void {
    const max = 2 ** bits - 1
    if (count > max) throw badValue(field, `has ${count} ${unit}, and its prefix allows ${max}`)
    this.uint(bits, field, count)
  }

  #reserve(count: number): void {
    const needed = this.#at + count
    if (needed <= this.#bytes.length) return
    if (needed > MAX_FRAME_BYTES) {
      throw new XxsqError(
        'FRAME_TOO_LARGE',
        `The message does not fit in a frame of ${MAX_FRAME_BYTES} bytes.`,
      )
    }
    const grown = Buffer.allocUnsafe(Math.min(needed * 2, MAX_FRAME_BYTES))
    this.#bytes.copy(grown, 0, 0, this.#at)
    this.#bytes = grown
  }
}

export function checkText(field: string, value: string): void {
  if (typeof value !== 'string') throw badValue(field, 'must be a string')
  if (LONE_SURROGATE.test(value)) throw badValue(field, 'has half a surrogate pair, which UTF-8 cannot hold')
}

function checkInteger(field: string, value: number, min: number, max: number): void {
  if (!Number.isInteger(value) || value < min || value > max) {
    throw badValue(field, `must be a whole number from ${min} to ${max}`)
  }
}
