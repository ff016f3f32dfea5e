import type { Relation } from '@rql/core'

/** A filter, written as a contract's `where` param is. */
export type Where = Readonly<Record<string, unknown>>

export interface TableOptions<Context = unknown> {
  /** Stands in for the table's name when contracts and relations are named. */
  readonly name?: string
  /** The discovery group. Default: the plural, such as `invoiceLines`. */
  readonly group?: string
  /** The only columns to serve. */
  readonly include?: readonly string[]
  /** By column name: its field's name, or `false` to hide it. */
  readonly columns?: Readonly<Record<string, string | false>>
  /** A string renames a generated relation, `false` removes it, and a definition adds one to any contract. */
  readonly relations?: Readonly<Record<string, Relation | string | false>>
  /** Columns that tell the rows apart, for a view or a table without a primary key. */
  readonly primaryKey?: readonly string[]
  /** Replaces the general `write`. */
  readonly write?: boolean
  /**
   * The rows that this caller can reach, by any route. Written rows must pass it too. It may name hidden
   * columns, and an `undefined` in it fails the query.
   */
  readonly where?: (context: Context) => Where
  /** Fields, hidden or not, that every created row gets in place of the client's. An update skips them. */
  readonly preset?: (context: Context) => Readonly<Record<string, unknown>>
  /** The `authorize` of each of the table's contracts. */
  readonly authorize?: (info: {
    readonly context: Context
    readonly write: boolean
  }) => boolean | PromiseLike<boolean>
  /** Serves a view even though it shows rows past a policy, or past another table's options. */
  readonly allowBypass?: boolean
}

export interface GenerateOptions<Context = unknown> {
  /** Default: `['public']`. */
  readonly schemas?: readonly string[] | undefined
  /** Also generates the contracts that write. Default: false. */
  readonly write?: boolean | undefined
  /** The only tables and views to serve, as `name` or `schema.name`. */
  readonly include?: readonly string[] | undefined
  /** By `name` or `schema.name`. `false` leaves a table out. */
  readonly tables?: Readonly<Record<string, TableOptions<Context> | false>> | undefined
}
