import type { z } from 'zod'
import { type JsonSchema, mapValues, orNull, wireValue, withoutUndefined } from './json.js'
import { scalarSchema } from './scalars.js'
import {
  defOf,
  isHidden,
  lazyTarget,
  lengthBounds,
  metaOf,
  nameOf,
  originalOf,
  type Schema,
  type Side,
  stableDefault,
} from './zod.js'

/** Where a conversion leaves the schemas that are shared or recursive. */
export interface Scope {
  readonly side: Side
  readonly visible: { has(contractName: string): boolean }
  /** Counts down. A schema that builds new schemas without end is "anything" from zero on. */
  readonly allowance: { left: number }
  isShared(schema: Schema): boolean
  /** `property` names the schema if it has no name of its own. */
  share(schema: Schema, property?: string): JsonSchema
}

const MAX_INLINE_DEPTH = 32
const COMPOSITES = new Set(['object', 'union', 'intersection', 'tuple', 'lazy'])
const UNPUBLISHED_META = new Set(['id', 'requiresContract'])

/**
 * One zod schema as JSON Schema. `z.toJSONSchema` will not do for more than scalars: it knows no wire forms,
 * shares nothing between calls, and recurses as deep as the graph of schemas is long.
 */
export class Conversion {
  readonly #scope: Scope
  readonly #met = new Set<Schema>()
  #depth = 0
  #property: string | undefined

  constructor(scope: Scope) {
    this.#scope = scope
  }

  /** A reference when the schema is shared, and otherwise the schema in place. */
  convert(schema: Schema): JsonSchema {
    const original = originalOf(schema)
    if (original !== undefined && nameOf(original) !== undefined) {
      return { ...this.convert(original), ...annotations(schema, original) }
    }
    if (nameOf(schema) !== undefined) return this.#scope.share(schema)
    const { type } = defOf(schema)
    if (!COMPOSITES.has(type)) return this.inline(schema)
    if (this.#scope.isShared(schema)) return this.#scope.share(schema)
    if (type === 'lazy' && nameOf(lazyTarget(schema)) !== undefined) return this.inline(schema)
    if (this.#scope.allowance.left-- <= 0) return {}
    const shares = type === 'lazy' || this.#met.has(schema) || this.#depth > MAX_INLINE_DEPTH
    return shares ? this.#scope.share(schema, this.#property) : this.inline(schema)
  }

  inline(schema: Schema): JsonSchema {
    this.#met.add(schema)
    this.#depth++
    try {
      return { ...this.#structure(schema), ...annotations(schema) }
    } catch {
      // A getter of the author's threw. That must not take the other contracts' descriptions with it.
      return {}
    } finally {
      this.#depth--
    }
  }

  /** A member of a result, where `undefined` is sent as `null`. */
  member(schema: Schema): JsonSchema {
    const json = this.convert(schema)
    return this.#scope.side === 'output' && schema._zod.optout === 'optional' ? orNull(json) : json
  }

  #structure(schema: Schema): JsonSchema {
    const def = defOf(schema)
    const isInput = this.#scope.side === 'input'
    switch (def.type) {
      case 'object':
        return this.#object(def)
      case 'array':
        return { type: 'array', items: this.member(def.element), ...lengthBounds(def) }
      case 'set':
        return { type: 'array', items: this.member(def.valueType), ...lengthBounds(def) }
      case 'tuple':
        return this.#tuple(def)
      case 'record':
        return this.#record(def)
      case 'map':
        return { type: 'object', additionalProperties: this.member(def.valueType) }
      case 'union':
        return def.options.length === 0 ? { not: {} } : { anyOf: def.options.map(one => this.convert(one)) }
      case 'intersection':
        return { allOf: [this.convert(def.left), this.convert(def.right)] }
      case 'nullable':
        return orNull(this.convert(def.innerType))
      case 'default':
      case 'prefault':
        return withoutUndefined({
          ...this.convert(def.innerType),
          default: isInput ? stableDefault(def) : undefined,
        })
      case 'catch':
        return isInput ? {} : this.convert(def.innerType)
      case 'optional':
      case 'nonoptional':
      case 'readonly':
      case 'promise':
        return this.convert(def.innerType)
      case 'lazy':
        return this.convert(lazyTarget(schema))
      case 'pipe':
        return this.convert(isInput && !passesThrough(def) ? def.in : def.out)
      default:
        return scalarSchema(schema, this.#scope.side)
    }
  }

  #object({ shape, catchall }: z.core.$ZodObjectDef): JsonSchema {
    const { side, visible } = this.#scope
    const members = Object.entries(shape).filter(([, member]) => !isHidden(member, visible))
    const required = members.filter(([, member]) => side === 'output' || member._zod.optin === undefined)
    const others = catchall && (defOf(catchall).type === 'never' ? false : this.member(catchall))
    return withoutUndefined({
      type: 'object',
      properties: mapValues(members, (member, name) => {
        this.#property = name
        return this.member(member)
      }),
      required: required.length > 0 ? required.map(([name]) => name) : undefined,
      additionalProperties: others,
    })
  }

  #tuple({ items, rest }: z.core.$ZodTupleDef): JsonSchema {
    return withoutUndefined({
      type: 'array',
      prefixItems: items.length > 0 ? items.map(item => this.member(item)) : undefined,
      items: rest ? this.member(rest) : false,
      minItems: items.findLastIndex(item => item._zod.optin === undefined) + 1,
    })
  }

  #record(def: z.core.$ZodRecordDef): JsonSchema {
    const value = this.member(def.valueType)
    const isLoose = 'mode' in def && def.mode === 'loose'
    const names = def.keyType._zod.values
    if (names !== undefined) {
      const keys = Array.from(names, String)
      const isPartial = ('partial' in def && def.partial) || def.valueType._zod.optin !== undefined
      return withoutUndefined({
        type: 'object',
        properties: Object.fromEntries(keys.map(key => [key, value])),
        required: isPartial ? undefined : keys,
        additionalProperties: isLoose,
      })
    }
    if (isLoose) return { type: 'object' }
    const key = this.convert(def.keyType)
    const restrictsKeys = key.type === 'string' && Object.keys(key).length > 1
    return withoutUndefined({
      type: 'object',
      propertyNames: restrictsKeys ? key : undefined,
      additionalProperties: value,
    })
  }
}

/** The first half of the pipe says nothing that the second does not, and hands its input on unchanged. */
function passesThrough(pipe: z.core.$ZodPipeDef): boolean {
  const first = defOf(pipe.in)
  if ('transform' in pipe || defOf(pipe.out).type === 'transform' || first.checks?.length) return false
  if (first.type === 'unknown' || first.type === 'any') return true
  if (first.type !== 'object' || first.catchall === undefined) return false
  return Object.keys(first.shape).length === 0 && defOf(first.catchall).type === 'unknown'
}

/** What `.meta()` and `.describe()` add, less what `inheritedFrom` already says. */
function annotations(schema: Schema, inheritedFrom?: Schema): JsonSchema | undefined {
  const meta = metaOf(schema)
  if (meta === undefined) return undefined
  const inherited = inheritedFrom && metaOf(inheritedFrom)
  const own = Object.entries(meta).filter(
    ([key, value]) => !UNPUBLISHED_META.has(key) && value !== inherited?.[key],
  )
  return withoutUndefined(mapValues(own, wireValue))
}
