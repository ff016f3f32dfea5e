export type TokenKind = 'word' | 'quotedName' | 'string' | 'number' | 'parameter' | 'symbol'

const SPACE = /[ \t\n\r\f\v]+|--[^\n\r]*/y
const WORD = /[A-Za-z_\u0080-\uffff][\w$\u0080-\uffff]*/y
const NUMBER = /\d[\w.]*/y
const PARAMETER = /\$\d+/y
const DOLLAR_QUOTE = /\$(?:[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/y

/**
 * Steps through SQL by PostgreSQL's lexical rules, with `standard_conforming_strings` on. It passes over
 * space and comments, and refuses nothing: an unfinished quote runs to the end.
 */
export class Scanner {
  /** The current token is `sql[start..end)`. */
  start = 0
  end = 0
  readonly #sql: string

  constructor(sql: string) {
    this.#sql = sql
  }

  get text(): string {
    return this.#sql.slice(this.start, this.end)
  }

  next(): TokenKind | undefined {
    const sql = this.#sql
    while (this.#take(SPACE) || this.#takeComment());
    this.start = this.end
    if (this.start >= sql.length) return undefined
    const first = sql[this.start]
    if (this.#take(WORD)) {
      const isEscapeString = this.end === this.start + 1 && sql[this.end] === "'" && /e/i.test(this.text)
      if (!isEscapeString) return 'word'
      this.#takeQuoted(true)
      return 'string'
    }
    if (first === "'" || first === '"') {
      this.#takeQuoted(false)
      return first === '"' ? 'quotedName' : 'string'
    }
    if (this.#take(NUMBER)) return 'number'
    if (first === '$' && this.#take(PARAMETER)) return 'parameter'
    if (first === '$' && this.#take(DOLLAR_QUOTE)) {
      const close = sql.indexOf(this.text, this.end)
      this.end = close < 0 ? sql.length : close + this.text.length
      return 'string'
    }
    // What is left of an unfinished comment is a token, so that it is not taken for an empty statement.
    this.end = sql.startsWith('/*', this.start) ? sql.length : this.start + 1
    return 'symbol'
  }

  #take(pattern: RegExp): boolean {
    pattern.lastIndex = this.end
    if (!pattern.test(this.#sql)) return false
    this.end = pattern.lastIndex
    return true
  }

  #takeComment(): boolean {
    const sql = this.#sql
    if (!sql.startsWith('/*', this.end)) return false
    let at = this.end + 2
    for (let depth = 1; depth > 0; ) {
      if (at >= sql.length) return false
      const step = sql.startsWith('/*', at) ? 1 : sql.startsWith('*/', at) ? -1 : 0
      depth += step
      at += step === 0 ? 1 : 2
    }
    this.end = at
    return true
  }

  #takeQuoted(backslashEscapes: boolean): void {
    const sql = this.#sql
    const quote = sql[this.end]
    let at = this.end + 1
    for (; at < sql.length; at++) {
      if (backslashEscapes && sql[at] === '\\') at++
      else if (sql[at] === quote && sql[++at] !== quote) break
    }
    this.end = Math.min(at, sql.length)
  }
}
