import type { Name } from './ast.js'
import type { Position } from './diagnostics.js'
import type { Token } from './lexer.js'

const MAX_DEPTH = 64

/** Abandons the declaration being parsed. It never leaves the parser, so it needs no costly stack trace. */
export class ParseFailure {
  readonly message: string
  readonly at: Position

  constructor(message: string, at: Position) {
    this.message = message
    this.at = at
  }
}

export class TokenReader {
  readonly #tokens: readonly Token[]
  #index = 0
  #depth = 0
  #multiline = false

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens
  }

  peek(ahead = 0): Token {
    if (this.#multiline) this.skipNewlines()
    return this.#tokens[Math.min(this.#index + ahead, this.#tokens.length - 1)] as Token
  }

  next(): Token {
    const token = this.peek()
    this.#index++
    return token
  }

  skipNewlines(): void {
    while (this.#tokens[this.#index]?.kind === 'newline') this.#index++
  }

  sees(symbol: string, ahead = 0): boolean {
    const { kind, text } = this.peek(ahead)
    return kind === 'symbol' && text === symbol
  }

  accept(symbol: string): boolean {
    const found = this.sees(symbol)
    if (found) this.#index++
    return found
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.unexpected(`'${symbol}'`)
  }

  take(kind: Token['kind'], wanted: string): Name {
    if (this.peek().kind !== kind) throw this.unexpected(wanted)
    const { text, at } = this.next()
    return { text, at }
  }

  oneOf<const Word extends string>(words: readonly Word[], what: string): Word {
    const { text, at } = this.take('name', `a name for the ${what}`)
    const word = words.find(known => known === text)
    if (word) return word
    throw new ParseFailure(`Unknown ${what} '${text}'; use one of ${words.join(', ')}`, at)
  }

  /** Reads items up to and including `close`. Commas between them are optional. */
  until<Item>(close: string, item: () => Item): Item[] {
    const items: Item[] = []
    while (!this.accept(close)) {
      items.push(item())
      this.accept(',')
    }
    return items
  }

  parenthesized<Result>(read: () => Result): Result {
    this.expect('(')
    const result = this.nested(read)
    this.expect(')')
    return result
  }

  nested<Result>(read: () => Result): Result {
    if (this.#depth === MAX_DEPTH) throw new ParseFailure(`Nested past ${MAX_DEPTH} levels`, this.peek().at)
    this.#depth++
    try {
      return read()
    } finally {
      this.#depth--
    }
  }

  /** Newlines mean nothing while `read` runs. */
  acrossLines<Result>(read: () => Result): Result {
    this.#multiline = true
    try {
      return read()
    } finally {
      this.#multiline = false
    }
  }

  unexpected(wanted: string): ParseFailure {
    const token = this.peek()
    return new ParseFailure(`Expected ${wanted}, found ${describe(token)}`, token.at)
  }
}

function describe({ kind, text }: Token): string {
  if (kind === 'end') return 'the end of the text'
  if (kind === 'newline') return 'the end of the line'
  // A string may be a URL with a password in it.
  if (kind === 'string') return 'a string'
  return kind === 'keyword' ? `the reserved word '${text}'` : `'${text}'`
}
