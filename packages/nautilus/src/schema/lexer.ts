import type { Diagnostics, Position } from './diagnostics.js'

export interface Token {
  readonly kind: 'name' | 'keyword' | 'number' | 'string' | 'symbol' | 'newline' | 'end'
  /** A string's text is its value. */
  readonly text: string
  readonly at: Position
}

const KEYWORDS = new Set(['datasource', 'generator', 'model', 'enum', 'true', 'false'])
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r' }

const SKIPPED = /[^\S\n]+|\/\/[^\n]*/y
const PATTERNS = [
  ['newline', /\n/y],
  ['name', /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy],
  ['number', /\d+(?:\.\d+)?/y],
  ['symbol', /@@|\|\||[<>!]=|<>|[@{}()[\],:=?!<>+\-*/%]/y],
] as const

/** The tokens of a schema, or `undefined` when an unclosed string or comment leaves nothing to trust. */
export function tokenize(source: string, diagnostics: Diagnostics): Token[] | undefined {
  const text = source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')
  const tokens: Token[] = []
  let offset = 0
  let line = 1
  let column = 1

  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = offset
    return pattern.exec(text)?.[0]
  }
  const advance = (length: number): void => {
    for (const character of text.slice(offset, offset + length)) {
      if (character === '\n') line++
      column = character === '\n' ? 1 : column + 1
    }
    offset += length
  }

  scanning: while (offset < text.length) {
    const at = { line, column }
    const skipped = match(SKIPPED)
    if (skipped) {
      advance(skipped.length)
    } else if (text.startsWith('/*', offset)) {
      const end = text.indexOf('*/', offset + 2)
      if (end < 0) return void diagnostics.add('Lexer error: Unterminated block comment', at)
      advance(end + 2 - offset)
    } else if (text[offset] === '"' || text[offset] === "'") {
      const string = readString(text, offset)
      if (!string) return void diagnostics.add('Unterminated string literal', at)
      tokens.push({ kind: 'string', text: string.value, at })
      advance(string.end - offset)
    } else {
      for (const [kind, pattern] of PATTERNS) {
        const found = match(pattern)
        if (!found) continue
        tokens.push({ kind: KEYWORDS.has(found) ? 'keyword' : kind, text: found, at })
        advance(found.length)
        continue scanning
      }
      const stray = String.fromCodePoint(text.codePointAt(offset) as number)
      diagnostics.add(`Unexpected character: '${stray}'`, at)
      advance(stray.length)
    }
  }
  tokens.push({ kind: 'end', text: '', at: { line, column } })
  return tokens
}

function readString(text: string, start: number): { value: string; end: number } | undefined {
  const quote = text[start]
  let value = ''
  for (let index = start + 1; index < text.length && text[index] !== '\n'; index++) {
    const character = text[index]
    if (character === '\\' && text[index + 1] !== '\n') {
      const escaped = text[++index] ?? ''
      value += ESCAPES[escaped] ?? escaped
    } else if (character !== quote) value += character
    else if (quote === "'" && text[index + 1] === "'") value += text[++index]
    else return { value, end: index + 1 }
  }
  return undefined
}
