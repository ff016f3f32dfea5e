import { bindParams, dataLookup } from './bind-params.js'
import { Level } from './level.js'
import type { PlanNode } from './plan.js'
import type { CheckedPlan } from './planner.js'
import type { Outcome, QueryRun } from './query-run.js'
import { rawJson } from './raw-json.js'
import { callResolver, type Resolver, readOnce } from './resolver-call.js'
import { checkResponseSize } from './serialize.js'

/** Up to this size, decoding an answer costs less than making buffers for the envelope around it. */
const MAX_TEXT_BYTES = 2048
const decoder = new TextDecoder()

/** Runs one query whose dependencies are done: its params, its resolver, then its relations level by level. */
export async function runQuery(run: QueryRun, runs: readonly QueryRun[]): Promise<Outcome> {
  const plan = run.query.plan as CheckedPlan
  const { root } = plan
  const params = await bindParams(plan, run, dataLookup(run, runs))
  run.checkAlive()

  if (writesOwnJson(plan, run)) {
    const json = (await callRoot(root, 'resolveJson', params, run)) as Uint8Array
    run.countBytes(json.length)
    run.bytesAreExact = true
    checkResponseSize(runs, run, undefined)
    if (json.length > MAX_TEXT_BYTES) return { kind: 'json', json }
    run.hasRawJson = true
    return { kind: 'value', value: rawJson(decoder.decode(json)) }
  }

  const result = run.query.writes
    ? await callRoot(root, 'resolve', params, run)
    : (await readOnce(root, [params], run))[0]
  run.checkAlive()
  const level = new Level(root, run)
  const value = result == null && root.definition.output.nullable ? null : level.add(result)
  await level.complete()
  // A write that selects nothing still has to look unlike a failure.
  const shown =
    value === null && result === undefined && root.fields.length + root.relations.length === 0 ? {} : value
  checkResponseSize(runs, run, shown)
  return { kind: 'value', value: shown }
}

function writesOwnJson({ root, relations }: CheckedPlan, { serialized, query, request }: QueryRun): boolean {
  return (
    serialized &&
    root.prepared?.resolveJson !== undefined &&
    !query.isNeeded &&
    request.runtime.middleware.length === 0 &&
    relations.every(relation => relation.inlined)
  )
}

function callRoot(root: PlanNode, resolver: Resolver, params: unknown, run: QueryRun): Promise<unknown> {
  run.request.countCalls(1)
  return run.query.writes ? write(root, resolver, params, run) : callResolver(root, resolver, params, run)
}

async function write(root: PlanNode, resolver: Resolver, params: unknown, run: QueryRun): Promise<unknown> {
  run.request.forgetReads()
  run.write = 'unknown'
  try {
    const result = await callResolver(root, resolver, params, run)
    run.write = 'applied'
    return result
  } catch (error) {
    if (!run.request.stopped) run.write = undefined
    throw error
  }
}
