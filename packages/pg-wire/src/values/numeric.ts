import { int16At } from './binary.js'
import type { Codec } from './codec.js'
import { decodeUtf8, wellFormed } from './strings.js'
import { malformed, misfit } from './value-error.js'

// In binary: the count of groups, the weight of the first, a sign word and the scale, then the
// groups, each a base-10,000 digit.
const HEADER_SIZE = 8
const POSITIVE = 0
const NEGATIVE = 0x4000
const SPECIAL_VALUES = new Map([
  [0xc000, 'NaN'],
  [0xd000, 'Infinity'],
  [0xf000, '-Infinity'],
])
/** What the server sends as the scale of an infinity. */
const INFINITY_SCALE = 0x20
const MAX_WHOLE_DIGITS = 131_072
const MAX_SCALE = 16_383
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,9}))?$/i

function decodeBinary(bytes: Uint8Array, start: number, end: number): string {
  const count = int16At(bytes, start) & 0xffff
  if (end - start !== HEADER_SIZE + count * 2) throw malformed('numeric')
  const weight = int16At(bytes, start + 2)
  const sign = int16At(bytes, start + 4) & 0xffff
  const scale = int16At(bytes, start + 6) & 0xffff
  const special = SPECIAL_VALUES.get(sign)
  if (special) return special
  if ((sign !== POSITIVE && sign !== NEGATIVE) || scale > MAX_SCALE) throw malformed('numeric')

  const groupAt = (index: number): string => {
    const group = index >= 0 && index < count ? int16At(bytes, start + HEADER_SIZE + index * 2) : 0
    if (group < 0 || group > 9999) throw malformed('numeric')
    return String(group).padStart(4, '0')
  }
  let whole = ''
  for (let index = 0; index <= weight; index++) whole += groupAt(index)
  let fraction = ''
  for (let index = weight + 1; fraction.length < scale; index++) fraction += groupAt(index)

  const digits = (whole.replace(/^0+/, '') || '0') + (scale > 0 ? `.${fraction.slice(0, scale)}` : '')
  return sign === NEGATIVE ? `-${digits}` : digits
}

function encodeText(value: unknown): string {
  if (typeof value === 'string') return wellFormed(value)
  if (typeof value === 'bigint') return String(value)
  // A whole number past 2^53 has already lost digits.
  if (typeof value === 'number' && Number.isInteger(value) === Number.isSafeInteger(value))
    return String(value)
  throw misfit(value, 'numeric', 'a string, a bigint, or a number up to 2^53')
}

function encodeBinary(value: unknown): Uint8Array {
  const text = encodeText(value).trim()
  for (const [sign, name] of SPECIAL_VALUES) {
    if (name.toLowerCase() === text.toLowerCase())
      return pack([0, 0, sign, name === 'NaN' ? 0 : INFINITY_SCALE])
  }
  const match = DECIMAL.exec(text)
  if (!match) throw malformed('numeric')
  const [, sign, whole = '', fraction = '', exponent = 0] = match
  const scale = Math.max(0, fraction.length - Number(exponent))
  const significant = (whole + fraction).replace(/^0+/, '')
  const wholeDigits = significant.length - fraction.length + Number(exponent)
  if (scale > MAX_SCALE || (significant && wholeDigits > MAX_WHOLE_DIGITS)) {
    throw misfit(
      value,
      'numeric',
      `at most ${MAX_WHOLE_DIGITS} digits before the point and ${MAX_SCALE} after`,
    )
  }
  if (!significant) return pack([0, 0, POSITIVE, scale])

  const wholeGroups = Math.ceil(wholeDigits / 4)
  const aligned = '0'.repeat(wholeGroups * 4 - wholeDigits) + significant
  const groups: number[] = []
  for (let at = 0; at < aligned.length; at += 4) groups.push(Number(aligned.slice(at, at + 4).padEnd(4, '0')))
  while (groups.at(-1) === 0) groups.pop()
  return pack([groups.length, wholeGroups - 1, sign === '-' ? NEGATIVE : POSITIVE, scale, ...groups])
}

function pack(words: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(words.length * 2)
  for (const [index, word] of words.entries()) {
    bytes[index * 2] = word >> 8
    bytes[index * 2 + 1] = word
  }
  return bytes
}

export const numericCodec: Codec = {
  preferredFormat: 'text',
  decodeText: decodeUtf8,
  encodeText,
  binary: { decode: decodeBinary, encode: encodeBinary },
}
