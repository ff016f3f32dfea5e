import type { Transaction } from '@rql/pg'
import manifest from '../package.json' with { type: 'json' }
import { failure, shortened } from './errors.js'
import { type Batch, runBatch } from './methods/batch.js'
import type { Context, QueryMethod } from './methods/context.js'
import { ExtraKeys } from './methods/extra-keys.js'
import { rawQuery, rawStmtQuery } from './methods/raw.js'
import * as reads from './methods/reads.js'
import { Transactions } from './methods/transactions.js'
import * as writes from './methods/writes.js'
import { isInteger, type JsonObject, stringifyJson } from './rpc/json.js'
import { type Answer, answerWith } from './rpc/output.js'
import { asObject, asString, invalidParams, isAbsent } from './rpc/params.js'
import type { SendPartial, Service } from './rpc/serve.js'
import { validateSchema } from './schema/schema.js'
import { TypeCache } from './values/type-cache.js'

const PROTOCOL_VERSION = 1

/** A request comes from the client, which can take chunks, or from a batch. */
type Origin =
  | { readonly sendPartial: SendPartial; readonly batch?: undefined }
  | { readonly sendPartial?: undefined; readonly batch: Batch }

type Method = (params: JsonObject, origin: Origin) => Answer | Promise<Answer>

/** The protocol's 19 methods. */
export function createEngine(
  { pool, directPool, models }: Pick<Context, 'pool' | 'directPool' | 'models'>,
  warn: (message: string) => void,
): Service {
  const transactions = new Transactions(pool)
  const types = new TypeCache()
  const extraKeys = new ExtraKeys(warn)

  const query =
    (method: QueryMethod): Method =>
    (params, { batch, sendPartial }) => {
      const run = (transaction: Transaction | undefined): Promise<Answer> =>
        method(params, { pool, directPool, models, types, extraKeys, transaction, sendPartial })
      if (batch || isAbsent(params.transactionId)) return run(batch?.transaction)
      return transactions.get(asString(params.transactionId, 'transactionId')).run(run)
    }
  const end =
    (how: 'commit' | 'rollback'): Method =>
    async params => {
      await transactions.end(asString(params.id, 'id'), how)
      return answerWith({})
    }

  const methods = new Map<string, Method>([
    [
      'engine.handshake',
      () => answerWith({ engineVersion: manifest.version, protocolVersion: PROTOCOL_VERSION }),
    ],
    ['query.findMany', query(reads.findMany)],
    ['query.findFirst', query(reads.findFirst)],
    ['query.findFirstOrThrow', query(reads.findFirstOrThrow)],
    ['query.findUnique', query(reads.findUnique)],
    ['query.findUniqueOrThrow', query(reads.findUniqueOrThrow)],
    ['query.create', query(writes.create)],
    ['query.createMany', query(writes.createMany)],
    ['query.update', query(writes.update)],
    ['query.delete', query(writes.remove)],
    ['query.count', query(reads.count)],
    ['query.groupBy', query(reads.groupBy)],
    ['query.rawQuery', query(rawQuery)],
    ['query.rawStmtQuery', query(rawStmtQuery)],
    ['transaction.start', async params => answerWith({ id: await transactions.start(params) })],
    ['transaction.commit', end('commit')],
    ['transaction.rollback', end('rollback')],
    [
      'transaction.batch',
      (params, origin) =>
        runBatch(pool, params, origin.batch, (name, given, batch) => dispatch(name, given, { batch })),
    ],
    ['schema.validate', validate],
  ])

  function dispatch(name: string, given: unknown, origin: Origin): Answer | Promise<Answer> {
    const method = methods.get(name)
    if (!method) throw failure('InvalidMethod', shortened(name))
    const params = asObject(given, 'params')
    checkVersion(params.protocolVersion)
    return method(params, origin)
  }

  return {
    call: (name, params, sendPartial) => dispatch(name, params, { sendPartial }),
    inputEnded: () => transactions.close(),
  }
}

function checkVersion(actual: unknown): void {
  if (actual === PROTOCOL_VERSION) return
  if (!isInteger(actual)) throw invalidParams('protocolVersion must be an integer')
  const detail = `${shortened(stringifyJson(actual))}, expected ${PROTOCOL_VERSION}`
  throw failure('UnsupportedProtocolVersion', detail, { actual, expected: PROTOCOL_VERSION })
}

function validate(params: JsonObject): Answer {
  const errors = validateSchema(asString(params.schema, 'schema'))
  return answerWith(errors.length === 0 ? { valid: true } : { valid: false, errors })
}
