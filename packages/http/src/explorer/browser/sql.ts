export interface SqlToken {
  readonly text: string
  readonly kind?: 'keyword' | 'string' | 'number'
}

const TOKEN = /\be'(?:[^'\\]|\\.|'')*'|'[^']*'|"[^"]*"|--.*|\$?\w+|\s+|./gi
const CLAUSES = /^(?:select|from|left|cross|where|group|having|order|limit|union|values|set|returning)$/i
const KEYWORDS =
  /^(?:and|any|as|asc|by|case|delete|desc|distinct|else|end|exists|in|insert|into|is|join|lateral|not|null|offset|on|or|then|update|when|with)$/i

/** Tokens to colour. A statement on one line is broken before each clause; nothing in quotes is touched. */
export function layOutSql(sql: string): SqlToken[] {
  // A line break could end a comment early, or change a dollar-quoted string.
  const keepsLayout = /\n|--|\$\w*\$/.test(sql)
  const words = sql.match(TOKEN) ?? []
  let depth = 0
  return words.map((text, at) => {
    if (text === '(') depth++
    if (text === ')') depth = Math.max(0, depth - 1)
    const opensClause =
      text === ' ' ? CLAUSES.test(words[at + 1] ?? '') : text === '(' && /^select$/i.test(words[at + 1] ?? '')
    if (opensClause && !keepsLayout) return { text: `${text.trim()}\n${'  '.repeat(depth)}` }
    if (CLAUSES.test(text) || KEYWORDS.test(text)) return { text, kind: 'keyword' }
    if (/^e?'/i.test(text)) return { text, kind: 'string' }
    return /^\$?\d+$/.test(text) ? { text, kind: 'number' } : { text }
  })
}
