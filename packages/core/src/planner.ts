import { type Budgets, budgetExceeded } from './budgets.js'
import { RqlError } from './errors.js'
import { type Plan, planQuery, prepareNode, type Visibility } from './plan.js'
import type { Definition, Registry } from './registry.js'
import { type ClientSelect, readSelect } from './select-shape.js'
import { didYouMean, quote } from './suggest.js'

export const MAX_CACHED_PLANS = 1000

export interface CheckedPlan extends Plan {
  readonly fields: number
}

const everything: Visibility = () => true

/** Plans queries within the static budgets, and keeps the plans of recent shapes. */
export class Planner {
  readonly #definitions: Registry['definitions']
  readonly #budgets: Budgets
  // Two generations approximate "least recently used" with no bookkeeping on a hit.
  #recent = new Map<string, CheckedPlan>()
  #older = new Map<string, CheckedPlan>()

  constructor(definitions: Registry['definitions'], budgets: Budgets) {
    this.#definitions = definitions
    this.#budgets = budgets
  }

  /** The plan for a caller who may see everything. */
  plan(contractName: string, select: unknown): CheckedPlan {
    const definition = this.#find(contractName, everything)
    const { key: shape, fields } = readSelect(select)
    const key = `${shape}.${contractName}`
    let plan = this.#recent.get(key)
    if (plan) return plan
    plan = this.#older.get(key)
    if (!plan) {
      plan = this.#checkedPlan(definition, select as ClientSelect, fields, everything)
      prepareNode(plan.root)
    }
    if (this.#recent.size >= MAX_CACHED_PLANS / 2) {
      this.#older = this.#recent
      this.#recent = new Map()
    }
    this.#recent.set(key, plan)
    return plan
  }

  /** Throws what `plan` would throw if only the visible contracts existed. */
  check(contractName: string, select: unknown, visible: Visibility): void {
    const definition = this.#find(contractName, visible)
    this.#checkedPlan(definition, select as ClientSelect, readSelect(select).fields, visible)
  }

  #find(name: string, visible: Visibility): Definition {
    const definition = this.#definitions.get(name)
    if (definition && visible(definition)) return definition
    const hint = didYouMean(name, this.#definitions.keys(), other =>
      visible(this.#definitions.get(other) as Definition),
    )
    throw new RqlError('CONTRACT_NOT_FOUND', `There is no contract ${quote(name)}.${hint}`)
  }

  #checkedPlan(
    definition: Definition,
    select: ClientSelect,
    fields: number,
    visible: Visibility,
  ): CheckedPlan {
    const { maxFields, maxDepth } = this.#budgets
    if (fields > maxFields) throw budgetExceeded('maxFields', maxFields, fields)
    const plan = planQuery(definition, select, visible)
    if (plan.depth > maxDepth) throw budgetExceeded('maxDepth', maxDepth, plan.depth)
    return { ...plan, fields }
  }
}
