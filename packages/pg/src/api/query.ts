/** A row in the default row mode. When two columns share a name, the later one is kept. */
export type Row = Record<string, unknown>

export type Format = 'text' | 'binary'

/**
 * - `object`: a property for each column.
 * - `array`: the values in column order.
 * - `text`: an array of the server's own text for each column, with `null` for NULL.
 */
export type RowMode = 'object' | 'array' | 'text'

/** An `AbortSignal`, or a stand-in that is cheaper to make. Its listeners need no event. */
export interface AbortSignalLike {
  readonly aborted: boolean
  readonly reason: unknown
  addEventListener(type: 'abort', listener: () => void): void
  removeEventListener(type: 'abort', listener: () => void): void
}

/** Either of these rejects the call at once and stops its work on the server. */
export interface CancelOptions {
  readonly signal?: AbortSignalLike | undefined
  /** Counted from the call, so time spent in a queue is included. 0 means no limit. */
  readonly timeoutMs?: number | undefined
}

/** How one statement's values travel. */
export interface StatementOptions {
  /** Type OIDs by position. The server infers a type that is missing or 0. */
  readonly parameterTypes?: readonly number[] | undefined
  /** For all parameters, or for each. With this set, a `Uint8Array` is sent untouched in that format. */
  readonly parameterFormat?: Format | readonly Format[] | undefined
  /** For all columns, or for each. By default the driver chooses, and raw rows are text. */
  readonly resultFormat?: Format | readonly Format[] | undefined
}

/** SQL with its parameters. What the `sql` tag returns is one. */
export interface Statement extends StatementOptions {
  readonly text: string
  readonly values?: readonly unknown[] | undefined
}

export interface ResultOptions extends CancelOptions {
  /** Default: `object`. */
  readonly rowMode?: RowMode | undefined
  /** Rejects with RESULT_TOO_LARGE once the rows of the whole call pass this many bytes on the wire. */
  readonly maxResultBytes?: number | undefined
}

export interface QueryOptions extends ResultOptions, StatementOptions {}

/** The same options, asking for rows as bytes. */
export type Raw<Options> = Omit<Options, 'rowMode'> & { readonly rowMode: 'raw' }

/** A column of a result. */
export interface Field {
  readonly name: string
  /** 0 when the column is not a table's. */
  readonly tableOid: number
  readonly columnNumber: number
  readonly typeOid: number
  readonly typeSize: number
  readonly typeModifier: number
}

export interface QueryResult<R = Row> {
  readonly rows: R[]
  /** Shared between the results of a statement, and frozen. */
  readonly fields: readonly Field[]
  /** The rows returned or changed; 0 for a command that counts none. */
  readonly rowCount: number
  /** The command tag without its counts, such as `SELECT`, `INSERT` or `CREATE TABLE`. */
  readonly command: string
}

/**
 * Rows as the server sent them. Row `i` starts at `bytes[offsets[i]]`. Each of its cells is a
 * big-endian int32 length, -1 for NULL, followed by that many bytes.
 */
export interface RawResult extends Omit<QueryResult, 'rows'> {
  /** Yours to keep. */
  readonly bytes: Buffer
  readonly offsets: readonly number[]
}

export interface StatementDescription {
  readonly parameterTypes: readonly number[]
  /** Empty for a statement that returns no rows. */
  readonly fields: readonly Field[]
}
