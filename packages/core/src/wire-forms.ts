import { z } from 'zod'
import { isPlainObject, mapChildren } from './objects.js'
import { propertySchemas, type Schema, unwrap } from './zod-tree.js'

const DATE = z.union([z.iso.datetime({ offset: true }), z.iso.date()])
const DIGITS = /^-?\d+$/

/** Turns the JSON forms of dates, bigints, sets and maps into the values that a schema asks for. */
export function fromWire(schema: Schema, value: unknown): unknown {
  const definition = unwrap(schema, 'in')
  switch (definition.type) {
    case 'date':
      return DATE.safeParse(value).success ? new Date(value as string) : value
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
      return fromWireUnion(definition.options, value)
    default:
      return value
  }
}

function fromWireIf(schema: Schema | null | undefined, value: unknown): unknown {
  return schema ? fromWire(schema, value) : value
}

function fromWireUnion(options: readonly Schema[], value: unknown): unknown {
  const candidates = options.map(option => fromWire(option, value))
  if (candidates.every(candidate => candidate === value)) return value
  const index = options.findIndex((option, at) => mayAccept(option, candidates[at]))
  return index < 0 ? value : candidates[index]
}

function mayAccept(schema: Schema, value: unknown): boolean {
  const result = schema['~standard'].validate(value)
  if (!(result instanceof Promise)) return !result.issues
  // An asynchronous check gives its verdict when the whole value is validated.
  result.catch(() => {})
  return true
}

function toBigint(value: unknown): unknown {
  const exact = typeof value === 'string' ? DIGITS.test(value) : Number.isSafeInteger(value)
  return exact ? BigInt(value as string | number) : value
}
