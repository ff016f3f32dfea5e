import type { Budgets } from './budgets.js'
import type { AnyContract, ContractType, MaybePromise, RequestInfo, ResolveInfo } from './contract.js'
import type { Description } from './describe.js'
import type { ResponseError, RqlResponse, SerializedResponse } from './protocol.js'
import type { SignalLike } from './signal.js'

export interface Group {
  readonly name: string
  readonly description?: string
}

export interface ResolverCall<Context = unknown> {
  readonly contract: AnyContract
  readonly params: unknown
  readonly info: ResolveInfo<Context>
}

/** Wraps each call of a resolver, batched or not. `next` runs the rest and gives its result. */
export type Middleware<Context = unknown> = (
  call: ResolverCall<Context>,
  next: () => Promise<unknown>,
) => MaybePromise<unknown>

export interface ErrorReport<Context = unknown> {
  /** Also in the client's `details.id`. */
  readonly id: string
  readonly queryKey: string
  readonly path: readonly (string | number)[]
  readonly context: Context
}

export interface EngineOptions<Contracts, Context> {
  readonly contracts: Contracts
  /** Descriptions for groups. A group that a contract names need not be listed. */
  readonly groups?: readonly Group[]
  readonly budgets?: Partial<Budgets> & { readonly batchOverflow?: 'split' | 'reject' }
  /** What happens to more keys than `maxBatchSize`: several calls (the default), or BUDGET_EXCEEDED. */
  readonly batchOverflow?: 'split' | 'reject'
  /** The first is outermost. */
  readonly middleware?: readonly Middleware<Context>[]
  /** Gets every error that is masked from the client. Default: `console.error`. */
  readonly onError?: (error: unknown, report: ErrorReport<Context>) => void
  /**
   * Makes atomic requests possible. It calls `run` once inside a transaction, with a new context for the
   * resolvers if it likes, and rolls back when `run` rejects.
   */
  readonly transaction?: (
    request: RequestInfo<Context>,
    run: (context?: Context) => Promise<void>,
  ) => PromiseLike<unknown>
}

export interface ExecuteOptions<Context = unknown> {
  readonly context?: Context
  readonly signal?: SignalLike
  /** Every query succeeds, or none has any effect. */
  readonly atomic?: boolean
}

export interface ExplainedStep {
  readonly contract: string
  readonly fields: readonly string[]
  /** How the rows are fetched: a call (for a relation, one for each parent), a batch, or with the parent. */
  readonly strategy: 'call' | 'batch' | 'inlined'
  readonly statements: readonly string[]
  readonly relations: Readonly<Record<string, ExplainedStep>>
}

export interface ExplainedQuery {
  readonly type: ContractType
  /** The queries that must end before this one starts. */
  readonly after: readonly string[]
  readonly budget: Readonly<Record<'depth' | 'fields', { readonly used: number; readonly limit: number }>>
  readonly plan: ExplainedStep
}

export interface Explanation {
  readonly data: Record<string, ExplainedQuery | null>
  readonly errors: ResponseError[]
  /** The payload as a whole was refused. */
  readonly refused: boolean
}

export interface Engine<
  Contracts extends readonly AnyContract[] = readonly AnyContract[],
  Context = unknown,
> {
  readonly contracts: Contracts
  readonly budgets: Budgets
  /** Runs a payload. It never rejects, and `data` holds only JSON values. */
  execute(payload: unknown, options?: ExecuteOptions<Context>): Promise<RqlResponse>
  /** The same as `execute`, but gives the serialized response, which data sources can write directly. */
  executeJson(payload: unknown, options?: ExecuteOptions<Context>): Promise<SerializedResponse>
  /** Plans a payload and runs no resolver. */
  explain(payload: unknown, options?: ExecuteOptions<Context>): Promise<Explanation>
  /** The contracts and groups that this caller may see. */
  describe(options?: { readonly context?: Context }): Promise<Description>
  /** Hands an error to `onError`, unless it is an `RqlError`, and gives what the client may be told. */
  report(error: unknown, options?: { readonly context?: Context }): ResponseError
}
