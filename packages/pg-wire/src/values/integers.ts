import { int32At } from '../reader.js'
import { fixedWidth, int16At, int64At, roundedInt64At } from './binary.js'
import type { Codec, FixedWidth, ValueDecoder } from './codec.js'
import { decodeUtf8, wellFormed } from './strings.js'
import { malformed, misfit } from './value-error.js'

const MINUS = 0x2d
const ZERO = 0x30
/** Every integer of this many digits is exact as a number. */
const SAFE_DIGITS = 15
const INTEGER = /^\s*[+-]?\d{1,64}\s*$/

/** Reads plain digits as the server writes them. NaN for any other text, and for more than a number can hold. */
function parseDigits(bytes: Uint8Array, start: number, end: number): number {
  const negative = bytes[start] === MINUS
  let index = negative ? start + 1 : start
  if (index >= end || end - index > SAFE_DIGITS) return Number.NaN
  let value = 0
  for (; index < end; index++) {
    const digit = (bytes[index] as number) - ZERO
    if (digit < 0 || digit > 9) return Number.NaN
    value = value * 10 + digit
  }
  return negative ? 0 - value : value
}

function toBigInt(value: unknown): bigint | undefined {
  if (typeof value === 'bigint') return value
  if (typeof value === 'string' ? INTEGER.test(value) : Number.isSafeInteger(value)) {
    return BigInt(value as string | number)
  }
  return undefined
}

function smallInteger(
  type: string,
  [min, max]: readonly [number, number],
  size: number,
  decode: ValueDecoder,
  write: (view: DataView, offset: number, value: number) => void,
): Codec {
  const fits = (value: number): boolean => value >= min && value <= max && Number.isInteger(value)
  const toNumber = (value: unknown): number => {
    const number = typeof value === 'number' ? value : Number(toBigInt(value))
    if (fits(number)) return number
    throw misfit(value, type, `a whole number from ${min} to ${max}`)
  }
  return {
    preferredFormat: 'binary',
    decodeText(bytes: Uint8Array, start: number, end: number): number {
      const plain = parseDigits(bytes, start, end)
      if (plain >= min && plain <= max) return plain
      const padded = Number(toBigInt(decodeUtf8(bytes, start, end)))
      if (fits(padded)) return padded
      throw malformed(type)
    },
    encodeText: value => (typeof value === 'string' ? wellFormed(value) : String(toNumber(value))),
    binary: fixedWidth(size, decode, (view, offset, value) => write(view, offset, toNumber(value))),
  }
}

function decodeInt2(bytes: Uint8Array, start: number, end: number): number {
  if (end - start !== 2) throw malformed('int2')
  return int16At(bytes, start)
}

function decodeInt4(bytes: Uint8Array, start: number, end: number): number {
  if (end - start !== 4) throw malformed('int4')
  return int32At(bytes, start)
}

function decodeOid(bytes: Uint8Array, start: number, end: number): string {
  if (end - start !== 4) throw malformed('oid')
  return String(int32At(bytes, start) >>> 0)
}

export const int2Codec: Codec = smallInteger(
  'int2',
  [-0x8000, 0x7fff],
  2,
  decodeInt2,
  (view, offset, value) => view.setInt16(offset, value),
)

export const int4Codec: Codec = smallInteger(
  'int4',
  [-0x8000_0000, 0x7fff_ffff],
  4,
  decodeInt4,
  (view, offset, value) => view.setInt32(offset, value),
)

/** An identifier rather than a quantity, so it reads as the server's text. */
export const oidCodec: Codec = {
  ...smallInteger('oid', [0, 0xffff_ffff], 4, decodeOid, (view, offset, value) =>
    view.setUint32(offset, value),
  ),
  decodeText: decodeUtf8,
}

function isInt8(value: bigint | undefined): value is bigint {
  return value !== undefined && BigInt.asIntN(64, value) === value
}

function toInt8(value: unknown): bigint {
  const integer = toBigInt(value)
  if (isInt8(integer)) return integer
  throw misfit(
    value,
    'int8',
    'a whole number of at most 64 bits, as a string or a bigint once it is past 2^53',
  )
}

function decodeInt8Text(bytes: Uint8Array, start: number, end: number): number | bigint {
  const plain = parseDigits(bytes, start, end)
  if (!Number.isNaN(plain)) return plain
  const integer = toBigInt(decodeUtf8(bytes, start, end))
  if (isInt8(integer)) return integer
  throw malformed('int8')
}

function decodeInt8(bytes: Uint8Array, start: number, end: number): number | bigint {
  if (end - start !== 8) throw malformed('int8')
  const rounded = roundedInt64At(bytes, start)
  return Number.isSafeInteger(rounded) ? rounded : int64At(bytes, start)
}

const writeInt8: FixedWidth['write'] = (view, offset, value) => view.setBigInt64(offset, toInt8(value))

function int8Codec(present: (value: number | bigint) => string | bigint): Codec {
  return {
    preferredFormat: 'binary',
    decodeText: (bytes, start, end) => present(decodeInt8Text(bytes, start, end)),
    encodeText(value: unknown): string {
      if (typeof value === 'string') return wellFormed(value)
      return String(Number.isSafeInteger(value) ? value : toInt8(value))
    },
    binary: fixedWidth(8, (bytes, start, end) => present(decodeInt8(bytes, start, end)), writeInt8),
  }
}

export const int8StringCodec: Codec = int8Codec(String)
export const int8BigIntCodec: Codec = int8Codec(BigInt)
