/// <reference lib="es2024.string" />

import type { ValueDecoder } from './codec.js'
import { ValueError } from './value-error.js'

export { decodeText as decodeUtf8 } from '../text.js'

const encoder = new TextEncoder()

export function encodeUtf8(text: string): Uint8Array {
  return encoder.encode(text)
}

/** UTF-8 has no form for half a surrogate pair: encoding one would quietly write U+FFFD. */
export function wellFormed(text: string): string {
  if (text.isWellFormed()) return text
  throw new ValueError('The string holds half of a surrogate pair, which is not text. See toWellFormed().')
}

/** Runs a text decoder on a string. */
export function decodeString<T>(decode: ValueDecoder<T>, text: string): T {
  const bytes = encodeUtf8(wellFormed(text))
  return decode(bytes, 0, bytes.length)
}
