import { getOrCreate, isPlainObject } from './objects.js'

const instances = new WeakMap<object, number>()
let instanceCount = 0

const LAST_DIGIT = '9'.charCodeAt(0)

/** A text that is equal only for equal values, whatever the order of their keys. */
export function fingerprint(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function') return instanceName(value)
  if (typeof value !== 'object' || value === null) return String(value)
  if (Array.isArray(value)) return `[${value.map(fingerprint)}]`
  if (value instanceof Uint8Array) return `<${value.join()}>`
  if (isPlainObject(value)) {
    const names = Object.keys(value).sort()
    return `{${names.map(name => `${JSON.stringify(name)}:${fingerprint(value[name])}`)}}`
  }
  if ('toJSON' in value && typeof value.toJSON === 'function') return `(${fingerprint(value.toJSON())})`
  return instanceName(value)
}

/** Its state may be private, so an instance or a closure equals only itself. */
function instanceName(value: object): string {
  return `#${getOrCreate(instances, value, () => instanceCount++)}`
}

/** Gives equal values the same number, and reads a value only the first time it is given. */
export function createNumbering(): (value: unknown) => number {
  const byReference = new Map<unknown, number>()
  const byContent = new Map<string, number>()
  return value =>
    getOrCreate(byReference, value, () => getOrCreate(byContent, fingerprint(value), () => byContent.size))
}

/**
 * A batch key as a `Map` can compare it. 7, 7n and "7" are one key, because drivers hand out the same
 * integer in all three forms.
 */
export function keyIdentity(key: unknown): string | number {
  if (typeof key === 'number') return key
  if (typeof key === 'object') return `\0${fingerprint(key)}`
  const text = String(key)
  const mayBeNumber = text.charCodeAt(0) <= LAST_DIGIT
  return mayBeNumber && String(Number(text)) === text ? Number(text) : text
}
