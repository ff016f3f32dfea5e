import type { FieldNode, ModelNode, Name } from './ast.js'
import { describeField, primaryKeyOf, repeats, type Scope, targetOf, uniqueKeysOf } from './scope.js'
import { resolveFields } from './validate-model.js'

interface Side {
  readonly model: ModelNode
  readonly field: FieldNode
  readonly target: ModelNode
  /** Whether this side holds the foreign key. */
  readonly owns: boolean
}

/** Pairs the two sides of each relation. The result leads from a side without a foreign key to its owner. */
export function validateRelations(scope: Scope, models: readonly ModelNode[]): Map<FieldNode, FieldNode> {
  const sides = new Map(models.map(model => [model, sidesOf(scope, model)]))
  const owners = new Map<FieldNode, FieldNode>()
  // A side that was a candidate in a failed pairing has had its error.
  const explained = new Set<Side>()

  for (const own of sides.values()) {
    validateNames(scope, own)
    for (const side of own) {
      validateArguments(scope, side)
      if (!side.owns) continue
      const candidates =
        sides.get(side.target)?.filter(other => !other.owns && other.target === side.model) ?? []
      const problem = pair(side, candidates, owners)
      if (!problem) continue
      refuse(scope, side, problem)
      for (const candidate of candidates) explained.add(candidate)
    }
  }
  for (const side of [...sides.values()].flat()) {
    if (side.owns || owners.has(side.field) || explained.has(side)) continue
    const wanted = `a field of type ${side.model.name.text} with @relation(fields: [...], references: [...])`
    refuse(scope, side, `has no opposite field: model '${side.target.name.text}' needs ${wanted}`)
  }
  return owners
}

function sidesOf({ types }: Scope, model: ModelNode): Side[] {
  return model.fields.flatMap(field => {
    const target = targetOf(types, field)
    const { fields, references } = field.attributes.relation ?? {}
    const owns = field.modifier !== '[]' && (fields ?? references) !== undefined
    return target ? { model, field, target, owns } : []
  })
}

function nameOf(side: Side): string | undefined {
  return side.field.attributes.relation?.name
}

function refuse({ diagnostics }: Scope, { field, model }: Side, problem: string): void {
  diagnostics.invalid(`The relation ${describeField(field, model)} ${problem}`, field.name.at)
}

function validateNames(scope: Scope, sides: readonly Side[]): void {
  // The two sides of a relation from a model to itself share their name.
  const groupOf = (side: Side): string => `${side.target.name.text} ${side.owns}`
  const marked = sides.filter(side => side.field.attributes.relation)
  const crowded = new Set(repeats(marked, groupOf).map(([side]) => groupOf(side)))
  const unnamed = marked.filter(side => crowded.has(groupOf(side)) && nameOf(side) === undefined)
  const repeated = repeats(marked, side => `${groupOf(side)} ${nameOf(side)}`).map(([side]) => side)
  for (const side of new Set([...unnamed, ...repeated])) {
    refuse(scope, side, `is one of several to '${side.target.name.text}', so it needs a distinct name`)
  }
}

function validateArguments(scope: Scope, side: Side): void {
  const { fields = [], references = [], onDelete, onUpdate } = side.field.attributes.relation ?? {}
  if (side.field.modifier === '[]') {
    if (fields.length > 0 || references.length > 0 || onDelete || onUpdate) {
      refuse(scope, side, 'is a list, so fields, references and actions belong on the other side')
    }
    return
  }
  if (!side.owns) return
  resolveFields(scope, side.model, fields, '@relation')
  const found = resolveFields(scope, side.target, references, '@relation')
  const keys = [primaryKeyOf(scope.types, side.target), ...uniqueKeysOf(side.target)]
  if (fields.length !== references.length) {
    refuse(scope, side, `has ${fields.length} fields but ${references.length} references`)
  } else if (found.length === references.length && !keys.some(key => listOf(key) === listOf(references))) {
    const wanted = `the primary key or a unique key of '${side.target.name.text}'`
    refuse(scope, side, `references ${listOf(references)}, which is not ${wanted}`)
  }
}

function listOf(names: readonly Name[]): string {
  return `[${names.map(name => name.text).join(', ')}]`
}

/** Records the pair, or says why there is none. */
function pair(
  owner: Side,
  candidates: readonly Side[],
  owners: Map<FieldNode, FieldNode>,
): string | undefined {
  const isSole = candidates.length === 1
  const matches = candidates.filter(
    side =>
      nameOf(side) === nameOf(owner) ||
      (isSole && (nameOf(side) === undefined || nameOf(owner) === undefined)),
  )
  const place = `in model '${owner.target.name.text}'`
  const type = owner.model.name.text
  const opposite = matches[0]?.field
  if (matches.length > 1 || (!opposite && candidates.length > 1 && nameOf(owner) === undefined)) {
    return `has an ambiguous opposite field ${place}; give both sides a name`
  }
  if (!opposite) {
    const named = nameOf(owner) === undefined ? '' : ` with @relation(name: "${nameOf(owner)}")`
    return `has no opposite field ${place}; add one of type ${type}[] or ${type}?${named}`
  }
  if (owners.has(opposite))
    return `has the opposite field '${opposite.name.text}' ${place}, which is already paired`
  owners.set(opposite, owner.field)
  if (opposite.modifier !== undefined) return undefined
  return `needs its opposite field '${opposite.name.text}' ${place} to be ${type}[] or ${type}?`
}
