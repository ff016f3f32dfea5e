import { z } from 'zod'
import { getOrCreate, type Row } from './objects.js'
import { definitionOf, innerOf, type Schema, someMember, tagsFit, unwrap } from './zod-tree.js'

/** How the engine reads a declared value. Shapes may form loops, as recursive schemas do. */
export type Shape =
  | { readonly kind: 'scalar' }
  /** Any JSON: `z.unknown()`, a transform's result, a union of unlike things. It cannot be narrowed. */
  | { readonly kind: 'opaque' }
  | { readonly kind: 'object'; readonly fields: ReadonlyMap<string, Field> }
  | { readonly kind: 'list'; readonly item: Shape }
  | { readonly kind: 'record'; readonly value: Shape }

export interface Field {
  readonly schema: z.ZodType
  readonly shape: Shape
  /** It may be `null` in a response. */
  readonly optional: boolean
  /** When the value is run through its schema: for a transform, for a default, or not at all. */
  readonly parse: 'always' | 'whenAbsent' | 'never'
  /** Set when only some variants of a union declare the field. */
  readonly declaredFor: ((row: Row) => boolean) | undefined
}

export interface OutputShape {
  readonly list: boolean
  readonly nullable: boolean
  readonly fields: ReadonlyMap<string, Field>
}

const SCALAR: Shape = { kind: 'scalar' }
export const OPAQUE: Shape = { kind: 'opaque' }
const SCALAR_TYPES = new Set(
  'string number int bigint boolean date enum literal template_literal nan null undefined void never'.split(
    ' ',
  ),
)
const EMPTY_TYPES = new Set(['null', 'undefined', 'void', 'never'])

/** The rows that an `output` describes, or undefined when it describes something with no fields to select. */
export function outputShapeOf(output: Schema): OutputShape | undefined {
  if (parseRule(output) === 'always') return undefined
  if (isEmpty(output)) return { list: false, nullable: true, fields: new Map() }
  const shape = shapeOf(output)
  const row = shape.kind === 'list' ? shape.item : shape
  if (row.kind !== 'object') return undefined
  return {
    list: shape.kind === 'list',
    nullable: isOptional(output),
    get fields() {
      return row.fields
    },
  }
}

const shapes = new WeakMap<Schema, Shape>()

// Whatever lies inside a shape is read on first use: a schema may be recursive, or one of thousands.
function shapeOf(schema: Schema): Shape {
  return getOrCreate(shapes, schema, () => {
    const definition = unwrap(schema, 'out')
    switch (definition.type) {
      case 'object':
        if (
          definition.catchall &&
          !isEmpty(definition.catchall) &&
          Object.keys(definition.shape).length === 0
        ) {
          return recordShape(definition.catchall)
        }
        return objectShape(() =>
          Object.entries(definition.shape).map(([name, member]) => [name, fieldOf(member)]),
        )
      case 'array':
        return listShape(definition.element)
      case 'set':
        return listShape(definition.valueType)
      case 'record':
      case 'map':
        return recordShape(definition.valueType)
      case 'union':
        return merge(
          definition.options.filter(option => !isEmpty(option)),
          'union',
        )
      case 'intersection':
        return merge([definition.left, definition.right], 'intersection')
      default:
        return SCALAR_TYPES.has(definition.type) ? SCALAR : OPAQUE
    }
  })
}

function listShape(item: Schema): Shape {
  return {
    kind: 'list',
    get item() {
      return shapeOf(item)
    },
  }
}

function recordShape(value: Schema): Shape {
  return {
    kind: 'record',
    get value() {
      return shapeOf(value)
    },
  }
}

function objectShape(entries: () => readonly (readonly [string, Field])[]): Shape {
  let fields: ReadonlyMap<string, Field> | undefined
  return {
    kind: 'object',
    get fields() {
      fields ??= new Map(entries())
      return fields
    },
  }
}

/** Objects merge into one that has the fields of them all. */
function merge(members: readonly Schema[], operation: 'union' | 'intersection'): Shape {
  const parts = members.map(shapeOf)
  if (parts.length === 1) return parts[0] as Shape
  if (parts.every(part => part.kind === 'scalar')) return SCALAR
  if (!parts.every(part => part.kind === 'object')) return OPAQUE
  return objectShape(() =>
    [...new Set(parts.flatMap(part => [...part.fields.keys()]))].map(name => {
      const owners = parts.flatMap((part, index) => {
        const field = part.fields.get(name)
        return field ? { field, variant: members[index] as Schema } : []
      })
      const [first, ...others] = [...new Set(owners.map(({ field }) => field.schema))] as [
        z.ZodType,
        ...z.ZodType[],
      ]
      const isUnion = operation === 'union'
      const inSomeOnly = isUnion && owners.length < parts.length
      const declaredFor =
        inSomeOnly || owners.some(({ field }) => field.declaredFor)
          ? (row: Row): boolean =>
              owners.some(
                ({ field, variant }) =>
                  (!isUnion || tagsFit(variant, row)) && (field.declaredFor?.(row) ?? true),
              )
          : undefined
      if (!isUnion) return [name, fieldOf(others.reduce(z.intersection, first), declaredFor)]
      const schema = others.length === 0 ? first : z.union([first, ...others])
      return [name, fieldOf(inSomeOnly ? z.optional(schema) : schema, declaredFor)]
    }),
  )
}

function fieldOf(schema: Schema, declaredFor?: Field['declaredFor']): Field {
  return {
    schema: schema as z.ZodType,
    shape: shapeOf(schema),
    optional: isOptional(schema),
    parse: parseRule(schema),
    declaredFor,
  }
}

function isEmpty(schema: Schema): boolean {
  return EMPTY_TYPES.has(unwrap(schema, 'out').type)
}

function isOptional(schema: Schema): boolean {
  const definition = definitionOf(schema)
  switch (definition.type) {
    case 'optional':
    case 'nullable':
    case 'any':
    case 'unknown':
      return true
    case 'literal':
      return definition.values.some(value => value == null)
    case 'union':
      return definition.options.some(isOptional)
    case 'pipe':
      return isOptional(definition.out)
    case 'default':
    case 'prefault':
    case 'nonoptional':
      return someMember(definition.innerType, member => definitionOf(member).type === 'nullable')
    default: {
      const inner = innerOf(schema)
      return inner ? isOptional(inner) : EMPTY_TYPES.has(definition.type)
    }
  }
}

function parseRule(schema: Schema): Field['parse'] {
  if (someMember(schema, needsParsing)) return 'always'
  for (let wrapper: Schema | undefined = schema; wrapper; wrapper = innerOf(wrapper)) {
    const { type } = definitionOf(wrapper)
    if (type === 'default' || type === 'prefault') return 'whenAbsent'
  }
  return 'never'
}

function needsParsing(schema: Schema): boolean {
  const definition = definitionOf(schema)
  if (definition.type === 'pipe' || definition.type === 'catch') return true
  if ('coerce' in definition && definition.coerce) return true
  // An object in a tuple or a mixed union has no shape, so only zod can strip its undeclared fields.
  return shapeOf(schema) === OPAQUE && someMember(schema, member => definitionOf(member).type === 'object')
}
