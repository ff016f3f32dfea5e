import type { RawResult } from '@rql/pg'
import type { ColumnType } from '@rql/pg-model'
import { keyBytes } from '../models/model.js'
import { AS_BYTES, dataAnswer, fetchRows } from '../query/rows.js'
import { isObject, type JsonObject } from '../rpc/json.js'
import { type Answer, answerWith } from '../rpc/output.js'
import { asArray, asString } from '../rpc/params.js'
import { encoderFor } from '../values/encode.js'
import { writerFor } from '../values/forms.js'
import { type Context, databaseOf } from './context.js'

const TEXT: ColumnType = { kind: 'text', name: 'text' }

/** Runs a script, and answers with the rows of its last statement. */
export async function rawQuery(params: JsonObject, context: Context): Promise<Answer> {
  const last = (await databaseOf(context).simple(asString(params.sql, 'sql'), AS_BYTES)).at(-1)
  return last ? answerOf(last, context) : answerWith({ data: [] })
}

export async function rawStmtQuery(params: JsonObject, context: Context): Promise<Answer> {
  const db = databaseOf(context)
  const text = asString(params.sql, 'sql')
  const given = params.params === undefined ? [] : asArray(params.params, 'params')
  // A scalar is its own text. An array is written one way for `int[]` and another for `jsonb`.
  const types = given.some(isStructured)
    ? await context.types.get(db, (await db.describe(text)).parameterTypes)
    : []
  const values = given.map((value, index) => {
    const type = isStructured(value) ? types[index] : undefined
    return encoderFor(type ?? TEXT, `the parameter $${index + 1}`)(value)
  })
  return answerOf(await fetchRows(db, { text, values }), context)
}

function isStructured(value: unknown): boolean {
  return isObject(value) || Array.isArray(value)
}

async function answerOf(result: RawResult, context: Context): Promise<Answer> {
  const oids = result.fields.map(field => field.typeOid)
  const types = await context.types.get(databaseOf(context), oids)
  const cells = result.fields.map(({ name }, index) => {
    const key = keyBytes(name)
    return { topKey: key, nestedKey: key, write: writerFor(types[index] as ColumnType) }
  })
  return dataAnswer({ result, cells })
}
