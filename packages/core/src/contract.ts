import { z } from 'zod'
import type { Prepared, Selection } from './selection.js'
import type { SignalLike } from './signal.js'
import type { Schema } from './zod-tree.js'

/** Every type but `GET` is a write. */
export type ContractType = 'GET' | 'POST' | 'UPDATE' | 'DELETE' | 'ACTION'

export type MaybePromise<T> = T | PromiseLike<T>

/** What a client selected, without the params of relations. */
export interface Select {
  readonly [name: string]: true | { readonly select: Select }
}

export interface Batch {
  /** The target's param that differs between parents. A dotted path reaches a nested one. */
  readonly param: string
  /** The name under which the target receives all the keys. */
  readonly as: string
  /** The field of a returned row that holds its key. Default: the one named like `param`, else `id`. */
  readonly key?: string
}

export interface Relation {
  readonly contractName: string
  readonly description?: string
  /** Params for the target. Strings may hold `{{ parent.field }}` templates. */
  readonly params?: Readonly<Record<string, unknown>>
  /** The target's params that a client may pass beside `select`. A templated one cannot be listed. */
  readonly clientParams?: readonly string[]
  readonly batch?: Batch
}

export type Relations = Readonly<Record<string, Relation>>

/** One object for each request, so it can key a `WeakMap` of things that live as long as the request. */
export interface RequestInfo<Context = unknown> {
  readonly context: Context
  /** The whole payload runs inside the engine's `transaction`. */
  readonly atomic: boolean
  /** The payload names no write. */
  readonly readOnly: boolean
  /** Aborted when the caller goes away or a budget is passed. Created on first use. */
  readonly signal: AbortSignal
  /** Aborts with `signal` and is nearly free, for callees that need no true `AbortSignal`, such as `@rql/pg`. */
  readonly lightSignal: SignalLike
}

export interface ResolveInfo<Context = unknown> {
  readonly context: Context
  readonly signal: AbortSignal
  readonly select: Select
  /** The fields to return: those selected, and those that relations and batching read. */
  readonly fields: readonly string[]
  readonly request: RequestInfo<Context>
  /** Set when the call carries the keys of many parents. */
  readonly batch: Batch | undefined
}

type RowOf<Output> = Output extends readonly (infer Row)[] ? Row : NonNullable<Output>

/** What a resolver returns. `undefined` stands for `null` where the output is nullable. */
type Result<Output> = null extends Output ? Output | undefined : Output

/** Rows that carry their keys, or each key's result. */
export type BatchResult<Output> = readonly RowOf<Output>[] | ReadonlyMap<unknown, Result<Output>>

/** The params that all parents share, and the keys under the name that the relation chose. */
export type BatchParams<Params> = Partial<Params> & {
  readonly [Name in keyof Params & string as `${Name}s`]: NonNullable<Params[Name]>[]
} & { readonly [name: string]: unknown }

export interface Contract<
  Name extends string = string,
  Params extends Schema = Schema,
  Output extends Schema = Schema,
  Related extends Relations = Relations,
  Context = unknown,
> extends ContractDeclaration<Name, Params, Output, Related, Context> {
  readonly params: Params
}

interface ContractDeclaration<
  Name extends string,
  Params extends Schema,
  Output extends Schema,
  Related extends Relations,
  Context,
> {
  readonly name: Name
  readonly description?: string
  readonly type: ContractType
  readonly group?: string
  /** Default: none. */
  readonly params?: Params
  /** An object, a nullable object or an array of objects. Only its fields can be selected. */
  readonly output: Output
  readonly relations?: Related
  /** Replaces the engine's `maxBatchSize` for batches sent to this contract. */
  readonly maxBatchSize?: number
  /** Unless it gives `true`, the contract does not exist for this caller: directly, by relation or in discovery. */
  readonly authorize?: (info: { readonly context: Context }) => MaybePromise<boolean>
  resolve(
    params: z.output<Params>,
    info: ResolveInfo<Context>,
  ): MaybePromise<NoInfer<Result<z.input<Output>> | BatchedThroughResolve<Params, Output>>>
  resolveBatch?(
    params: BatchParams<z.output<Params>>,
    info: ResolveInfo<Context>,
  ): MaybePromise<NoInfer<BatchResult<z.input<Output>>>>
  /**
   * For data sources. Called once for each plan, it may return resolvers made for that selection, which
   * run in place of `resolve` and `resolveBatch`.
   */
  prepare?(selection: Selection): Prepared<Context> | undefined
}

/** A contract that takes a list among its params may be answering a batch in `resolve`. */
type BatchedThroughResolve<Params extends Schema, Output extends Schema> = [
  Extract<ValuesOf<z.output<Params>>, readonly unknown[]>,
] extends [never]
  ? never
  : BatchResult<z.input<Output>>

type ValuesOf<Union> = Union extends unknown ? Union[keyof Union] : never

/** A contract with any name and schemas, whose resolvers are content with `Context`. */
export interface AnyContract<Context = never> {
  readonly name: string
  readonly description?: string
  readonly type: ContractType
  readonly group?: string
  readonly params: Schema
  readonly output: Schema
  readonly relations?: Relations
  readonly maxBatchSize?: number
  readonly authorize?: (info: { readonly context: Context }) => MaybePromise<boolean>
  readonly resolve: (params: never, info: ResolveInfo<Context>) => unknown
  readonly resolveBatch?: (params: never, info: ResolveInfo<Context>) => unknown
  readonly prepare?: (selection: Selection) => Prepared<Context> | undefined
}

/**
 * Declares a contract, inferring the resolver's params and result from the schemas. To type the context,
 * annotate the second argument: `resolve: (params, info: ResolveInfo<AppContext>) => …`.
 */
export function defineContract<
  const Name extends string,
  Params extends Schema = z.ZodObject<Record<never, never>>,
  Output extends Schema = Schema,
  const Related extends Relations = Record<never, Relation>,
  Context = unknown,
>(
  contract: ContractDeclaration<Name, Params, Output, Related, Context>,
): NoInfer<Contract<Name, Params, Output, Related, Context>> {
  // A query with no params has an empty object, which `z.void()` would refuse every time.
  const type = contract.params?._zod?.def.type
  const takesNone = contract.params === undefined || type === 'void' || type === 'undefined'
  return (takesNone ? { ...contract, params: z.object({}) } : contract) as Contract<
    Name,
    Params,
    Output,
    Related,
    Context
  >
}
