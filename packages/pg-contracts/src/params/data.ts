import { type Insert, listText, type Update } from '@rql/pg-model'
import { type Entity, type Field, tableLabel } from '../entities/entity.js'
import { type Bindings, type Origin, refuse, textOf, within } from './bindings.js'
import type { Params } from './criteria.js'

/** The protocol's limit, less room for a row filter. */
const MAX_PARAMETERS = 60_000

export const DATA: Origin = { place: 'params.data' }

/** A row's values as the server's text, each with where it came from. */
export type Assignments = Map<Field, { readonly text: string | null; readonly origin: Origin }>

export function assignmentsOf(entity: Entity, data: unknown, origin: Origin): Assignments {
  const assignments: Assignments = new Map()
  for (const [name, value] of Object.entries(data as Params)) {
    if (value === undefined && !origin.trusted) continue
    const field = entity.fields.get(name)
    const inner = within(origin, name)
    if (!field?.column.writable || (field.hidden && !origin.trusted))
      refuse(inner, 'names no field that can be written')
    assignments.set(field, { text: textOf(field.column.type, value, inner), origin: inner })
  }
  return assignments
}

export function presetOf(bindings: Bindings, entity: Entity): Assignments {
  const origin = { place: `tables[${tableLabel(entity.table)}].preset()`, trusted: true }
  const preset = entity.options.preset?.(bindings.context) ?? {}
  if (preset instanceof Promise) refuse(origin, 'is a promise, and a preset cannot be asynchronous')
  return assignmentsOf(entity, preset, origin)
}

export function insertedRows(
  bindings: Bindings,
  entity: Entity,
  rows: readonly Assignments[],
): Pick<Insert, 'columns' | 'rows'> {
  const fields = [...entity.fields.values()].filter(field => rows.some(row => row.has(field)))
  const columns = fields.map(field => field.column)
  if (rows.length > 1 && fields.length > 0 && rows.every(row => row.size === fields.length)) {
    const arrays = fields.map(field => {
      const origin = rows[0]?.get(field)?.origin.trusted
        ? undefined
        : { place: `${DATA.place}.*.${field.name}` }
      const { kind } = field.column.type
      if (origin && (kind === 'array' || kind === 'other')) bindings.castLists.push(origin)
      return bindings.bindText(listText(rows.map(row => row.get(field)?.text ?? null)), origin)
    })
    return { columns, rows: { arrays } }
  }
  if (rows.reduce((count, row) => count + row.size, 0) > MAX_PARAMETERS) {
    const problem = `has over ${MAX_PARAMETERS} values. Send fewer rows, or give every row the same fields`
    refuse(DATA, problem, 'TOO_MANY_VALUES')
  }
  const slotsOf = (row: Assignments): unknown[] =>
    fields.map(field => {
      const given = row.get(field)
      return given && bindings.bindText(given.text, given.origin)
    })
  return { columns, rows: rows.map(slotsOf) }
}

/** Preset fields keep the values that they have, whatever the client sends. */
export function updatedColumns(bindings: Bindings, entity: Entity, data: unknown): Update['set'] {
  const assignments = assignmentsOf(entity, data, DATA)
  for (const field of presetOf(bindings, entity).keys()) assignments.delete(field)
  if (assignments.size === 0) refuse(DATA, 'sets no field that can change. Nothing was changed', 'EMPTY_DATA')
  return [...assignments].map(([{ column }, { text, origin }]) => ({
    column,
    value: bindings.bindText(text, origin),
  }))
}
