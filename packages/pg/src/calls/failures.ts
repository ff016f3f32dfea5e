import { ValueError } from '@rql/pg-wire/values'
import { DriverError, PostgresError } from '../errors.js'

/** False for whatever a user's hook or codec threw, which is passed on untouched. */
function isOurs(error: unknown): error is Error {
  return error instanceof PostgresError || error instanceof DriverError || error instanceof ValueError
}

/** One failure can reach many callers. Each gets a copy, to carry its own SQL and stack. */
export function copyError<E>(error: E): E {
  if (!isOurs(error)) return error
  const {
    stack: _stack,
    sql: _sql,
    ...properties
  } = Object.getOwnPropertyDescriptors(error) as PropertyDescriptorMap
  const copy = Object.setPrototypeOf(new Error(), Object.getPrototypeOf(error))
  return Object.assign(Object.defineProperties(copy, properties), { stack: error.stack })
}

export function withSql<E>(error: E, sql: string | undefined): E {
  if (sql !== undefined && isOurs(error) && !Object.hasOwn(error, 'sql')) Object.assign(error, { sql })
  return error
}

/**
 * Gives `errors` the stack of whoever awaits the returned promise. V8 finds those frames by
 * following the chain of promises, so nothing has to be captured when a call is made.
 */
export async function settleWithCallerStack<T>(errors: readonly unknown[], outcome: () => T): Promise<T> {
  // The first turn lets the caller's promise adopt this one; the second resumes inside that chain.
  await undefined
  await undefined
  for (const error of errors) if (isOurs(error)) Error.captureStackTrace(error)
  return outcome()
}

/** Runs a user's callback where nobody is waiting for it, and so where a throw would end the process. */
export function notify<Arguments extends unknown[]>(
  callback: ((...values: Arguments) => unknown) | undefined,
  ...values: Arguments
): void {
  if (callback) (async () => callback(...values))().catch(warn)
}

export function warn(error: unknown): void {
  process.emitWarning(error instanceof Error ? error : 'A callback given to @rql/pg threw.')
}
