import type { Aggregate, ColumnType, TypeKind } from '@rql/pg-model'
import { type Entity, type Field, visibleFields } from './entity.js'
import { freeName } from './names.js'

export const MEASURES = ['sum', 'avg', 'min', 'max'] as const

export interface Measure {
  readonly expression: Aggregate
  readonly type: ColumnType
}

/** What a row of `aggregate…` can hold, other than `count`. */
export interface Aggregates {
  /** The fields to group by. One that is named like an aggregate gets a number. */
  readonly groups: ReadonlyMap<string, Field>
  /** By aggregate, and then by field. An aggregate that suits no field is absent. */
  readonly measures: ReadonlyMap<string, ReadonlyMap<string, Measure>>
}

const INT8: ColumnType = { kind: 'int8', name: 'int8' }
const NUMERIC: ColumnType = { kind: 'numeric', name: 'numeric' }
const NUMBERS: readonly TypeKind[] = ['int2', 'int4', 'int8', 'numeric', 'float']
const ORDERED: readonly TypeKind[] = [...NUMBERS, 'text', 'date', 'timestamp', 'timestamptz', 'enum']

export const COUNT: Measure = { expression: { aggregate: 'count' }, type: INT8 }

export function aggregatesOf(entity: Entity): Aggregates {
  const fields = visibleFields(entity)
  const reserved = new Set<string>(['count', ...MEASURES])
  const groups = new Map<string, Field>()
  for (const field of fields) {
    const isTaken = (name: string): boolean =>
      reserved.has(name) || (name !== field.name && entity.fields.has(name))
    groups.set(freeName([field.name], isTaken), field)
  }

  const measures = new Map<string, Map<string, Measure>>()
  for (const aggregate of MEASURES) {
    const byField = new Map<string, Measure>()
    for (const { name, column } of fields) {
      const type = resultType(aggregate, column.type)
      if (type) byField.set(name, { expression: { aggregate, column }, type })
    }
    if (byField.size > 0) measures.set(aggregate, byField)
  }
  return { groups, measures }
}

function resultType(aggregate: (typeof MEASURES)[number], type: ColumnType): ColumnType | undefined {
  if (aggregate === 'min' || aggregate === 'max') return ORDERED.includes(type.kind) ? type : undefined
  if (!NUMBERS.includes(type.kind)) return undefined
  if (type.kind === 'float') return type
  return aggregate === 'sum' && (type.kind === 'int2' || type.kind === 'int4') ? INT8 : NUMERIC
}
