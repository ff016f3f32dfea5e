import type { z } from 'zod'

export type Schema = z.core.$ZodType
export type SchemaDefinition = z.core.$ZodTypes['_zod']['def']

export function definitionOf(schema: Schema): SchemaDefinition {
  return schema._zod.def as SchemaDefinition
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
