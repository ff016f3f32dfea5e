import { RqlError } from './errors.js'
import { didYouMean } from './suggest.js'

export interface Budgets {
  /** Relations nested in one query. A query with no relation has depth 0. */
  readonly maxDepth: number
  /** Names in one query's select, at every level. */
  readonly maxFields: number
  /** Keys in one batched call. */
  readonly maxBatchSize: number
  readonly maxQueriesPerRequest: number
  /** Rows in the whole response, at every depth. */
  readonly maxRows: number
  readonly maxResolverCalls: number
  /** UTF-8 bytes of the JSON of all results. */
  readonly maxResponseBytes: number
  readonly timeoutMs: number
}

const DEFAULTS: Budgets = {
  maxDepth: 8,
  maxFields: 200,
  maxBatchSize: 100,
  maxQueriesPerRequest: 25,
  maxRows: 50_000,
  maxResolverCalls: 1_000,
  maxResponseBytes: 32 * 1024 * 1024,
  timeoutMs: 30_000,
}

/** Levels of objects and arrays in params, and of selects. It protects the stack, so it is fixed. */
export const MAX_NESTING = 64

export function resolveBudgets(overrides: Partial<Budgets> = {}): Budgets {
  const given = Object.entries(overrides).filter(([, value]) => value !== undefined)
  for (const [name, value] of given) {
    if (!Object.hasOwn(DEFAULTS, name)) {
      throw new TypeError(`There is no budget "${name}".${didYouMean(name, Object.keys(DEFAULTS))}`)
    }
    const least = name === 'maxDepth' ? 0 : 1
    if (!isLimit(value, least)) {
      throw new TypeError(`The budget ${name} must be a whole number from ${least} up, or Infinity.`)
    }
  }
  return Object.freeze({ ...DEFAULTS, ...Object.fromEntries(given) })
}

export function isLimit(value: number, least: number): boolean {
  return value === Infinity || (Number.isInteger(value) && value >= least)
}

const WORDING: Record<keyof Budgets | 'maxNesting', readonly [unit: string, remedy: string]> = {
  maxDepth: ['nested relations', 'Split the query.'],
  maxFields: ['selected fields', 'Select fewer fields, or split the query.'],
  maxBatchSize: ['keys in one batch', 'Ask for fewer rows.'],
  maxQueriesPerRequest: ['queries', 'Send them in several requests.'],
  maxRows: ['rows', 'Ask for fewer rows.'],
  maxResolverCalls: ['resolver calls', 'Ask for fewer rows or relations.'],
  maxResponseBytes: ['bytes', 'Ask for fewer rows or fields.'],
  timeoutMs: ['ms', 'Ask for less at a time.'],
  maxNesting: ['levels of nesting', 'Flatten the params or the select.'],
}

export function budgetExceeded(budget: keyof typeof WORDING, limit: number, actual: number): RqlError {
  const [unit, remedy] = WORDING[budget]
  const message = `Reached ${actual} ${unit}, and ${budget} is ${limit}. ${remedy}`
  return new RqlError('BUDGET_EXCEEDED', message, { budget, limit, actual })
}

export function checkNesting(level: number): void {
  if (level > MAX_NESTING) throw budgetExceeded('maxNesting', MAX_NESTING, level)
}
