import type { PostgresError } from '../errors.js'

/**
 * What Bind reports when a migration has changed a parameter's type or dropped it: no such
 * operator, a mismatch, no cast, no such type, and text that the old type cannot read.
 */
const PARAMETER_TYPE_CHANGED = new Set(['42883', '42804', '42846', '42704', '22P02', '22003'])

/** Whether an error at Bind may only mean that the prepared statement no longer fits the schema. */
export function suggestsStaleStatement({ code, routine }: PostgresError): boolean {
  if (code === '0A000') return routine === 'RevalidateCachedQuery'
  if (code === '26000') return routine === 'FetchPreparedStatement'
  // A parameter whose type was dropped and made again fails a lookup in the server's catalog cache.
  if (code === 'XX000') return routine?.startsWith('getType') ?? false
  return PARAMETER_TYPE_CHANGED.has(code)
}

/** Class 22 is bad data, which the next execution of the statement may not have. */
export function failsWhateverTheValues({ code }: PostgresError): boolean {
  return !code.startsWith('22')
}
