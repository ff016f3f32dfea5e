import type { Codec } from './codec.js'
import { decodeUtf8, encodeUtf8, wellFormed } from './strings.js'
import { malformed, misfit, ValueError } from './value-error.js'

const JSON_VALUE: unique symbol = Symbol.for('rql.json')
const JSONB_VERSION = 1

/** A value marked by `json`. */
export interface JsonValue {
  readonly [JSON_VALUE]: true
  toJSON(): unknown
}

/** Marks a value to be serialised: `json('a')` is the JSON string `"a"`, and `json(null)` is JSON's null. */
export function json(value: unknown): JsonValue {
  // JSON.stringify calls toJSON once for a value, so the wrapped value's own is called from here.
  return { [JSON_VALUE]: true, toJSON: () => (hasToJson(value) ? toJsonOrInvalid(value) : value) }
}

export function isJsonValue(value: unknown): value is JsonValue {
  return typeof value === 'object' && value !== null && JSON_VALUE in value
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown } | null | undefined)?.toJSON === 'function'
}

/** An invalid Date gives `null`; NaN in its place is caught by `refuseLoss`. */
function toJsonOrInvalid(value: { toJSON(): unknown }): unknown {
  return value instanceof Date ? (value.toJSON() ?? Number.NaN) : value.toJSON()
}

/** Refuses what JSON.stringify would turn into `null` or `{}` without a word. */
function refuseLoss(this: object, key: string, value: unknown): unknown {
  const original: unknown = Reflect.get(this, key)
  const lost =
    (typeof value === 'number' && !Number.isFinite(value)) ||
    (value === null && original instanceof Date) ||
    (Array.isArray(this) &&
      (value === undefined || typeof value === 'function' || typeof value === 'symbol')) ||
    value instanceof Map ||
    value instanceof Set ||
    value instanceof Promise ||
    value instanceof RegExp
  if (lost) throw notJson(original)
  return value
}

function notJson(value: unknown): ValueError {
  return misfit(
    value,
    'JSON',
    'plain objects, arrays, strings, finite numbers, booleans, valid Dates and null',
  )
}

export function serialise(value: unknown): string {
  if (typeof value === 'bigint') return String(value)
  if (ArrayBuffer.isView(value)) throw notJson(value)
  let text: string | undefined
  try {
    text = JSON.stringify(value)
  } catch (cause) {
    throw new ValueError(
      'Cannot write the value as JSON: it holds a bigint or a cycle, or a toJSON failed.',
      { cause },
    )
  }
  if (text === undefined) throw notJson(value)
  // A replacer makes stringify several times slower, so it runs only when a loss may have shown.
  return text.includes('null') || text.includes('{}') ? JSON.stringify(value, refuseLoss) : text
}

function encodeText(value: unknown): string {
  return typeof value === 'string' ? wellFormed(value) : serialise(value)
}

function decodeText(bytes: Uint8Array, start: number, end: number): unknown {
  const text = decodeUtf8(bytes, start, end)
  try {
    return JSON.parse(text)
  } catch {
    throw malformed('JSON text')
  }
}

export const jsonCodec: Codec = {
  preferredFormat: 'text',
  takesArrays: true,
  decodeText,
  encodeText,
  binary: { decode: decodeText, encode: value => encodeUtf8(encodeText(value)) },
}

export const jsonbCodec: Codec = {
  ...jsonCodec,
  binary: {
    decode(bytes: Uint8Array, start: number, end: number): unknown {
      if (start === end || bytes[start] !== JSONB_VERSION) throw malformed('jsonb')
      return decodeText(bytes, start + 1, end)
    },
    encode: value => encodeUtf8(String.fromCharCode(JSONB_VERSION) + encodeText(value)),
  },
}
