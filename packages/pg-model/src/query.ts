import type { Column, ColumnType, QualifiedName, Relation } from './model.js'

/**
 * Becomes a parameter. The compilers copy it to `Statement.values` without looking at it, so a caller that
 * caches statements can pass markers and fill them in later.
 */
export type Value = unknown

export interface Statement {
  readonly text: string
  readonly values: Value[]
}

export interface Aggregate {
  readonly aggregate: 'count' | 'sum' | 'avg' | 'min' | 'max'
  /** Without one, `count` counts rows. */
  readonly column?: Column | undefined
}

export type Expression = Column | Aggregate

export type Operator =
  | 'eq'
  | 'ne'
  | 'gt'
  | 'gte'
  | 'lt'
  | 'lte'
  | 'like'
  | 'ilike'
  /** The value is one array. */
  | 'in'
  | 'notIn'
  /** Containment of arrays and JSON: `@>`. */
  | 'contains'

/** A condition in SQL's three-valued logic. An empty `and` is true, and an empty `or` is false. */
export type Filter =
  | { readonly kind: 'and' | 'or'; readonly filters: readonly Filter[] }
  | { readonly kind: 'not'; readonly filter: Filter }
  | {
      readonly kind: 'compare'
      readonly operand: Expression
      readonly operator: Operator
      readonly value: Value
    }
  | { readonly kind: 'isNull' | 'isNotNull'; readonly operand: Expression }
  | {
      /** `every` fails on a related row for which the filter is false or unknown. */
      readonly kind: 'some' | 'none' | 'every'
      readonly relation: Relation
      readonly filter: Filter
      /** Related rows outside it are treated as absent. */
      readonly scope?: Filter | undefined
    }

/** Nulls sort after every value, so they come last when ascending and first when descending. */
export interface Order {
  readonly by: Expression
  /** Sorts on how far `by` is from a value, such as a vector. */
  readonly distance?: { readonly operator: '<->' | '<#>' | '<=>'; readonly from: Value } | undefined
  readonly descending?: boolean | undefined
}

/** A to-one relation, read in the same row. Its columns are null when no related row passes `where`. */
export interface Join {
  readonly relation: Relation
  readonly columns: readonly Column[]
  readonly where?: Filter | undefined
  readonly joins?: readonly Join[] | undefined
}

/** One column of the keys that a select is repeated for. */
export interface KeyList {
  readonly column: Column
  /** One array, with an element for each key. */
  readonly values: Value
  /** The type of the keys, when it is not the column's. */
  readonly type?: ColumnType | undefined
}

export interface Window {
  readonly table: QualifiedName
  readonly where?: Filter | undefined
  readonly take?: Value
  readonly skip?: Value
}

/** A row holds the key's position if there is a `per`, then `columns`, then each join's, depth first. */
export interface Select extends Window {
  readonly columns: readonly Expression[]
  readonly joins?: readonly Join[] | undefined
  readonly orderBy?: readonly Order[] | undefined
  /** Keeps the first row of each combination. These columns are sorted on ahead of the rest. */
  readonly distinct?: readonly Column[] | undefined
  /** An empty list makes one group of all the rows. */
  readonly groupBy?: readonly Column[] | undefined
  readonly having?: Filter | undefined
  /**
   * Answers for many keys in one statement. Everything above applies to each key alone. Rows come in the
   * order of the keys, and start with their key's position, counted from 1.
   */
  readonly per?: readonly KeyList[] | undefined
  /**
   * A ceiling on the statement's rows, where `take` does not give one. It is written into the text, because
   * the planner takes a limit in a parameter to be small and then favours nested loops.
   */
  readonly maxRows?: number | undefined
}

export interface Write {
  readonly table: QualifiedName
  readonly returning?: readonly Column[] | undefined
}

export interface CheckedWrite extends Write {
  /**
   * The statement fails, with an error that `isCheckFailure` knows, when a written row does not pass. It
   * adds a null column after `returning`.
   */
  readonly check?: Filter | undefined
}

export interface Insert extends CheckedWrite {
  readonly columns: readonly Column[]
  /**
   * A value for each column of each row, where `undefined` takes the default. Or one array for each column,
   * which keeps the statement the same for any number of rows.
   */
  readonly rows: readonly (readonly Value[])[] | { readonly arrays: readonly Value[] }
  /** Updates the row that already has this key, if it passes `where`. */
  readonly onConflict?: { readonly key: readonly Column[]; readonly where?: Filter | undefined } | undefined
}

export interface Update extends CheckedWrite {
  readonly set: readonly { readonly column: Column; readonly value: Value }[]
  readonly where: Filter
}

export interface Delete extends Write {
  readonly where: Filter
}
