import { type Column, type ColumnType, type Filter, type Order, rowsAfter } from '@rql/pg-model'
import { type Entity, type Field, fieldOf, visibleField, visibleFields } from '../entities/entity.js'
import { type Bindings, type Origin, within } from './bindings.js'
import { decodeCursor, refuseCursor } from './cursor.js'
import { matchFilter, refuseUnknown, whereFilter } from './where.js'

export type Params = Readonly<Record<string, unknown>>

/** Which rows a call asks for, and in what order. */
export interface Criteria {
  readonly filters: readonly Filter[]
  /** The filters name a key, so only the first row is shown. */
  readonly unique?: boolean
  readonly orderBy?: readonly Order[]
  readonly take?: number | undefined
  readonly skip?: number | undefined
  readonly groupBy?: readonly Column[]
  readonly having?: Filter | undefined
  readonly cursor?: CursorSource | undefined
}

/** What a row's `_cursor` is made from: its values in `columns`, or when there are none, its number. */
export interface CursorSource {
  readonly order: string
  readonly columns: readonly Column[]
  readonly rowsBefore: number
}

const TEXT: ColumnType = { kind: 'text', schema: 'pg_catalog', name: 'text' }

interface SortField {
  readonly field: Field
  readonly descending: boolean
}

export function keyCriteria(bindings: Bindings, entity: Entity, params: Params, origin: Origin): Criteria {
  const filters = Object.keys(params).length > 0 ? [matchFilter(bindings, entity, params, origin)] : []
  return { filters, unique: true }
}

export function filtersOf(
  bindings: Bindings,
  entity: Entity,
  { match, where }: Params,
  origin: Origin,
): Filter[] {
  const filters: Filter[] = []
  if (match !== undefined) {
    bindings.shape += 'match'
    filters.push(matchFilter(bindings, entity, match, within(origin, 'match')))
  }
  if (where !== undefined) filters.push(whereFilter(bindings, entity, where, within(origin, 'where')))
  return filters
}

export function listCriteria(
  bindings: Bindings,
  entity: Entity,
  params: Params,
  origin: Origin,
  wantsCursor: boolean,
): Criteria {
  const { take, skip, after } = params as { take?: number; skip?: number; after?: string }
  const filters = filtersOf(bindings, entity, params, origin)
  const key = pagingKey(entity)
  const asked = askedOrder(entity, params.orderBy, within(origin, 'orderBy'))
  const paged = wantsCursor || asked.length > 0 || (take ?? skip ?? after) !== undefined
  // A view that is read whole keeps the order that it was defined with.
  const sort =
    key || paged || entity.table.kind !== 'view' ? completeOrder(asked, key ?? tieBreakers(entity)) : []
  const orderBy = sort.map(({ field, descending }) => ({ by: field.column, descending }))
  bindings.shape += `order ${sortText(sort)};`
  if (!wantsCursor && after === undefined) return { filters, orderBy, take, skip }

  const order = `${entity.plural}:${sortText(asked)}`
  const columns = key ? sort.map(({ field }) => field.column) : []
  let rowsBefore = skip
  if (after !== undefined) {
    const inner = within(origin, 'after')
    const place = decodeCursor(after, order, columns.length || 1, inner)
    if (key) filters.push(afterFilter(bindings, sort, place, inner))
    else
      rowsBefore =
        (skip ?? 0) + (/^\d{1,15}$/.test(String(place[0])) ? Number(place[0]) : refuseCursor(inner))
  }
  const cursor = wantsCursor ? { order, columns, rowsBefore: rowsBefore ?? 0 } : undefined
  return { filters, orderBy, take, skip: rowsBefore, cursor }
}

/** `orderBy` as a flat list of names and what each was given. */
export function orderEntries(orderBy: unknown): [string, unknown][] {
  if (orderBy === undefined) return []
  return [orderBy]
    .flat()
    .flatMap(item => Object.entries(item as Params).filter(([, value]) => value !== undefined))
}

function askedOrder(entity: Entity, orderBy: unknown, origin: Origin): SortField[] {
  const order: SortField[] = []
  for (const [name, direction] of orderEntries(orderBy)) {
    const field = visibleField(entity, name) ?? refuseUnknown(within(origin, name))
    if (!order.some(earlier => earlier.field === field))
      order.push({ field, descending: direction === 'desc' })
  }
  return order
}

function completeOrder(asked: readonly SortField[], tail: readonly Field[]): SortField[] {
  const missing = tail.filter(field => !asked.some(earlier => earlier.field === field))
  return [...asked, ...missing.map(field => ({ field, descending: false }))]
}

function sortText(sort: readonly SortField[]): string {
  return sort.map(({ field, descending }) => (descending ? `-${field.name}` : field.name)).join()
}

/** Fields that tell all the rows apart and may be shown in a cursor. */
function pagingKey({ primaryKey, keys }: Entity): readonly Field[] | undefined {
  return (primaryKey ?? keys.find(key => key.fields.every(field => !field.column.nullable)))?.fields
}

/** Rows that tie on every field look alike, so their order cannot be seen. */
function tieBreakers(entity: Entity): readonly Field[] {
  const { primaryKey } = entity.table
  return primaryKey.length > 0
    ? primaryKey.map(column => fieldOf(entity, column))
    : visibleFields(entity).map(alwaysSortable)
}

/** `json` is compared as `jsonb`, and one value that `jsonb` cannot hold would fail every list. */
function alwaysSortable(field: Field): Field {
  const { column } = field
  if (!column.type.comparedAs || (column.type.element ?? column.type).kind !== 'json') return field
  return { ...field, column: { ...column, type: { ...column.type, comparedAs: TEXT } } }
}

function afterFilter(
  bindings: Bindings,
  sort: readonly SortField[],
  place: readonly (string | null)[],
  origin: Origin,
): Filter {
  bindings.shape += `after ${place.map(text => text === null)};`
  return rowsAfter(
    sort.map(({ field, descending }, index) => {
      const text = place[index] as string | null
      return {
        column: field.column,
        descending,
        value: text === null ? null : bindings.bindText(text, origin),
      }
    }),
  )
}
