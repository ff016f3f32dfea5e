import { NULL_LENGTH, Reader, TypeOid } from '@rql/pg-wire'
import { codecFor, type ValueDecoder } from '@rql/pg-wire/values'
import { is } from 'drizzle-orm'
import { PgJson, PgJsonb, type SelectedFieldsOrdered } from 'drizzle-orm/pg-core'
import type { RawResult } from '../api/query.js'

/**
 * Reads rows in the forms that Drizzle's columns expect, whatever the pool's value options are.
 * Timestamps are exact strings, from which a column makes a Date if its mode asks for one.
 */
export function readRows(
  { bytes, offsets, fields }: RawResult,
  selected?: SelectedFieldsOrdered,
): unknown[][] {
  const decoders = fields.map(({ typeOid }, index): ValueDecoder => {
    // A JSON column parses any string that it is given, so a parsed "17" would become 17.
    const column = selected?.[index]?.field
    const parsesJson = is(column, PgJson) || is(column, PgJsonb)
    return codecFor(parsesJson ? TypeOid.text : typeOid, { timestamps: 'string' }).decodeText
  })
  const reader = new Reader()
  return offsets.map(offset => {
    reader.reset(bytes, offset)
    return decoders.map(decode => {
      const length = reader.int32()
      if (length === NULL_LENGTH) return null
      const start = reader.skip(length)
      return decode(bytes, start, start + length)
    })
  })
}
