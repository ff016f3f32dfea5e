import type { CatalogRelation, Table } from '@rql/pg-model'
import type { Catalog } from './catalog.js'
import { Model, type Models } from './model.js'

/** A model for each table and view, under the database's own names. */
export function modelsFromCatalog({ tables }: Catalog): Models {
  const models = new Map([...tables.values()].map(table => [table, modelOf(table)]))
  for (const [table, model] of models) {
    const plainNames = table.relations.map(plainName)
    const taken = new Set(table.columns.map(column => column.name))
    for (const relation of table.relations) {
      const target = models.get(relation.target)
      if (!target) continue
      let name = plainName(relation)
      const isShared = plainNames.indexOf(name) !== plainNames.lastIndexOf(name)
      if (isShared || taken.has(name)) name = fullName(relation)
      while (taken.has(name)) name += '_'
      taken.add(name)
      model.addLink({ name, target, relation, toMany: relation.toMany })
    }
  }
  return new Map([...models.values()].map(model => [model.name, model]))
}

function modelOf(table: Table): Model {
  const fields = table.columns.map(column => ({
    name: column.name,
    column,
    nullTakesDefault: column.hasDefault && !column.nullable,
  }))
  const primaryKey = table.primaryKey.map(column => column.name)
  return new Model(table.name, table, fields, primaryKey)
}

function plainName({ direction, on, target }: CatalogRelation): string {
  const column = direction === 'references' && on.length === 1 ? on[0]?.source.name : undefined
  return column?.match(/^(.+?)(?:_id|Id)$/)?.[1] ?? target.name
}

function fullName({ direction, on, target }: CatalogRelation): string {
  const outward = direction === 'references'
  const columns = on.map(pair => (outward ? pair.source : pair.target).name)
  return [target.name, outward ? 'via' : 'by', ...columns].join('_')
}
