export const ERROR_CODES = [
  'CONTRACT_NOT_FOUND',
  'INVALID_PARAMS',
  'INVALID_SELECT',
  'INVALID_TEMPLATE',
  'CYCLE_DETECTED',
  'BUDGET_EXCEEDED',
  'RESOLVER_ERROR',
  'INTERNAL_SERVER_ERROR',
] as const

export type ErrorCode = (typeof ERROR_CODES)[number]

export interface ErrorDetails {
  /** The fields and relations that lead from the query to the fault. */
  readonly path?: readonly (string | number)[]
  /** A finer cause than the code, such as `UNKNOWN_FIELD`. */
  readonly reason?: string
  readonly [name: string]: unknown
}

export interface ResponseError {
  /** Empty when the whole payload was refused. */
  readonly queryKey: string
  readonly code: ErrorCode
  readonly message: string
  readonly details: ErrorDetails
}

export interface RqlResponse {
  readonly data: Record<string, unknown>
  readonly errors: ResponseError[]
}

export interface SerializedResponse {
  /** The `{ data, errors }` envelope as JSON, in text or UTF-8. */
  readonly body: string | Uint8Array<ArrayBuffer>
  readonly errors: readonly ResponseError[]
  /** The payload as a whole was refused, and nothing ran. */
  readonly refused: boolean
}
