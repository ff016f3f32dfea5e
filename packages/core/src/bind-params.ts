import { RqlError } from './errors.js'
import { getOrCreate, isObject, isThenable, type Row, setOwn } from './objects.js'
import { paramsOf, validate } from './params.js'
import type { PlannedRelation } from './plan.js'
import type { CheckedPlan } from './planner.js'
import type { QueryRun } from './query-run.js'
import { rawJsonText } from './raw-json.js'
import { didYouMean, quote } from './suggest.js'
import { invalidTemplate, type Lookup, step, type Template } from './template.js'
import { propertySchemas } from './zod-tree.js'

/** Reads the results of the queries that ran before this one. */
export function dataLookup(run: QueryRun, runs: readonly QueryRun[]): Lookup {
  return ({ text, path: [key, ...steps] }) => {
    const { outcome, roundedNumbers } = runs.find(({ query }) => query.key === key) as QueryRun
    if (outcome?.kind !== 'value')
      throw invalidTemplate(text, 'DEPENDENCY_FAILED', 'reads a query that failed')
    const value = steps.reduce((parent, name) => step(parseRawJson(parent), name), outcome.value)
    if (value === undefined) {
      throw invalidTemplate(text, 'MISSING_PATH', `finds nothing in what ${quote(key)} selected and returned`)
    }
    // A copy, so that no resolver can change another query's result.
    const json = JSON.stringify(value, (_, part) => {
      if (!roundedNumbers?.has(part)) return part
      throw invalidTemplate(text, 'INEXACT_NUMBER', 'holds a number that would be rounded')
    })
    run.request.countCopiedBytes(json.length)
    return JSON.parse(json)
  }
}

const parsedJson = new WeakMap<object, unknown>()

/** Kept, because thousands of templates may each read a little of one large document. */
function parseRawJson(value: unknown): unknown {
  const text = isObject(value) ? rawJsonText(value) : undefined
  return text === undefined ? value : getOrCreate(parsedJson, value as Row, () => JSON.parse(text))
}

/** Fills in and checks a query's params, and those of its relations, before any resolver runs. */
export async function bindParams(plan: CheckedPlan, run: QueryRun, lookup: Lookup): Promise<unknown> {
  const check = validate(plan.root.contract.params, (run.query.params as Template).fill(lookup))
  const params = paramsOf(isThenable(check) ? await check : check, ['params'])
  for (const relation of plan.relations) {
    const template = run.query.relationParams.get(relation)
    if (!template && !(relation.inlined && hasMembers(relation.link.fixedParams))) continue
    if (template) run.clientParams.set(relation, openParams(relation, template.fill(lookup)))
    const shared = relation.inlined ? { ...relation.link.fixedParams } : {}
    const entries = Object.entries({ ...shared, ...run.clientParams.get(relation) })
    if (entries.length > 0) run.inlinedParams.set(relation, await parseEach(relation, entries))
  }
  return params
}

function hasMembers(row: Row): boolean {
  return Object.keys(row).length > 0
}

function openParams({ name, definition, target }: PlannedRelation, params: unknown): Row {
  const open = definition.clientParams ?? []
  const path = [...target.path, 'params']
  if (!isObject(params))
    throw new RqlError('INVALID_PARAMS', `The params of ${quote(name)} must be an object.`, { path })
  const closed = Object.keys(params).find(param => !open.includes(param))
  if (closed === undefined) return params
  const hint = didYouMean(closed, open) || ` It takes ${open.join(', ') || 'none'}.`
  throw new RqlError(
    'INVALID_PARAMS',
    `The relation ${quote(name)} takes no param ${quote(closed)}.${hint}`,
    {
      path: [...path, closed],
      reason: 'PARAM_NOT_OPEN',
    },
  )
}

/** One by one, because the params that come from a parent are not known yet. */
async function parseEach({ target }: PlannedRelation, entries: readonly [string, unknown][]): Promise<Row> {
  const parsed: Row = {}
  for (const [name, value] of entries) {
    const [schema, ...alternatives] = propertySchemas(target.contract.params, name)
    const check = schema && alternatives.length === 0 ? await validate(schema, value) : { value, issues: [] }
    setOwn(parsed, name, paramsOf(check, [...target.path, 'params', name]))
  }
  return parsed
}
