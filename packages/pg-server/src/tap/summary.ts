import { Scanner } from '../sql/scanner.js'

export interface StatementSummary {
  /** With `?` for each literal, so that statements which differ only in those count together. */
  readonly sql: string
  readonly calls: number
  readonly errors: number
  readonly rows: number
  readonly totalMs: number
  readonly maxMs: number
  /** The round trips in which it was prepared or run. Pipelined statements share one. */
  readonly roundTrips: number
}

export interface Summary {
  readonly connections: number
  /** The times that a client, after its login, sent a request with no reply outstanding. */
  readonly roundTrips: number
  /** By total time, longest first. */
  readonly statements: readonly StatementSummary[]
}

export type Tally = { -readonly [Key in keyof StatementSummary]: StatementSummary[Key] }

const MAX_STATEMENTS = 1000
const MAX_SQL_LENGTH = 1000
const OTHERS = '(other statements)'

/** The running totals of one tap. */
export class Totals {
  connections = 0
  roundTrips = 0
  readonly #tallies = new Map<string, Tally>()

  tallyFor(text: string): Tally {
    let sql = normalize(text)
    if (!this.#tallies.has(sql) && this.#tallies.size >= MAX_STATEMENTS) sql = OTHERS
    let tally = this.#tallies.get(sql)
    if (!tally) {
      // A copy, since slices of `text` would keep all of it alive.
      sql = Buffer.from(sql).toString()
      tally = { sql, calls: 0, errors: 0, rows: 0, totalMs: 0, maxMs: 0, roundTrips: 0 }
      this.#tallies.set(sql, tally)
    }
    return tally
  }

  summary(): Summary {
    const statements = [...this.#tallies.values()].map(tally => ({ ...tally }))
    statements.sort((left, right) => right.totalMs - left.totalMs)
    return { connections: this.connections, roundTrips: this.roundTrips, statements }
  }
}

function normalize(text: string): string {
  const scanner = new Scanner(text)
  let sql = ''
  let end = 0
  for (let kind = scanner.next(); kind && sql.length <= MAX_SQL_LENGTH; kind = scanner.next()) {
    if (sql && scanner.start > end) sql += ' '
    sql += kind === 'string' || kind === 'number' ? '?' : scanner.text
    end = scanner.end
  }
  if (sql.length > MAX_SQL_LENGTH) return `${sql.slice(0, MAX_SQL_LENGTH)}…`
  // A negative number is a literal too.
  return sql.replace(/([(,=+<>] ?)-\?/g, '$1?').replace(/ ?;$/, '') || '(empty)'
}
