export type ErrorCode =
  | 'CONTRACT_NOT_FOUND'
  | 'INVALID_PARAMS'
  | 'INVALID_SELECT'
  | 'INVALID_TEMPLATE'
  | 'CYCLE_DETECTED'
  | 'BUDGET_EXCEEDED'
  | 'RESOLVER_ERROR'
  | 'INTERNAL_SERVER_ERROR'

export interface ErrorDetails {
  readonly path?: readonly (string | number)[]
  /** A finer cause than the code, such as `UNAUTHENTICATED`. */
  readonly reason?: string
  readonly [name: string]: unknown
}

/** An entry in a response's `errors`. */
export interface ResponseError<QueryKey = string> {
  readonly queryKey: QueryKey
  readonly code: ErrorCode
  readonly message: string
  readonly details?: ErrorDetails
}

/** The server's codes, and two for when there was no RQL answer. After those a write may or may not have run. */
export type ClientErrorCode = ErrorCode | 'NETWORK_ERROR' | 'BAD_RESPONSE'

// A process may hold both the ESM and the CJS copy of this class.
const BRAND = Symbol.for('@rql/client/RqlClientError')

/** Why a query failed, or a whole request. */
export class RqlClientError extends Error {
  override readonly name: string = 'RqlClientError'
  readonly code: ClientErrorCode
  readonly details: ErrorDetails
  /** The HTTP status, when there was a response. */
  readonly status: number | undefined

  constructor(
    { code, message, details }: { code: ClientErrorCode; message: string; details?: ErrorDetails },
    status?: number,
    options?: ErrorOptions,
  ) {
    super(message, options)
    this.code = code
    this.details = details ?? {}
    this.status = status
    Object.defineProperty(this, BRAND, { value: true })
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass keeps the ordinary check
    if (this !== RqlClientError) return Function.prototype[Symbol.hasInstance].call(this, value)
    return BRAND in Object(value)
  }
}
