import { ErrorFieldCode, type NoticeFields, ProtocolError } from '@rql/pg-wire'

type FieldName = keyof typeof ErrorFieldCode
type NumericField = 'position' | 'internalPosition' | 'line'
type TextField = Exclude<FieldName, NumericField | 'code' | 'message' | 'severityNonLocalized'>

/** The optional fields of an error or notice. `position` counts characters of the handler's `sql`, from 1. */
export type ReportFields = { readonly [Name in TextField]?: string | undefined } & {
  readonly [Name in NumericField]?: number | undefined
}

const BRAND = Symbol.for('@rql/pg-server.SqlError')
const FIELD_NAMES = Object.keys(ErrorFieldCode) as FieldName[]

/** An error for the client to see. The severity FATAL ends the session. */
export class SqlError extends Error {
  override readonly name = 'SqlError'
  /** The SQLSTATE, such as `42P01`. */
  readonly code: string
  readonly fields: ReportFields

  constructor(code: string, message: string, fields: ReportFields = {}) {
    super(message)
    if (!/^[0-9A-Z]{5}$/.test(code)) {
      throw new TypeError(
        `A SQLSTATE is five digits or capitals, such as 42P01, not ${JSON.stringify(code)}.`,
      )
    }
    this.code = code
    this.fields = fields
  }

  get [BRAND](): true {
    return true
  }

  /** Holds across the ESM and CJS copies of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Object && BRAND in value
  }
}

export function fatal(code: string, message: string, fields?: ReportFields): SqlError {
  return new SqlError(code, message, { ...fields, severity: 'FATAL' })
}

export function isFatal(error: SqlError): boolean {
  return error.fields.severity === 'FATAL' || error.fields.severity === 'PANIC'
}

export function shutdownError(): SqlError {
  return fatal('57P01', 'terminating connection due to administrator command')
}

export function invalidText(): SqlError {
  return new SqlError('22021', 'invalid byte sequence for encoding "UTF8"')
}

/** What to tell a client whose bytes could not be decoded. */
export function malformed(error: unknown, severity: 'ERROR' | 'FATAL'): unknown {
  if (!(error instanceof ProtocolError)) return error
  switch (error.code) {
    case 'MESSAGE_TOO_LARGE':
      return fatal('54000', 'message is too large', { detail: error.message })
    case 'UNKNOWN_TAG':
      return fatal('08P01', 'invalid frontend message type', { detail: error.message })
    case 'BAD_TEXT':
      return invalidText()
    default:
      return new SqlError('08P01', 'invalid message format', { severity, detail: error.message })
  }
}

/** The fields as they travel. A report is never refused for what it quotes, so a NUL is replaced. */
export function wireFields(
  severity: string,
  code: string,
  message: string,
  rest: ReportFields,
): NoticeFields {
  const given: { [Name in FieldName]?: unknown } = {
    ...rest,
    severity,
    severityNonLocalized: severity,
    code,
    message,
  }
  const fields: { [Name in FieldName]?: string } = {}
  for (const name of FIELD_NAMES) {
    if (given[name] !== undefined) fields[name] = String(given[name]).replaceAll('\0', '\ufffd')
  }
  return fields
}
