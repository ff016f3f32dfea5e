import type { JsonSchema } from '@rql/schema'
import { fromPlain } from '../json/parse.js'
import { type Json, JsonNumber, typeOf } from '../json/value.js'

export const NOUN = Symbol('what the names of an object or an enum are called')
export const NOTES = Symbol('describes the values of an enum')

export interface Schema extends JsonSchema {
  readonly [NOUN]?: string
  readonly [NOTES]?: ReadonlyMap<unknown, string | undefined>
}

const targets = new WeakMap<Schema, Schema>()
const flattened = new WeakMap<Schema, readonly Schema[]>()

/** Notes where each `$ref` in a document leads, so that a schema can be read without its document. */
export function linkReferences(node: unknown, components: Readonly<Record<string, Schema>>): void {
  if (typeof node !== 'object' || node === null) return
  const { $ref } = node as Schema
  if (typeof $ref === 'string') targets.set(node as Schema, components[$ref.split('/').at(-1) ?? ''] ?? {})
  for (const child of Object.values(node)) linkReferences(child, components)
}

/** The alternatives of a schema, each with at most one `type` and no reference or union left. */
export function variantsOf(schema: Schema): readonly Schema[] {
  let variants = flattened.get(schema)
  if (variants === undefined) {
    // A union that holds itself adds nothing to itself.
    flattened.set(schema, [])
    variants = flatten(schema)
    flattened.set(schema, variants)
  }
  return variants
}

function flatten(schema: Schema): readonly Schema[] {
  const target = targets.get(schema)
  if (target) return variantsOf(target)
  if (schema.not) return []
  const options = schema.anyOf ?? schema.oneOf
  if (options) return options.flatMap(variantsOf)
  if (schema.allOf && !schema.type) return [intersect(schema.allOf.flatMap(variantsOf))]
  if (Array.isArray(schema.type)) return schema.type.map(type => ({ ...schema, type }))
  return [schema]
}

/** Lenient where it cannot be exact, as the server has the last word. */
function intersect(parts: readonly Schema[]): Schema {
  if (parts.some(({ type }) => type !== 'object')) return {}
  const properties = Object.fromEntries(parts.flatMap(part => Object.entries(part.properties ?? {})))
  return { type: 'object', properties }
}

export function objectVariant(schema: Schema): Schema | undefined {
  return variantsOf(schema).find(({ type }) => type === 'object')
}

/** The schema of a member of an object, or of an item of a list. */
export function memberOf(variant: Schema, step: string | number): Schema | undefined {
  const { properties = {}, additionalProperties, prefixItems, items } = variant
  if (typeof step === 'string' && Object.hasOwn(properties, step)) return properties[step]
  const member = typeof step === 'number' ? (prefixItems?.[step] ?? items) : additionalProperties
  if (member === true) return {}
  return member || undefined
}

export function choicesOf(variant: Schema): readonly unknown[] | undefined {
  return 'const' in variant ? [variant.const] : variant.enum
}

export function fitsType({ type }: Schema, value: Json): boolean {
  return type === undefined || type === typeOf(value) || (type === 'integer' && value instanceof JsonNumber)
}

export function descriptionOf(schema: Schema): string | undefined {
  return schema.description ?? variantsOf(schema).find(variant => variant.description)?.description
}

/** Such as `string` or `integer[]`. */
export function typeLabel(schema: Schema, nested = false): string {
  const labels = variantsOf(schema)
    .filter(({ type }) => type !== 'null')
    .map(variant => {
      const item = variant.type === 'array' && !nested && memberOf(variant, 0)
      if (item) return `${typeLabel(item, true)}[]`
      return String(variant.enum ? 'enum' : (variant.format ?? variant.type ?? 'any'))
    })
  return labels[0] ?? 'null'
}

/** What a value starts as when it is added. */
export function blankOf(schema: Schema): Json {
  if (schema.default !== undefined) return fromPlain(schema.default)
  const [variant = {}] = variantsOf(schema)
  const choices = choicesOf(variant)
  if (choices) return fromPlain(choices[0])
  switch (variant.type) {
    case 'object':
      return new Map()
    case 'array':
      return []
    case 'boolean':
      return true
    case 'null':
      return null
    case 'integer':
    case 'number':
      return new JsonNumber(String(Math.max(0, Number(variant.minimum ?? 0))))
    default:
      return ''
  }
}
