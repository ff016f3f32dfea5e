import type { DescribedContract, Description, Field } from '@rql/core'
import { type JsonSchema, mapValues, withoutUndefined } from './json.js'
import { scalarSchema } from './scalars.js'
import { defOf, lazyTarget, metaOf, type Schema } from './zod.js'

export interface SelectableField {
  /** A JSON type: `string`, `number`, `boolean`, `object`, `array`, or `unknown` for a mix. */
  readonly type: string
  readonly description: string
  /** It may be `null`. */
  readonly optional?: boolean
  /** The fields of a nested object, or of a relation's target without that target's own relations. */
  readonly selectable?: Selectable
  /** Set on a relation: its target. */
  readonly contract?: string
  /** Set on a relation: whether it gives a list. */
  readonly list?: boolean
  /** The params of the target that a client may pass beside `select`. */
  readonly clientParams?: readonly string[]
}

export type Selectable = Readonly<Record<string, SelectableField>>

type Fields = ReadonlyMap<string, Field>

/** Past so many fields, a contract's nested objects, or the targets of its relations, are not spelled out. */
const MAX_NESTED_FIELDS = 200
const MAX_WRAPPERS = 32

const plainFields = new WeakMap<Fields, Selectable>()

export function selectableOf(
  { output, relations }: DescribedContract,
  { contracts }: Description,
  brief: boolean,
): Selectable {
  const targets = [...relations].flatMap(([name, relation]) => {
    const target = contracts.get(relation.contractName)
    return target === undefined ? [] : [[name, { relation, target }] as const]
  })
  const nestedFields = targets.reduce((sum, [, { target }]) => sum + target.output.fields.size, 0)
  return {
    ...describePlain(output.fields),
    ...mapValues(targets, ({ relation, target }) =>
      withoutUndefined({
        type: target.output.list ? 'array' : 'object',
        description: relation.description ?? target.contract.description ?? '',
        optional: relationIsNullable(target) || undefined,
        contract: relation.contractName,
        list: target.output.list,
        clientParams: relation.clientParams?.length ? relation.clientParams : undefined,
        selectable:
          !brief && nestedFields <= MAX_NESTED_FIELDS ? describePlain(target.output.fields) : undefined,
      }),
    ),
  }
}

/** Whatever its target promises, a to-one relation is `null` for a parent without a key or a match. */
export function relationIsNullable({ output }: DescribedContract): boolean {
  return !output.list || output.nullable
}

function describePlain(fields: Fields): Selectable {
  const selectable = plainFields.get(fields) ?? describeFields(fields, [], { left: MAX_NESTED_FIELDS })
  plainFields.set(fields, selectable)
  return selectable
}

function describeFields(
  fields: Fields,
  ancestors: readonly Fields[],
  allowance: { left: number },
): Selectable {
  const path = [...ancestors, fields]
  return mapValues(fields, field => {
    let shape = field.shape
    for (let depth = 0; shape.kind === 'list' && depth < MAX_WRAPPERS; depth++) shape = shape.item
    let selectable: Selectable | undefined
    if (shape.kind === 'object' && !path.includes(shape.fields) && shape.fields.size <= allowance.left) {
      allowance.left -= shape.fields.size
      selectable = describeFields(shape.fields, path, allowance)
    }
    const layers = unwrap(field.schema)
    return withoutUndefined({
      type: typeOf(field, layers),
      description: layers.map(layer => metaOf(layer)?.description).find(text => text !== undefined) ?? '',
      optional: field.optional || undefined,
      selectable,
    })
  })
}

/** A schema and what it wraps, outermost first. */
function unwrap(schema: Schema): Schema[] {
  const layers = [schema]
  for (const layer of layers) {
    const def = defOf(layer)
    if (layers.length > MAX_WRAPPERS) break
    if (def.type === 'pipe') layers.push(def.out)
    else if (def.type === 'lazy') layers.push(lazyTarget(layer))
    else if ('innerType' in def && def.type !== 'success') layers.push(def.innerType)
  }
  return layers
}

function typeOf({ shape }: Field, layers: readonly Schema[]): string {
  if (shape.kind === 'list') return 'array'
  if (shape.kind === 'object' || shape.kind === 'record') return 'object'
  const innermost = layers.at(-1) as Schema
  const def = defOf(innermost)
  const options =
    def.type === 'union' ? def.options.map(option => unwrap(option).at(-1) as Schema) : [innermost]
  const types = new Set(options.flatMap(option => jsonTypeOf(option) ?? 'unknown'))
  if (types.size > 1) types.delete('null')
  return types.size === 1 ? ([...types][0] as string) : 'unknown'
}

function jsonTypeOf(schema: Schema): JsonSchema['type'] {
  const { type } = defOf(schema)
  if (type === 'string' || type === 'number') return type
  if (type === 'array' || type === 'set' || type === 'tuple') return 'array'
  if (type === 'object' || type === 'map' || type === 'record') return 'object'
  return scalarSchema(schema, 'output').type
}
