export type ProtocolErrorCode =
  | 'BAD_LENGTH'
  | 'MESSAGE_TOO_LARGE'
  | 'UNKNOWN_TAG'
  | 'SHORT_BODY'
  | 'MISSING_TERMINATOR'
  | 'TRAILING_BYTES'
  | 'BAD_VALUE'
  | 'BAD_TEXT'
  | 'NUL_IN_STRING'
  | 'TOO_MANY_VALUES'

const BRAND = Symbol.for('@rql/pg-wire.ProtocolError')

/** Bytes that are not a message, or a message that cannot be put into bytes. */
export class ProtocolError extends Error {
  override readonly name = 'ProtocolError'
  readonly code: ProtocolErrorCode

  constructor(code: ProtocolErrorCode, message: string, options?: ErrorOptions) {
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

/** A byte as an error message shows it, safe for a terminal. */
export function describeByte(byte: number): string {
  const hex = `0x${byte.toString(16).padStart(2, '0')}`
  return byte > 0x20 && byte < 0x7f ? `'${String.fromCharCode(byte)}' (${hex})` : hex
}
