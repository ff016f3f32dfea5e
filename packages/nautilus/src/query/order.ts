import type { Column, Order } from '@rql/pg-model'
import type { Model } from '../models/model.js'
import { isObject, type JsonObject } from '../rpc/json.js'
import { isAbsent, optionalInteger } from '../rpc/params.js'
import { isUnordered } from '../values/extension-types.js'
import { invalidFilter } from './where.js'

const MAX_SKIP = 2 ** 32 - 1

export interface Page {
  /** Never negative. */
  readonly take: number | undefined
  readonly skip: number | undefined
  /** `take` was negative. */
  readonly backward: boolean
}

export function parsePage(args: JsonObject): Page {
  const take = optionalInteger(args.take, 'take')
  const skip = optionalInteger(args.skip, 'skip', 0, MAX_SKIP)
  return { take: take && Math.abs(take), skip, backward: take !== undefined && take < 0 }
}

export function parseOrderBy(model: Model, orderBy: unknown): Order[] {
  return orderEntries(orderBy).map(([key, direction]) => ({
    by: sortedColumn(model, key),
    descending: isDescending(direction),
  }))
}

export function sortedColumn(model: Model, key: string): Column {
  const { name, column } = model.field(key)
  if (isUnordered(column.type)) throw invalidFilter(`orderBy cannot sort on '${name}', a ${column.type.name}`)
  return column
}

export function orderEntries(orderBy: unknown): [string, unknown][] {
  if (isAbsent(orderBy)) return []
  if (!Array.isArray(orderBy) || !orderBy.every(isObject)) {
    throw invalidFilter('orderBy must be an array of objects, such as [{"id":"asc"}]')
  }
  return orderBy.flatMap(sortedEntries)
}

/** Several keys in one object apply alphabetically. */
export function sortedEntries(object: JsonObject): [string, unknown][] {
  return Object.entries(object).sort(([a], [b]) => (a < b ? -1 : 1))
}

export function isDescending(direction: unknown): boolean {
  const word = typeof direction === 'string' && direction.toLowerCase()
  if (word !== 'asc' && word !== 'desc') throw invalidFilter('a direction in orderBy must be "asc" or "desc"')
  return word === 'desc'
}
