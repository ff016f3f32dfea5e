import { DriverError, type Queryable, type RawResult } from '@rql/pg'
import type { ColumnType } from '@rql/pg-model'
import { failure } from '../errors.js'
import { keyBytes } from '../models/model.js'
import { AS_BYTES, dataAnswer, fetchRows } from '../query/rows.js'
import { isObject, type JsonObject } from '../rpc/json.js'
import { type Answer, answerWith } from '../rpc/output.js'
import { asArray, asString } from '../rpc/params.js'
import { encoderFor } from '../values/encode.js'
import { writerFor } from '../values/forms.js'
import type { Context } from './context.js'

const TEXT: ColumnType = { kind: 'text', name: 'text' }
const MAX_PARAMETERS = 65_535

/** Runs a script, and answers with the rows of its last statement. */
export async function rawQuery(params: JsonObject, context: Context): Promise<Answer> {
  const last = (await rawDatabaseOf(context).simple(sqlOf(params), AS_BYTES).catch(reword)).at(-1)
  return last ? answerOf(last, context) : answerWith({ data: [] })
}

export async function rawStmtQuery(params: JsonObject, context: Context): Promise<Answer> {
  const db = rawDatabaseOf(context)
  const text = sqlOf(params)
  const given = params.params === undefined ? [] : asArray(params.params, 'params')
  if (given.length > MAX_PARAMETERS) {
    throw failure(
      'DatabaseExecution',
      `a statement takes at most ${MAX_PARAMETERS} params; pass an array as one`,
    )
  }
  // A scalar is its own text. An array is written one way for `int[]` and another for `jsonb`.
  const types = given.some(isStructured)
    ? await context.types.get(db, (await db.describe(text)).parameterTypes)
    : []
  const values = given.map((value, index) => {
    const type = isStructured(value) ? types[index] : undefined
    return encoderFor(type ?? TEXT, `the parameter $${index + 1}`)(value)
  })
  return answerOf(await fetchRows(db, { text, values }).catch(reword), context)
}

function rawDatabaseOf({ transaction, directPool }: Context): Queryable {
  return transaction ?? directPool
}

function sqlOf(params: JsonObject): string {
  const sql = asString(params.sql, 'sql')
  if (sql.includes('\0')) throw failure('DatabaseExecution', 'sql cannot hold a NUL character')
  return sql
}

/** The driver refuses these with the names of its own methods, which a client does not have. */
function reword(error: unknown): never {
  if (!(error instanceof DriverError && error.code === 'INVALID_QUERY')) throw error
  throw failure(
    'DatabaseExecution',
    'raw SQL cannot begin or end a transaction (use transaction.start or transaction.batch), or COPY to or from the client',
  )
}

function isStructured(value: unknown): boolean {
  return isObject(value) || Array.isArray(value)
}

async function answerOf(result: RawResult, context: Context): Promise<Answer> {
  const oids = result.fields.map(field => field.typeOid)
  const types = await context.types.get(rawDatabaseOf(context), oids)
  const cells = result.fields.map(({ name }, index) => {
    const key = keyBytes(name)
    return { topKey: key, nestedKey: key, write: writerFor(types[index] as ColumnType) }
  })
  return dataAnswer({ result, cells })
}
