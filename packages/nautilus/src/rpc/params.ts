import { failure } from '../errors.js'
import { ExactNumber, isInteger, isObject, type JsonObject } from './json.js'

/** How deeply filters, includes and batches may nest. */
export const MAX_DEPTH = 64

export function invalidParams(detail: string): Error {
  return failure('InvalidParams', detail)
}

/** An optional param may also be `null`. */
export function isAbsent(value: unknown): value is null | undefined {
  return value === undefined || value === null
}

export function asObject(value: unknown, name: string): JsonObject {
  if (isObject(value)) return value
  throw invalidParams(`${name} must be an object`)
}

export function asArray(value: unknown, name: string): readonly unknown[] {
  if (Array.isArray(value)) return value
  throw invalidParams(`${name} must be an array`)
}

export function asString(value: unknown, name: string): string {
  if (typeof value === 'string') return value
  throw invalidParams(`${name} must be a string`)
}

export function asStrings(value: unknown, name: string): string[] {
  return asArray(value, name).map(item => asString(item, `each item of ${name}`))
}

export function asBoolean(value: unknown, name: string): boolean {
  if (typeof value === 'boolean') return value
  throw invalidParams(`${name} must be true or false`)
}

/** A count or a duration. Past 2^53 these are all alike, so a larger one is brought down to that. */
export function optionalInteger(
  value: unknown,
  name: string,
  min = -Infinity,
  max = Infinity,
): number | undefined {
  if (isAbsent(value)) return undefined
  if (!isInteger(value)) throw invalidParams(`${name} must be an integer`)
  const number = value instanceof ExactNumber ? Number(value.text) : value
  if (number < min) throw invalidParams(`${name} must be at least ${min}`)
  if (number > max) throw invalidParams(`${name} must be at most ${max}`)
  return Math.max(Number.MIN_SAFE_INTEGER, Math.min(number, Number.MAX_SAFE_INTEGER))
}

/** The keys that are `true` in an object such as `{ "name": true, "bio": false }`. */
export function chosenKeys(value: unknown, name: string): string[] {
  const flags = asObject(value, name)
  return Object.keys(flags).filter(key => asBoolean(flags[key], `each value of ${name}`))
}
