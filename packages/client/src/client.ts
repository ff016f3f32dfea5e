import type { ApiOf, ContractName, Get, UntypedApi } from './api.js'
import { createBatcher, resultOf } from './batcher.js'
import type { CheckedPayload, CheckedQuery, Completable } from './check.js'
import { encodeQuery, type Query } from './encode.js'
import type { ResponseError } from './errors.js'
import type { PayloadData, Selected } from './result.js'
import {
  type EncodedQuery,
  type ExecuteOptions,
  post,
  type QueryOptions,
  type TransportOptions,
} from './transport.js'

export interface ClientOptions extends TransportOptions {
  /** How many `query` calls of one tick may share a request. 1 turns sharing off. Default: 25. */
  readonly maxQueriesPerRequest?: number
}

/** The result of a contract for a select, for naming it in your own types. */
export type Result<Source, Name extends ContractName<ApiOf<Source>>, Select> = Selected<
  ApiOf<Source>,
  Name,
  Select
>

/** `Source` is `typeof engine`, or the `Api` that `rql types` writes. */
export interface Client<Source = UntypedApi> {
  /** Runs one query, and gives its result or rejects with an `RqlClientError`. */
  query<
    Name extends ContractName<ApiOf<Source>>,
    const Given extends CheckedQuery<ApiOf<Source>, Name, Given>,
  >(
    contract: Name,
    query: Given,
    options?: QueryOptions,
  ): Promise<Selected<ApiOf<Source>, Name, Get<Given, 'select'>>>

  /** Runs a payload as one request. A query that fails is `null` in `data`, with an entry in `errors`. */
  execute<const Payload extends CheckedPayload<ApiOf<Source>, Payload>>(
    payload: Completable<ApiOf<Source>, Payload>,
    options?: ExecuteOptions,
  ): Promise<{
    data: PayloadData<ApiOf<Source>, Payload>
    errors: ResponseError<`${Exclude<keyof Payload, symbol>}` | ''>[]
  }>
}

/** A client for the RQL server at `url`: `createClient<typeof engine>({ url })`. */
export function createClient<Source = UntypedApi>(options: ClientOptions): Client<Source> {
  const { maxQueriesPerRequest = 25 } = options
  if (!Number.isInteger(maxQueriesPerRequest) || maxQueriesPerRequest < 1) {
    throw new RangeError('maxQueriesPerRequest must be a positive integer.')
  }
  if (!options.url) throw new TypeError('createClient needs a url.')
  const enqueue = createBatcher(options, maxQueriesPerRequest)

  async function query(
    contract: string,
    given: Omit<Query, 'contract'>,
    call: QueryOptions = {},
  ): Promise<unknown> {
    const json = encodeQuery({ ...given, contract })
    // Headers belong to a request, so a call that has its own travels alone.
    return call.headers
      ? resultOf(await post(options, [['q0', json]], call), 'q0')
      : enqueue(json, call.signal)
  }

  async function execute(payload: Record<string, Query>, call?: ExecuteOptions): Promise<unknown> {
    const queries = Object.entries(payload).map(([key, entry]): EncodedQuery => [key, encodeQuery(entry)])
    return post(options, queries, call)
  }

  return { query, execute } as Client<Source>
}
