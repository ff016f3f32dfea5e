import { DriverError } from './errors.js'

type Code = 'INVALID_CONFIG' | 'INVALID_QUERY'

/** The longest delay that a timer can hold; Node fires a longer one at once. */
const MAX_INT32 = 2 ** 31 - 1

export function checkDuration(name: string, value: number, code: Code): number {
  if (typeof value === 'number' && value >= 0 && value <= MAX_INT32) return value
  throw new DriverError(
    code,
    `${name} must be a number of milliseconds up to ${MAX_INT32}, or 0 for no limit.`,
  )
}

export function checkCount(name: string, value: number, least: number, code: Code): number {
  if (Number.isInteger(value) && value >= least && value <= MAX_INT32) return value
  throw new DriverError(code, `${name} must be a whole number from ${least} to ${MAX_INT32}.`)
}

export function checkChoice<T extends string>(name: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value
  throw new DriverError('INVALID_QUERY', `${name} must be one of: ${choices.join(', ')}.`)
}
