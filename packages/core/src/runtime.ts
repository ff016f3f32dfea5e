import { type Budgets, resolveBudgets } from './budgets.js'
import type { AnyContract } from './contract.js'
import type { EngineOptions, Middleware } from './engine-types.js'
import { Planner } from './planner.js'
import { createRegistry, type Registry } from './registry.js'

type Options = EngineOptions<readonly AnyContract[], unknown>

/** What an engine's requests share. None of it holds a result or a caller. */
export interface Runtime {
  readonly registry: Registry
  readonly budgets: Budgets
  readonly planner: Planner
  readonly middleware: readonly Middleware[]
  readonly splitsBatches: boolean
  readonly onError: NonNullable<Options['onError']>
  readonly transaction: Options['transaction']
}

export function createRuntime(options: Options): Runtime {
  const {
    contracts,
    groups = [],
    middleware = [],
    batchOverflow = 'split',
    onError = logError,
    transaction,
  } = options
  if (batchOverflow !== 'split' && batchOverflow !== 'reject') {
    throw new TypeError('batchOverflow must be "split" or "reject".')
  }
  const budgets = resolveBudgets(options.budgets)
  const registry = createRegistry(contracts, groups)
  const planner = new Planner(registry.definitions, budgets)
  return {
    registry,
    budgets,
    planner,
    middleware,
    splitsBatches: batchOverflow === 'split',
    onError,
    transaction,
  }
}

function logError(error: unknown, { id }: { readonly id: string }): void {
  console.error(`RQL error ${id}:`, error)
}
