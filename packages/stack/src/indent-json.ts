/** Deeper levels are indented no further, so that the output stays in proportion to the input. */
const MAX_INDENT = 40

/**
 * Lays out valid JSON as `JSON.stringify(value, null, 2)` would, without parsing it, which rounds long numbers
 * and reorders numeric keys. Control characters that JSON allows but a terminal obeys are escaped.
 */
export function indentJson(json: string): string {
  let text = ''
  let depth = 0
  let previous = ''
  const newLine = (): string => `\n${'  '.repeat(Math.min(depth, MAX_INDENT))}`
  for (let at = 0; at < json.length; at++) {
    const character = json.charAt(at)
    if (character <= ' ') continue
    const opened = previous === '{' || previous === '['
    if (character === '}' || character === ']') {
      depth--
      if (!opened) text += newLine()
    } else if (opened || previous === ',') text += newLine()

    const start = at
    if (character === '{' || character === '[') depth++
    else if (character === '"') for (at++; json[at] !== '"'; at++) if (json[at] === '\\') at++
    text += character === ':' ? ': ' : json.slice(start, at + 1)
    previous = character
  }
  return text.replace(/[\x7f-\x9f]/g, control => `\\u00${control.charCodeAt(0).toString(16)}`)
}
