import type { CompositeNode, FieldNode, ModelNode } from '../schema/ast.js'
import type { Schema } from '../schema/schema.js'
import {
  declarationOf,
  physicalName,
  primaryKeyOf,
  storedFields,
  type Types,
  targetOf,
} from '../schema/scope.js'
import { variableOf } from '../schema/validate-settings.js'
import type { Catalog } from './catalog.js'
import { declaredColumn, typeName } from './declared-columns.js'
import { createField, type FieldOptions, Model, type Models } from './model.js'

/** Where a column exists already, its real type wins, so that tables made by other tools work too. */
export function modelsFromSchema(schema: Schema, catalog: Catalog): Models {
  const models = new Map(schema.models.map(node => [node.name.text, modelOf(schema, catalog, node)]))
  for (const node of schema.models) {
    for (const field of node.fields) {
      if (targetOf(schema.types, field)) addLink(schema, models, models.get(node.name.text) as Model, field)
    }
  }
  return models
}

function modelOf({ types }: Schema, catalog: Catalog, node: ModelNode): Model {
  const name = physicalName(node)
  const existing = catalog.tables.get(name)
  const fields = storedFields(types, node).map((field): FieldOptions => {
    const declared = declaredColumn(types, catalog, field)
    const composite = declarationOf(types, field)
    const members =
      composite?.kind === 'type'
        ? membersOf(types, catalog, composite).map(member => createField(name, member))
        : undefined
    const real = existing?.columns.find(column => column.name === declared.name)
    // A composite that another tool keeps as JSON is served as the JSON that it is.
    const isComposite = members && (real?.type.element ?? real?.type)?.kind !== 'json'
    return {
      name: field.name.text,
      column: isComposite ? declared : (real ?? declared),
      members: isComposite ? members : undefined,
      nullTakesDefault: field.attributes.default?.kind === 'call',
      defaultVariable: variableOf(field.attributes.default),
      updatedAt: field.attributes.updatedAt,
    }
  })
  const primaryKey = primaryKeyOf(types, node).map(key => key.text)
  return new Model(node.name.text, { schema: existing?.schema, name }, fields, primaryKey)
}

/** A composite's value goes by position, so the members of a type that exists are those of the database. */
function membersOf(types: Types, catalog: Catalog, node: CompositeNode): FieldOptions[] {
  const declared = node.fields.map(field => ({
    name: field.name.text,
    column: declaredColumn(types, catalog, field),
  }))
  const real = catalog.types.get(typeName(catalog, node.name.text).name)?.members
  if (!real) return declared
  return real.map(
    name =>
      declared.find(({ column }) => column.name === name) ??
      declared.find(({ column }) => column.name.toLowerCase() === name) ?? {
        name,
        column: { name, type: { kind: 'text', name: 'text' }, nullable: true },
      },
  )
}

function addLink({ owners }: Schema, models: Models, model: Model, field: FieldNode): void {
  const target = models.get(field.type.text) as Model
  const owner = owners.get(field)
  const { fields = [], references = [] } = (owner ?? field).attributes.relation ?? {}
  const [here, there] = owner ? [references, fields] : [fields, references]
  const on = here.map(({ text }, index) => ({
    source: model.field(text).column,
    target: target.field(there[index]?.text as string).column,
  }))
  model.addLink({
    name: field.name.text,
    target,
    relation: { target: target.table, on },
    toMany: field.modifier === '[]',
  })
}
