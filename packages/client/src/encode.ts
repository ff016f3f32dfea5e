import { REF, type Ref } from './ref.js'

export interface Query {
  readonly contract: string
  readonly params?: unknown
  readonly select: object
}

interface SelectEntry {
  readonly params?: unknown
  readonly select: object
}

/** A query as JSON text. */
export function encodeQuery(query: Query): string {
  return JSON.stringify(encodeEntry(query))
}

function encodeEntry(entry: SelectEntry): object {
  return {
    ...entry,
    params: encodeValue(entry.params, true),
    select: mapValues(entry.select ?? {}, field =>
      isObject(field) ? encodeEntry(field as SelectEntry) : field,
    ),
  }
}

/** A param in its wire form. While the server `expands` templates, text that it might take for one is marked. */
function encodeValue(value: unknown, expands: boolean): unknown {
  if (typeof value === 'string') return expands && value.includes('{{') ? { $literal: value } : value
  // `JSON.stringify` throws on the first, and turns the others into null.
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) return `${value}`
  if (value instanceof Date) return value.toISOString()
  if (!isObject(value)) return value
  if (REF in value) {
    if (!expands) throw new TypeError('A ref cannot be used under a key named "$literal".')
    return `{{ data.${(value as Ref)[REF].join('.')} }}`
  }
  if (value instanceof Uint8Array) return btoa(Array.from(value, byte => String.fromCharCode(byte)).join(''))
  if (Array.isArray(value) || value instanceof Set)
    return Array.from(value, item => encodeValue(item, expands))
  if (value instanceof Map) return encodeValue(Object.fromEntries(value), expands)
  if ('toJSON' in value && typeof value.toJSON === 'function') return encodeValue(value.toJSON(), expands)
  const looksMarked = expands && '$literal' in value
  const members = mapValues(value, member => encodeValue(member, expands && !looksMarked))
  return looksMarked ? { $literal: members } : members
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

function mapValues(holder: object, convert: (value: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(holder).map(([name, value]) => [name, convert(value)]))
}
