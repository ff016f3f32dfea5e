import type { TypeKind } from '@rql/pg-model'
import type { CompositeNode, EnumNode, FieldNode, ModelNode, Name, TypeNode } from './ast.js'
import type { Diagnostics } from './diagnostics.js'

export const PROVIDERS = ['postgresql', 'mysql', 'sqlite'] as const
export type Provider = (typeof PROVIDERS)[number]

export interface Scalar {
  /** The name in PostgreSQL's `pg_type`. */
  readonly postgres: string
  readonly kind: TypeKind
  /** What it must be given in parentheses. */
  readonly parameters?: readonly string[]
  /** Default: all. */
  readonly providers?: readonly Provider[]
  /** The literal, or the function, that `@default` may hold. */
  readonly defaults?: readonly string[]
  /** It comes with an extension, in whichever schema that was put. */
  readonly inExtension?: true
}

const WITH_LENGTH = { parameters: ['length'], providers: ['postgresql', 'mysql'] } as const

const EXTENSION = { inExtension: true, providers: ['postgresql'] } as const

const SCALARS: ReadonlyMap<string, Scalar> = new Map<string, Scalar>([
  ['String', { postgres: 'text', kind: 'text', defaults: ['string'] }],
  ['Boolean', { postgres: 'bool', kind: 'boolean', defaults: ['boolean'] }],
  ['Int', { postgres: 'int4', kind: 'int4', defaults: ['number', 'autoincrement()'] }],
  ['BigInt', { postgres: 'int8', kind: 'int8', defaults: ['number', 'autoincrement()'] }],
  ['Float', { postgres: 'float8', kind: 'float', defaults: ['number'] }],
  [
    'Decimal',
    { postgres: 'numeric', kind: 'numeric', parameters: ['precision', 'scale'], defaults: ['number'] },
  ],
  ['DateTime', { postgres: 'timestamp', kind: 'timestamp', defaults: ['now()'] }],
  ['Bytes', { postgres: 'bytea', kind: 'bytea' }],
  ['Json', { postgres: 'json', kind: 'json' }],
  ['Uuid', { postgres: 'uuid', kind: 'uuid', defaults: ['uuid()'] }],
  ['Char', { postgres: 'bpchar', kind: 'text', ...WITH_LENGTH }],
  ['VarChar', { postgres: 'varchar', kind: 'text', ...WITH_LENGTH }],
  ['Jsonb', { postgres: 'jsonb', kind: 'json', providers: ['postgresql'] }],
  ['Xml', { postgres: 'xml', kind: 'other', providers: ['postgresql'] }],
  ['Citext', { postgres: 'citext', kind: 'text', defaults: ['string'], ...EXTENSION }],
  ['Ltree', { postgres: 'ltree', kind: 'other', defaults: ['string'], ...EXTENSION }],
  ['Hstore', { postgres: 'hstore', kind: 'other', ...EXTENSION }],
  ['Vector', { postgres: 'vector', kind: 'other', parameters: ['dimension'], ...EXTENSION }],
  ['Geometry', { postgres: 'geometry', kind: 'other', ...EXTENSION }],
  ['Geography', { postgres: 'geography', kind: 'other', ...EXTENSION }],
])

/** The declared types, by name. */
export type Types = ReadonlyMap<string, TypeNode>

/** What every rule needs to know. */
export interface Scope {
  readonly types: Types
  /** Without one, the rules that depend on it are skipped. */
  readonly provider: Provider | undefined
  readonly diagnostics: Diagnostics
}

/** The extensions' types came later, so a schema may have a `Geometry` of its own. */
export function scalarOf(types: Types, { type }: FieldNode): Scalar | undefined {
  const scalar = SCALARS.get(type.text)
  return scalar?.inExtension && types.has(type.text) ? undefined : scalar
}

/** The declaration of a field's type, unless that is a scalar. */
export function declarationOf(types: Types, field: FieldNode): TypeNode | undefined {
  return scalarOf(types, field) ? undefined : types.get(field.type.text)
}

export function targetOf(types: Types, field: FieldNode): ModelNode | undefined {
  const declaration = declarationOf(types, field)
  return declaration?.kind === 'model' ? declaration : undefined
}

export function enumOf(types: Types, field: FieldNode | undefined): EnumNode | undefined {
  const declaration = field && declarationOf(types, field)
  return declaration?.kind === 'enum' ? declaration : undefined
}

export function hasVariant(declaration: EnumNode | undefined, text: string): boolean {
  return declaration !== undefined && indexOf(declaration.variants, variant => variant.text).has(text)
}

/** The fields that have a column. */
export function storedFields(types: Types, owner: ModelNode | CompositeNode): FieldNode[] {
  return owner.fields.filter(field => !targetOf(types, field))
}

export function fieldNamed(model: ModelNode, text: string): FieldNode | undefined {
  return indexOf(model.fields, field => field.name.text).get(text)
}

const indexes = new WeakMap<readonly unknown[], ReadonlyMap<string, unknown>>()

/** Built once for each list, so that validating a long one does not take quadratic time. */
function indexOf<Item>(items: readonly Item[], nameOf: (item: Item) => string): ReadonlyMap<string, Item> {
  if (!indexes.has(items)) indexes.set(items, new Map(items.toReversed().map(item => [nameOf(item), item])))
  return indexes.get(items) as ReadonlyMap<string, Item>
}

export function physicalName({ name, attributes }: FieldNode | ModelNode): string {
  return attributes.map ?? name.text
}

export function primaryKeyOf(types: Types, model: ModelNode): readonly Name[] {
  if (model.attributes.id) return model.attributes.id
  const field = model.fields.find(({ attributes }) => attributes.id) ?? storedFields(types, model)[0]
  return field ? [field.name] : []
}

export function uniqueKeysOf(model: ModelNode): (readonly Name[])[] {
  const single = model.fields.filter(({ attributes }) => attributes.unique).map(({ name }) => [name])
  return [...single, ...model.attributes.unique]
}

export function describeField(field: FieldNode, owner: ModelNode | CompositeNode): string {
  return `field '${field.name.text}' in ${owner.kind} '${owner.name.text}'`
}

/** Each item whose key an earlier item has, with the first of those. */
export function repeats<Item>(items: readonly Item[], keyOf: (item: Item) => string): [Item, Item][] {
  const firsts = new Map<string, Item>()
  return items.flatMap((item): [Item, Item][] => {
    const first = firsts.get(keyOf(item))
    if (first) return [[item, first]]
    firsts.set(keyOf(item), item)
    return []
  })
}
