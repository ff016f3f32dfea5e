import type { ConnectOptions } from './connect/options.js'
import type { PostgresError } from './errors.js'
import { checkCount, checkDuration } from './option-checks.js'
import { SqlTexts } from './statements/sql-text.js'
import { checkValueOptions, type ValueOptions } from './values/index.js'

/** A message from the server that is not a failure. It has the fields of an error. */
export type Notice = Omit<PostgresError, 'name' | 'stack' | 'cause' | 'sql' | symbol>

export interface ConnectionOptions extends ConnectOptions {
  readonly values?: ValueOptions | undefined
  /**
   * `false` keeps no statement on the server, as a pooler in transaction mode needs. Default: `true`,
   * unless the server turns out to be a pooler.
   */
  readonly prepare?: boolean | undefined
  /** Prepared statements for each connection. Default: 256. */
  readonly statementCacheSize?: number | undefined
  /** Calls in flight on one connection; 1 turns pipelining off. Default: 100, or 1 when not preparing. */
  readonly pipelineLimit?: number | undefined
  /** The `timeoutMs` of statements that are given none. Default: 0, no limit. */
  readonly queryTimeoutMs?: number | undefined
  /** How long a call may wait for a connection that others are using. Default: 30,000; 0 for no limit. */
  readonly acquireTimeoutMs?: number | undefined
  readonly onNotice?: ((notice: Notice) => void) | undefined
  /** Called when a setting that the server reports, such as `TimeZone`, changes. */
  readonly onParameterChange?: ((name: string, value: string) => void) | undefined
}

/** Checked options, and the little that the connections of one pool share. Holds no secret. */
export interface Settings extends Pick<ConnectionOptions, 'values' | 'onNotice' | 'onParameterChange'> {
  /** Undefined until it is given, or a connection shows a pooler. It then holds for all later ones. */
  pooled: boolean | undefined
  readonly statementCacheSize: number
  /** The default depends on `pooled`. */
  readonly pipelineLimit: number | undefined
  readonly queryTimeoutMs: number
  readonly acquireTimeoutMs: number
  /** A registered encoder may apply to any value, so none can be sent before its type is known. */
  readonly hasCustomEncoders: boolean
  readonly texts: SqlTexts
}

export function resolveSettings(options: ConnectionOptions): Settings {
  const { values = {}, prepare, onNotice, onParameterChange } = options
  const { statementCacheSize = 256, pipelineLimit } = options
  const { queryTimeoutMs = 0, acquireTimeoutMs = 30_000 } = options
  checkValueOptions(values)
  checkCount('statementCacheSize', statementCacheSize, 0, 'INVALID_CONFIG')
  if (pipelineLimit !== undefined) checkCount('pipelineLimit', pipelineLimit, 1, 'INVALID_CONFIG')
  return {
    values,
    onNotice,
    onParameterChange,
    pooled: prepare === undefined ? undefined : !prepare,
    statementCacheSize,
    pipelineLimit,
    queryTimeoutMs: checkDuration('queryTimeoutMs', queryTimeoutMs, 'INVALID_CONFIG'),
    acquireTimeoutMs: checkDuration('acquireTimeoutMs', acquireTimeoutMs, 'INVALID_CONFIG'),
    hasCustomEncoders: Object.values(values.codecs ?? {}).some(codec => codec.encode),
    texts: new SqlTexts(Math.max(1024, statementCacheSize * 4)),
  }
}

/** The options may come first, with no connection string. */
export function splitTarget<Options extends object>(
  first: string | Options | undefined,
  second: Options | undefined,
): [target: string | undefined, options: Partial<Options>] {
  const isOptions = typeof first === 'object' && first !== null && !(first instanceof URL)
  return isOptions
    ? [undefined, first]
    : [first instanceof URL ? first.href : (first as string), second ?? {}]
}
