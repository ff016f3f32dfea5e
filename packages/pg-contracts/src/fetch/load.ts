import { DriverError, type RawResult } from '@rql/pg'
import { listText } from '@rql/pg-model'
import { rejectedValue } from '../database/client-errors.js'
import type { Runner } from '../database/session.js'
import type { Origin } from '../params/bindings.js'
import type { Bound } from './bind.js'
import type { Budget } from './call.js'
import { Page } from './page.js'

/** Runs a statement and then its branches, side by side, each once for all its parents. */
export class Loader {
  readonly #runner: Runner
  readonly #budget: Budget
  #rows = 0
  #wireBytes = 0

  constructor(runner: Runner, budget: Budget) {
    this.#runner = runner
    this.#budget = budget
  }

  /** `keys` has a list for each column of the key. */
  async load(bound: Bound, keys?: readonly (readonly (string | null)[])[]): Promise<Page> {
    const { statement, bindings, keySlots } = bound
    keys?.forEach((list, index) => {
      bindings.values[keySlots[index] as number] = listText(list)
    })
    const values = statement.values.map(slot => bindings.values[slot as number])
    const allowed = this.#budget.wireBytes - this.#wireBytes
    let result: RawResult
    try {
      result = await this.#runner.raw({ text: statement.text, values }, allowed)
    } catch (error) {
      if (error instanceof DriverError && error.code === 'RESULT_TOO_LARGE')
        this.#budget.check(0, this.#budget.wireBytes)
      const originOf = (position: number): Origin | undefined =>
        bindings.origins[statement.values[position] as number]
      throw rejectedValue(error, originOf, bindings.castLists) ?? error
    }

    // Each row fetched is in the answer at least once, so the budget can end the work here already.
    this.#rows += result.rowCount
    this.#wireBytes += result.bytes.length
    this.#budget.check(this.#rows, this.#wireBytes >= this.#budget.wireBytes ? this.#wireBytes : 0)
    const page = new Page(bound, result, keys?.[0])
    if (bound.branches.length > 0)
      await Promise.all(bound.branches.map((_, index) => this.#loadBranch(page, index)))
    return page
  }

  async #loadBranch(parent: Page, index: number): Promise<void> {
    const { lists, keyOfRow } = parent.collectKeys(parent.bound.fetch.branches[index]?.keyCells ?? [])
    const branch: Page['branches'][number] = { page: undefined, keyOfRow }
    parent.branches[index] = branch
    if (lists[0]?.length) branch.page = await this.load(parent.bound.branches[index] as Bound, lists)
  }
}
