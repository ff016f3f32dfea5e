const NAME_START = 'A-Za-z_\\u0080-\\uffff'

// What opens a token. Strings and comments are then skipped by search, since a pattern that matched
// them whole would overflow the stack on a long one.
const OPENER = new RegExp(
  `--|/\\*|[eE]?'|"|\\$(?:[${NAME_START}][${NAME_START}0-9]*)?\\$|[${NAME_START}][${NAME_START}0-9$]*|[();.]`,
  'g',
)

/** The words of `text` in lower case, its `(`, `)`, `;` and `.`, and its quoted names, which keep their opening quote. */
export function tokenize(text: string): string[] {
  const tokens: string[] = []
  OPENER.lastIndex = 0
  for (let match = OPENER.exec(text); match; match = OPENER.exec(text)) {
    const opener = match[0]
    const start = OPENER.lastIndex
    let end = start
    if (opener === '--') end = after(text, /[\n\r]/g, start)
    else if (opener === '/*') end = afterComment(text, start)
    else if (opener === "e'" || opener === "E'") end = afterEscapeString(text, start)
    else if (opener === "'" || opener === '"' || opener[0] === '$') {
      const close = text.indexOf(opener, start)
      end = close < 0 ? text.length : close + opener.length
      if (opener === '"') tokens.push(text.slice(start - 1, end - 1))
    } else tokens.push(opener.toLowerCase())
    OPENER.lastIndex = end
  }
  return tokens
}

function after(text: string, pattern: RegExp, start: number): number {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : text.length
}

function afterComment(text: string, start: number): number {
  let position = start
  for (let depth = 1; depth > 0 && position < text.length; ) {
    position = after(text, /\/\*|\*\//g, position)
    depth += text[position - 1] === '*' ? 1 : -1
  }
  return position
}

function afterEscapeString(text: string, start: number): number {
  for (let position = start; position < text.length; position++) {
    if (text[position] === '\\') position++
    else if (text[position] === "'" && text[++position] !== "'") return position
  }
  return text.length
}
