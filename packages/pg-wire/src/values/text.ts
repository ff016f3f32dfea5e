import type { Codec } from './codec.js'
import { isJsonValue, serialise } from './json.js'
import { decodeUtf8, encodeUtf8, wellFormed } from './strings.js'
import { dateToText } from './timestamps.js'
import { misfit } from './value-error.js'

function encodeText(value: unknown): string {
  if (typeof value === 'string') return wellFormed(value)
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean')
    return String(value)
  if (value instanceof Date) return dateToText(value)
  if (isJsonValue(value)) return serialise(value)
  throw misfit(value, 'text', "a string in the type's own syntax, or json(value) for JSON")
}

/** Any type at all, as the server's text. */
export const opaqueCodec: Codec = { preferredFormat: 'text', decodeText: decodeUtf8, encodeText }

/** text, varchar, name and enums, whose two formats are the same bytes. In an array, binary spares the quoting. */
export const textCodec: Codec = {
  ...opaqueCodec,
  preferredFormat: 'binary',
  binary: { decode: decodeUtf8, encode: value => encodeUtf8(encodeText(value)) },
}
