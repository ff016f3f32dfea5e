import type { Expression, FieldNode, IndexAttribute, Literal, ModelNode, Name } from './ast.js'
import { operandsOf } from './parse-expressions.js'
import {
  describeField,
  enumOf,
  fieldNamed,
  hasVariant,
  PROVIDERS,
  type Provider,
  repeats,
  type Scope,
  targetOf,
} from './scope.js'

const INDEX_TYPES = new Map<string, readonly Provider[]>([
  ['btree', PROVIDERS],
  ['hash', ['postgresql', 'mysql']],
  ['gin', ['postgresql']],
  ['gist', ['postgresql']],
  ['brin', ['postgresql']],
  ['hnsw', ['postgresql']],
  ['ivfflat', ['postgresql']],
  ['fulltext', ['mysql']],
])

/** The rules for what names other fields of the same model: keys, indexes, checks and formulas. */
export function validateModel(scope: Scope, model: ModelNode): void {
  const { attributes, name } = model
  if (model.fields.length === 0) scope.diagnostics.invalid(`Model '${name.text}' has no fields`, name.at)
  validatePrimaryKey(scope, model)
  for (const key of attributes.unique) resolveFields(scope, model, key, '@@unique')
  for (const index of attributes.index) validateIndex(scope, model, index)
  for (const check of attributes.check) validateExpression(scope, model, check, '@@check')
  for (const field of model.fields) {
    const { check = [], computed } = field.attributes
    for (const condition of check) validateExpression(scope, model, condition, '@check', field)
    if (computed) validateExpression(scope, model, computed.expression, '@computed')
  }
}

/** The fields that `names` stand for. A name that has no column, or is repeated, is reported. */
export function resolveFields(
  { types, diagnostics }: Scope,
  model: ModelNode,
  names: readonly Name[],
  attribute: string,
): FieldNode[] {
  for (const [{ text, at }] of repeats(names, name => name.text)) {
    diagnostics.invalid(`${attribute} names '${text}' twice`, at)
  }
  return names.flatMap(({ text, at }) => {
    const field = fieldNamed(model, text)
    if (field && !targetOf(types, field)) return field
    const kind = field ? 'relation' : 'unknown'
    diagnostics.invalid(`${attribute} names the ${kind} field '${text}' in model '${model.name.text}'`, at)
    return []
  })
}

function validatePrimaryKey(scope: Scope, model: ModelNode): void {
  const { id } = model.attributes
  const marked = model.fields.filter(({ attributes }) => attributes.id)
  for (const { name } of marked.slice(id ? 0 : 1)) {
    const problem = `Model '${model.name.text}' has more than one primary key; list its fields in one @@id`
    scope.diagnostics.invalid(problem, name.at)
  }
  for (const field of resolveFields(scope, model, id ?? [], '@@id')) {
    if (field.modifier !== '[]') continue
    scope.diagnostics.invalid(`@@id names the array ${describeField(field, model)}`, field.name.at)
  }
}

function validateIndex(scope: Scope, model: ModelNode, { fields, type }: IndexAttribute): void {
  const { provider, diagnostics } = scope
  resolveFields(scope, model, fields, '@@index')
  if (!type) return
  const providers = INDEX_TYPES.get(type.text.toLowerCase())
  if (!providers) {
    diagnostics.invalid(
      `Unknown index type '${type.text}'; use BTree, Hash, Gin, Gist, Brin, Hnsw, Ivfflat or FullText`,
      type.at,
    )
  } else if (provider && !providers.includes(provider)) {
    diagnostics.invalid(`Provider '${provider}' has no index type ${type.text}`, type.at)
  }
}

/** `only` is the one field that the expression may mention. */
function validateExpression(
  scope: Scope,
  model: ModelNode,
  root: Expression,
  attribute: string,
  only?: FieldNode,
): void {
  const enumBehind = (operand: Expression): ReturnType<typeof enumOf> =>
    operand.kind === 'name' ? enumOf(scope.types, fieldNamed(model, operand.text)) : undefined

  const visitName = (name: Literal): void => {
    const [field] = resolveFields(scope, model, [name], attribute)
    if (!only || !field || field === only) return
    const problem = `@check on ${describeField(only, model)} mentions '${name.text}'; use @@check for several fields`
    scope.diagnostics.invalid(problem, name.at)
  }
  const visit = (expression: Expression): void => {
    if (expression.kind === 'name') visitName(expression)
    if (expression.kind === 'in') {
      const declaration = enumBehind(expression.operand)
      for (const { text, at } of expression.items) {
        if (!declaration || hasVariant(declaration, text)) continue
        scope.diagnostics.invalid(`Unknown variant '${text}' of enum '${declaration.name.text}'`, at)
      }
    }
    const comparesWithVariant =
      expression.kind === 'binary' &&
      expression.right.kind === 'name' &&
      hasVariant(enumBehind(expression.left), expression.right.text)
    for (const operand of comparesWithVariant ? [expression.left] : operandsOf(expression)) visit(operand)
  }
  visit(root)
}
