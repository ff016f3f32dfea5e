import { fixedWidth } from './binary.js'
import type { Codec } from './codec.js'
import { decodeString, decodeUtf8, wellFormed } from './strings.js'
import { malformed, misfit } from './value-error.js'

function decodeText(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start === 1) {
    if (bytes[start] === 0x74) return true
    if (bytes[start] === 0x66) return false
  }
  const word = decodeUtf8(bytes, start, end).trim()
  if (/^(t|tr|tru|true|y|ye|yes|on|1)$/i.test(word)) return true
  if (/^(f|fa|fal|fals|false|n|no|of|off|0)$/i.test(word)) return false
  throw malformed('bool')
}

function toBoolean(value: unknown): boolean {
  if (typeof value === 'boolean') return value
  if (value === 0 || value === 1) return value === 1
  if (typeof value === 'string') return decodeString(decodeText, value)
  throw misfit(value, 'bool', 'true or false')
}

function decodeBinary(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start !== 1) throw malformed('bool')
  return bytes[start] !== 0
}

export const boolCodec: Codec = {
  preferredFormat: 'binary',
  decodeText,
  encodeText: value => (typeof value === 'string' ? wellFormed(value) : toBoolean(value) ? 't' : 'f'),
  binary: fixedWidth(1, decodeBinary, (view, offset, value) =>
    view.setUint8(offset, toBoolean(value) ? 1 : 0),
  ),
}
