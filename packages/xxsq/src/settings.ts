import { XxsqError } from './errors.js'

export const DEFAULT_HOST = '127.0.0.1'
export const DEFAULT_PORT = 9527

/** Node runs a timer with a longer delay at once. */
const MAX_DELAY_MS = 2 ** 31 - 1

export function integerOption(name: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value
  throw new XxsqError('INVALID_CONFIG', `${name} must be a whole number from ${min} to ${max}.`)
}

export function durationOption(name: string, value: number): number {
  return integerOption(name, value, 0, MAX_DELAY_MS)
}

/** A timer for a time limit, where 0 means that there is none. */
export function deadline(limitMs: number, expire: () => void): NodeJS.Timeout | undefined {
  return limitMs === 0 ? undefined : setTimeout(expire, limitMs)
}
