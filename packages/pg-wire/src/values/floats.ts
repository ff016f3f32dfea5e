import { fixedWidth, peekBytes } from './binary.js'
import type { Codec, ValueDecoder } from './codec.js'
import { POWERS_OF_TEN } from './powers-of-ten.js'
import { shortestFloat4 } from './shortest-float4.js'
import { decodeUtf8, wellFormed } from './strings.js'
import { malformed, misfit } from './value-error.js'

const MINUS = 0x2d
const POINT = 0x2e
const ZERO = 0x30
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

function parseFloatText(padded: string, type: string): number {
  const text = padded.trim()
  if (DECIMAL.test(text)) {
    const number = Number(text)
    if (Number.isFinite(number)) return number
  }
  if (/^nan$/i.test(text)) return Number.NaN
  if (/^[+-]?inf(inity)?$/i.test(text)) return text[0] === '-' ? -Infinity : Infinity
  throw malformed(type)
}

/** Reads digits with at most one point, which is nearly every float. NaN for any other text. */
function parsePlainFloat(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start
  let point = -1
  let digits = 0
  for (let index = first; index < end; index++) {
    const digit = (bytes[index] as number) - ZERO
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit
    else if (bytes[index] === POINT && point < 0 && index > first) point = index
    else return Number.NaN
  }
  if (first >= end) return Number.NaN
  // One division of two exact numbers is rounded correctly.
  const divisor = POWERS_OF_TEN[point < 0 ? 0 : end - point - 1]
  if (!divisor || !Number.isSafeInteger(digits)) return Number(decodeUtf8(bytes, start, end))
  return first === start ? digits / divisor : -digits / divisor
}

/** Unlike `String`, keeps the sign of zero. */
function numberToText(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value)
}

function floatCodec(type: 'float4' | 'float8', decode: ValueDecoder): Codec {
  const single = type === 'float4'
  const toNumber = (value: unknown): number => {
    let number: number
    if (typeof value === 'number') number = value
    else if (typeof value === 'string') number = parseFloatText(value, type)
    else if (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) number = Number(value)
    else throw misfit(value, type, 'a number')
    if (single && isOutsideFloat4(number))
      throw misfit(value, type, 'a number between 1e-45 and 3.4e38 in size')
    return number
  }
  return {
    // The text is rounded when a session lowers extra_float_digits.
    preferredFormat: 'binary',
    decodeText(bytes: Uint8Array, start: number, end: number): number {
      const plain = parsePlainFloat(bytes, start, end)
      return Number.isFinite(plain) ? plain : parseFloatText(decodeUtf8(bytes, start, end), type)
    },
    encodeText: value => (typeof value === 'string' ? wellFormed(value) : numberToText(toNumber(value))),
    binary: single
      ? fixedWidth(4, decode, (view, offset, value) => view.setFloat32(offset, toNumber(value)))
      : fixedWidth(8, decode, (view, offset, value) => view.setFloat64(offset, toNumber(value))),
  }
}

function isOutsideFloat4(value: number): boolean {
  const rounded = Math.fround(value)
  return rounded !== value && (rounded === 0 || Math.abs(rounded) === Infinity)
}

export const float4Codec: Codec = floatCodec('float4', (bytes, start, end) => {
  if (end - start !== 4) throw malformed('float4')
  return shortestFloat4(peekBytes(bytes, start, end).getFloat32(0))
})

export const float8Codec: Codec = floatCodec('float8', (bytes, start, end) => {
  if (end - start !== 8) throw malformed('float8')
  return peekBytes(bytes, start, end).getFloat64(0)
})
