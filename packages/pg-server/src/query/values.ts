import { isUtf8 } from 'node:buffer'
import { decodeText, type EncodableValue, type FieldDescription, FormatCode, TypeOid } from '@rql/pg-wire'
import { builtinType, type Codec, codecFor, ValueError } from '@rql/pg-wire/values'
import { invalidText, SqlError } from '../errors.js'
import type { Column, Row } from '../handlers.js'

type Encoder = (value: unknown) => EncodableValue

const TYPE_SIZES = new Map<number, number>([
  [TypeOid.bool, 1],
  [TypeOid.char, 1],
  [TypeOid.int2, 2],
  [TypeOid.int4, 4],
  [TypeOid.oid, 4],
  [TypeOid.float4, 4],
  [TypeOid.date, 4],
  [TypeOid.int8, 8],
  [TypeOid.float8, 8],
  [TypeOid.time, 8],
  [TypeOid.timestamp, 8],
  [TypeOid.timestamptz, 8],
  [TypeOid.timetz, 12],
  [TypeOid.interval, 16],
  [TypeOid.uuid, 16],
  [TypeOid.name, 64],
])

const codecs = new Map<number, Codec>()

function codecOf(oid: number): Codec {
  let codec = codecs.get(oid)
  if (!codec) {
    codec = codecFor(oid)
    // A client may name any OID, so only the known ones are kept.
    if (builtinType(oid)) codecs.set(oid, codec)
  }
  return codec
}

function typeName(oid: number): string {
  return builtinType(oid)?.name ?? String(oid)
}

/** No codes mean text, and one stands for all. */
export function formatAt(formats: readonly FormatCode[], index: number): FormatCode {
  return formats[formats.length === 1 ? 0 : index] ?? FormatCode.text
}

export function describeColumns(
  columns: readonly Column[],
  formats: readonly FormatCode[],
): FieldDescription[] {
  return columns.map((column, index) => ({
    name: column.name,
    tableOid: column.tableOid ?? 0,
    columnNumber: column.columnNumber ?? 0,
    typeOid: column.type,
    typeSize: TYPE_SIZES.get(column.type) ?? -1,
    typeModifier: column.typeModifier ?? -1,
    format: formatAt(formats, index),
  }))
}

/** A binary value of a type that has no binary codec stays bytes. */
export function decodeParameter(bytes: Uint8Array, type: number, format: FormatCode, index: number): unknown {
  const codec = codecOf(type)
  const isText = format === FormatCode.text
  const decode = isText ? codec.decodeText : codec.binary?.decode
  if (isText) checkText(bytes)
  try {
    const value = decode ? decode(bytes, 0, bytes.length) : bytes
    if (typeof value === 'string' && value.includes('\0') && decode === decodeText) throw invalidText()
    return value
  } catch (error) {
    if (!(error instanceof ValueError)) throw invalidText()
    const fields = { detail: error.message, where: `parameter $${index + 1}` }
    throw isText
      ? new SqlError('22P02', `invalid input syntax for type ${typeName(type)}`, fields)
      : new SqlError('22P03', `incorrect binary data format in bind parameter ${index + 1}`, fields)
  }
}

function checkText(bytes: Uint8Array): void {
  if (bytes.includes(0) || !isUtf8(bytes)) throw invalidText()
}

/** Turns rows into values to send. Each column's encoder is chosen once. */
export function rowEncoder(
  columns: readonly Column[],
  formats: readonly FormatCode[],
): (row: Row) => (EncodableValue | null)[] {
  const encoders = columns.map((column, index) => encoderFor(column.type, formatAt(formats, index)))
  return row => {
    const byPosition = Array.isArray(row)
    if (byPosition ? row.length !== columns.length : typeof row !== 'object' || row === null) {
      throw new TypeError(`Each row must be an object, or an array of ${columns.length} values.`)
    }
    const values: (EncodableValue | null)[] = []
    for (let index = 0; index < columns.length; index++) {
      const { name } = columns[index] as Column
      const value: unknown = byPosition ? row[index] : (row as Record<string, unknown>)[name]
      try {
        values.push(value === null || value === undefined ? null : (encoders[index] as Encoder)(value))
      } catch (cause) {
        if (!(cause instanceof ValueError)) throw cause
        throw new TypeError(`Column "${name}": ${cause.message}`, { cause })
      }
    }
    return values
  }
}

function encoderFor(type: number, format: FormatCode): Encoder {
  const codec = codecOf(type)
  if (format === FormatCode.text) return codec.encodeText
  return (
    codec.binary?.encode ??
    (value => {
      if (value instanceof Uint8Array) return value
      throw new SqlError('42883', `no binary output function available for type ${typeName(type)}`)
    })
  )
}
