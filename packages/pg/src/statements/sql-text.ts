import { DriverError } from '../errors.js'
import { type Traits, traitsOf } from './traits.js'

/** A statement that runs for less than this is not worth waiting for another connection to avoid. */
export const QUICK_MS = 5

/** Longer text is usually built for one use, and would crowd the caches' memory. */
const MAX_REMEMBERED_LENGTH = 100_000
const MAX_VARIANTS = 256

/** What is known of one SQL text. Connections key their prepared statements by it. */
export class SqlText {
  readonly text: string
  readonly traits: Traits
  readonly remembered: boolean
  recentlyUsed = false
  /** A moving average of its time on the server; NaN until it has run. */
  #durationMs = Number.NaN
  #variants: Map<string, object> | undefined

  constructor(text: string) {
    if (text.includes('\0')) throw new DriverError('INVALID_QUERY', 'SQL cannot hold a NUL character.')
    if (!text.isWellFormed())
      throw new DriverError('INVALID_QUERY', 'SQL cannot hold half of a surrogate pair.')
    this.text = text
    this.traits = traitsOf(text)
    this.remembered = text.length <= MAX_REMEMBERED_LENGTH
  }

  get quick(): boolean {
    return this.#durationMs < QUICK_MS
  }

  observe(durationMs: number): void {
    const before = this.#durationMs
    // The cap lets a statement that once waited for a lock be known as quick again soon.
    const capped = Math.min(durationMs, QUICK_MS * 16)
    this.#durationMs = Number.isNaN(before) ? capped : before + (capped - before) / 8
  }

  /**
   * Each role has its own prepared statement. The server checks access to a schema only at Parse,
   * and under row security it would plan a shared one again at each change of role.
   */
  cacheKey(role: string | undefined, parameterTypes: readonly number[]): object {
    if (role === undefined && parameterTypes.length === 0) return this
    const name = parameterTypes.length === 0 ? (role as string) : `${role ?? ''}\0${parameterTypes.join()}`
    this.#variants ??= new Map()
    let key = this.#variants.get(name)
    if (!key) {
      if (this.#variants.size === MAX_VARIANTS) this.#variants.clear()
      key = {}
      this.#variants.set(name, key)
    }
    return key
  }
}

/** The texts in recent use by a pool or a connection, so that each is read only once. */
export class SqlTexts {
  readonly #texts = new Map<string, SqlText>()
  readonly #capacity: number

  constructor(capacity: number) {
    this.#capacity = capacity
  }

  get(text: string): SqlText {
    const known = this.#texts.get(text)
    if (known) {
      known.recentlyUsed = true
      return known
    }
    const sql = new SqlText(text)
    if (!sql.remembered) return sql
    if (this.#texts.size >= this.#capacity) this.#evict()
    this.#texts.set(text, sql)
    return sql
  }

  /** Drops the oldest text that has not been used since it was last passed over. */
  #evict(): void {
    for (const [text, sql] of this.#texts) {
      this.#texts.delete(text)
      if (!sql.recentlyUsed) return
      sql.recentlyUsed = false
      this.#texts.set(text, sql)
    }
  }
}
