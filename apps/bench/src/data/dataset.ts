/** What a request reads from one table. Columns are named as in SQL. */
export interface Selection {
  readonly table: string
  /** The primary key, which orders lists. */
  readonly key: readonly string[]
  /** Each with its GraphQL type. */
  readonly columns: Readonly<Record<string, 'String' | 'Int'>>
  /** By the names that generated contracts give them. */
  readonly relations?: Readonly<Record<string, Relation>>
}

export interface Relation extends Selection {
  readonly kind: 'one' | 'many'
  /** The parent's column, and this table's column that it equals. */
  readonly on: readonly [parent: string, child: string]
}

export type Argument = string | number

/** A contract named `get…` takes a key as its argument, and one named `list…` a number of rows. */
export interface ApiQuery extends Selection {
  readonly contract: string
  readonly arguments: readonly Argument[]
}

export type ApiWorkload = 'point' | 'list' | 'deep'

/** All that the workloads know of the data. It is plain JSON, so that workers can be sent it. */
export interface Dataset {
  readonly name: 'demo' | 'chinook'
  readonly schema: string
  /** The driver's statements, and keys for the first. */
  readonly oneRow: string
  readonly allRows: string
  readonly keys: readonly Argument[]
  readonly api: Readonly<Record<ApiWorkload, ApiQuery>>
  /** The tables whose rows belong to a customer, each with the column that says whose. */
  readonly owners: Readonly<Record<string, string>>
}

export function isList({ contract }: ApiQuery): boolean {
  return contract.startsWith('list')
}

export function camelCase(name: string): string {
  return name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())
}

/** `count` different numbers from 1 to `max`, scattered and the same in every run. */
export function scatter(count: number, max: number): number[] {
  const prime = 7919
  return Array.from({ length: count }, (_, index) => ((index * prime) % max) + 1)
}
