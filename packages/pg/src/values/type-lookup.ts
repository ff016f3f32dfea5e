/** A catalog query to run on the connection before its types can be read or written. */
export interface TypeLookup {
  /** One statement with no parameters; it works as a simple query. */
  readonly sql: string
  /** Takes the answer, every cell as the server's text. */
  accept(rows: readonly (readonly (string | null)[])[]): void
}
