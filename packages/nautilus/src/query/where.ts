import type { Column, Expression, Filter, Operator } from '@rql/pg-model'
import { failure, shortened } from '../errors.js'
import type { Field, Link, Model } from '../models/model.js'
import { isObject } from '../rpc/json.js'
import { isAbsent, MAX_DEPTH } from '../rpc/params.js'
import { type Encoder, encodeList, encoderFor, isSerializedBuffer } from '../values/encode.js'
import { isUnordered } from '../values/extension-types.js'

const COMPARISONS = new Map<string, Operator>([
  ['eq', 'eq'],
  ['ne', 'ne'],
  ['not', 'ne'],
  ['gt', 'gt'],
  ['gte', 'gte'],
  ['lt', 'lt'],
  ['lte', 'lte'],
])

const PATTERNS = new Map<string, (text: string) => string>([
  ['contains', text => `%${text}%`],
  ['startsWith', text => `${text}%`],
  ['endsWith', text => `%${text}`],
  ['like', text => text],
])

const EQUALITY_AND_NULL = new Set(['eq', 'ne', 'not', 'isNull', 'isNotNull'])

const encodePattern = encoderFor({ kind: 'text', name: 'text' }, 'the pattern')

export function invalidFilter(detail: string): Error {
  return failure('InvalidFilter', detail)
}

export function allOf(filters: readonly Filter[]): Filter {
  return { kind: 'and', filters }
}

/** An empty or absent `where` lets every row pass. */
export function parseWhere(model: Model, where: unknown, depth = 0): Filter {
  if (isAbsent(where)) return allOf([])
  if (!isObject(where)) throw invalidFilter('where must be an object')
  if (depth > MAX_DEPTH) throw invalidFilter(`where is nested past ${MAX_DEPTH} levels`)
  return allOf(Object.keys(where).map(key => parseEntry(model, key, where[key], depth + 1)))
}

/** The `filter` of findUnique, update and delete, which may come wrapped as `{ "where": ... }`. */
export function unwrapFilter(model: Model, filter: unknown): Readonly<Record<string, unknown>> {
  if (filter === undefined) throw failure('InvalidParams', 'filter is missing')
  if (!isObject(filter)) throw invalidFilter('filter must be an object')
  const isWrapped = isObject(filter.where) && Object.keys(filter).length === 1 && !model.findField('where')
  return isWrapped ? (filter.where as typeof filter) : filter
}

/** An object such as `{ "gt": 1, "lt": 9 }`. */
export function parseOperators(
  operand: Expression,
  encode: Encoder,
  operators: unknown,
  subject: string,
): Filter {
  if (!isObject(operators) || Object.keys(operators).length === 0) {
    throw invalidFilter(`'${subject}' needs an object with at least one operator`)
  }
  const filters = Object.entries(operators).map(([name, value]): Filter => {
    const needs = (wanted: string): Error => invalidFilter(`${name} on '${subject}' needs ${wanted}`)
    if ('type' in operand && isUnordered(operand.type) && !EQUALITY_AND_NULL.has(name)) {
      throw invalidFilter(`'${subject}' takes only ${[...EQUALITY_AND_NULL].join(', ')}`)
    }
    const operator = COMPARISONS.get(name)
    const pattern = PATTERNS.get(name)
    if (operator) {
      if (isObject(value) && !takesObjects(operand)) throw needs('a value, not an object')
      return { kind: 'compare', operand, operator, value: encode(value) }
    }
    if (pattern) {
      if (typeof value !== 'string') throw needs('a string')
      return { kind: 'compare', operand, operator: 'like', value: encodePattern(pattern(value)) }
    }
    if (name === 'in' || name === 'notIn') {
      if (!Array.isArray(value)) throw needs('an array')
      return { kind: 'compare', operand, operator: name, value: encodeList(encode, value) }
    }
    if (name === 'isNull' || name === 'isNotNull') {
      if (typeof value !== 'boolean') throw needs('true or false')
      return { kind: value === (name === 'isNull') ? 'isNull' : 'isNotNull', operand }
    }
    throw invalidFilter(`unknown operator '${shortened(name)}' on '${subject}'`)
  })
  return allOf(filters)
}

export function equalTo(column: Column, value: unknown): Filter {
  return { kind: 'compare', operand: column, operator: 'eq', value }
}

export function isCombinator(key: string): key is 'AND' | 'OR' | 'NOT' {
  return key === 'AND' || key === 'OR' || key === 'NOT'
}

function takesObjects(operand: Expression): boolean {
  return 'type' in operand && ['json', 'bytea', 'other'].includes(operand.type.kind)
}

function parseEntry(model: Model, key: string, value: unknown, depth: number): Filter {
  if (isCombinator(key)) return parseCombinator(model, key, value, depth)
  const link = model.findLink(key)
  // A relation may share its name with another field's column.
  const isRelation =
    link && (!model.findField(key) || (isObject(value) && Object.keys(value).some(isQuantifier)))
  return isRelation ? parseQuantifiers(link, value, depth) : parseField(model.field(key), value)
}

function parseField({ name, column, encode }: Field, value: unknown): Filter {
  const isBare = !isObject(value) || isSerializedBuffer(value)
  return isBare ? equalTo(column, encode(value)) : parseOperators(column, encode, value, name)
}

function parseCombinator(model: Model, key: 'AND' | 'OR' | 'NOT', value: unknown, depth: number): Filter {
  const items = key !== 'OR' && isObject(value) ? [value] : value
  if (!Array.isArray(items) || items.length === 0) throw invalidFilter(`${key} needs a non-empty array`)
  const filters = items.map(item => {
    // A client that drops undefined values sends these, and a delete must not take them for "every row".
    if (!isObject(item) || Object.keys(item).length === 0)
      throw invalidFilter(`${key} needs non-empty objects`)
    return parseWhere(model, item, depth)
  })
  if (key === 'NOT') return { kind: 'not', filter: allOf(filters) }
  return { kind: key === 'OR' ? 'or' : 'and', filters }
}

function isQuantifier(key: string): key is 'some' | 'none' | 'every' {
  return key === 'some' || key === 'none' || key === 'every'
}

function parseQuantifiers({ name, target, relation }: Link, value: unknown, depth: number): Filter {
  const entries = isObject(value) ? Object.entries(value) : []
  const refusal = (): Error =>
    invalidFilter(`the relation '${name}' takes some, none or every, each with an object`)
  if (entries.length === 0) throw refusal()
  const filters = entries.map(([kind, where]): Filter => {
    if (!isQuantifier(kind) || !isObject(where)) throw refusal()
    const filter = parseWhere(target, where, depth)
    // In three-valued logic, a row for which the filter is unknown does not break `every`.
    return kind === 'every'
      ? { kind: 'none', relation, filter: { kind: 'not', filter } }
      : { kind, relation, filter }
  })
  return allOf(filters)
}
