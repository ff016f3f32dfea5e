/** A JSON Schema of draft 2020-12, with the keywords that this package reads spelled out. */
export interface JsonSchema {
  readonly $ref?: string
  readonly type?: string | readonly string[]
  readonly description?: string
  readonly properties?: Readonly<Record<string, JsonSchema>>
  readonly required?: readonly string[]
  readonly additionalProperties?: JsonSchema | boolean
  readonly items?: JsonSchema | boolean
  readonly prefixItems?: readonly JsonSchema[]
  readonly minItems?: number
  readonly anyOf?: readonly JsonSchema[]
  readonly oneOf?: readonly JsonSchema[]
  readonly allOf?: readonly JsonSchema[]
  readonly enum?: readonly unknown[]
  readonly [keyword: string]: unknown
}

/** A value as the engine would send it, or `undefined` when it has no such form. */
export function wireValue(value: unknown): unknown {
  try {
    return JSON.parse(JSON.stringify(value, replaceNonJson))
  } catch {
    return undefined
  }
}

function replaceNonJson(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint' || value instanceof RegExp) return String(value)
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value)
  if (value instanceof Set) return [...value]
  if (value instanceof Map) return Object.fromEntries(value)
  return value
}

export function mapValues<From, To>(
  entries: Iterable<readonly [string, From]>,
  convert: (value: From, name: string) => To,
): Record<string, To> {
  // Unlike assignment, `fromEntries` treats `__proto__` as a name.
  return Object.fromEntries(Array.from(entries, ([name, value]) => [name, convert(value, name)]))
}

export function withoutUndefined<Value extends object>(value: Value): Value {
  return Object.fromEntries(Object.entries(value).filter(([, member]) => member !== undefined)) as Value
}

export function orNull(schema: JsonSchema): JsonSchema {
  const { type, anyOf } = schema
  if (type !== undefined && !('enum' in schema || 'const' in schema)) {
    const types = [type].flat()
    return types.includes('null') ? schema : { ...schema, type: [...types, 'null'] }
  }
  if (anyOf !== undefined) {
    return anyOf.some(option => option.type === 'null')
      ? schema
      : { ...schema, anyOf: [...anyOf, { type: 'null' }] }
  }
  const { description, ...rest } = schema
  if (Object.keys(rest).length === 0) return schema
  return withoutUndefined({ anyOf: [rest, { type: 'null' }], description })
}
