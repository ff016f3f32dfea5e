import { ERROR_CODES, type ErrorCode, type ErrorDetails } from './protocol.js'

// A process may hold both the ESM and the CJS copy of this class.
const BRAND = Symbol.for('@rql/core/RqlError')

/** An error whose code, message and details are meant for the client. Any other error is masked. */
export class RqlError extends Error {
  override readonly name: string = 'RqlError'
  readonly code: ErrorCode
  readonly details: ErrorDetails

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}, options?: ErrorOptions) {
    // Untyped callers may give a code of their own, or only a message. Clients know the eight codes alone.
    super(message ?? code, options)
    const known = ERROR_CODES.includes(code)
    this.code = known ? code : 'RESOLVER_ERROR'
    this.details = known || message === undefined ? details : { reason: code, ...details }
    Object.defineProperty(this, BRAND, { value: true })
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass keeps the ordinary check
    if (this !== RqlError) return Function.prototype[Symbol.hasInstance].call(this, value)
    return typeof value === 'object' && value !== null && BRAND in value
  }
}
