import type { Column } from './model.js'
import type { Filter, Value } from './query.js'

/** One column of an order, and what a row holds in it. */
export interface Position {
  readonly column: Column
  readonly descending?: boolean | undefined
  /** `null` stands for SQL's null. */
  readonly value: Value
}

/** The rows that sort after a position, or at it too when `inclusive`. It is exact where columns hold nulls. */
export function rowsAfter(position: readonly Position[], { inclusive = false } = {}): Filter {
  let rest: Filter = { kind: inclusive ? 'and' : 'or', filters: [] }
  for (const [index, step] of [...position.entries()].reverse()) {
    // "At or past this, and (past this, or past the rest)" gives an index a bound to start from.
    rest =
      index === position.length - 1
        ? beyond(step, inclusive)
        : { kind: 'and', filters: [beyond(step, true), { kind: 'or', filters: [beyond(step, false), rest] }] }
  }
  return rest
}

function beyond({ column, descending, value }: Position, orEqual: boolean): Filter {
  if (value === null) {
    if (descending) return orEqual ? { kind: 'and', filters: [] } : { kind: 'isNotNull', operand: column }
    return orEqual ? { kind: 'isNull', operand: column } : { kind: 'or', filters: [] }
  }
  if (descending) return { kind: 'compare', operand: column, operator: orEqual ? 'lte' : 'lt', value }
  const greater: Filter = { kind: 'compare', operand: column, operator: orEqual ? 'gte' : 'gt', value }
  return column.nullable ? { kind: 'or', filters: [greater, { kind: 'isNull', operand: column }] } : greater
}
