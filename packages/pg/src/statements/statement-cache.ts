import { randomBytes } from 'node:crypto'
import type { Field } from '../api/query.js'
import type { RowReader } from '../rows/row-reader.js'
import type { ParameterEncoder } from '../values/index.js'

/** A statement on the server, and what has been worked out from its description. */
export class Prepared {
  readonly name: string
  /** Undefined for the unnamed statement, which is never cached. */
  readonly key: object | undefined
  parameterTypes: readonly number[] = []
  /** Set once the server has parsed and described it. Until then, only the caller who sent Parse may use it. */
  fields: readonly Field[] | undefined
  encoders: readonly ParameterEncoder[] | undefined
  readonly readers: {
    object: RowReader | undefined
    array: RowReader | undefined
    text: RowReader | undefined
  } = {
    object: undefined,
    array: undefined,
    text: undefined,
  }
  lastUsed = 0

  constructor(name = '', key?: object) {
    this.name = name
    this.key = key
  }
}

/** One connection's prepared statements; the least recently used goes first. */
export class StatementCache {
  /** Names to close on the server, ahead of the next Parse. */
  readonly unwanted: string[] = []
  readonly #statements = new Map<object, Prepared>()
  readonly #capacity: number
  // Behind a pooler, a plain counter would run another client's statement of the same name.
  readonly #prefix = `rql_${randomBytes(6).toString('base64url')}_`
  #named = 0
  #clock = 0

  constructor(capacity: number) {
    this.#capacity = capacity
  }

  /** A statement that is ready to bind, or a new one, with no `fields`, for the caller to parse. */
  acquire(key: object): Prepared {
    let prepared = this.#statements.get(key)
    if (prepared ? !prepared.fields : this.#capacity === 0) return new Prepared()
    if (!prepared) {
      if (this.#statements.size >= this.#capacity) this.#evictOldest()
      prepared = new Prepared(this.#prefix + (this.#named++).toString(36), key)
      this.#statements.set(key, prepared)
    }
    prepared.lastUsed = ++this.#clock
    return prepared
  }

  evict(prepared: Prepared): void {
    if (!prepared.key || this.#statements.get(prepared.key) !== prepared) return
    this.#statements.delete(prepared.key)
    this.unwanted.push(prepared.name)
  }

  clear(): void {
    for (const prepared of this.#statements.values()) this.evict(prepared)
  }

  // A scan on each miss, which also costs a Parse, is cheaper than reordering on each hit.
  #evictOldest(): void {
    let oldest: Prepared | undefined
    for (const prepared of this.#statements.values()) {
      if (!oldest || prepared.lastUsed < oldest.lastUsed) oldest = prepared
    }
    if (oldest) this.evict(oldest)
  }
}
