import { ValueError } from '@rql/pg-wire/values'

/** What goes into Bind: a string in text format, bytes in binary format, or NULL. */
export type EncodedParameter = string | Uint8Array | null

/** Never sees `null` or `undefined`. */
export type ParameterEncoder = (value: unknown) => string | Uint8Array

/**
 * Whether `value` can be written rightly only once its parameter's type is known. An array, for
 * one, is `{1,2}` to int4[] and `[1,2]` to jsonb.
 */
export function needsType(value: unknown): boolean {
  if (typeof value === 'number') return !(Math.abs(value) <= Number.MAX_SAFE_INTEGER)
  return typeof value === 'object' && value !== null
}

/** Throws a `ValueError` that names the parameter. With no `encoders`, each value's own type decides. */
export function encodeParameters(
  encoders: readonly ParameterEncoder[] | undefined,
  values: readonly unknown[],
): EncodedParameter[] {
  return values.map((value, index) => {
    if (value === undefined) throw new ValueError(`Parameter $${index + 1} is undefined.`)
    return value === null ? null : (encoders?.[index] ?? String)(value)
  })
}
