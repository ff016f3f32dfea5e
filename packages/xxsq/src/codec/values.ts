import { badPayload, type Reader } from './reader.js'
import { badValue, type Writer } from './writer.js'

/** A parameter or a cell, with the type that it has on the wire. */
export type TypedValue =
  | { readonly type: 'null'; readonly value: null }
  | { readonly type: 'int64'; readonly value: bigint }
  | { readonly type: 'float64'; readonly value: number }
  | { readonly type: 'text'; readonly value: string }
  | { readonly type: 'bool'; readonly value: boolean }
  | { readonly type: 'bytes'; readonly value: Uint8Array }
  | { readonly type: 'int32'; readonly value: number }
  | { readonly type: 'array'; readonly value: readonly TypedValue[] }

/** A value without its wire type. */
export type Value = null | boolean | number | bigint | string | Uint8Array | readonly Value[]

/** A plain value, whose wire type is inferred, or a typed one such as `{ type: 'float64', value: 1 }`. */
export type ValueInput = Value | TypedValue | readonly ValueInput[]

/** A type's tag is its position. */
const TYPES = ['null', 'int64', 'float64', 'text', 'bool', 'bytes', 'int32', 'array'] as const

const MAX_DEPTH = 16
const TOO_DEEP = `has arrays nested more than ${MAX_DEPTH} deep`

// Shared, so that a frame of one-byte values does not become millions of objects.
const NULL: TypedValue = Object.freeze({ type: 'null', value: null })
const TRUE: TypedValue = Object.freeze({ type: 'bool', value: true })
const FALSE: TypedValue = Object.freeze({ type: 'bool', value: false })

export function writeValue(writer: Writer, field: string, typed: TypedValue, depth = 0): void {
  const tag = TYPES.indexOf(typed.type)
  if (tag === -1) throw badValue(field, `must have one of the types ${TYPES.join(', ')}`)
  writer.uint(8, field, tag)
  switch (typed.type) {
    case 'null':
      break
    case 'int64':
      writer.int64(field, typed.value)
      break
    case 'float64':
      writer.float64(field, typed.value)
      break
    case 'text':
      writer.text(32, field, typed.value)
      break
    case 'bool':
      writer.bool(field, typed.value)
      break
    case 'bytes':
      writer.bytes(32, field, typed.value)
      break
    case 'int32':
      writer.int32(field, typed.value)
      break
    case 'array':
      if (depth === MAX_DEPTH) throw badValue(field, TOO_DEEP)
      writer.list(32, field, typed.value, item => writeValue(writer, field, item, depth + 1))
  }
}

export function readValue(reader: Reader, field: string, depth = 0): TypedValue {
  const tag = reader.uint(8, field)
  const type = TYPES[tag]
  if (!type) throw badPayload(`${field} has the unknown value tag ${tag}.`)
  switch (type) {
    case 'null':
      return NULL
    case 'int64':
      return { type, value: reader.int64(field) }
    case 'float64':
      return { type, value: reader.float64(field) }
    case 'text':
      return { type, value: reader.text(32, field) }
    case 'bool':
      return reader.bool(field) ? TRUE : FALSE
    case 'bytes':
      return { type, value: reader.bytes(32, field) }
    case 'int32':
      return { type, value: reader.int32(field) }
    case 'array':
      if (depth === MAX_DEPTH) throw badPayload(`${field} ${TOO_DEEP}.`)
      return { type, value: reader.list(32, field, () => readValue(reader, field, depth + 1)) }
  }
}

/** A number is an int32 when that holds it exactly, and otherwise a float64. */
export function toTyped(value: ValueInput, field: string, depth = 0): TypedValue {
  if (value === null) return NULL
  if (typeof value === 'boolean') return value ? TRUE : FALSE
  if (typeof value === 'string') return { type: 'text', value }
  if (typeof value === 'bigint') return { type: 'int64', value }
  if (typeof value === 'number') return { type: Object.is(value | 0, value) ? 'int32' : 'float64', value }
  if (value instanceof Uint8Array) return { type: 'bytes', value }
  if (Array.isArray(value)) {
    if (depth === MAX_DEPTH) throw badValue(field, TOO_DEEP)
    return { type: 'array', value: Array.from(value, item => toTyped(item, field, depth + 1)) }
  }
  if (typeof value === 'object' && 'type' in value && TYPES.includes(value.type)) return value
  throw badValue(
    field,
    'must be null, a boolean, number, bigint, string, Uint8Array or array. Send dates and JSON as text',
  )
}

export function toPlain(typed: TypedValue): Value {
  return typed.type === 'array' ? typed.value.map(toPlain) : typed.value
}
