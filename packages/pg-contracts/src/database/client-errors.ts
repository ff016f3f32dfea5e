import { RqlError } from '@rql/core'
import { DriverError, PostgresError } from '@rql/pg'
import { type CatalogColumn, isCheckFailure } from '@rql/pg-model'
import { type Entity, visibleFields } from '../entities/entity.js'
import type { Origin } from '../params/bindings.js'
import { invalidParams } from '../params/invalid-params.js'

// The server's own text can quote a whole row, so none of it is passed on. It stays in `cause`.

const VIOLATIONS: Readonly<Record<string, readonly [reason: string, problem: string]>> = {
  '23001': ['FOREIGN_KEY_VIOLATION', 'Other rows refer to this one'],
  '23502': ['NOT_NULL_VIOLATION', 'A required value is missing'],
  '23503': ['FOREIGN_KEY_VIOLATION', 'A row would be left referring to one that does not exist'],
  '23505': ['UNIQUE_VIOLATION', 'Another row has the same values'],
  '23514': ['CHECK_VIOLATION', 'A value fails a check'],
  '23P01': ['EXCLUSION_VIOLATION', 'The row conflicts with another'],
  '44000': ['CHECK_VIOLATION', 'The row would be outside the view'],
}

const CONDITIONS: Readonly<Record<string, readonly [reason: string, message: string]>> = {
  '25006': ['READ_ONLY', 'The database takes no writes at present.'],
  '25P02': ['ROLLED_BACK', 'Nothing was applied, because another query in the transaction failed.'],
  '40001': ['CONFLICT', 'Another transaction changed the same data. Try again.'],
  '40P01': ['CONFLICT', 'Another transaction changed the same data. Try again.'],
  '42501': ['FORBIDDEN', 'The database does not allow this caller to do that.'],
}

const UNREADABLE_TEXT: readonly string[] = ['22P02', '22000', '22007', '22008', '22009', '22015', '22023']
const BUSY_CODES: readonly string[] = ['QUEUE_FULL', 'ACQUIRE_TIMEOUT', '53300']
const UNREACHABLE_CODES: readonly string[] = [
  'CONNECT_FAILED',
  'CONNECT_TIMEOUT',
  'CONNECTION_LOST',
  'TLS_FAILED',
  'AUTHENTICATION_FAILED',
  '57P01',
  '57P02',
  '57P03',
]

export function codeOf(error: unknown): string {
  return error instanceof PostgresError || error instanceof DriverError ? error.code : ''
}

export function isBusy(error: unknown): boolean {
  return BUSY_CODES.includes(codeOf(error))
}

export function isUnreachable(error: unknown): boolean {
  if (isBusy(error)) return false
  return (
    UNREACHABLE_CODES.includes(codeOf(error)) ||
    (error instanceof PostgresError && error.severity === 'FATAL')
  )
}

/** The connection ended while a statement was on it, which may have committed. */
export function isInDoubt(error: unknown): boolean {
  return ['CONNECTION_LOST', '57P01', '57P02'].includes(codeOf(error))
}

function failure(reason: string, message: string, cause?: unknown, details?: object): RqlError {
  return new RqlError('RESOLVER_ERROR', message, { reason, ...details }, { cause })
}

export function unauthenticated(message: string, cause?: unknown): RqlError {
  return new RqlError('INVALID_PARAMS', message, { reason: 'UNAUTHENTICATED' }, { cause })
}

export function outsideRowFilter(cause?: unknown): RqlError {
  return failure('FORBIDDEN', 'The row is outside those that this caller may write.', cause)
}

/** The database could not take the work. */
export function outage(error: unknown, mayHaveWritten: boolean): RqlError | undefined {
  if (isBusy(error)) return failure('DATABASE_BUSY', 'The database is busy. Try again shortly.', error)
  if (!isUnreachable(error)) return undefined
  const details = mayHaveWritten && isInDoubt(error) ? { write: 'unknown' } : undefined
  return failure('DATABASE_UNAVAILABLE', 'The database is unavailable. Try again shortly.', error, details)
}

/** A state of the database that a client can act on. */
export function condition(error: unknown): RqlError | undefined {
  const known = CONDITIONS[codeOf(error)]
  return known && failure(known[0], known[1], error)
}

/** The server could not read a value that came from the client. */
export function rejectedValue(
  error: unknown,
  originOf: (position: number) => Origin | undefined,
  castLists: readonly Origin[],
): RqlError | undefined {
  if (!(error instanceof PostgresError) || !/^(?:22|42601|54000)/.test(error.code)) return undefined
  const position = /portal .*?parameter \$(\d+)/.exec(error.where ?? '')?.[1]
  const origin = position === undefined ? failedCast(error, castLists) : originOf(Number(position) - 1)
  if (!origin || origin.trusted) return undefined
  return invalidParams(origin.place, "is not valid for its column's type", 'INVALID_VALUE', error)
}

function failedCast(error: PostgresError, castLists: readonly Origin[]): Origin | undefined {
  // An error with a context comes from a trigger or a function, and not from the statement's own casts.
  if (error.where !== undefined || isCheckFailure(error) || !UNREADABLE_TEXT.includes(error.code))
    return undefined
  return castLists.length > 1 ? { place: 'params' } : castLists[0]
}

/** Which rule a write broke, and on which fields. `written` is unknown when it shows only at commit. */
export function violation(
  error: unknown,
  entities: readonly Entity[],
  written?: Entity,
): RqlError | undefined {
  if (isCheckFailure(error)) return outsideRowFilter(error)
  if (!(error instanceof PostgresError)) return undefined
  if (error.code === '22001' || error.code === '22003') {
    return invalidParams(
      'params.data',
      'has a value that is too long or too large for its column',
      'INVALID_VALUE',
      error,
    )
  }
  const known = VIOLATIONS[error.code]
  if (!known) return undefined

  const { constraint } = error
  const fields = fieldsAtFault(error, entities, written)
  const named = [constraint && `constraint ${JSON.stringify(constraint)}`, fields.join(', ')].filter(Boolean)
  const message = named.length > 0 ? `${known[1]} (${named.join(', on ')}).` : `${known[1]}.`
  return failure(known[0], message, error, constraint ? { constraint, fields } : { fields })
}

function fieldsAtFault(
  error: PostgresError,
  entities: readonly Entity[],
  written: Entity | undefined,
): string[] {
  const namesOf = (entity: Entity | undefined, test: (column: CatalogColumn) => boolean): string[] =>
    entity ? visibleFields(entity).flatMap(({ name, column }) => (test(column) ? name : [])) : []
  const isReported = ({ schema, name }: { schema?: string | undefined; name: string }): boolean =>
    schema === error.schema && name === error.table

  if (error.dataType !== undefined) {
    return namesOf(
      written,
      ({ type }) => (type.element ?? type).domain === error.dataType || type.domain === error.dataType,
    )
  }
  if (error.column !== undefined) {
    const entity =
      entities.find(({ table }) => isReported(table)) ??
      (written?.table.reads.some(isReported) ? written : undefined)
    return namesOf(entity, ({ name }) => name === error.column)
  }
  for (const entity of entities) {
    const broken = entity.table.constraints.find(
      ({ name, table }) => name === error.constraint && isReported(table),
    )
    if (broken) return namesOf(entity, column => broken.columns.includes(column))
  }
  return []
}
