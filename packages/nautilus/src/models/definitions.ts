import { createHash } from 'node:crypto'
import type { ColumnDefinition, Definition, Formula, QualifiedName, ReferentialAction } from '@rql/pg-model'
import type {
  Action,
  Expression,
  FieldNode,
  IndexAttribute,
  Literal,
  ModelNode,
  Name,
} from '../schema/ast.js'
import type { Schema } from '../schema/schema.js'
import {
  enumOf,
  fieldNamed,
  hasVariant,
  physicalName,
  primaryKeyOf,
  repeats,
  storedFields,
  type Types,
  targetOf,
  uniqueKeysOf,
} from '../schema/scope.js'
import type { Catalog } from './catalog.js'
import { declaredColumn, typeName } from './declared-columns.js'

const MAX_NAME_BYTES = 63

const ACTIONS: Readonly<Record<Action, ReferentialAction>> = {
  Cascade: 'cascade',
  Restrict: 'restrict',
  NoAction: 'no action',
  SetNull: 'set null',
  SetDefault: 'set default',
}

const NOW_IN_UTC: Formula = {
  kind: 'call',
  name: 'timezone',
  operands: [
    { kind: 'string', text: 'UTC' },
    { kind: 'call', name: 'now', operands: [] },
  ],
}

/** `env()` is not here: the engine fills it in, so that its value stays out of the catalog. */
const DEFAULT_FUNCTIONS: Readonly<Record<string, ColumnDefinition['default']>> = {
  autoincrement: 'identity',
  uuid: { kind: 'call', name: 'gen_random_uuid', operands: [] },
  now: NOW_IN_UTC,
}

/** Everything that a schema describes, each thing after those that it needs. */
export function definitionsOf({ types, models, datasource }: Schema, catalog: Catalog): Definition[] {
  const nodes = [...types.values()]
  const [clash] = repeats(
    nodes.filter(node => node.kind !== 'model'),
    node => typeName(catalog, node.name.text).name,
  )
  if (clash) {
    throw new Error(
      `The types ${clash[1].name.text} and ${clash[0].name.text} differ only in case. Rename one.`,
    )
  }
  const columnOf = (field: FieldNode): ColumnDefinition => ({
    ...declaredColumn(types, catalog, field),
    modifiers: field.typeArguments,
  })
  const tableOf = (model: ModelNode): QualifiedName => {
    const name = physicalName(model)
    return { schema: catalog.tables.get(name)?.schema ?? catalog.schema, name }
  }

  const enums = nodes.flatMap((node): Definition[] => {
    if (node.kind !== 'enum') return []
    return [
      {
        kind: 'enum',
        name: typeName(catalog, node.name.text),
        labels: node.variants.map(({ text }) => text),
      },
    ]
  })
  const composites = nodes.flatMap((node): Definition[] => {
    if (node.kind !== 'type') return []
    return [
      { kind: 'composite', name: typeName(catalog, node.name.text), members: node.fields.map(columnOf) },
    ]
  })
  const tables = models.map((model): Definition => {
    const checks = [...model.fields.flatMap(field => field.attributes.check ?? []), ...model.attributes.check]
    return {
      kind: 'table',
      name: tableOf(model),
      columns: storedFields(types, model).map(field => {
        const { computed } = field.attributes
        const generated = computed && formulaOf(types, model, computed.expression)
        return { ...columnOf(field), default: defaultOf(field), generated }
      }),
      primaryKey: columnNames(model, primaryKeyOf(types, model)),
      uniqueKeys: uniqueKeysOf(model).map(key => columnNames(model, key)),
      checks: checks.map(check => formulaOf(types, model, check)),
    }
  })
  const foreignKeys = models.flatMap(model =>
    model.fields.flatMap((field): Definition | [] => {
      const target = targetOf(types, field)
      const { fields, references, onDelete, onUpdate } = field.attributes.relation ?? {}
      if (!target || !fields || !references) return []
      return {
        kind: 'foreign key',
        table: tableOf(model),
        columns: columnNames(model, fields),
        target: tableOf(target),
        targetColumns: columnNames(target, references),
        onDelete: onDelete && ACTIONS[onDelete],
        onUpdate: onUpdate && ACTIONS[onUpdate],
      }
    }),
  )
  const indexNames = new Set<string>()
  const indexes = models.flatMap(model =>
    model.attributes.index.map(index => indexOf(model, tableOf(model), index, indexNames)),
  )
  const extensions = (datasource?.extensions ?? []).map((name): Definition => ({ kind: 'extension', name }))
  return [...extensions, ...enums, ...composites, ...tables, ...foreignKeys, ...indexes]
}

function columnNames(model: ModelNode, names: readonly Name[]): string[] {
  return names.map(({ text }) => physicalName(fieldNamed(model, text) as FieldNode))
}

function defaultOf({ attributes, modifier }: FieldNode): ColumnDefinition['default'] {
  const value = attributes.default
  if (value && 'items' in value) return DEFAULT_FUNCTIONS[value.text]
  if (value) return constantOf(value)
  if (modifier === '[]') return { kind: 'string', text: '{}' }
  return attributes.updatedAt && NOW_IN_UTC
}

/** A bare name is an enum's variant. */
function constantOf({ kind, text }: Literal): Formula {
  return { kind: kind === 'name' ? 'string' : kind, text }
}

function formulaOf(types: Types, model: ModelNode, expression: Expression): Formula {
  const convert = (operand: Expression): Formula => formulaOf(types, model, operand)
  switch (expression.kind) {
    case 'name':
      return { kind: 'column', name: columnNames(model, [expression])[0] as string }
    case 'call':
      return { ...expression, operands: expression.operands.map(convert) }
    case 'unary':
      return { ...expression, operand: convert(expression.operand) }
    case 'in':
      return { kind: 'in', operand: convert(expression.operand), items: expression.items.map(constantOf) }
    case 'binary': {
      const { left, right } = expression
      const declaration = left.kind === 'name' ? enumOf(types, fieldNamed(model, left.text)) : undefined
      const isVariant = right.kind === 'name' && hasVariant(declaration, right.text)
      return { ...expression, left: convert(left), right: isVariant ? constantOf(right) : convert(right) }
    }
    default:
      return constantOf(expression)
  }
}

/** An index has the name that the original gives it, unless that is too long or is in `taken`. */
function indexOf(
  model: ModelNode,
  table: QualifiedName,
  index: IndexAttribute,
  taken: Set<string>,
): Definition {
  const columns = columnNames(model, index.fields)
  const method = index.type?.text.toLowerCase() ?? 'btree'
  let name = index.map ?? ['idx', table.name, ...columns.toSorted()].join('_')
  if (index.map === undefined && (taken.has(name) || Buffer.byteLength(name) > MAX_NAME_BYTES)) {
    name = `idx_${createHash('sha256')
      .update(JSON.stringify([table.name, columns, method]))
      .digest('hex')
      .slice(0, 16)}`
  }
  if (taken.has(name)) throw new Error(`Two indexes would be named ${name}. Give one another map: "...".`)
  taken.add(name)
  return { kind: 'index', name, table, columns, method, operatorClass: index.opclass, storage: index.storage }
}
