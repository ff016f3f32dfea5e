import { DriverError, type RawResult } from '@rql/pg'
import { listText } from '@rql/pg-model'
import { rejectedValue } from '../database/client-errors.js'
import type { Runner } from '../database/session.js'
import type { Origin } from '../params/bindings.js'
import type { Bound } from './bind.js'
import type { Budget } from './call.js'
import { Page } from './page.js'

type Keys = readonly (readonly (string | null)[])[]

const ASSUMED_KEYS = 10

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
  load(bound: Bound, keys?: Keys): Promise<Page> {
    return this.#receive(bound, keys, this.#send(bound, keys))
  }

  /** As `load`, but a branch whose key the params tell is sent with its parent, which saves a round trip. */
  loadAhead(bound: Bound): Promise<Page> {
    const sent = this.#send(bound, undefined)
    const ahead = bound.expectedKeys.map((key, index) => {
      const branch = bound.branches[index] as Bound
      return key && branch.keying === 'one'
        ? this.#send(
            branch,
            key.map(text => [text]),
          )
        : undefined
    })
    if (!ahead.some(Boolean)) return this.#receive(bound, undefined, sent)
    // A branch may prove needless. Its failure then does not count, and it must not outlive the request.
    return Promise.allSettled([sent, ...ahead]).then(() => this.#receive(bound, undefined, sent, ahead))
  }

  #send(bound: Bound, keys: Keys | undefined): Promise<RawResult> {
    const { statement, bindings, keySlots } = bound
    keys?.forEach((list, index) => {
      bindings.values[keySlots[index] as number] = keysText(bound, list)
    })
    const values = statement.values.map(slot => bindings.values[slot as number])
    return this.#runner.raw({ text: statement.text, values }, this.#budget.wireBytes - this.#wireBytes)
  }

  async #receive(
    bound: Bound,
    keys: Keys | undefined,
    sent: Promise<RawResult>,
    ahead?: readonly (Promise<RawResult> | undefined)[],
  ): Promise<Page> {
    const { statement, bindings } = bound
    let result: RawResult
    try {
      result = await sent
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
    const page = new Page(bound, result, bound.keying === 'one' ? undefined : keys?.[0])
    if (bound.branches.length > 0)
      await Promise.all(bound.branches.map((_, index) => this.#loadBranch(page, index, ahead?.[index])))
    return page
  }

  async #loadBranch(parent: Page, index: number, ahead: Promise<RawResult> | undefined): Promise<void> {
    const { lists, keyOfRow } = parent.collectKeys(parent.bound.fetch.branches[index]?.keyCells ?? [])
    const branch: Page['branches'][number] = { page: undefined, keyOfRow }
    parent.branches[index] = branch
    if (!lists[0]?.length) return
    const bound = parent.bound.branches[index] as Bound
    // A row can be found by a key that is spelt otherwise, as with citext.
    const asExpected =
      ahead && parent.bound.expectedKeys[index]?.every((text, column) => text === lists[column]?.[0])
    branch.page = await this.#receive(bound, lists, asExpected ? ahead : this.#send(bound, lists))
  }
}

/**
 * The server keeps one plan for a statement only if it looks no dearer than those made for each call, and it
 * prices that plan for ten keys. Fewer would be planned anew every time, which costs more than running them, so
 * a short list is filled up with keys that add no rows.
 */
function keysText({ keying, padded }: Bound, keys: Keys[number]): string | null {
  if (keying === 'one') return keys[0] ?? null
  const filled = [...keys]
  if (padded) {
    while (filled.length < ASSUMED_KEYS) filled.push(keying === 'value' ? (keys[0] ?? null) : null)
  }
  return listText(filled)
}
