import { copyBytes } from './binary.js'
import type { Codec } from './codec.js'
import { Cursor } from './cursor.js'
import { decodeHex, encodeHex } from './hex.js'
import { decodeString, wellFormed } from './strings.js'
import { malformed, misfit } from './value-error.js'

const BACKSLASH = 0x5c
const LETTER_X = 0x78

function decodeText(bytes: Uint8Array, start: number, end: number): Uint8Array {
  const isHex = end - start >= 2 && bytes[start] === BACKSLASH && bytes[start + 1] === LETTER_X
  const decoded = isHex ? decodeHex(bytes, start + 2, end) : decodeEscapes(bytes, start, end)
  if (!decoded) throw malformed('bytea')
  return decoded
}

/** What the server writes under `bytea_output = escape`: `\\` for a backslash and `\ooo` for any byte. */
function decodeEscapes(bytes: Uint8Array, start: number, end: number): Uint8Array | undefined {
  const decoded = new Uint8Array(end - start)
  const cursor = new Cursor(bytes, start, end)
  let length = 0
  while (cursor.position < end) {
    let byte = cursor.peek()
    cursor.position++
    if (byte === BACKSLASH && !cursor.skip('\\')) {
      byte = 0
      for (let place = 0; place < 3; place++) {
        const digit = cursor.digits(1, 1)
        byte = digit < 8 ? byte * 8 + digit : Number.NaN
      }
      if (!(byte <= 0xff)) return undefined
    }
    decoded[length++] = byte
  }
  return decoded.slice(0, length)
}

function toBytes(value: unknown): Uint8Array {
  if (value instanceof Uint8Array) return value
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
  if (value instanceof ArrayBuffer) return new Uint8Array(value)
  if (typeof value === 'string') return decodeString(decodeText, value)
  throw misfit(value, 'bytea', 'a Uint8Array')
}

export const byteaCodec: Codec = {
  preferredFormat: 'binary',
  decodeText,
  encodeText: value => (typeof value === 'string' ? wellFormed(value) : `\\x${encodeHex(toBytes(value))}`),
  binary: { decode: copyBytes, encode: toBytes },
}
