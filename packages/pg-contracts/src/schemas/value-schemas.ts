import type { CatalogColumn, ColumnType, TypeKind } from '@rql/pg-model'
import { z } from 'zod'
import { pascalCase, wordsOf } from '../entities/names.js'
import { isRecord, NULL_ADVICE } from '../params/operators.js'

/** The schemas of one type. Each is built once, however many columns have the type. */
export interface ValueSchemas {
  readonly input: z.ZodType
  readonly optionalInput: z.ZodType
  readonly nullishInput: z.ZodType
  readonly output: z.ZodType
  readonly nullableOutput: z.ZodType
  /** An optional bare value or object of operators. */
  readonly filter: z.ZodType
}

const DATE = String.raw`\d{4,}-\d\d-\d\d`
const TIME = String.raw`[Tt ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?`
const NOT_FINITE = z.enum(['NaN', 'Infinity', '-Infinity'])
const FLOAT = z.union([z.number(), NOT_FINITE], 'Expected a number, "NaN", "Infinity" or "-Infinity"')

function moment(pattern: string, example: string): z.ZodType {
  const message = `Expected a value such as "${example}", or "infinity"`
  return z.string(message).regex(new RegExp(`^(?:${pattern}(?: BC)?|-?[Ii]nfinity)$`), message)
}

function exact(pattern: RegExp, number: z.ZodType, message: string): z.ZodType {
  return z.union([z.string().regex(pattern, message), number], message)
}

type ScalarKind = Exclude<TypeKind, 'enum' | 'array'>

/** For each kind: its name in discovery documents, what it takes, and what it gives if that differs. */
const SCALARS: Readonly<Record<ScalarKind, readonly [name: string, input: z.ZodType, output?: z.ZodType]>> = {
  boolean: ['Boolean', z.boolean()],
  int2: ['SmallInt', z.int().min(-32768).max(32767)],
  int4: ['Int', z.int32()],
  int8: [
    'BigInt',
    exact(
      /^-?\d+$/,
      z.int('Expected an integer; past 2^53, send it as a string'),
      'Expected an integer or a string of digits',
    ),
    z.string(),
  ],
  float: ['Float', FLOAT],
  numeric: [
    'Decimal',
    exact(
      /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|NaN|-?Infinity)$/,
      z.number(),
      'Expected a number or a decimal string',
    ),
    z.string(),
  ],
  text: ['Text', z.string()],
  uuid: ['Uuid', z.guid('Expected a UUID')],
  date: ['Date', moment(DATE, '2024-02-29'), z.string()],
  timestamp: ['Timestamp', moment(`${DATE}(?:${TIME}Z?)?`, '2024-02-29T12:00:00'), z.string()],
  timestamptz: [
    'Timestamptz',
    moment(String.raw`${DATE}(?:${TIME}(?:[Zz]|[+-]\d\d(?::?\d\d)?)?)?`, '2024-02-29T12:00:00Z'),
    z.string(),
  ],
  bytea: ['Bytes', z.base64('Expected base64')],
  json: ['Json', z.unknown()],
  other: ['Opaque', z.string()],
}

export class ValueSchemaCache {
  readonly #known = new Map<string, ValueSchemas>()

  ofColumn({ type, dimensions }: CatalogColumn): ValueSchemas {
    return this.of(type, dimensions)
  }

  of(type: ColumnType, dimensions = 1): ValueSchemas {
    const depth = type.element && type.element.kind !== 'json' ? Math.max(1, dimensions) : 1
    const item = type.element ?? type
    const key = item.labels
      ? JSON.stringify([type.kind, item.schema, item.name, depth])
      : `${type.kind} ${item.kind} ${depth}`
    const schemas = this.#known.get(key) ?? buildSchemas(type, depth)
    this.#known.set(key, schemas)
    return schemas
  }
}

function buildSchemas(type: ColumnType, depth: number): ValueSchemas {
  let [name, input, output = input] = scalarSchemas(type.element ?? type)
  for (let level = 0; type.element && level < depth; level++) {
    name += 'List'
    input = z.array(level === 0 ? input.nullable() : input)
    output = z.array(level === 0 ? output.nullable() : output)
  }
  return {
    input,
    optionalInput: input.optional(),
    nullishInput: input.nullish(),
    output,
    nullableOutput: output.nullable(),
    filter: z.lazy(() => filterSchema(type, input).meta({ title: `${name}Filter` })).optional(),
  }
}

function scalarSchemas({ kind, name, labels = [] }: ColumnType): (typeof SCALARS)[ScalarKind] {
  if (kind !== 'enum') return SCALARS[kind as ScalarKind]
  const title = `${pascalCase(wordsOf(name))}Enum`
  return [title, z.enum(labels).meta({ title })]
}

function filterSchema(type: ColumnType, value: z.ZodType): z.ZodType {
  const one = value.optional()
  const many = z.array(value).optional()
  const patterns = type.kind === 'text' ? { startsWith: one, endsWith: one, like: one, ilike: one } : {}
  const contains = ['text', 'json', 'array'].includes(type.kind) && type.element?.kind !== 'other'
  const operators = z.strictObject({
    eq: one,
    ne: one,
    gt: one,
    gte: one,
    lt: one,
    lte: one,
    in: many,
    notIn: many,
    ...(contains ? { contains: one } : {}),
    ...patterns,
    isNull: z.boolean().optional(),
  })
  // An object always holds operators, so a JSON object is compared with `eq`.
  const bare =
    type.kind === 'json' ? z.union([z.string(), z.number(), z.boolean(), z.array(z.unknown())]) : value
  return z.union([bare, operators], {
    error({ input, errors }) {
      const given = isRecord(input) ? Object.values(input).flat() : [input]
      if (given.includes(null)) return `Cannot compare with null: ${NULL_ADVICE}`
      const [issue] = errors[isRecord(input) ? 1 : 0] ?? []
      return issue && (issue.path.length > 0 ? `${issue.path.join('.')}: ${issue.message}` : issue.message)
    },
  })
}
