import type { Statement, ValueOptions } from '@rql/pg'
import type { Parameter, Query } from '../codec/messages.js'
import { toPlain, type Value, type ValueInput } from '../codec/values.js'

const asText = { decode: (text: string): string => text }

/** With these, whatever the driver reads is a value that the protocol has a tag for, and is exact. */
export const DRIVER_VALUES: ValueOptions = {
  int8: 'bigint',
  timestamps: 'string',
  codecs: { 'pg_catalog.json': asText, 'pg_catalog.jsonb': asText },
}

const INFERRED = 0

/** The OIDs to declare. Text is left to the server, so that it can stand for a date, a uuid or JSON. */
const PARAMETER_OIDS: Readonly<Record<Parameter['type'], number>> = {
  bool: 16,
  bytes: 17,
  int64: 20,
  int32: 23,
  float64: 701,
  null: INFERRED,
  text: INFERRED,
  array: INFERRED,
  opaque: INFERRED,
}

export function toStatement({ sql, params }: Query): Statement {
  return {
    text: sql,
    values: params.map(param => (param.type === 'opaque' ? param.value : toPlain(param))),
    parameterTypes: params.map(param => PARAMETER_OIDS[param.type]),
    // Opaque bytes go untouched, as the text of whatever type the server expects.
    parameterFormat: params[0]?.type === 'opaque' ? 'text' : undefined,
  }
}

const FLOAT_TYPES = new Set(['float4', 'float8', '_float4', '_float8'])

/** A float column's numbers are tagged as floats even when they happen to be whole. */
export function toCell(value: Value, typeName: string): ValueInput {
  if (!FLOAT_TYPES.has(typeName)) return value
  if (typeof value === 'number') return { type: 'float64', value }
  return Array.isArray(value) ? value.map(item => toCell(item, typeName)) : value
}
