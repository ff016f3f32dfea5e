export type ScramErrorCode =
  /** A message or verifier is malformed, out of order, or carries the wrong nonce. */
  | 'BAD_MESSAGE'
  | 'UNSUPPORTED_MECHANISM'
  | 'TOO_MANY_ITERATIONS'
  /** The two sides disagree about channel binding, or see different certificates. */
  | 'BAD_CHANNEL_BINDING'
  /** The client does not know the password. */
  | 'BAD_PROOF'
  /** The server does not know the password. */
  | 'BAD_SIGNATURE'

const BRAND = Symbol.for('@rql/pg-wire.ScramError')

/** A SCRAM exchange that must not go on. The message never quotes the peer or the password. */
export class ScramError extends Error {
  override readonly name = 'ScramError'
  readonly code: ScramErrorCode

  constructor(code: ScramErrorCode, message: string) {
    super(message)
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
