import { TypeOid } from '../type-oids.js'
import { arrayCodec } from './array.js'
import { boolCodec } from './boolean.js'
import { byteaCodec } from './bytea.js'
import type { Codec, CodecOptions } from './codec.js'
import { dateCodec } from './date.js'
import { float4Codec, float8Codec } from './floats.js'
import { int2Codec, int4Codec, int8BigIntCodec, int8StringCodec, oidCodec } from './integers.js'
import { jsonbCodec, jsonCodec } from './json.js'
import { numericCodec } from './numeric.js'
import { opaqueCodec, textCodec } from './text.js'
import { timestampCodec } from './timestamps.js'
import { uuidCodec } from './uuid.js'

export interface BuiltinType {
  /** As in `pg_type`: `int4`, or `_int4` for its array. */
  readonly name: string
  /** Present for an array. */
  readonly elementOid?: number | undefined
  /** What separates the elements in an array's text. */
  readonly delimiter: string
}

const OIDS = new Map<string, number>(Object.entries(TypeOid))
const TYPES = new Map<number, BuiltinType>(
  [...OIDS].map(([name, oid]) => [
    oid,
    {
      name,
      elementOid: name.startsWith('_') ? OIDS.get(name.slice(1)) : undefined,
      delimiter: oid === TypeOid.box || oid === TypeOid._box ? ';' : ',',
    },
  ]),
)

/** What is known of a type without asking the catalog. */
export function builtinType(oid: number): BuiltinType | undefined {
  return TYPES.get(oid)
}

/** The codec of a built-in type or its array. Any other type is read and written as the server's text. */
export function codecFor(oid: number, options: CodecOptions = {}): Codec {
  const type = TYPES.get(oid)
  if (type?.elementOid) return arrayCodec(codecFor(type.elementOid, options), type.elementOid, type.delimiter)
  switch (oid) {
    case TypeOid.bool:
      return boolCodec
    case TypeOid.int2:
      return int2Codec
    case TypeOid.int4:
      return int4Codec
    case TypeOid.int8:
      return options.int8 === 'bigint' ? int8BigIntCodec : int8StringCodec
    case TypeOid.oid:
      return oidCodec
    case TypeOid.float4:
      return float4Codec
    case TypeOid.float8:
      return float8Codec
    case TypeOid.numeric:
      return numericCodec
    case TypeOid.text:
    case TypeOid.varchar:
    case TypeOid.bpchar:
    case TypeOid.name:
    case TypeOid.unknown:
      return textCodec
    case TypeOid.bytea:
      return byteaCodec
    case TypeOid.uuid:
      return uuidCodec
    case TypeOid.json:
      return jsonCodec
    case TypeOid.jsonb:
      return jsonbCodec
    case TypeOid.date:
      return dateCodec(options)
    case TypeOid.timestamp:
      return timestampCodec('timestamp', options)
    case TypeOid.timestamptz:
      return timestampCodec('timestamptz', options)
    default:
      return opaqueCodec
  }
}
