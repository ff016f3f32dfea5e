import { z } from 'zod'
import { type JsonSchema, wireValue, withoutUndefined } from './json.js'
import { defOf, type Schema, type Side } from './zod.js'

const DECIMAL: JsonSchema = { type: 'string', pattern: '^-?\\d+$' }
const SAFE_INTEGER: JsonSchema = {
  type: 'integer',
  minimum: Number.MIN_SAFE_INTEGER,
  maximum: Number.MAX_SAFE_INTEGER,
}
const DATE_TIME: JsonSchema = { type: 'string', format: 'date-time' }
const DAY: JsonSchema = { type: 'string', format: 'date' }

const BIGINT_PARAM = [DECIMAL, SAFE_INTEGER]
const DATE_PARAM = [DATE_TIME, DAY]

/** The TypeScript type that a param's wire forms stand for, which the client can also send. */
export function nativeTypeOf({ anyOf }: JsonSchema): 'Date' | 'bigint' | undefined {
  const forms = JSON.stringify(anyOf?.slice(0, 2))
  if (forms === JSON.stringify(DATE_PARAM)) return 'Date'
  return forms === JSON.stringify(BIGINT_PARAM) ? 'bigint' : undefined
}

// Validators refuse to compile a format that they do not know, and zod has many of its own.
const STANDARD_FORMATS = new Set(['date', 'date-time', 'duration', 'email', 'ipv4', 'ipv6', 'uri', 'uuid'])

// Thousands of columns share a few definitions, and `z.toJSONSchema` is slow to start.
const converted: Record<Side, WeakMap<object, JsonSchema>> = { input: new WeakMap(), output: new WeakMap() }

/** The wire form of a schema that holds no other. What has no known form is "anything". */
export function scalarSchema(schema: Schema, side: Side): JsonSchema {
  const def = defOf(schema)
  const json = converted[side].get(def) ?? convertScalar(schema, side)
  converted[side].set(def, json)
  return json
}

function convertScalar(schema: Schema, side: Side): JsonSchema {
  const def = defOf(schema)
  if (side === 'input' && 'coerce' in def && def.coerce)
    return { type: ['string', 'number', 'boolean', 'null'] }
  switch (def.type) {
    case 'string':
    case 'template_literal':
      return stringSchema(schema, side)
    case 'number':
      return checksOf(schema)
    case 'boolean':
    case 'success':
      return { type: 'boolean' }
    case 'bigint':
      return side === 'input' ? { anyOf: BIGINT_PARAM } : DECIMAL
    case 'date':
      return side === 'input' ? { type: 'string', anyOf: DATE_PARAM } : DATE_TIME
    case 'enum':
    case 'literal':
      return constantsSchema([...(schema._zod.values ?? [])], side)
    case 'null':
      return { type: 'null' }
    case 'undefined':
    case 'void':
      return side === 'input' ? { not: {} } : { type: 'null' }
    case 'nan':
      return side === 'input' ? { not: {} } : { type: 'string', const: 'NaN' }
    case 'never':
      return { not: {} }
    case 'custom':
      return side === 'output' ? instanceSchema(schema._zod.bag.Class) : {}
    default:
      return {}
  }
}

function instanceSchema(type: unknown): JsonSchema {
  if (type === Date) return DATE_TIME
  const isBytes = type === Uint8Array || (typeof type === 'function' && type.prototype instanceof Uint8Array)
  return isBytes ? { type: 'string', contentEncoding: 'base64' } : {}
}

function constantsSchema(constants: readonly unknown[], side: Side): JsonSchema {
  const values = new Set<unknown>()
  for (const constant of constants) {
    if (constant !== undefined) values.add(wireValue(constant))
    else if (side === 'output') values.add(null)
    if (side === 'input' && typeof constant === 'bigint' && Number.isSafeInteger(Number(constant))) {
      values.add(Number(constant))
    }
  }
  if (values.size === 0) return { not: {} }
  const types = new Set(Array.from(values, value => (value === null ? 'null' : typeof value)))
  const type = types.size === 1 ? [...types][0] : undefined
  return withoutUndefined(values.size === 1 ? { type, const: [...values][0] } : { type, enum: [...values] })
}

/** What zod makes of a schema's checks. The copy has no metadata, which the caller adds. */
function checksOf(schema: Schema): JsonSchema {
  const def = defOf(schema)
  if (!def.checks?.length && !('format' in def) && def.type !== 'template_literal') return { type: def.type }
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, {
    metadata: z.registry(),
    unrepresentable: 'any',
  })
  return json as JsonSchema
}

function stringSchema(schema: Schema, side: Side): JsonSchema {
  const checks = (defOf(schema).checks ?? []).map(check => check._zod.def)
  // After `.trim()` or `.toLowerCase()`, checks speak of a string that the client did not send.
  const rewrite = checks.findIndex(check => check.check === 'overwrite')
  if (side === 'input' && rewrite !== -1 && rewrite < checks.length - 1) return { type: 'string' }

  const { format, pattern, allOf, ...json } = checksOf(schema)
  const hasFlags = [defOf(schema), ...checks].some(
    def => 'pattern' in def && def.pattern instanceof RegExp && /[ims]/.test(def.pattern.flags),
  )
  const patterns = hasFlags ? [] : [pattern, ...(allOf ?? []).map(part => part.pattern)].filter(isPortable)
  return withoutUndefined({
    ...json,
    format: typeof format === 'string' && STANDARD_FORMATS.has(format) ? format : undefined,
    pattern: patterns.length === 1 ? patterns[0] : undefined,
    allOf: patterns.length > 1 ? patterns.map(source => ({ pattern: source })) : undefined,
  })
}

/** JSON Schema reads patterns in Unicode mode, which refuses escapes such as `\-` and `\_`. */
function isPortable(pattern: unknown): pattern is string {
  try {
    return typeof pattern === 'string' && new RegExp(pattern, 'u').unicode
  } catch {
    return false
  }
}
