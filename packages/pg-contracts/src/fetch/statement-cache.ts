import type { Statement } from '@rql/pg-model'
import type { Fetch } from './plan.js'

/** In characters of SQL and shape, so that a few huge statements cannot hold much either. */
const CAPACITY = 2_000_000

/** Compiled SQL by plan and shape. When it is full, the oldest entries go. */
export class StatementCache {
  readonly #ids = new WeakMap<Fetch, number>()
  readonly #statements = new Map<string, Statement>()
  #lastId = 0
  #size = 0

  get(fetch: Fetch, shape: string, compile: () => Statement): Statement {
    const key = `${this.#idOf(fetch)} ${shape}`
    const known = this.#statements.get(key)
    if (known) return known

    const statement = compile()
    this.#statements.set(key, statement)
    this.#size += key.length + statement.text.length
    for (const [oldKey, { text }] of this.#statements) {
      if (this.#size <= CAPACITY) break
      this.#statements.delete(oldKey)
      this.#size -= oldKey.length + text.length
    }
    return statement
  }

  #idOf(fetch: Fetch): number {
    let id = this.#ids.get(fetch)
    if (id === undefined) {
      id = ++this.#lastId
      this.#ids.set(fetch, id)
    }
    return id
  }
}
