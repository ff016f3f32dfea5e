import { type Column, compileDelete, compileInsert, compileUpdate, type Statement } from '@rql/pg-model'
import { failure } from '../errors.js'
import type { Field, Model } from '../models/model.js'
import { fetchRows, writeRows } from '../query/rows.js'
import { parseWhere, unwrapFilter } from '../query/where.js'
import type { JsonObject } from '../rpc/json.js'
import { type Answer, answerWith } from '../rpc/output.js'
import { asArray, asBoolean, asObject, invalidParams, isAbsent } from '../rpc/params.js'
import { encodeList } from '../values/encode.js'
import { databaseOf, modelOf, type QueryMethod } from './context.js'

/** The values to write, in the model's order. */
type Assignments = { readonly field: Field; readonly value: unknown }[]

export const create = writing((model, params, returning, readData) => {
  const row = creation(model, readData(params.data), new Date().toISOString())
  const columns = row.map(({ field }) => field.column)
  const values = row.map(({ field, value }) => field.encode(value))
  return compileInsert({ table: model.table, columns, rows: [values], returning })
})

export const createMany = writing((model, params, returning, readData) => {
  const now = new Date().toISOString()
  const rows = asArray(params.data, 'data').map(data => creation(model, readData(data), now))
  const fields = rows[0]?.map(({ field }) => field)
  if (!fields) throw invalidParams('data must hold at least one row')
  const odd = rows.findIndex(
    row => row.length !== fields.length || row.some(({ field }, index) => field !== fields[index]),
  )
  if (odd >= 0)
    throw invalidParams(`every row of data must set the same fields, and row ${odd} differs from row 0`)
  // One array for each column keeps any number of rows under the limit on parameters.
  const arrays = fields.map((field, index) =>
    encodeList(
      field.encode,
      rows.map(row => row[index]?.value),
    ),
  )
  return compileInsert({
    table: model.table,
    columns: fields.map(field => field.column),
    rows: { arrays },
    returning,
  })
})

export const update = writing((model, params, returning, readData) => {
  const where = parseWhere(model, unwrapFilter(model, params.filter))
  const changes = assignments(model, readData(params.data), (field, given) =>
    field.updatedAt ? (given ?? new Date().toISOString()) : given,
  )
  const set = changes.map(({ field, value }) => ({ column: field.column, value: field.encode(value) }))
  return compileUpdate({ table: model.table, set, where, returning })
})

export const remove = writing((model, params, returning) =>
  compileDelete({
    table: model.table,
    where: parseWhere(model, unwrapFilter(model, params.filter)),
    returning,
  }),
)

function writing(
  compile: (
    model: Model,
    params: JsonObject,
    returning: readonly Column[],
    readData: (data: unknown) => JsonObject,
  ) => Statement,
): QueryMethod {
  return async (params, context): Promise<Answer> => {
    const model = modelOf(params, context)
    const returnData = params.returnData === undefined || asBoolean(params.returnData, 'returnData')
    const readData = (given: unknown): JsonObject => {
      const data = asObject(given, 'data')
      context.extraKeys.check(model, data)
      return data
    }
    const result = await fetchRows(
      databaseOf(context),
      compile(model, params, returnData ? model.columns : [], readData),
    )
    if (!returnData) return answerWith({ count: result.rowCount })
    return out => {
      out.write(`{"count":${result.rowCount},"data":`)
      writeRows(out, { result, cells: model.fields }, 0, result.offsets.length)
      out.write('}')
    }
  }
}

function creation(model: Model, data: JsonObject, now: string): Assignments {
  return assignments(model, data, (field, given) => {
    if (!isAbsent(given)) return given
    if (field.updatedAt) return now
    if (field.defaultVariable === undefined) return field.nullTakesDefault ? undefined : given
    const value = process.env[field.defaultVariable]
    if (value !== undefined) return value
    throw failure(
      'QueryPlanning',
      `the default of '${field.name}' needs the variable ${field.defaultVariable}`,
    )
  })
}

/** `settle` gives a field's final value, or `undefined` to leave the field out. */
function assignments(
  model: Model,
  values: JsonObject,
  settle: (field: Field, given: unknown) => unknown,
): Assignments {
  const row: Assignments = []
  for (const field of model.fields) {
    const key = Object.hasOwn(values, field.name) ? field.name : field.column.name
    // One field's column may have another field's name.
    const isGiven = Object.hasOwn(values, key) && model.findField(key) === field
    const value = settle(field, isGiven ? values[key] : undefined)
    if (value !== undefined) row.push({ field, value })
  }
  if (row.length === 0) throw failure('QueryPlanning', `data sets no field of model ${model.name}`)
  return row
}
