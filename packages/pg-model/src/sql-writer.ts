import { quoteIdentifier } from '@rql/pg'
import type { Column, ColumnType, QualifiedName } from './model.js'
import type { Expression, Statement, Value } from './query.js'

/** Hands out the parameters and table aliases of one statement. */
export class SqlWriter {
  readonly #values: Value[] = []
  #aliases = 0

  parameter(value: Value): string {
    return `$${this.#values.push(value)}`
  }

  alias(): string {
    return `t${this.#aliases++}`
  }

  finish(text: string): Statement {
    return { text, values: this.#values }
  }
}

export function nameSql({ schema, name }: QualifiedName): string {
  return schema === undefined ? quoteIdentifier(name) : `${quoteIdentifier(schema)}.${quoteIdentifier(name)}`
}

export function typeSql(type: ColumnType): string {
  return type.element ? `${typeSql(type.element)}[]` : nameSql(type)
}

export function columnSql(alias: string, column: Column): string {
  return `${alias}.${quoteIdentifier(column.name)}`
}

/** An expression in the form that can be compared, sorted and grouped. */
export function operandSql(alias: string, expression: Expression): string {
  if ('aggregate' in expression) {
    return `${expression.aggregate}(${expression.column ? operandSql(alias, expression.column) : '*'})`
  }
  return comparableSql(columnSql(alias, expression), expression.type)
}

export function comparableSql(sql: string, { comparedAs }: ColumnType): string {
  return comparedAs ? `${sql}::${typeSql(comparedAs)}` : sql
}

/** Qualifies an extension's operator, which the search path may not reach. */
export function operatorSql(symbol: string, type: ColumnType | undefined): string {
  return type?.operatorSchema ? `operator(${quoteIdentifier(type.operatorSchema)}.${symbol})` : symbol
}

/** A parameter that holds many values of one type. Arrays cannot nest, so they travel as text. */
export function listSql(parameter: string, type: ColumnType): string {
  return `${parameter}::${travelsAsText(type) ? 'text' : typeSql(type)}[]`
}

/** One of the values of `listSql`. */
export function itemSql(item: string, type: ColumnType): string {
  return travelsAsText(type) ? `${item}::${typeSql(type)}` : item
}

// `unnest` would also spread a composite over several columns, and a box has a delimiter of its own.
function travelsAsText(type: ColumnType): boolean {
  return type.kind === 'array' || type.kind === 'other'
}
