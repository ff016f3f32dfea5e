import {
  compileReversed,
  compileSelect,
  type Filter,
  type Order,
  rowsAfter,
  type Statement,
} from '@rql/pg-model'
import { failure } from '../errors.js'
import type { Field, Model } from '../models/model.js'
import type { JsonObject } from '../rpc/json.js'
import { asObject, asStrings, chosenKeys, invalidParams, isAbsent } from '../rpc/params.js'
import { type Include, parseIncludes } from './include.js'
import { lookupStatement } from './lookup.js'
import { parseNearest } from './nearest.js'
import { parseOrderBy, parsePage } from './order.js'
import { allOf, parseWhere } from './where.js'

export interface ReadPlan {
  readonly model: Model
  readonly statement: Statement
  readonly fields: readonly Field[]
  readonly includes: readonly Include[]
  readonly take: number | undefined
}

/** The `args` of findMany and findFirst. */
export function planRead(model: Model, args: JsonObject): ReadPlan {
  const isLookup = args.take === 1 && Object.keys(args).length === 2
  const lookup = isLookup && lookupStatement(model, args.where)
  if (lookup) return { model, statement: lookup, fields: model.fields, includes: [], take: 1 }

  const { take, skip, backward } = parsePage(args)
  const selected = isAbsent(args.select) ? [] : chosenKeys(args.select, 'select')
  const includes = parseIncludes(model, args.include)
  if (selected.length > 0 && includes.length > 0) throw invalidParams('select and include cannot go together')
  const fields = selectedFields(model, selected)

  const hasCursor = !isAbsent(args.cursor)
  const where = parseWhere(model, args.where)
  const names = isAbsent(args.distinct) ? [] : asStrings(args.distinct, 'distinct')
  const distinct = [...new Set(names)].map(name => model.field(name).column)
  const requested = parseOrderBy(model, args.orderBy)
  // With no order at all, "the last rows" are those with the highest keys.
  const byKey = hasCursor || (backward && requested.length === 0)
  const leading = [...distinct, ...(byKey ? model.primaryKey.map(field => field.column) : [])]
  const unnamed = leading.filter(column => !requested.some(({ by }) => by === column))
  const order: Order[] = [...parseNearest(model, args), ...unnamed.map(by => ({ by })), ...requested]

  const statement = compileSelect({
    table: model.table,
    columns: fields.map(field => field.column),
    where: hasCursor ? allOf([where, cursorFilter(model, args.cursor, backward)]) : where,
    distinct,
    orderBy: backward ? order.map(({ by, descending }) => ({ by, descending: !descending })) : order,
    take,
    skip,
  })
  return { model, statement: backward ? compileReversed(statement) : statement, fields, includes, take }
}

function selectedFields(model: Model, names: readonly string[]): readonly Field[] {
  if (names.length === 0) return model.fields
  const chosen = new Set([...model.primaryKey, ...names.map(name => model.findField(name))])
  return model.fields.filter(field => chosen.has(field))
}

function cursorFilter(model: Model, cursor: unknown, backward: boolean): Filter {
  if (model.primaryKey.length === 0) {
    throw failure('UnsupportedOperation', `model ${model.name} has no primary key, so it takes no cursor`)
  }
  const values = asObject(cursor, 'cursor')
  const position = model.primaryKey.map(({ name, column, encode }) => {
    const value = Object.hasOwn(values, name) ? values[name] : undefined
    if (isAbsent(value)) throw invalidParams(`cursor must give the primary key's field '${name}'`)
    return { column, descending: backward, value: encode(value) }
  })
  return rowsAfter(position, { inclusive: true })
}
