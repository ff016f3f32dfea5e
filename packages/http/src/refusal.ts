import type { ErrorCode, ErrorDetails, ResponseError } from '@rql/core'
import type { Context } from 'hono'

export const JSON_HEADERS: Readonly<Record<string, string>> = { 'Content-Type': 'application/json' }

type Status = 400 | 401 | 404 | 413 | 415 | 500

/** Why a request is turned away before it reaches the engine. */
const REFUSALS = {
  INVALID_JSON: [400, 'INVALID_PARAMS'],
  INVALID_ENCODING: [400, 'INVALID_PARAMS'],
  INCOMPLETE_BODY: [400, 'INVALID_PARAMS'],
  DUPLICATE_KEY: [400, 'INVALID_PARAMS'],
  INEXACT_NUMBER: [400, 'INVALID_PARAMS'],
  INVALID_FLAG: [400, 'INVALID_PARAMS'],
  EXPLAIN_DISABLED: [400, 'INVALID_PARAMS'],
  UNKNOWN_GROUP: [404, 'CONTRACT_NOT_FOUND'],
  UNKNOWN_ROUTE: [404, 'CONTRACT_NOT_FOUND'],
  BODY_TOO_LARGE: [413, 'BUDGET_EXCEEDED'],
  UNSUPPORTED_MEDIA_TYPE: [415, 'INVALID_PARAMS'],
} as const satisfies Record<string, readonly [Status, ErrorCode]>

export class Refusal extends Error {
  readonly status: Status
  readonly error: ResponseError

  constructor(reason: keyof typeof REFUSALS, message: string, details?: ErrorDetails) {
    super(message)
    const [status, code] = REFUSALS[reason]
    this.status = status
    this.error = { queryKey: '', code, message, details: { reason, ...details } }
  }
}

/** The status for an error that the `context` hook threw, as the engine reported it. */
export function statusOf({ code, details }: ResponseError): Status {
  if (details.reason === 'UNAUTHENTICATED') return 401
  return code === 'INTERNAL_SERVER_ERROR' || code === 'RESOLVER_ERROR' ? 500 : 400
}

export function errorResponse(c: Context, status: Status, error: ResponseError): Response {
  const headers = status === 401 ? { ...JSON_HEADERS, 'WWW-Authenticate': 'Bearer' } : JSON_HEADERS
  return c.body(JSON.stringify({ data: {}, errors: [error] }), status, headers)
}

/** A client's text, cut to a length that suits a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text)
}
