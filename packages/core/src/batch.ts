import { budgetExceeded } from './budgets.js'
import type { Batch } from './contract.js'
import { ResolverFailure } from './failure.js'
import { createNumbering, keyIdentity } from './identity.js'
import { getField, getOrCreate, isObject, type Row } from './objects.js'
import { paramsOf, validate } from './params.js'
import { type PlanNode, paramName } from './plan.js'
import type { QueryRun } from './query-run.js'
import { callResolver } from './resolver-call.js'
import { step } from './template.js'

/** Keys that can travel together, because the rest of their params agree. */
interface Group {
  readonly shared: Row
  /** Each key, and then its result, by the key's identity. */
  readonly keys: Map<string, unknown>
  readonly results: Map<string, unknown>
}

/** Answers each of the params, in order, with as few calls as `maxBatchSize` allows. */
export async function loadBatches(
  node: PlanNode,
  batch: Batch,
  calls: readonly Row[],
  clientBytes: number,
  run: QueryRun,
): Promise<unknown[]> {
  const path = batch.param.split('.')
  const groups = new Map<string, Group>()
  const numberOf = createNumbering()
  const places = calls.map(params => {
    const key = path.reduce<unknown>(step, params)
    if (key === undefined)
      throw new TypeError(`The params schema of "${node.contract.name}" drops "${batch.param}".`)
    if (key === null) return undefined
    const shared = omit(params, path)
    let groupKey = ''
    for (const name of Object.keys(shared)) groupKey += `${numberOf(name)}:${numberOf(shared[name])},`
    const group = getOrCreate(groups, groupKey, () => ({
      shared,
      keys: new Map(),
      results: new Map(),
    }))
    const identity = keyIdentity(key)
    group.keys.set(identity, key)
    return { group, identity }
  })

  const parts = [...groups.values()].flatMap(group =>
    split([...group.keys.values()], node, run).map(keys => ({ group, keys })),
  )
  run.request.countCalls(parts.length)
  if (parts.length > 1) run.request.countCopiedBytes(clientBytes * (parts.length - 1))
  await Promise.all(
    parts.map(async ({ group, keys }) => {
      const found = indexByKey(await callBatch(node, { ...group.shared, [batch.as]: keys }, run), node, batch)
      // Only this call's keys: a resolver that returns more must not repeat or replace another call's rows.
      for (const key of keys) group.results.set(keyIdentity(key), found.get(keyIdentity(key)))
    }),
  )
  return places.map(place => place?.group.results.get(place.identity))
}

function omit(params: Row, [name, ...rest]: readonly string[]): Row {
  const { [name as string]: omitted, ...others } = params
  return rest.length === 0 ? others : { ...others, [name as string]: omit(omitted as Row, rest) }
}

function split(keys: unknown[], node: PlanNode, run: QueryRun): unknown[][] {
  const { budgets, splitsBatches } = run.request.runtime
  const size = node.contract.maxBatchSize ?? budgets.maxBatchSize
  if (keys.length <= size) return [keys]
  if (!splitsBatches) throw new ResolverFailure(budgetExceeded('maxBatchSize', size, keys.length), node.path)
  return Array.from({ length: Math.ceil(keys.length / size) }, (_, part) =>
    keys.slice(part * size, (part + 1) * size),
  )
}

async function callBatch(node: PlanNode, params: Row, run: QueryRun): Promise<unknown> {
  if (node.contract.resolveBatch) return callResolver(node, 'resolveBatch', params, run)
  const parsed = paramsOf(await validate(node.contract.params, params), [...node.path, 'params'])
  run.checkAlive()
  return callResolver(node, 'resolve', parsed, run)
}

/** Rows are matched by key and never by position, so a resolver may return them in any order, or fewer. */
function indexByKey(result: unknown, node: PlanNode, batch: Batch): ReadonlyMap<string, unknown> {
  const found = new Map<string, unknown>()
  if (result instanceof Map) {
    for (const [key, value] of result) found.set(keyIdentity(key), value)
    return found
  }
  const fail = (problem: string): ResolverFailure =>
    new ResolverFailure(new TypeError(`A batch of "${node.contract.name}" ${problem}.`), node.path)
  if (!Array.isArray(result)) throw fail('must give a Map by key or an array of rows')

  const rows = result.filter(row => row != null)
  if (!rows.every(isObject)) throw fail('gave an array whose items are not rows')
  const field = batch.key ?? defaultKeyField(rows, node, batch)
  for (const row of rows) {
    const key = getField(row, field)
    if (key === undefined)
      throw fail(`gave a row with no "${field}" to match it by. Return it, or set batch.key`)
    if (key === null) continue
    const identity = keyIdentity(key)
    if (node.definition.output.list) (getOrCreate(found, identity, () => []) as Row[]).push(row)
    else if (!found.has(identity)) found.set(identity, row)
  }
  return found
}

function defaultKeyField(rows: readonly Row[], node: PlanNode, batch: Batch): string {
  const name = paramName(batch)
  return node.definition.output.fields.has(name) || rows.some(row => getField(row, name) !== undefined)
    ? name
    : 'id'
}
