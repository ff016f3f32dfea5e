import { z } from 'zod'
import { getField, isObject, type Row, setOwn } from './objects.js'
import type { QueryRun } from './query-run.js'
import { rawJsonText, roundedNumbers } from './raw-json.js'
import { type Field, OPAQUE, type Shape } from './shape.js'

// Deeper than any document, and short of the stack's end: a value that goes past it contains itself.
const MAX_VALUE_DEPTH = 1000

/** A field's value in JSON form, with nothing that its schema does not declare. */
export function projectField(
  value: unknown,
  field: Field,
  run: QueryRun,
  parsed = false,
  depth = 0,
): unknown {
  const parseNow =
    !parsed && (field.parse === 'always' || (field.parse === 'whenAbsent' && value === undefined))
  if (!parseNow) return project(value, field.shape, run, parsed, depth)
  const result = z.safeParse(field.schema, value)
  if (result.success) return project(result.data, field.shape, run, true, depth)
  if (value == null) return null
  throw result.error
}

function project(value: unknown, shape: Shape, run: QueryRun, parsed: boolean, depth: number): unknown {
  if (typeof value === 'string') {
    run.countBytes(value.length)
    return value
  }
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value)
  if (typeof value === 'boolean') return value
  if (typeof value === 'bigint') return project(String(value), shape, run, parsed, depth)
  if (typeof value !== 'object' || value === null) return null
  if (depth > MAX_VALUE_DEPTH) throw new TypeError('The value contains itself.')

  const text = rawJsonText(value)
  if (text !== undefined && run.query.isNeeded) {
    run.roundedNumbers ??= new Set()
    for (const number of roundedNumbers(text)) run.roundedNumbers.add(number)
  }
  if (text !== undefined && !declaresFields(shape)) {
    if (!run.serialized) return project(JSON.parse(text), OPAQUE, run, parsed, depth)
    run.hasRawJson = true
    run.countBytes(text.length)
    return value
  }
  if (shape.kind === 'object' && text === undefined)
    return projectObject(value, shape.fields, run, parsed, depth + 1)
  if (value instanceof Uint8Array) return project(toBase64(value), shape, run, parsed, depth)
  if ('toJSON' in value && typeof value.toJSON === 'function') {
    return project(value.toJSON(), shape, run, parsed, depth + 1)
  }
  return projectCollection(value, shape, run, parsed, depth + 1)
}

/** Whether there is anything to strip, in which case JSON text has to be parsed. */
function declaresFields(shape: Shape): boolean {
  let item = shape
  for (let depth = 0; item.kind === 'list' && depth < MAX_VALUE_DEPTH; depth++) item = item.item
  return item.kind === 'object' || item.kind === 'record'
}

function projectObject(
  value: object,
  fields: ReadonlyMap<string, Field>,
  run: QueryRun,
  parsed: boolean,
  depth: number,
): Row {
  if (!isObject(value)) throw mismatch('an array', 'object')
  const result: Row = {}
  for (const [name, field] of fields) {
    run.countBytes(name.length + '"":,'.length)
    const declared = field.declaredFor?.(value) ?? true
    setOwn(result, name, declared ? projectField(getField(value, name), field, run, parsed, depth) : null)
  }
  return result
}

function projectCollection(
  value: object,
  shape: Shape,
  run: QueryRun,
  parsed: boolean,
  depth: number,
): unknown {
  if (Array.isArray(value) || value instanceof Set) {
    if (shape.kind !== 'list' && shape.kind !== 'opaque') throw mismatch('an array', shape.kind)
    const itemShape = shape.kind === 'list' ? shape.item : OPAQUE
    return Array.from(value, item => {
      run.countBytes(','.length)
      return project(item, itemShape, run, parsed, depth)
    })
  }
  if (shape.kind !== 'record' && shape.kind !== 'opaque') throw mismatch('an object', shape.kind)
  const valueShape = shape.kind === 'record' ? shape.value : OPAQUE
  const result: Row = {}
  for (const [key, child] of value instanceof Map ? value : Object.entries(value)) {
    if (child === undefined) continue
    const name = String(key)
    run.countBytes(name.length + '"":,'.length)
    setOwn(result, name, project(child, valueShape, run, parsed, depth))
  }
  return result
}

function toBase64(bytes: Uint8Array): string {
  const CHUNK = 8192
  let binary = ''
  for (let start = 0; start < bytes.length; start += CHUNK) {
    binary += String.fromCharCode(...bytes.subarray(start, start + CHUNK))
  }
  return btoa(binary)
}

export function mismatch(got: string, declared: string): TypeError {
  return new TypeError(`The resolver returned ${got} where the output declares: ${declared}.`)
}
