import { FormatCode, MAX_PARAMETERS } from '@rql/pg-wire'
import { ValueError } from '@rql/pg-wire/values'
import type { Format, StatementOptions } from '../api/query.js'
import { DriverError } from '../errors.js'
import { checkChoice } from '../option-checks.js'
import type { Output, OutputMode } from '../rows/output.js'
import type { Settings } from '../settings.js'
import type { SqlText } from '../statements/sql-text.js'
import type { Prepared } from '../statements/statement-cache.js'
import { type EncodedParameter, encodeParameters, needsType } from '../values/index.js'

export const NONE: readonly never[] = []

/** One statement of an exchange in the extended protocol. */
export class Step {
  readonly sql: SqlText
  readonly mode: OutputMode
  readonly values: readonly unknown[]
  /** Set when the values could be encoded without knowing their types, which saves a round trip. */
  readonly encoded: readonly EncodedParameter[] | undefined
  readonly parameterTypes: readonly number[]
  readonly parameterFormats: readonly FormatCode[] | undefined
  readonly resultFormats: readonly FormatCode[] | undefined
  /** Undefined to use the unnamed statement. */
  cacheKey: object | undefined
  /** `describe` stops at the description; `described` waits for it before binding. */
  timing: 'eager' | 'described' | 'describe' = 'eager'
  portal = ''
  maxRows = 0

  // The state of the current try.
  prepared: Prepared | undefined
  output: Output | undefined
  /** Its statement was prepared before this try, and so may be stale. */
  reused = false
  bound = false
  lookedUp = false

  constructor(
    sql: SqlText,
    mode: OutputMode,
    values: readonly unknown[] = NONE,
    options?: StatementOptions,
    settings?: Settings,
    role?: string,
  ) {
    checkValues(values)
    this.sql = sql
    this.mode = mode
    this.parameterTypes = options?.parameterTypes ? checkTypes(options.parameterTypes) : NONE
    this.parameterFormats = formatCodes('parameterFormat', options?.parameterFormat)
    this.resultFormats = formatCodes('resultFormat', options?.resultFormat)
    const typed =
      values.length > 0 && (this.parameterFormats || settings?.hasCustomEncoders || values.some(needsType))
    this.encoded = typed ? undefined : encodeParameters(undefined, values)
    this.values = typed ? [...values] : NONE
    this.cacheKey = sql.remembered ? sql.cacheKey(role, this.parameterTypes) : undefined
    if (
      this.parameterFormats &&
      this.parameterFormats.length > 1 &&
      this.parameterFormats.length !== values.length
    ) {
      throw new DriverError(
        'INVALID_QUERY',
        'parameterFormat must have one entry, or one for each parameter.',
      )
    }
    if (mode === 'text' && this.resultFormats?.includes(FormatCode.binary)) {
      throw new DriverError('INVALID_QUERY', "Binary results cannot be read with rowMode 'text'. Use 'raw'.")
    }
  }

  reset(): void {
    this.prepared = undefined
    this.output = undefined
    this.reused = false
    this.bound = false
    this.lookedUp = false
  }
}

function checkValues(values: readonly unknown[]): void {
  if (!Array.isArray(values)) throw new DriverError('INVALID_QUERY', 'The parameters must be an array.')
  if (values.length > MAX_PARAMETERS) {
    const message = `A statement takes at most ${MAX_PARAMETERS} parameters, not ${values.length}. Pass an array as one parameter.`
    throw new DriverError('INVALID_QUERY', message)
  }
  if (values.includes(undefined)) {
    // biome-ignore lint/complexity/useIndexOf: indexOf passes over the holes of a sparse array
    const position = values.findIndex(value => value === undefined) + 1
    throw new ValueError(`Parameter $${position} is undefined. Pass null for SQL NULL.`)
  }
}

function checkTypes(oids: readonly number[]): number[] {
  const copy = Array.isArray(oids) && oids.length <= MAX_PARAMETERS ? Array.from(oids) : undefined
  if (copy?.every(oid => typeof oid === 'number' && oid >>> 0 === oid)) return copy
  throw new DriverError('INVALID_QUERY', 'parameterTypes must be an array of type OIDs, such as [23, 25].')
}

function formatCodes(
  name: string,
  formats: Format | readonly Format[] | undefined,
): FormatCode[] | undefined {
  if (formats === undefined) return undefined
  return [formats].flat().map(format => FormatCode[checkChoice(name, format, ['text', 'binary'])])
}
