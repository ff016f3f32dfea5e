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
