import { needsScreening } from './access.js'
import type { ExecuteOptions } from './engine-types.js'
import { RqlError } from './errors.js'
import { toResponseError } from './failure.js'
import { orderQueries } from './order.js'
import { type Query, readPayload } from './payload.js'
import { QueryRun } from './query-run.js'
import { Request } from './request.js'
import { runQuery } from './run-query.js'
import type { Runtime } from './runtime.js'
import type { SignalLike } from './signal.js'
import { quote } from './suggest.js'

export interface Started {
  readonly request: Request
  readonly runs: readonly QueryRun[]
}

/** Plans a payload. Throws when it is refused as a whole. */
export function startRequest(
  runtime: Runtime,
  payload: unknown,
  options: ExecuteOptions,
  serialized: boolean,
): Started {
  const { context, atomic = false } = options
  if (atomic && !runtime.transaction) {
    throw new RqlError('INVALID_PARAMS', 'This server cannot run atomic requests.', {
      reason: 'ATOMIC_UNSUPPORTED',
    })
  }
  const queries = readPayload(payload, runtime)
  const request = new Request(runtime, context, atomic, !queries.some(query => query.writes))
  return { request, runs: queries.map(query => new QueryRun(query, request, serialized)) }
}

/** Runs the queries. When it resolves, each has an outcome, which no straggler can change. */
export async function runRequest({ request, runs }: Started, signal: SignalLike | undefined): Promise<void> {
  let committing = false
  await request.supervise(async () => {
    if (runs.some(({ query }) => query.refusal || needsScreening(query))) await admit(request, runs)
    if (!request.atomic) return runAll(request, runs)
    await runInTransaction(request, runs, state => {
      committing = state
    })
  }, signal)

  if (!request.stopped) {
    // A failed query may have left other branches running, which no timer watches any more.
    if (request.running > 0) request.cancel()
    return
  }
  for (const run of runs) {
    if (request.atomic) run.write = committing && run.query.writes ? 'unknown' : undefined
    if (request.atomic && run.outcome?.kind !== 'error') run.outcome = undefined
    fail(run, request.stopped)
  }
}

/** Applies `authorize`, and fails each query that cannot run. */
export async function admit(request: Request, runs: readonly QueryRun[]): Promise<void> {
  const screened = runs.filter(({ query }) => needsScreening(query))
  await Promise.all(screened.map(({ query }) => request.access.screen(query, request.runtime.planner)))
  for (const run of runs) if (run.query.refusal) failAndContain(run, run.query.refusal.error)
}

/** Each query starts as soon as those it waits for have ended. Resolves early when the request stops. */
function runAll(request: Request, runs: readonly QueryRun[]): Promise<void> {
  return new Promise(resolve => {
    if (request.stopped) return resolve()
    request.onStop = resolve
    if (runs.length === 1) return void settle(runs[0] as QueryRun, runs).then(resolve)

    const runOf = new Map(runs.filter(run => !run.outcome).map(run => [run.query, run]))
    const done = new Map<Query, Promise<void>>()
    for (const [query, earlier] of orderQueries([...runOf.keys()])) {
      const start = (): Promise<void> => settle(runOf.get(query) as QueryRun, runs)
      done.set(query, Promise.all(earlier.map(other => done.get(other))).then(start))
    }
    void Promise.all(done.values()).then(() => resolve())
  })
}

async function settle(run: QueryRun, runs: readonly QueryRun[]): Promise<void> {
  if (run.outcome || run.request.stopped) return
  try {
    const outcome = await runQuery(run, runs)
    if (!run.request.stopped) run.outcome = outcome
  } catch (error) {
    // After a stop, what resolvers throw is only its echo.
    if (!run.request.stopped) failAndContain(run, error)
  }
}

async function runInTransaction(
  request: Request,
  runs: readonly QueryRun[],
  setCommitting: (committing: boolean) => void,
): Promise<void> {
  if (request.stopped) return
  const { runtime } = request
  let begun = false
  let completed = false
  try {
    await runtime.transaction?.(request, async context => {
      // The queries have their outcomes, so a retry would run nothing and pass for a success.
      if (begun) throw new TypeError('The transaction hook called `run` twice.')
      begun = true
      if (context !== undefined) request.context = context
      await runAll(request, runs)
      if (request.stopped) throw request.stopped
      completed = true
      setCommitting(true)
    })
    if (!completed && !request.stopped)
      throw new TypeError('The transaction hook returned before `run` had ended.')
  } catch (error) {
    if (request.stopped) return
    // A hook that knows why its commit failed says so in an RqlError. Otherwise the commit may have landed.
    if (error instanceof RqlError) setCommitting(false)
    const { code, message, details } = toResponseError(error, '', request.context, runtime)
    request.stop(new RqlError(code, message, { reason: 'TRANSACTION_FAILED', ...details }))
  }
}

/** In an atomic request, one query's failure is the end of all. */
function failAndContain(run: QueryRun, error: unknown): void {
  const { request, query } = run
  if (request.atomic) run.write = undefined
  fail(run, error)
  if (!request.atomic) return
  const message = `Nothing was applied, because the query ${quote(query.key)} failed.`
  request.stop(new RqlError('RESOLVER_ERROR', message, { reason: 'ROLLED_BACK', failedQuery: query.key }))
}

export function fail(run: QueryRun, thrown: unknown): void {
  if (run.outcome) return
  const { request, query, write } = run
  const error = toResponseError(thrown, query.key, request.context, request.runtime)
  run.outcome = { kind: 'error', error: write ? { ...error, details: { ...error.details, write } } : error }
}
