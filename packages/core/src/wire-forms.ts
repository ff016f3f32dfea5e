import { z } from 'zod'
import { getOwn, isPlainObject, mapChildren } from './objects.js'
import { propertySchemas, runSchema, type Schema, unwrap } from './zod-tree.js'

const DATE_FORMS = [z.core.regexes.datetime({ offset: true }), z.core.regexes.date]
const DIGITS = /^-?\d+$/

/** Turns the JSON forms of dates, bigints, sets and maps into the values that a schema asks for. */
export function fromWire(schema: Schema, value: unknown): unknown {
  const definition = unwrap(schema, 'in')
  switch (definition.type) {
    case 'date':
      return typeof value === 'string' && DATE_FORMS.some(form => form.test(value)) ? new Date(value) : value
    case 'bigint':
      return toBigint(value)
    case 'literal':
      return (
        definition.values.find(literal => typeof literal === 'bigint' && literal === toBigint(value)) ?? value
      )
    case 'array':
      return Array.isArray(value) ? mapChildren(value, item => fromWire(definition.element, item)) : value
    case 'set':
      return Array.isArray(value) ? new Set(value.map(item => fromWire(definition.valueType, item))) : value
    case 'map':
      if (!isPlainObject(value)) return value
      return new Map(Object.entries(value).map(([key, item]) => [key, fromWire(definition.valueType, item)]))
    case 'tuple':
      if (!Array.isArray(value)) return value
      return mapChildren(value, (item, index) =>
        fromWireIf(definition.items[Number(index)] ?? definition.rest, item),
      )
    case 'object':
    case 'record':
      if (!isPlainObject(value)) return value
      return mapChildren(value, (child, name) => fromWireIf(propertySchemas(schema, name)[0], child))
    case 'intersection':
      return fromWire(definition.right, fromWire(definition.left, value))
    case 'union':
      return fromWireUnion(optionsFor(definition, value), value)
    default:
      return value
  }
}

function fromWireIf(schema: Schema | null | undefined, value: unknown): unknown {
  return schema ? fromWire(schema, value) : value
}

/** Trying every option of a recursive discriminated union would double the work at each level. */
function optionsFor(union: z.core.$ZodUnionDef, value: unknown): readonly Schema[] {
  const { options, discriminator } = union as Partial<z.core.$ZodDiscriminatedUnionDef> & typeof union
  if (discriminator === undefined || !isPlainObject(value)) return options
  const tag = getOwn(value, discriminator)
  return options.filter(option =>
    [...(option._zod.propValues?.[discriminator] ?? [])].some(
      known => known === tag || (typeof known === 'bigint' && known === toBigint(tag)),
    ),
  )
}

function fromWireUnion(options: readonly Schema[], value: unknown): unknown {
  const candidates = options.map(option => fromWire(option, value))
  const last = candidates.findLastIndex(candidate => candidate !== value)
  if (last < 0) return value
  // The last to change needs no trial, which would repeat at each level: it is what remains.
  const index = options.findIndex((option, at) => at !== last && mayAccept(option, candidates[at]))
  return candidates[index < 0 ? last : index]
}

function mayAccept(schema: Schema, value: unknown): boolean {
  const result = runSchema(schema, value)
  if (!(result instanceof Promise)) return result.issues.length === 0
  // An asynchronous check gives its verdict when the whole value is validated.
  result.catch(() => {})
  return true
}

function toBigint(value: unknown): unknown {
  const exact = typeof value === 'string' ? DIGITS.test(value) : Number.isSafeInteger(value)
  return exact ? BigInt(value as string | number) : value
}
