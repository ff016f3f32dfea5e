import { budgetExceeded } from './budgets.js'
import { RqlError } from './errors.js'
import { isObject, type Row } from './objects.js'
import { findCycle } from './order.js'
import type { PlannedRelation } from './plan.js'
import type { CheckedPlan } from './planner.js'
import type { Runtime } from './runtime.js'
import type { ClientSelect } from './select-shape.js'
import { didYouMean, quote } from './suggest.js'
import { compileTemplate, invalidTemplate, type Template } from './template.js'

/** One entry of a payload: its plan and its values, or why it has none. */
export interface Query {
  readonly key: string
  readonly contractName: string
  readonly select: unknown
  readonly writes: boolean
  readonly needs: Query[]
  readonly relationParams: Map<PlannedRelation, Template>
  params?: Template
  plan?: CheckedPlan
  /** Set when the query cannot run. It is boxed because a hook may throw even `undefined`. */
  refusal?: { readonly error: unknown }
  /** A template reads its result. */
  isNeeded: boolean
}

const QUERY_KEYS = ['contract', 'params', 'select']
const ARRAY_INDEX = /^(?:0|[1-9]\d{0,9})$/

/** Plans every query, with no side effect. Throws when the payload as a whole is refused. */
export function readPayload(payload: unknown, runtime: Runtime): Query[] {
  if (!isObject(payload)) {
    const message = 'The payload must be a JSON object: { "name": { "contract": …, "select": … } }.'
    throw new RqlError('INVALID_PARAMS', message, { reason: 'MALFORMED_PAYLOAD' })
  }
  const keys = Object.keys(payload)
  const { maxQueriesPerRequest } = runtime.budgets
  if (keys.length > maxQueriesPerRequest)
    throw budgetExceeded('maxQueriesPerRequest', maxQueriesPerRequest, keys.length)

  const queries = keys.map(key => readQuery(key, payload[key], runtime))
  if (queries.length > 1 && queries.some(query => query.writes)) refuseReorderedKeys(keys)
  for (const query of queries) linkTemplates(query, queries)
  for (const query of queries) {
    const cycle = query.needs.length > 0 && findCycle(query)?.map(({ key }) => key)
    if (!cycle) continue
    const message = `The templates form a cycle: ${cycle.map(quote).join(' → ')}.`
    query.refusal = { error: new RqlError('CYCLE_DETECTED', message, { cycle }) }
  }
  return queries
}

function readQuery(key: string, entry: unknown, { registry, planner }: Runtime): Query {
  const { contract, select }: Row = isObject(entry) ? entry : {}
  const contractName = typeof contract === 'string' ? contract : ''
  const writes = (registry.definitions.get(contractName)?.contract.type ?? 'GET') !== 'GET'
  const query: Query = {
    key,
    contractName,
    select,
    writes,
    needs: [],
    relationParams: new Map(),
    isNeeded: false,
  }
  try {
    query.params = compileTemplate(paramsOfEntry(entry, contractName), 'data')
    query.plan = planner.plan(contractName, select)
    for (const relation of query.plan.relations) {
      if (!relation.hasClientParams) continue
      query.relationParams.set(
        relation,
        compileTemplate(clientParams(relation, select as ClientSelect), 'data'),
      )
    }
  } catch (error) {
    query.refusal = { error }
  }
  return query
}

function paramsOfEntry(entry: unknown, contractName: string): Row {
  if (!isObject(entry) || !contractName) {
    const message =
      'A query must be an object that names a contract: { "contract": …, "params": …, "select": … }.'
    throw new RqlError('CONTRACT_NOT_FOUND', message, { reason: 'MALFORMED_QUERY' })
  }
  // A misspelt "params" would otherwise run the query with none.
  const stray = Object.keys(entry).find(name => !QUERY_KEYS.includes(name))
  if (stray !== undefined) {
    const message = `A query has contract, params and select, but not ${quote(stray)}.${didYouMean(stray, QUERY_KEYS)}`
    throw new RqlError('INVALID_PARAMS', message, { reason: 'MALFORMED_QUERY' })
  }
  const params = entry.params ?? {}
  if (isObject(params)) return params
  throw new RqlError('INVALID_PARAMS', '"params" must be an object.', {
    path: ['params'],
    reason: 'MALFORMED_QUERY',
  })
}

function clientParams({ target }: PlannedRelation, select: ClientSelect): unknown {
  let entry: Exclude<ClientSelect[string], true> = { select }
  for (const name of target.path) entry = entry.select[name] as typeof entry
  return entry.params
}

function refuseReorderedKeys(keys: readonly string[]): void {
  // JavaScript lists such keys first, so it is enough to look at one.
  const [first = ''] = keys
  if (!ARRAY_INDEX.test(first) || Number(first) >= 2 ** 32 - 1) return
  const message = `Writes run in payload order, which JavaScript does not keep for an integer key such as ${quote(first)}. Rename it, for example to "q${first}".`
  throw new RqlError('INVALID_PARAMS', message, { reason: 'INTEGER_QUERY_KEY' })
}

function linkTemplates(query: Query, queries: readonly Query[]): void {
  for (const template of [query.params, ...query.relationParams.values()]) {
    for (const { text, path } of template?.references ?? []) {
      const needed = queries.find(({ key }) => key === path[0])
      if (!needed) {
        query.refusal ??= { error: invalidTemplate(text, 'UNKNOWN_QUERY', 'names no query of this payload') }
      } else if (!query.needs.includes(needed)) {
        query.needs.push(needed)
        needed.isNeeded = true
      }
    }
  }
}
