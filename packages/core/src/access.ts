import type { AnyContract, MaybePromise } from './contract.js'
import { isThenable } from './objects.js'
import type { Query } from './payload.js'
import type { Planner } from './planner.js'
import type { Definition } from './registry.js'

type Hook = NonNullable<AnyContract['authorize']>

/** One caller's rights. A hook sees only the context, so it is asked once however many contracts share it. */
export class Access {
  readonly #context: unknown
  readonly #verdicts = new Map<Hook, MaybePromise<boolean>>()

  constructor(context: unknown) {
    this.#context = context
  }

  allows({ contract: { authorize } }: Definition): MaybePromise<boolean> {
    if (!authorize) return true
    const known = this.#verdicts.get(authorize)
    if (known !== undefined) return known
    const settle = (answer: unknown): boolean => {
      this.#verdicts.set(authorize, answer === true)
      return answer === true
    }
    const verdict = new Promise(resolve => resolve(authorize({ context: this.#context as never }))).then(
      settle,
    )
    this.#verdicts.set(authorize, verdict)
    return verdict
  }

  /**
   * Refuses a query that touches a contract hidden from this caller, in the very words used for one that does
   * not exist. A query that is already refused is looked at again, so that its message gives nothing away.
   */
  async screen(query: Query, planner: Planner): Promise<void> {
    try {
      if (query.plan) {
        const verdicts = await Promise.all(query.plan.guarded.map(definition => this.allows(definition)))
        if (!verdicts.includes(false)) return
      } else if (!query.params) return
      await this.#checkAsCaller(query, planner)
    } catch (error) {
      query.refusal = { error }
    }
  }

  /** Planning is synchronous and hooks need not be, so it is repeated until it meets no unanswered hook. */
  async #checkAsCaller({ contractName, select }: Query, planner: Planner): Promise<void> {
    for (;;) {
      const pending: PromiseLike<boolean>[] = []
      try {
        planner.check(contractName, select, definition => {
          const verdict = this.allows(definition)
          return isThenable(verdict) ? pending.push(verdict) > 0 : verdict
        })
        if (pending.length === 0) return
      } catch (error) {
        if (pending.length === 0) throw error
      }
      await Promise.all(pending)
    }
  }
}

export function needsScreening(query: Query): boolean {
  return !query.plan || query.plan.guarded.length > 0
}
