import type { z } from 'zod'
import { getField, isPlainObject, type Row } from './objects.js'

/** zod's bare type. Comparing a schema with `z.ZodType` and all its methods doubles the time to type-check. */
export type Schema = z.core.$ZodType
export type SchemaDefinition = z.core.$ZodTypes['_zod']['def']

export function definitionOf(schema: Schema): SchemaDefinition {
  return schema._zod.def as SchemaDefinition
}

/**
 * Runs a schema once, and gives a promise only if it is asynchronous. zod's own entries either always give one, or
 * try synchronously first and drop the promise of a check, whose rejection would end the process.
 */
export function runSchema(schema: Schema, value: unknown): z.core.util.MaybeAsync<z.core.ParsePayload> {
  const payload = { value, issues: [] }
  if (!isLarge(value)) return schema._zod.run(payload, { async: true })

  // Listing every fault of a large value is slow, and zod overflows the stack as it gathers them.
  const context = { async: true, abortEarly: true }
  const refuse = (error: unknown): z.core.ParsePayload => {
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error
    return {
      value,
      issues: [{ code: 'custom', input: value, message: 'Too many of its values are invalid' }],
    }
  }
  try {
    const result = schema._zod.run(payload, context)
    return result instanceof Promise ? result.catch(refuse) : result
  } catch (error) {
    return refuse(error)
  }
}

const LARGE = 1000

function isLarge(value: unknown): boolean {
  const values = [value]
  for (const each of values) {
    if (!Array.isArray(each) && !isPlainObject(each)) continue
    const children = Array.isArray(each) ? each : Object.values(each)
    if (values.length + children.length > LARGE) return true
    values.push(...children)
  }
  return false
}

/** False when one of the object's literal or enum fields shows that it is another variant of a union. */
export function tagsFit(variant: Schema, value: Row): boolean {
  const { propValues: tags = {} } = variant._zod
  return Object.keys(tags).every(name => {
    const tag = getField(value, name)
    return tag === undefined || tags[name]?.has(tag as z.core.util.Primitive)
  })
}

/** The schema inside one that only adds optionality, a default or laziness. */
export function innerOf(schema: Schema): Schema | undefined {
  const definition = definitionOf(schema)
  if (definition.type === 'lazy') return (schema as z.core.$ZodLazy)._zod.innerType
  return 'innerType' in definition && definition.type !== 'success' ? definition.innerType : undefined
}

/** The definition beneath every wrapper, taking one side of each pipe. */
export function unwrap(schema: Schema, side: 'in' | 'out'): SchemaDefinition {
  const definition = definitionOf(schema)
  if (definition.type === 'pipe') {
    // z.preprocess() is a pipe that starts with a transform, which says nothing of the input.
    const preprocessed = side === 'in' && definitionOf(definition.in).type === 'transform'
    return unwrap(preprocessed ? definition.out : definition[side], side)
  }
  const inner = innerOf(schema)
  return inner ? unwrap(inner, side) : definition
}

/** The schemas directly inside one, other than the fields of an object. */
export function membersOf(schema: Schema): readonly Schema[] {
  const definition = definitionOf(schema)
  switch (definition.type) {
    case 'array':
      return [definition.element]
    case 'set':
    case 'map':
    case 'record':
      return [definition.valueType]
    case 'tuple':
      return definition.rest ? [...definition.items, definition.rest] : definition.items
    case 'union':
      return definition.options
    case 'intersection':
      return [definition.left, definition.right]
    default: {
      const inner = innerOf(schema)
      return inner ? [inner] : []
    }
  }
}

/** Whether `test` holds for the schema or a member at any depth. */
export function someMember(schema: Schema, test: (member: Schema) => boolean): boolean {
  const seen = new Set([schema])
  for (const member of seen) {
    if (test(member)) return true
    for (const next of membersOf(member)) seen.add(next)
  }
  return false
}

/** The schemas that an input object has for one name: none, or one for each alternative. */
export function propertySchemas(schema: Schema, name: string): readonly Schema[] {
  const definition = unwrap(schema, 'in')
  switch (definition.type) {
    case 'object':
      if (Object.hasOwn(definition.shape, name)) return [definition.shape[name] as Schema]
      return definition.catchall && definitionOf(definition.catchall).type !== 'never'
        ? [definition.catchall]
        : []
    case 'record':
      return [definition.valueType]
    case 'union':
      return definition.options.flatMap(option => propertySchemas(option, name))
    case 'intersection':
      return [...propertySchemas(definition.left, name), ...propertySchemas(definition.right, name)]
    case 'any':
    case 'unknown':
      return [schema]
    default:
      return []
  }
}

/** A string or a number whose checks are all zod's own, so they are synchronous and may be run twice. */
export function onlyChecks(schema: Schema): boolean {
  const definition = definitionOf(schema)
  const isPrimitive = definition.type === 'string' || definition.type === 'number'
  return isPrimitive && (definition.checks ?? []).every(check => check._zod.def.check !== 'custom')
}

const SYNCHRONOUS = { async: false }

/** Whether such a schema accepts a value, and leaves it as it is. */
export function passes(schema: Schema, value: unknown): boolean {
  const result = schema._zod.run({ value, issues: [] }, SYNCHRONOUS) as z.core.ParsePayload
  return result.issues.length === 0 && result.value === value
}
