const TEXT = Symbol.for('@rql/core/RawJson')

export interface RawJson {
  toJSON(): unknown
}

/**
 * A field's value given as JSON text, which must be valid. It reaches a serialized response as written,
 * so its numbers are not rounded; everywhere else it is parsed.
 */
export function rawJson(text: string): RawJson {
  const value = { [TEXT]: text, toJSON: (): unknown => JSON.parse(text) }
  return value
}

export function rawJsonText(value: object): string | undefined {
  return (value as { [TEXT]?: string })[TEXT]
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g

/** What parsing makes of each number in the text that a double cannot hold. */
export function* roundedNumbers(text: string): Generator<number> {
  const digitsOf = (literal: string): string =>
    /[1-9](?:\d*[1-9])?/.exec(literal.replace(/e.*|\./gi, ''))?.[0] ?? ''
  for (const [, literal] of text.matchAll(STRING_OR_NUMBER)) {
    if (literal && digitsOf(literal) !== digitsOf(String(Number(literal)))) yield Number(literal)
  }
}
