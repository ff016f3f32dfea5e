import { type Budgets, resolveBudgets } from './budgets.js'
import type { AnyContract } from './contract.js'
import type { EngineOptions, Middleware } from './engine-types.js'
import { Planner } from './planner.js'
import { createRegistry, type Registry } from './registry.js'
import { refuseMisspelt } from './suggest.js'

type Options = EngineOptions<readonly AnyContract[], unknown>

const OPTIONS = ['contracts', 'groups', 'budgets', 'batchOverflow', 'middleware', 'onError', 'transaction']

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
  refuseMisspelt(options, OPTIONS)
  const { batchOverflow: besideBudgets = 'split', ...limits } = options.budgets ?? {}
  const {
    contracts,
    groups = [],
    middleware = [],
    batchOverflow = besideBudgets,
    onError = logError,
    transaction,
  } = options
  for (const [name, list] of Object.entries({ contracts, groups, middleware })) {
    if (!Array.isArray(list)) throw new TypeError(`${name} must be an array.`)
  }
  if (batchOverflow !== 'split' && batchOverflow !== 'reject') {
    throw new TypeError('batchOverflow must be "split" or "reject".')
  }
  const budgets = resolveBudgets(limits)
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
