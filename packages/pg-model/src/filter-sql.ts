import type { Relation } from './model.js'
import type { Filter, Operator } from './query.js'
import { itemSql, nameSql, operandSql, operatorSql, type SqlWriter } from './sql-writer.js'

type Comparison = Extract<Filter, { kind: 'compare' }>
type Quantified = Extract<Filter, { relation: Relation }>

const SYMBOLS: Readonly<Record<Operator, string>> = {
  eq: '=',
  ne: '<>',
  gt: '>',
  gte: '>=',
  lt: '<',
  lte: '<=',
  in: '=',
  notIn: '<>',
  like: 'like',
  ilike: 'ilike',
  contains: '@>',
}

/** The result can stand beside `and` or `or` without more parentheses. */
export function filterSql(writer: SqlWriter, alias: string, filter: Filter): string {
  switch (filter.kind) {
    case 'and':
    case 'or': {
      const parts = filter.filters.map(part => filterSql(writer, alias, part))
      if (parts.length > 1) return `(${parts.join(` ${filter.kind} `)})`
      return parts[0] ?? String(filter.kind === 'and')
    }
    case 'not':
      return `not (${filterSql(writer, alias, filter.filter)})`
    case 'compare':
      return comparisonSql(writer, alias, filter)
    case 'isNull':
      return `${operandSql(alias, filter.operand)} is null`
    case 'isNotNull':
      return `${operandSql(alias, filter.operand)} is not null`
    case 'some':
    case 'none':
    case 'every':
      return quantifiedSql(writer, alias, filter)
  }
}

function comparisonSql(writer: SqlWriter, alias: string, { operand, operator, value }: Comparison): string {
  const left = operandSql(alias, operand)
  const parameter = writer.parameter(value)
  if (operator === 'like' || operator === 'ilike' || operator === 'contains') {
    return `${left} ${SYMBOLS[operator]} ${parameter}`
  }
  const type = 'type' in operand ? (operand.type.comparedAs ?? operand.type) : undefined
  const symbol = operatorSql(SYMBOLS[operator], type)
  if (operator !== 'in' && operator !== 'notIn') return `${left} ${symbol} ${parameter}`
  const list = type?.kind === 'array' ? `select ${itemSql(`unnest(${parameter}::text[])`, type)}` : parameter
  return `${left} ${symbol} ${operator === 'in' ? 'any' : 'all'}(${list})`
}

function quantifiedSql(writer: SqlWriter, alias: string, quantified: Quantified): string {
  const { kind, relation, filter, scope } = quantified
  const inner = writer.alias()
  const conditions = [relationSql(alias, inner, relation)]
  if (scope) conditions.push(filterSql(writer, inner, scope))
  const condition = filterSql(writer, inner, filter)
  conditions.push(kind === 'every' ? `(${condition}) is not true` : condition)
  const exists = `exists (select from ${nameSql(relation.target)} ${inner} where ${conditions.join(' and ')})`
  return kind === 'some' ? exists : `not ${exists}`
}

export function relationSql(sourceAlias: string, targetAlias: string, relation: Relation): string {
  return relation.on
    .map(({ source, target, collation }) => {
      const value = operandSql(sourceAlias, source) + (collation ? ` collate ${nameSql(collation)}` : '')
      return `${operandSql(targetAlias, target)} ${operatorSql('=', target.type)} ${value}`
    })
    .join(' and ')
}
