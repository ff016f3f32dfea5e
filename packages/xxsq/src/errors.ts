export type XxsqErrorCode =
  /** Wrong magic, or a length below the header's. The stream cannot be read any further. */
  | 'BAD_FRAME'
  | 'FRAME_TOO_LARGE'
  | 'UNKNOWN_TYPE'
  /** A payload that is cut short or malformed. The frames after it are unharmed. */
  | 'BAD_PAYLOAD'
  /** A value that its field cannot hold, such as text too long for its prefix. */
  | 'BAD_VALUE'
  | 'EXTENSION_REQUIRED'
  | 'INVALID_CONFIG'
  | 'CONNECT_FAILED'
  | 'HANDSHAKE_REFUSED'
  /** The credentials were refused: status 2. */
  | 'AUTHENTICATION_FAILED'
  /** The login failed for another reason: status 1. */
  | 'LOGIN_FAILED'
  | 'QUERY_FAILED'
  /** The server answered with an Error frame. */
  | 'REQUEST_REFUSED'
  /** The server sent something that does not answer the oldest open request. */
  | 'PROTOCOL_VIOLATION'
  | 'TIMEOUT'
  | 'CONNECTION_CLOSED'

const BRAND = Symbol.for('@rql/xxsq.XxsqError')

/** Every failure of this package. Programs match `code`; people read `message`. */
export class XxsqError extends Error {
  override readonly name = 'XxsqError'
  readonly code: XxsqErrorCode

  constructor(code: XxsqErrorCode, message: string, options?: ErrorOptions) {
    super(message, options)
    this.code = code
  }

  get [BRAND](): true {
    return true
  }

  /** Holds across the ESM and CJS copies of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Object && BRAND in value
  }
}

export function hasCode(error: unknown, ...codes: XxsqErrorCode[]): error is XxsqError {
  return error instanceof XxsqError && codes.includes(error.code)
}
