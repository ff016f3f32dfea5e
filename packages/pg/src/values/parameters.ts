import { FormatCode } from '@rql/pg-wire'
import { type Codec, codecFor, ValueError } from '@rql/pg-wire/values'

/** What goes into Bind: a string in text format, bytes in binary format, or NULL. */
export type EncodedParameter = string | Uint8Array | null

/** Never sees `null` or `undefined`. */
export type ParameterEncoder = (value: unknown) => string | Uint8Array

export function encoderOf(
  { encodeText, binary, preferredFormat }: Codec,
  format?: FormatCode,
): ParameterEncoder {
  if (format === FormatCode.binary) return binary?.encode ?? refuseBinary
  if (format === FormatCode.text || !binary || preferredFormat === 'text') return encodeText
  return value => (typeof value === 'object' && isBulk(value) ? binary.encode(value) : encodeText(value))
}

function refuseBinary(): never {
  throw new ValueError('This type has no binary codec. Use text format, or pass its bytes as a Uint8Array.')
}

/** Bytes and lists of numbers go in binary, which spares both sides the digits. For the rest, text is as cheap. */
function isBulk(value: unknown): boolean {
  const first: unknown = Array.isArray(value) ? value[0] : value
  return typeof first === 'number' || ArrayBuffer.isView(first)
}

/**
 * Whether `value` can be written rightly only once its parameter's type is known. An array, for
 * one, is `{1,2}` to int4[] and `[1,2]` to jsonb.
 */
export function needsType(value: unknown): boolean {
  if (typeof value === 'number') return !(Math.abs(value) <= Number.MAX_SAFE_INTEGER) || Object.is(value, -0)
  return typeof value === 'object' && value !== null
}

const encodeUntyped: ParameterEncoder = codecFor(0).encodeText

/** Throws a `ValueError` that names the parameter. With no `encoders`, no value may be one that `needsType`. */
export function encodeParameters(
  encoders: readonly ParameterEncoder[] | undefined,
  values: readonly unknown[],
): EncodedParameter[] {
  if (encoders && encoders.length !== values.length) {
    throw new ValueError(`The statement takes ${encoders.length} parameters and was given ${values.length}.`)
  }
  const encoded = new Array<EncodedParameter>(values.length)
  for (let index = 0; index < values.length; index++) {
    const value = values[index]
    if (value === undefined)
      throw new ValueError(`Parameter $${index + 1} is undefined. Pass null for SQL NULL.`)
    try {
      encoded[index] = value === null ? null : (encoders?.[index] ?? encodeUntyped)(value)
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : 'Its codec failed.'
      throw new ValueError(`Parameter $${index + 1}: ${reason}`, { cause })
    }
  }
  return encoded
}
