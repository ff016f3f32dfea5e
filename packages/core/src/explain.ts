import { bindParams } from './bind-params.js'
import type { ExplainedQuery, ExplainedStep, Explanation } from './engine-types.js'
import { ResolverFailure } from './failure.js'
import { orderQueries } from './order.js'
import type { Query } from './payload.js'
import type { PlanNode } from './plan.js'
import type { CheckedPlan } from './planner.js'
import type { QueryRun } from './query-run.js'
import { CallInfo } from './resolver-call.js'
import { admit, fail, type Started } from './run-request.js'
import { errorsOf } from './serialize.js'
import type { SignalLike } from './signal.js'

/** What a request would do. Hooks and schemas run; no resolver does. */
export async function explainRequest(
  { request, runs }: Started,
  signal: SignalLike | undefined,
): Promise<Explanation> {
  const explained = new Map<Query, ExplainedQuery>()
  await request.supervise(async () => {
    await admit(request, runs)
    const runnable = runs.filter(run => !run.outcome)
    const waits = orderQueries(runnable.map(run => run.query))
    for (const run of runnable) {
      try {
        explained.set(run.query, await explainQuery(run, waits.get(run.query) ?? []))
      } catch (error) {
        fail(run, error)
      }
    }
  }, signal)
  for (const run of runs) if (!explained.has(run.query)) fail(run, request.stopped)
  const data = Object.fromEntries(runs.map(({ query }) => [query.key, explained.get(query) ?? null]))
  return { data, errors: errorsOf(runs), refused: false }
}

async function explainQuery(run: QueryRun, after: readonly Query[]): Promise<ExplainedQuery> {
  const plan = run.query.plan as CheckedPlan
  const { maxDepth, maxFields } = run.request.runtime.budgets
  // Params that hold a template are not known until the other query has run.
  const params = run.query.needs.length === 0 ? await bindParams(plan, run, () => undefined) : undefined
  return {
    type: plan.root.contract.type,
    after: after.map(({ key }) => key),
    budget: { depth: { used: plan.depth, limit: maxDepth }, fields: { used: plan.fields, limit: maxFields } },
    plan: explainStep(plan.root, 'call', params, run),
  }
}

function explainStep(
  node: PlanNode,
  strategy: ExplainedStep['strategy'],
  params: unknown,
  run: QueryRun,
): ExplainedStep {
  const relations = node.relations.map(({ name, target, inlined }) => [
    name,
    explainStep(target, inlined ? 'inlined' : target.batch ? 'batch' : 'call', undefined, run),
  ])
  return {
    contract: node.contract.name,
    fields: node.columns.map(column => column.name),
    strategy,
    statements: statementsOf(node, params, run),
    relations: Object.fromEntries(relations),
  }
}

function statementsOf(node: PlanNode, params: unknown, run: QueryRun): readonly string[] {
  try {
    return node.prepared?.explain?.(params as never, new CallInfo(node, run)) ?? []
  } catch (error) {
    throw new ResolverFailure(error, node.path)
  }
}
