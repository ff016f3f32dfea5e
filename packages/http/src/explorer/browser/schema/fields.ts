import type { Catalog, Contract } from '../api/catalog.js'
import { descriptionOf, memberOf, objectVariant, type Schema, typeLabel, variantsOf } from './schema.js'

/** Something that can be selected. */
export interface Field {
  readonly name: string
  readonly label: string
  readonly description: string | undefined
  readonly isRelation: boolean
  /** The params that a relation opens to clients. */
  readonly params?: Schema
  /** For a relation or a nested object. A function, because relations go round in circles. */
  readonly children?: () => readonly Field[]
}

export function fieldsOf(contract: Contract, catalog: Catalog): readonly Field[] {
  const relations = Object.entries(contract.relations).flatMap(([name, { contract: to, clientParams }]) => {
    const target = catalog.contracts.get(to)
    if (!target) return []
    return {
      name,
      label: variantsOf(target.output).some(({ type }) => type === 'array') ? 'many' : 'one',
      description: target.description,
      isRelation: true,
      params: clientParams && openParams(target, clientParams),
      children: () => fieldsOf(target, catalog),
    }
  })
  return [...plainFields(rowOf(contract.output)), ...relations]
}

function plainFields(row: Schema | undefined): Field[] {
  return Object.entries(row?.properties ?? {}).map(([name, schema]) => {
    const nested = rowOf(schema)
    return {
      name,
      label: typeLabel(schema),
      description: descriptionOf(schema),
      isRelation: false,
      children: nested?.properties && (() => plainFields(nested)),
    }
  })
}

/** The object that a schema is, or is a list of. A select cannot narrow a union. */
function rowOf(schema: Schema, inList = false): Schema | undefined {
  const [only, other] = variantsOf(schema).filter(({ type }) => type !== 'null')
  if (!only || other) return undefined
  if (only.type === 'array' && !inList && !only.prefixItems) return rowOf(memberOf(only, 0) ?? {}, true)
  return only.type === 'object' ? only : undefined
}

function openParams(target: Contract, names: readonly string[]): Schema {
  const all = objectVariant(target.params) ?? {}
  const properties = Object.fromEntries(names.map(name => [name, memberOf(all, name) ?? {}]))
  return { type: 'object', properties, additionalProperties: false }
}
