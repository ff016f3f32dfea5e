import { z } from 'zod'
import { wireValue } from './json.js'

export type Schema = z.core.$ZodType
export type Def = z.core.$ZodTypes['_zod']['def']

/** Params are described as a client sends them, and outputs as it receives them. */
export type Side = 'input' | 'output'

export function defOf(schema: Schema): Def {
  return (schema as z.core.$ZodTypes)._zod.def
}

export function metaOf(schema: Schema): z.core.GlobalMeta | undefined {
  return z.globalRegistry.get(schema)
}

export function lazyTarget(schema: Schema): Schema {
  return (schema as z.core.$ZodLazy)._zod.innerType
}

const SHARED_BY_TITLE = new Set(['object', 'lazy', 'union', 'enum', 'array', 'record', 'intersection'])

/** The name under which a schema is shared: its `id`, or the one-word `title` of a composite. */
export function nameOf(schema: Schema): string | undefined {
  const meta = metaOf(schema)
  if (typeof meta?.id === 'string') return meta.id
  const title = meta?.title
  if (typeof title !== 'string' || /\s/.test(title)) return undefined
  return SHARED_BY_TITLE.has(defOf(schema).type) ? title : undefined
}

/** The schema that `.describe()` or `.meta()` copied to make this one, when the copy has no name of its own. */
export function originalOf(schema: Schema): Schema | undefined {
  const parent = schema._zod.parent
  if (parent === undefined || parent._zod.def !== schema._zod.def) return undefined
  const name = nameOf(schema)
  return name === undefined || name === nameOf(parent) ? parent : undefined
}

/** A schema marked `.meta({ requiresContract })` exists only for callers who may see that contract. */
export function isHidden(schema: Schema, visible: { has(contractName: string): boolean }): boolean {
  const required = metaOf(schema)?.requiresContract
  return typeof required === 'string' && !visible.has(required)
}

/** A default in its wire form. One that changes between reads, such as a new id, is not worth publishing. */
export function stableDefault(def: { readonly defaultValue: unknown }): unknown {
  try {
    const first = def.defaultValue
    const second = def.defaultValue
    if (first instanceof Date && first !== second) return undefined
    const value = wireValue(first)
    return JSON.stringify(value) === JSON.stringify(wireValue(second)) ? value : undefined
  } catch {
    return undefined
  }
}

/** The least and greatest length that the checks of an array or a set allow. */
export function lengthBounds(def: Def): { minItems?: number; maxItems?: number } {
  const bounds: { minItems?: number; maxItems?: number } = {}
  for (const check of def.checks ?? []) {
    const { minimum, maximum, length, size } = check._zod.def as Partial<
      Record<'minimum' | 'maximum' | 'length' | 'size', number>
    >
    const least = minimum ?? length ?? size
    const greatest = maximum ?? length ?? size
    if (least !== undefined) bounds.minItems = Math.max(least, bounds.minItems ?? 0)
    if (greatest !== undefined) bounds.maxItems = Math.min(greatest, bounds.maxItems ?? greatest)
  }
  return bounds
}
