import type { CompositeNode, FieldNode, ModelNode, Value } from './ast.js'
import {
  declarationOf,
  describeField,
  enumOf,
  hasVariant,
  physicalName,
  repeats,
  type Scope,
  scalarOf,
  storedFields,
  targetOf,
} from './scope.js'
import { variableOf } from './validate-settings.js'

type Owner = ModelNode | CompositeNode

const FUNCTIONS = ['autoincrement', 'uuid', 'now', 'env']

/** The rules that a field of a model or a composite type can break by itself. */
export function validateFields(scope: Scope, owner: Owner): void {
  validateNames(scope, owner)
  for (const field of owner.fields) {
    const subject = describeField(field, owner)
    if (!validateType(scope, field, subject)) continue
    const problems =
      owner.kind === 'type' ? memberProblems(scope, field, subject) : attributeProblems(scope, field, subject)
    for (const problem of [...problems, ...storageProblems(scope, field, subject)]) {
      scope.diagnostics.invalid(problem, field.name.at)
    }
    const value = field.attributes.default
    const problem = value && defaultProblem(scope, field, value)
    if (problem) scope.diagnostics.invalid(`${problem} for ${subject}`, value.at)
  }
}

function validateNames({ types, diagnostics }: Scope, owner: Owner): void {
  for (const [field] of repeats(owner.fields, ({ name }) => name.text)) {
    diagnostics.invalid(`Duplicate ${describeField(field, owner)}`, field.name.at)
  }
  for (const [field, first] of repeats(storedFields(types, owner), physicalName)) {
    if (field.name.text === first.name.text) continue
    diagnostics.invalid(
      `Column '${physicalName(field)}' of ${describeField(field, owner)} is already used by '${first.name.text}'`,
      field.name.at,
    )
  }
}

/** Returns whether enough is known of the type to check the rest. */
function validateType({ types, provider, diagnostics }: Scope, field: FieldNode, subject: string): boolean {
  const { text, at } = field.type
  const refuse = (problem: string): void => diagnostics.invalid(`${problem} for ${subject}`, at)
  const scalar = scalarOf(types, field)
  if (!scalar && !types.has(text)) {
    refuse(`Unknown type '${text}'`)
    return false
  }
  const parameters = scalar?.parameters ?? []
  const [size, scale = 0] = field.typeArguments
  if (field.typeArguments.length !== parameters.length || !field.typeArguments.every(Number.isSafeInteger)) {
    refuse(
      scalar?.parameters ? `Expected ${text}(${parameters.join(', ')})` : `Unexpected arguments to ${text}`,
    )
  } else if (size === 0) refuse(`${text} ${parameters[0]} must be greater than 0`)
  else if (size !== undefined && scale > size) refuse(`Decimal scale ${scale} is above its precision ${size}`)
  if (provider && scalar?.providers?.includes(provider) === false) {
    refuse(`Provider '${provider}' has no type ${text}`)
  }
  return declarationOf(types, field)?.kind !== 'broken'
}

function* memberProblems({ types }: Scope, field: FieldNode, subject: string): Generator<string> {
  const kind = declarationOf(types, field)?.kind
  if (kind === 'model' || kind === 'type') {
    yield `A composite type holds only scalars and enums, but ${subject} is the ${kind} '${field.type.text}'`
  }
  for (const name of Object.keys(field.attributes)) {
    if (name !== 'map' && name !== 'store')
      yield `@${name} is not allowed on ${subject}; only @map and @store are`
  }
}

function* attributeProblems(
  { types, provider }: Scope,
  field: FieldNode,
  subject: string,
): Generator<string> {
  const { attributes, modifier } = field
  const isList = modifier === '[]'
  if (targetOf(types, field)) {
    if (modifier === '!') yield `'!' is not allowed on the relation ${subject}`
    for (const name of ['id', 'unique', 'updatedAt', 'check', 'computed'] as const) {
      if (attributes[name]) yield `@${name} is not allowed on the relation ${subject}`
    }
    return
  }
  if (attributes.relation) yield `@relation is not allowed on ${subject}, whose type is not a model`
  if (attributes.updatedAt && (field.type.text !== 'DateTime' || isList)) {
    yield `@updatedAt needs a DateTime, which ${subject} is not`
  }
  if (attributes.updatedAt && attributes.id) yield `@updatedAt cannot go with @id on ${subject}`
  for (const name of ['id', 'check', 'computed'] as const) {
    if (isList && attributes[name]) yield `@${name} is not allowed on the array ${subject}`
  }
  for (const name of ['id', 'default', 'updatedAt', 'check'] as const) {
    if (attributes.computed && attributes[name]) yield `@computed cannot go with @${name} on ${subject}`
  }
  if (attributes.computed?.kind === 'Virtual' && provider === 'postgresql') {
    yield `Provider 'postgresql' has no Virtual columns; make ${subject} Stored`
  }
}

function* storageProblems({ types, provider }: Scope, field: FieldNode, subject: string): Generator<string> {
  const kind = declarationOf(types, field)?.kind
  const isStructured = kind === 'type' || (field.modifier === '[]' && kind !== 'model')
  if (!provider || !isStructured) return
  const asJson = field.attributes.store === 'json'
  if (provider === 'postgresql' && asJson) {
    yield `Provider 'postgresql' stores ${subject} natively; remove @store(json)`
  }
  if (provider !== 'postgresql' && !asJson) yield `Provider '${provider}' needs @store(json) on ${subject}`
}

function defaultProblem({ types }: Scope, field: FieldNode, value: Value): string | undefined {
  if (value.kind === 'list') return 'An array cannot be the default'
  if (value.kind === 'call') {
    if (!FUNCTIONS.includes(value.text)) return `Unknown default function '${value.text}()'`
    if (value.text === 'env') return variableOf(value) === undefined ? 'Expected env("NAME")' : undefined
    if (value.items.length > 0) return `Unexpected arguments to ${value.text}()`
  }
  if (field.modifier === '[]') return 'An array takes no default'
  const declaration = enumOf(types, field)
  if (declaration && value.kind === 'name') {
    return hasVariant(declaration, value.text)
      ? undefined
      : `Unknown variant '${value.text}' of enum '${declaration.name.text}'`
  }
  const given = value.kind === 'call' ? `${value.text}()` : value.kind
  if (scalarOf(types, field)?.defaults?.includes(given)) return undefined
  return `A default of ${given} does not fit the type ${field.type.text}`
}
