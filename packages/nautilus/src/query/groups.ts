import {
  type Aggregate,
  type Column,
  compileSelect,
  type Filter,
  type JsonWriter,
  type Order,
  type Statement,
  type TypeKind,
} from '@rql/pg-model'
import { shortened } from '../errors.js'
import type { Field, Model } from '../models/model.js'
import { isObject, type JsonObject } from '../rpc/json.js'
import { asStrings, chosenKeys, invalidParams, isAbsent } from '../rpc/params.js'
import { encoderFor } from '../values/encode.js'
import { writeNumber } from '../values/forms.js'
import { isDescending, orderEntries, parsePage, sortedColumn, sortedEntries } from './order.js'
import { allOf, invalidFilter, parseOperators, parseWhere } from './where.js'

type AggregateName = Aggregate['aggregate']

const NUMBERS: readonly TypeKind[] = ['int2', 'int4', 'int8', 'float', 'numeric']
const ORDERED: readonly TypeKind[] = [...NUMBERS, 'text', 'enum', 'date', 'timestamp', 'timestamptz']

/** The columns that `true` stands for. */
const APPLIES_TO = { count: [], avg: NUMBERS, sum: NUMBERS, min: ORDERED, max: ORDERED } as const
const AGGREGATES = Object.keys(APPLIES_TO) as AggregateName[]

const encodeNumber = encoderFor({ kind: 'numeric', name: 'numeric' }, 'a value in having')

export interface GroupPlan {
  readonly statement: Statement
  /** For each column, the JSON that goes before its value, and how the value is written. */
  readonly cells: readonly { readonly before: string; readonly write: JsonWriter }[]
  readonly closing: string
}

/** The `args` of groupBy. */
export function planGroups(model: Model, args: JsonObject): GroupPlan {
  const by = [...new Set(asStrings(args.by, 'by').map(name => model.field(name)))]
  if (by.length === 0) throw invalidParams('by must name at least one field')
  const columns: (Column | Aggregate)[] = by.map(field => field.column)
  const cells = by.map(({ name, write }, index) => ({
    before: `${index ? ',' : '{'}${JSON.stringify(name)}:`,
    write,
  }))

  let open = ''
  for (const aggregate of AGGREGATES) {
    for (const [index, field] of requestedFields(model, aggregate, args[aggregate]).entries()) {
      const opening = index > 0 ? ',' : `${open},"_${aggregate}":{`
      const before = `${opening}${JSON.stringify(field?.name ?? '_all')}:`
      columns.push({ aggregate, column: field?.column })
      cells.push({ before, write: field && keepsType(aggregate, field) ? field.write : writeNumber })
      open = '}'
    }
  }

  const { take, skip } = parsePage(args)
  const groupBy = by.map(field => field.column)
  const statement = compileSelect({
    table: model.table,
    columns,
    where: parseWhere(model, args.where),
    groupBy,
    having: parseHaving(model, args.having),
    // Ending with the groups' own keys keeps pages from overlapping.
    orderBy: [...parseGroupOrder(model, args.orderBy), ...groupBy.map(column => ({ by: column }))],
    take,
    skip,
  })
  return { statement, cells, closing: `${open}}` }
}

/** A Decimal's sum and average stay exact strings. Those of other numbers, and counts, are bare numbers. */
function keepsType(aggregate: AggregateName, { column }: Field): boolean {
  if (aggregate === 'count') return false
  return (
    aggregate === 'min' ||
    aggregate === 'max' ||
    column.type.kind === 'numeric' ||
    !NUMBERS.includes(column.type.kind)
  )
}

/** `undefined` stands for `_all`. */
function requestedFields(model: Model, aggregate: AggregateName, request: unknown): (Field | undefined)[] {
  if (isAbsent(request) || request === false) return []
  if (request !== true) return chosenKeys(request, aggregate).map(key => fieldOf(model, aggregate, key))
  if (aggregate === 'count') return [undefined]
  return model.fields.filter(field => APPLIES_TO[aggregate].includes(field.column.type.kind))
}

function fieldOf(model: Model, aggregate: AggregateName, key: string): Field | undefined {
  return aggregate === 'count' && key === '_all' ? undefined : model.field(key)
}

function aggregateNamed(key: string): AggregateName | undefined {
  return AGGREGATES.find(name => key === `_${name}`)
}

function parseHaving(model: Model, having: unknown): Filter | undefined {
  if (isAbsent(having)) return undefined
  if (!isObject(having)) throw invalidFilter('having must be an object')
  const filters = Object.entries(having).flatMap(([name, conditions]) => {
    const aggregate = aggregateNamed(name)
    if (!aggregate)
      throw invalidFilter(`having takes _count, _avg, _sum, _min and _max, not '${shortened(name)}'`)
    if (!isObject(conditions)) throw invalidFilter(`${name} in having must be an object`)
    return Object.entries(conditions).map(([key, operators]) => {
      const field = fieldOf(model, aggregate, key)
      const encode = field && aggregate !== 'count' ? field.encode : encodeNumber
      return parseOperators({ aggregate, column: field?.column }, encode, operators, `${name}.${key}`)
    })
  })
  return allOf(filters)
}

function parseGroupOrder(model: Model, orderBy: unknown): Order[] {
  return orderEntries(orderBy).flatMap(([name, value]): Order[] => {
    const aggregate = aggregateNamed(name)
    if (!aggregate) return [{ by: sortedColumn(model, name), descending: isDescending(value) }]
    if (!isObject(value)) throw invalidFilter(`${name} in orderBy must be an object, such as {"id":"asc"}`)
    return sortedEntries(value).map(([key, direction]) => ({
      by: { aggregate, column: fieldOf(model, aggregate, key)?.column },
      descending: isDescending(direction),
    }))
  })
}
