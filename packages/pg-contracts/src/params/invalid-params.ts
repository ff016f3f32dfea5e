import { RqlError } from '@rql/core'

/** A dotted path from the query, such as `params.where.name`. Names hold no dots. */
export type Place = string

export function invalidParams(place: Place, problem: string, reason?: string, cause?: unknown): RqlError {
  const path = place.split('.').map(step => (/^\d+$/.test(step) ? Number(step) : step))
  const details = reason === undefined ? { path } : { path, reason }
  return new RqlError('INVALID_PARAMS', `The value at ${JSON.stringify(place)} ${problem}.`, details, {
    cause,
  })
}
