import { RqlError } from './errors.js'
import type { ResponseError } from './protocol.js'
import type { Runtime } from './runtime.js'

type Path = readonly (string | number)[]

/** Whatever a resolver threw or returned amiss, and where in the query. */
export class ResolverFailure {
  readonly cause: unknown
  readonly path: Path

  constructor(cause: unknown, path: Path) {
    this.cause = cause
    this.path = path
  }
}

/** What the client may be told of an error. Anything but an `RqlError` goes to `onError` under an id. */
export function toResponseError(
  thrown: unknown,
  queryKey: string,
  context: unknown,
  runtime: Runtime,
): ResponseError {
  const inResolver = thrown instanceof ResolverFailure
  const { cause: error, path } = inResolver ? thrown : { cause: thrown, path: [] }
  if (error instanceof RqlError) {
    return { queryKey, code: error.code, message: error.message, details: { path, ...error.details } }
  }

  const id = crypto.randomUUID()
  // A hook that throws or rejects must not take the response or the process with it.
  new Promise(resolve => resolve(runtime.onError(error, { id, queryKey, path, context }))).catch(hookError =>
    console.error(`onError failed on RQL error ${id}:`, hookError, error),
  )
  return {
    queryKey,
    code: inResolver ? 'RESOLVER_ERROR' : 'INTERNAL_SERVER_ERROR',
    message: `${inResolver ? 'The resolver' : 'The server'} failed. The error is logged under the id ${id}.`,
    details: { path, id },
  }
}
