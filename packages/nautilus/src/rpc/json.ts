import { randomUUID } from 'node:crypto'

export type JsonObject = Readonly<Record<string, unknown>>

/** Carries an exact number through `JSON.parse` and `JSON.stringify` as a string that no client can guess. */
const MARK = randomUUID()
const MARKED = new RegExp(`"${MARK}([^"]+)"`, 'g')

/** A double keeps any number of up to 15 digits whose exponent has up to two. */
const MAY_BE_ROUNDED = /[:,[]\s*-?\d(?:[\d.]{15}|[\d.]*[eE][+-]?\d{3})/
const NUMBER_OR_QUOTE = /"|-?\d[\d.eE+-]*/g

/** A JSON number that a double might round, kept as it was written. */
export class ExactNumber {
  readonly text: string

  constructor(text: string) {
    this.text = text
  }

  toJSON(): string {
    return MARK + this.text
  }
}

/** `JSON.parse`, but a number that might be rounded becomes an `ExactNumber`. */
export function parseJson(text: string): unknown {
  const value: unknown = JSON.parse(text)
  const marked = MAY_BE_ROUNDED.test(text) ? markLongNumbers(text) : text
  if (marked.length === text.length) return value
  return JSON.parse(marked, (_key, item: unknown) =>
    typeof item === 'string' && item.startsWith(MARK) ? new ExactNumber(item.slice(MARK.length)) : item,
  )
}

export function stringifyJson(value: unknown): string {
  return JSON.stringify(value).replace(MARKED, '$1')
}

export function isObject(value: unknown): value is JsonObject {
  return (
    typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof ExactNumber)
  )
}

export function isInteger(value: unknown): value is number | ExactNumber {
  return value instanceof ExactNumber ? /^-?\d+$/.test(value.text) : Number.isInteger(value)
}

/** `text` is valid JSON, so a digit outside a string starts a number. */
function markLongNumbers(text: string): string {
  let marked = ''
  let copied = 0
  NUMBER_OR_QUOTE.lastIndex = 0
  for (let match = NUMBER_OR_QUOTE.exec(text); match; match = NUMBER_OR_QUOTE.exec(text)) {
    const [token] = match
    if (token === '"') {
      let end = match.index + 1
      while (text[end] !== '"') end += text[end] === '\\' ? 2 : 1
      NUMBER_OR_QUOTE.lastIndex = end + 1
    } else if (MAY_BE_ROUNDED.test(`:${token}`) && String(Number(token)) !== token) {
      marked += `${text.slice(copied, match.index)}"${MARK}${token}"`
      copied = NUMBER_OR_QUOTE.lastIndex
    }
  }
  return marked + text.slice(copied)
}
