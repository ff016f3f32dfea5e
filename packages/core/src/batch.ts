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
export interface KeyGroup {
  readonly shared: Row
  readonly keys: unknown[]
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
  const groups = new Map<
    string,
    KeyGroup & { readonly index: number; readonly places: Map<unknown, number> }
  >()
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
      keys: [],
      index: groups.size,
      places: new Map(),
    }))
    return {
      group: group.index,
      key: getOrCreate(group.places, keyIdentity(key), () => group.keys.push(key) - 1),
    }
  })
  const results = await loadGroups(node, batch, [...groups.values()], clientBytes, run)
  return places.map(place => place && results[place.group]?.[place.key])
}

/** For each group, the result of each of its keys. */
export function loadGroups(
  node: PlanNode,
  batch: Batch,
  groups: readonly KeyGroup[],
  clientBytes: number,
  run: QueryRun,
): Promise<unknown[][]> {
  const parts = groups.map(({ keys }) => split(keys, node, run))
  const callCount = parts.reduce((count, { length }) => count + length, 0)
  run.request.countCalls(callCount)
  if (callCount > 1) run.request.countCopiedBytes(clientBytes * (callCount - 1))

  const load = async (shared: Row, keys: unknown[]): Promise<unknown[]> => {
    // A copy, because a resolver may sort its keys.
    const result = await callBatch(node, { ...shared, [batch.as]: [...keys] }, run)
    return matchKeys(keys, result, node, batch)
  }
  return Promise.all(
    groups.map(async ({ shared }, index) => {
      const answers = await Promise.all((parts[index] as unknown[][]).map(keys => load(shared, keys)))
      return answers.length === 1 ? (answers[0] as unknown[]) : answers.flat()
    }),
  )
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
function matchKeys(keys: readonly unknown[], result: unknown, node: PlanNode, batch: Batch): unknown[] {
  const byKey = result instanceof Map ? result : undefined
  let byIdentity = byKey ? undefined : indexByIdentity(result, node, batch)
  return keys.map(key => {
    const value = byKey?.get(key)
    if (value !== undefined) return value
    byIdentity ??= indexByIdentity(result, node, batch)
    return byIdentity.get(keyIdentity(key))
  })
}

function indexByIdentity(result: unknown, node: PlanNode, batch: Batch): ReadonlyMap<unknown, unknown> {
  const found = new Map<unknown, unknown>()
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
