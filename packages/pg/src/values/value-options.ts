import type { CodecOptions } from '@rql/pg-wire/values'
import { DriverError } from '../errors.js'

/** Your own reading and writing of one type, by its text. Arrays of the type and domains over it follow. */
export interface CustomCodec {
  /** Never sees NULL. Leave it out to keep the default reading. */
  decode?(text: string): unknown
  /** Never sees `null`, nor a string, which is already the type's text. Leave it out to keep the default writing. */
  encode?(value: unknown): string
}

/** How values cross between JavaScript and PostgreSQL. */
export interface ValueOptions extends Pick<CodecOptions, 'int8' | 'timestamps'> {
  /** Codecs by type name as in `pg_type` (`int8`, `vector`, `shop.mood`) or by OID. */
  readonly codecs?: Readonly<Record<string | number, CustomCodec>> | undefined
}

/** SQL's other spellings of built-in types. A codec under one of these would never be found. */
const CATALOG_NAMES = new Map([
  ['smallint', 'int2'],
  ['int', 'int4'],
  ['integer', 'int4'],
  ['bigint', 'int8'],
  ['decimal', 'numeric'],
  ['real', 'float4'],
  ['double precision', 'float8'],
  ['boolean', 'bool'],
  ['character varying', 'varchar'],
  ['timestamp with time zone', 'timestamptz'],
  ['timestamp without time zone', 'timestamp'],
])

/** Throws INVALID_CONFIG for an option that would otherwise be ignored. */
export function checkValueOptions({ int8, timestamps, codecs = {}, ...others }: ValueOptions): void {
  const [unknown] = Object.keys(others)
  if (unknown !== undefined) throw invalid(unknown, 'is not an option. There are int8, timestamps and codecs')
  if (![undefined, 'string', 'bigint'].includes(int8)) throw invalid('int8', "must be 'string' or 'bigint'")
  if (![undefined, 'date', 'string'].includes(timestamps))
    throw invalid('timestamps', "must be 'date' or 'string'")
  for (const [type, codec] of Object.entries(codecs)) {
    const name = CATALOG_NAMES.get(type)
    if (name) throw invalid(`codecs.${type}`, `must go by the type's name in pg_type, ${name}`)
    const functions = [codec?.decode, codec?.encode].filter(given => given !== undefined)
    if (functions.length === 0 || functions.some(given => typeof given !== 'function')) {
      throw invalid(`codecs.${type}`, 'must have a decode function, an encode function or both')
    }
  }
}

function invalid(option: string, problem: string): DriverError {
  return new DriverError('INVALID_CONFIG', `values.${option} ${problem}.`)
}
