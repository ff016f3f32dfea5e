import type { PreparedInfo, ResolveInfo } from '@rql/core'
import type { StatementCache } from './statement-cache.js'

/** What a resolver knows of its call. The engine adds the optional parts; a direct caller may not. */
export type Info = ResolveInfo & Partial<PreparedInfo>

export interface Call {
  readonly info: Info
  /** Absent when the plan is made for this call alone. */
  readonly cache: StatementCache | undefined
}

/** Counts what one call takes from the request's budgets, and stops the request when one is passed. */
export class Budget {
  readonly #info: Info
  readonly rows: number
  readonly bytes: number

  constructor(info: Info) {
    this.#info = info
    this.rows = info.rowsLeft ?? Number.POSITIVE_INFINITY
    this.bytes = info.bytesLeft ?? Number.POSITIVE_INFINITY
  }

  check(rows: number, bytes: number): void {
    if (rows > this.rows) this.#info.countRows?.(rows)
    if (bytes > this.bytes) this.#info.checkBytes?.(bytes)
  }

  /** More rows than are left, so that passing the budget shows. Rounded, so that few texts arise. */
  get rowCeiling(): number | undefined {
    return this.rows < 2 ** 31 ? 2 ** (32 - Math.clz32(Math.max(this.rows, 0))) : undefined
  }

  /** Rows on the wire can be larger than their JSON, as bytea is, so this is only a guard on memory. */
  get wireBytes(): number {
    return 2 * this.bytes + 2 ** 20
  }
}
