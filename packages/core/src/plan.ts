import type { Batch, Select } from './contract.js'
import { fingerprint } from './identity.js'
import { isObject } from './objects.js'
import type { Definition, Link } from './registry.js'
import { type ClientSelect, invalidSelect } from './select-shape.js'
import type { Prepared, SelectedRelation, Selection } from './selection.js'
import type { Field, Shape } from './shape.js'
import { didYouMean, quote } from './suggest.js'

export interface PlanNode extends Selection {
  readonly definition: Definition
  /** The relations that lead here from the query. */
  readonly path: readonly string[]
  readonly relations: readonly PlannedRelation[]
  readonly columns: readonly Column[]
  /** The braces, names and separators of one result row. */
  readonly rowBytes: number
  /** Equal for nodes that ask the same of the same contract. */
  readonly signature: string
  prepared: Prepared<never> | undefined
}

export interface Column {
  readonly name: string
  readonly field: Field
}

export interface PlannedRelation extends SelectedRelation {
  readonly target: PlanNode
  readonly link: Link
  readonly hasClientParams: boolean
  inlined: boolean
}

/** All that can be known of a query from its contract and the shape of its select. It holds no values. */
export interface Plan {
  readonly root: PlanNode
  /** Every relation, at any depth. */
  readonly relations: readonly PlannedRelation[]
  /** The contracts that have an `authorize` hook. */
  readonly guarded: readonly Definition[]
  readonly depth: number
}

/** A contract that is not visible is planned as if it did not exist. */
export type Visibility = (definition: Definition) => boolean

export function planQuery(definition: Definition, select: ClientSelect, visible: Visibility): Plan {
  const root = planNode(definition, select, [], undefined, visible)
  const relations = relationsBelow(root)
  const definitions = new Set([definition, ...relations.map(relation => relation.link.target)])
  return {
    root,
    relations,
    guarded: [...definitions].filter(({ contract }) => contract.authorize),
    depth: relations.reduce((depth, { target }) => Math.max(depth, target.path.length), 0),
  }
}

/** Offers each node to its data source, from the top, unless a source above has taken it over. */
export function prepareNode(node: PlanNode): void {
  node.prepared = node.contract.prepare?.(node)
  const visit = (relation: PlannedRelation): void => {
    relation.inlined = node.prepared?.inlined.has(relation) ?? false
    if (relation.inlined) relation.target.relations.forEach(visit)
    else prepareNode(relation.target)
  }
  node.relations.forEach(visit)
}

function relationsBelow(node: PlanNode): PlannedRelation[] {
  return node.relations.flatMap(relation => [relation, ...relationsBelow(relation.target)])
}

function planNode(
  definition: Definition,
  select: ClientSelect,
  path: readonly string[],
  batch: Batch | undefined,
  visible: Visibility,
): PlanNode {
  const { contract, output, links } = definition
  const names = Object.keys(select)
  if (names.length === 0 && contract.type === 'GET') throw emptySelect(path)

  const exists = (name: string): boolean => {
    const link = links.get(name)
    return link ? visible(link.target) : output.fields.has(name)
  }
  const columns: Column[] = []
  const relations: PlannedRelation[] = []
  for (const [name, entry] of Object.entries(select)) {
    const place = [...path, name]
    if (!exists(name))
      throw unknownField(place, didYouMean(name, [...output.fields.keys(), ...links.keys()], exists))
    const link = links.get(name)
    if (!link) {
      const field = narrowField(output.fields.get(name) as Field, entry, place)
      columns.push({ name, field })
    } else if (entry === true) {
      throw invalidSelect(
        place,
        'RELATION_NEEDS_SELECT',
        `${quote(name)} is a relation: give it { "select": { … } }.`,
      )
    } else {
      const target = planNode(link.target, entry.select, place, link.relation.batch, visible)
      const hasClientParams = entry.params !== undefined
      relations.push({ name, definition: link.relation, target, link, hasClientParams, inlined: false })
    }
  }

  const fields = new Set([
    ...columns.map(column => column.name),
    ...relations.flatMap(({ link }) => link.params.references.map(reference => reference.path[0])),
    ...(batch ? likelyKeyFields(batch, definition) : []),
  ])
  const bareSelect = withoutParams(select)
  return {
    contract,
    definition,
    path,
    batch,
    relations,
    columns,
    select: bareSelect,
    fields: Object.freeze([...fields]),
    rowBytes: names.reduce((bytes, name) => bytes + name.length + '"":,'.length, 1),
    signature: fingerprint([contract.name, bareSelect]),
    prepared: undefined,
  }
}

/** The last step of a batch's param, which is also the default field to match rows on. */
export function paramName(batch: Batch): string {
  return batch.param.slice(batch.param.lastIndexOf('.') + 1)
}

function likelyKeyFields(batch: Batch, { output }: Definition): string[] {
  if (batch.key) return [batch.key]
  const name = paramName(batch)
  if (output.list || output.fields.has(name)) return [name]
  return output.fields.has('id') ? ['id'] : []
}

function narrowField(field: Field, entry: ClientSelect[string], path: readonly string[]): Field {
  if (entry === true) return field
  if (entry.params)
    throw invalidSelect(path, 'NOT_A_RELATION', `${lastName(path)} is not a relation: it takes no params.`)
  return { ...field, shape: narrowShape(field.shape, entry.select, path) }
}

function narrowShape(shape: Shape, select: ClientSelect, path: readonly string[]): Shape {
  if (shape.kind === 'list') return { kind: 'list', item: narrowShape(shape.item, select, path) }
  if (shape.kind !== 'object') {
    throw invalidSelect(
      path,
      'NOT_AN_OBJECT',
      `${lastName(path)} has no fields to choose from: select it with true.`,
    )
  }
  const fields = new Map<string, Field>()
  for (const [name, entry] of Object.entries(select)) {
    const field = shape.fields.get(name)
    if (!field) throw unknownField([...path, name], didYouMean(name, shape.fields.keys()))
    fields.set(name, narrowField(field, entry, [...path, name]))
  }
  if (fields.size === 0) throw emptySelect(path)
  return { kind: 'object', fields }
}

function withoutParams(select: ClientSelect): Select {
  const entries = Object.entries(select).map(([name, entry]) => [
    name,
    isObject(entry) ? Object.freeze({ select: withoutParams(entry.select) }) : true,
  ])
  return Object.freeze(Object.fromEntries(entries))
}

function lastName(path: readonly string[]): string {
  return quote(path.at(-1) ?? '')
}

function unknownField(path: readonly string[], hint: string): Error {
  return invalidSelect(path, 'UNKNOWN_FIELD', `There is no field ${quote(path.join('.'))}.${hint}`)
}

function emptySelect(path: readonly string[]): Error {
  return invalidSelect(path, 'EMPTY_SELECT', 'Select at least one field.')
}
