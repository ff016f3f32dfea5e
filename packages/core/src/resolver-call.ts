import type { Batch, MaybePromise, Select } from './contract.js'
import { ResolverFailure } from './failure.js'
import { fingerprint } from './identity.js'
import { getOrCreate, type Row } from './objects.js'
import type { PlanNode, PlannedRelation } from './plan.js'
import type { QueryRun } from './query-run.js'
import type { Request } from './request.js'
import type { PreparedInfo, SelectedRelation } from './selection.js'

export type Resolver = 'resolve' | 'resolveBatch' | 'resolveJson'

const NO_PARAMS: Row = Object.freeze({})

/** A resolver's second argument. `signal` is a getter because most of its cost is in creating it. */
export class CallInfo implements PreparedInfo<never> {
  readonly context: never
  readonly select: Select
  readonly fields: readonly string[]
  readonly batch: Batch | undefined
  readonly #run: QueryRun

  constructor(node: PlanNode, run: QueryRun) {
    this.context = run.request.context as never
    this.select = node.select
    this.fields = node.fields
    this.batch = node.batch
    this.#run = run
  }

  get request(): Request & { context: never } {
    return this.#run.request as Request & { context: never }
  }

  get signal(): AbortSignal {
    return this.request.signal
  }

  get rowsLeft(): number {
    return this.request.runtime.budgets.maxRows - this.request.rows
  }

  get bytesLeft(): number {
    return this.request.runtime.budgets.maxResponseBytes - this.request.bytes
  }

  paramsOf(relation: SelectedRelation): Row {
    return this.#run.inlinedParams.get(relation as PlannedRelation) ?? NO_PARAMS
  }

  countRows(count: number): void {
    this.request.countRows(count)
  }

  checkBytes(count: number): void {
    this.request.checkBytes(count)
  }

  authorized(contractName: string): MaybePromise<boolean> {
    const definition = this.request.runtime.registry.definitions.get(contractName)
    return definition !== undefined && this.request.access.allows(definition)
  }
}

/** Runs one resolver inside the middleware. The caller has counted the call. */
export async function callResolver(
  node: PlanNode,
  resolver: Resolver,
  params: unknown,
  run: QueryRun,
): Promise<unknown> {
  const { contract, prepared } = node
  const { request } = run
  const { middleware } = request.runtime
  const info = new CallInfo(node, run)
  const owner: { [Name in Resolver]?: (params: never, info: CallInfo) => unknown } = prepared ?? contract
  const invoke = (): unknown => {
    // Middleware may have held the call past a stop.
    if (request.stopped) throw request.stopped
    if (!owner[resolver]) throw new TypeError(`What "${contract.name}" prepared has no ${resolver}.`)
    return owner[resolver](params as never, info)
  }
  const proceed = (index: number): unknown => {
    const layer = middleware[index]
    return layer ? layer({ contract, params, info }, async () => proceed(index + 1)) : invoke()
  }
  request.running++
  try {
    return await proceed(0)
  } catch (error) {
    throw new ResolverFailure(error, node.path)
  } finally {
    request.running--
  }
}

/** Calls `resolve` for each of the params, but only once for reads that this request has already made. */
export function readOnce(node: PlanNode, calls: readonly unknown[], run: QueryRun): Promise<unknown[]> {
  const { request } = run
  // What a data source inlines also depends on the params of the relations below it.
  const scope = node.prepared && run.clientParams.size > 0 ? fingerprint([run.query.key, node.path]) : ''
  const keys = calls.map(params => node.signature + scope + fingerprint(params))
  const { reads } = request
  request.countCalls(new Set(keys.filter(key => !reads.has(key))).size)
  return Promise.all(
    keys.map((key, index) =>
      getOrCreate(reads, key, () => callResolver(node, 'resolve', calls[index], run)).catch(
        // The first to ask may have been another place in the request.
        (failure: ResolverFailure) => Promise.reject(new ResolverFailure(failure.cause, node.path)),
      ),
    ),
  )
}
