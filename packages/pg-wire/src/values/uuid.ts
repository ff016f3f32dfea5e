import type { Codec } from './codec.js'
import { decodeHex, encodeHex } from './hex.js'
import { decodeString, decodeUtf8, wellFormed } from './strings.js'
import { malformed, misfit } from './value-error.js'

const SIZE = 16

function encodeText(value: unknown): string {
  if (typeof value === 'string') return wellFormed(value)
  throw misfit(value, 'uuid', 'a string')
}

function decodeBinary(bytes: Uint8Array, start: number, end: number): string {
  if (end - start !== SIZE) throw malformed('uuid')
  return encodeHex(bytes.subarray(start, end)).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}

function encodeBinary(value: unknown): Uint8Array {
  const digits = encodeText(value)
    .replace(/^\{(.*)\}$/, '$1')
    .replaceAll('-', '')
  const bytes = decodeString(decodeHex, digits)
  if (bytes?.length !== SIZE) throw malformed('uuid')
  return bytes
}

export const uuidCodec: Codec = {
  preferredFormat: 'text',
  decodeText: decodeUtf8,
  encodeText,
  binary: { decode: decodeBinary, encode: encodeBinary },
}
