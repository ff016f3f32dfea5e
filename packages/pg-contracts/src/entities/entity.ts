import type { CatalogColumn, CatalogRelation, Table } from '@rql/pg-model'
import type { TableOptions } from '../options.js'

export interface Field {
  readonly name: string
  readonly column: CatalogColumn
  readonly hidden: boolean
}

/** A foreign key, seen from one of its ends. */
export interface Link {
  readonly name: string
  readonly relation: CatalogRelation
  readonly source: Entity
  readonly target: Entity
  /** The contract that the relation leads to. */
  readonly contractName: string
  /** Only row filters can follow it. */
  readonly hidden: boolean
}

/** Fields that name at most one row, and the contract that fetches by them. */
export interface Key {
  readonly contractName: string
  readonly fields: readonly Field[]
}

/** A table as clients see it. */
export interface Entity {
  readonly table: Table
  readonly options: TableOptions
  /** As in `getInvoiceLine`. */
  readonly singular: string
  /** As in `listInvoiceLines`. */
  readonly plural: string
  readonly group: string
  /** By name. Hidden ones are here too, for row filters. */
  readonly fields: ReadonlyMap<string, Field>
  readonly links: ReadonlyMap<string, Link>
  /** Undefined when there is none, or part of it is hidden. */
  readonly primaryKey: Key | undefined
  /** The primary key, and then the unique keys. */
  readonly keys: readonly Key[]
}

export function visibleFields(entity: Entity): Field[] {
  return [...entity.fields.values()].filter(field => !field.hidden)
}

export function visibleLinks(entity: Entity): Link[] {
  return [...entity.links.values()].filter(link => !link.hidden)
}

export function visibleField(entity: Entity, name: string): Field | undefined {
  const field = entity.fields.get(name)
  return field?.hidden ? undefined : field
}

export function fieldOf(entity: Pick<Entity, 'fields'>, column: CatalogColumn): Field {
  return [...entity.fields.values()].find(field => field.column === column) as Field
}

export function tableLabel({
  schema,
  name,
}: {
  readonly schema?: string | undefined
  readonly name: string
}): string {
  return JSON.stringify(`${schema}.${name}`)
}
