import { type ColumnType, type Expression, type Filter, listText } from '@rql/pg-model'
import { type Bindings, type Origin, refuse, textOf, within } from './bindings.js'

const MAX_FILTER_PARTS = 2000

export const NULL_ADVICE = 'null equals nothing, so use { "isNull": true } or { "isNull": false }'

/** A promise or a Map has no keys, and would pass for a condition that every row meets. */
export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return Object.prototype.toString.call(value) === '[object Object]'
}

export function allOf(filters: readonly Filter[]): Filter {
  return { kind: 'and', filters }
}

/** The members of one object of a filter, each turned into a condition. All of them must hold. */
export function eachEntry(
  bindings: Bindings,
  object: unknown,
  origin: Origin,
  translate: (name: string, value: unknown, origin: Origin) => Filter,
): Filter {
  if (!isRecord(object)) return refuse(origin, 'must be a plain object')
  const filters: Filter[] = []
  bindings.shape += '{'
  for (const name of Object.keys(object)) {
    const value = object[name]
    const inner = within(origin, name)
    if (value === undefined) {
      if (origin.trusted || origin.strict) refuse(inner, 'is undefined', 'EMPTY_CONDITION')
      continue
    }
    countConditions(bindings, 1, inner)
    bindings.shape += `${name}:`
    filters.push(translate(name, value, inner))
  }
  bindings.shape += '}'
  if (filters.length === 0 && origin.strict) refuseEmpty(origin)
  return allOf(filters)
}

export function countConditions(bindings: Bindings, count: number, origin: Origin): void {
  bindings.conditions += count
  if (bindings.conditions <= MAX_FILTER_PARTS) return
  refuse(
    origin,
    `is past the limit of ${MAX_FILTER_PARTS} parts in a filter. Use "in" for lists`,
    'FILTER_TOO_LARGE',
  )
}

export function refuseEmpty(origin: Origin): never {
  return refuse(
    origin,
    'is an empty condition, which every row meets. Nothing was changed',
    'EMPTY_CONDITION',
  )
}

/** A bare value, or an object of operators. */
export function operandFilter(
  bindings: Bindings,
  operand: Expression,
  type: ColumnType,
  condition: unknown,
  origin: Origin,
): Filter {
  if (!isRecord(condition)) return operatorFilter(bindings, operand, type, 'eq', condition, origin)
  if (origin.trusted && isEmpty(condition)) refuse(origin, 'has no operator')
  return eachEntry(bindings, condition, origin, (operator, value, inner) =>
    operatorFilter(bindings, operand, type, operator, value, inner),
  )
}

export function operatorFilter(
  bindings: Bindings,
  operand: Expression,
  type: ColumnType,
  operator: string,
  value: unknown,
  origin: Origin,
): Filter {
  const text = (item: unknown): string =>
    textOf(type, item, origin) ?? refuse(origin, `compares with null: ${NULL_ADVICE}`)
  const compare = (operator: Comparison['operator'], text: string): Filter => ({
    kind: 'compare',
    operand,
    operator,
    value: bindings.bindText(text, origin),
  })

  switch (operator) {
    case 'eq':
    case 'ne':
    case 'gt':
    case 'gte':
    case 'lt':
    case 'lte':
      return compare(operator, text(value))
    case 'like':
    case 'ilike':
      if (endsInEscape(text(value))) refuse(origin, 'ends in a backslash that escapes nothing')
      return compare(operator, text(value))
    case 'in':
    case 'notIn':
      if (!Array.isArray(value)) return refuse(origin, 'must be a list')
      if (type.kind === 'array' && value.length > 0 && !origin.trusted) bindings.castLists.push(origin)
      if (value.length > 0) return compare(operator, listText(value.map(text)))
      bindings.shape += '[]'
      return { kind: operator === 'in' ? 'or' : 'and', filters: [] }
    case 'contains':
    case 'startsWith':
    case 'endsWith': {
      if (origin.strict && isEmpty(value)) refuseEmpty(origin)
      if (type.kind !== 'text' && operator === 'contains') return compare(operator, text(value))
      const literal = text(value).replace(/[\\%_]/g, '\\$&')
      return compare(
        'like',
        `${operator === 'startsWith' ? '' : '%'}${literal}${operator === 'endsWith' ? '' : '%'}`,
      )
    }
    case 'isNull':
      if (typeof value !== 'boolean') return refuse(origin, 'must be true or false')
      bindings.shape += String(value)
      return { kind: value ? 'isNull' : 'isNotNull', operand }
    default:
      return refuse(origin, 'is not an operator')
  }
}

type Comparison = Extract<Filter, { kind: 'compare' }>

function isEmpty(value: unknown): boolean {
  return value === '' || (typeof value === 'object' && value !== null && Object.keys(value).length === 0)
}

function endsInEscape(pattern: string): boolean {
  let start = pattern.length
  while (pattern[start - 1] === '\\') start--
  return (pattern.length - start) % 2 === 1
}
