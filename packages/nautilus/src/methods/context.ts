import type { Pool, Queryable, Transaction } from '@rql/pg'
import { failure, shortened } from '../errors.js'
import type { Model, Models } from '../models/model.js'
import type { JsonObject } from '../rpc/json.js'
import type { Answer } from '../rpc/output.js'
import { asString } from '../rpc/params.js'
import type { SendPartial } from '../rpc/serve.js'
import type { TypeCache } from '../values/type-cache.js'
import type { ExtraKeys } from './extra-keys.js'

/** What a query runs in. */
export interface Context {
  readonly pool: Pool
  /** For raw SQL outside a transaction. It is `pool`, unless the datasource has a `direct_url`. */
  readonly directPool: Pool
  readonly models: Models
  readonly types: TypeCache
  readonly extraKeys: ExtraKeys
  readonly transaction: Transaction | undefined
  /** Absent in a batch, where nothing is chunked. */
  readonly sendPartial: SendPartial | undefined
}

export type QueryMethod = (params: JsonObject, context: Context) => Promise<Answer>

export function databaseOf({ transaction, pool }: Context): Queryable {
  return transaction ?? pool
}

export function modelOf(params: JsonObject, { models }: Context): Model {
  const name = asString(params.model, 'model')
  const model = models.get(name)
  if (model) return model
  throw failure('InvalidModel', `Model not found: ${shortened(name)}`)
}
