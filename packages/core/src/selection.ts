import type { AnyContract, Batch, MaybePromise, Relation, ResolveInfo, Select } from './contract.js'

/** One contract's place in a plan. It holds no values, and is shared by every query of the same shape. */
export interface Selection {
  readonly contract: AnyContract
  readonly select: Select
  /** The fields that rows must carry: those selected, and those that relations and batching read. */
  readonly fields: readonly string[]
  readonly relations: readonly SelectedRelation[]
  /** Set when this contract is reached through a batched relation. */
  readonly batch: Batch | undefined
}

export interface SelectedRelation {
  readonly name: string
  readonly definition: Relation
  readonly target: Selection
}

/** Resolvers that a data source made for one selection. */
export interface Prepared<Context = unknown> {
  /**
   * Relations, at any depth, that the rows carry under the relation's name. The engine authorizes their
   * targets and checks their params, but calls no resolver for them.
   */
  readonly inlined: ReadonlySet<SelectedRelation>
  readonly resolve: (params: never, info: PreparedInfo<Context>) => unknown
  readonly resolveBatch?: (params: never, info: PreparedInfo<Context>) => unknown
  /**
   * The query's finished JSON, with keys in the order of `select`. The engine calls it in place of `resolve`
   * when every relation is inlined and neither middleware nor a template needs the rows. It reports its rows
   * to `info.countRows`.
   */
  readonly resolveJson?: (params: never, info: PreparedInfo<Context>) => MaybePromise<Uint8Array>
  /** The statements that a call would run. `params` is undefined when it depends on another result. */
  readonly explain?: (params: never, info: PreparedInfo<Context>) => readonly string[]
}

export interface PreparedInfo<Context = unknown> extends ResolveInfo<Context> {
  /** An inlined relation's checked params, other than those that hold a parent template. */
  paramsOf(relation: SelectedRelation): Readonly<Record<string, unknown>>
  /** What is left of `maxRows`. Fetch at most one more, so that passing it shows. */
  readonly rowsLeft: number
  /** What is left of `maxResponseBytes`. */
  readonly bytesLeft: number
  /** Adds to the request's rows, and throws BUDGET_EXCEEDED past `maxRows`. */
  countRows(count: number): void
  /** Throws BUDGET_EXCEEDED when `count` more bytes would pass `maxResponseBytes`. */
  checkBytes(count: number): void
  /** Whether the caller may use a contract, for filters that reach through a relation. */
  authorized(contractName: string): MaybePromise<boolean>
}
