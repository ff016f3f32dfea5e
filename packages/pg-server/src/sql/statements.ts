import { Scanner } from './scanner.js'

/** One statement of a client's text. */
export interface Source {
  readonly sql: string
  /** Its first word in capitals, or an empty string. */
  readonly keyword: string
  /** The whole text, and where in it the statement starts. */
  readonly text: string
  readonly offset: number
}

/** A word first, then nothing that could hide or add a statement, and at most one semicolon at the end. */
const PLAIN = /^([A-Za-z]+)(?: [^;'"$/-]*[^;'"$/\s-])?(?=;?$)/

/** Cuts `text` at the semicolons that end statements. Empty statements are left out. */
export function* splitStatements(text: string): Generator<Source, void> {
  const plain = PLAIN.exec(text)
  if (plain) {
    yield { sql: plain[0], keyword: (plain[1] as string).toUpperCase(), text, offset: 0 }
    return
  }
  const scanner = new Scanner(text)
  for (let kind = scanner.next(); kind; kind = scanner.next()) {
    if (scanner.text === ';') continue
    const offset = scanner.start
    const keyword = kind === 'word' ? scanner.text.toUpperCase() : ''
    yield { sql: text.slice(offset, endOfStatement(scanner, keyword === 'CREATE')), keyword, text, offset }
  }
}

/** Semicolons also stand between the actions of a rule, in parentheses, and in a BEGIN ATOMIC body. */
function endOfStatement(scanner: Scanner, mayHaveBody: boolean): number {
  let parentheses = 0
  let blocks = 0
  let previous = ''
  for (let end = scanner.end, token = scanner.text; ; end = scanner.end, token = scanner.text) {
    if (token === '(') parentheses++
    else if (token === ')' && parentheses > 0) parentheses--
    else if (mayHaveBody && parentheses === 0) {
      const word = token.toUpperCase()
      if ((word === 'ATOMIC' && previous === 'BEGIN') || (word === 'CASE' && blocks > 0)) blocks++
      else if (word === 'END' && blocks > 0) blocks--
      previous = word
    }
    if (!scanner.next() || (scanner.text === ';' && parentheses === 0 && blocks === 0)) return end
  }
}

/** The highest `$n` in `sql`. */
export function countParameters(sql: string): number {
  if (!sql.includes('$')) return 0
  const scanner = new Scanner(sql)
  let count = 0
  for (let kind = scanner.next(); kind; kind = scanner.next()) {
    if (kind === 'parameter') count = Math.max(count, Number(scanner.text.slice(1)))
  }
  return count
}
