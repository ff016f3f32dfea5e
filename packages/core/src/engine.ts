import type { AnyContract, ResolveInfo } from './contract.js'
import { createDescriber } from './describe.js'
import type { Engine, EngineOptions, ExecuteOptions } from './engine-types.js'
import { explainRequest } from './explain.js'
import { toResponseError } from './failure.js'
import type { ResponseError } from './protocol.js'
import { runRequest, startRequest } from './run-request.js'
import { createRuntime } from './runtime.js'
import { serializeRefusal, serializeResponse, toResponse } from './serialize.js'

/** The context that satisfies every contract. A bare `AnyContract` does not say which, so any will do. */
type ContextOf<Contracts extends readonly AnyContract[]> = Contracts[number]['resolve'] extends (
  params: never,
  info: ResolveInfo<infer Context>,
) => unknown
  ? [Context] extends [never]
    ? unknown
    : Context
  : unknown

/** Checks the contracts against one another, and gives the engine that serves them. */
export function createEngine<const Contracts extends readonly AnyContract[], Context = ContextOf<Contracts>>(
  options: EngineOptions<Contracts, Context>,
): Engine<Contracts, Context> {
  const runtime = createRuntime(options as EngineOptions<Contracts, unknown>)
  const describe = createDescriber(runtime)
  const report = (error: unknown, { context }: ExecuteOptions = {}): ResponseError =>
    toResponseError(error, '', context, runtime)

  return {
    contracts: options.contracts,
    budgets: runtime.budgets,
    report,
    describe: ({ context } = {}) => describe(context),

    async execute(payload, options = {}) {
      try {
        const started = startRequest(runtime, payload, options, false)
        await runRequest(started, options.signal)
        return toResponse(started.runs)
      } catch (error) {
        return { data: {}, errors: [report(error, options)] }
      }
    },

    async executeJson(payload, options = {}) {
      try {
        const started = startRequest(runtime, payload, options, true)
        await runRequest(started, options.signal)
        return serializeResponse(started.runs)
      } catch (error) {
        return serializeRefusal(report(error, options))
      }
    },

    async explain(payload, options = {}) {
      try {
        return await explainRequest(
          startRequest(runtime, payload, { ...options, atomic: false }, false),
          options.signal,
        )
      } catch (error) {
        return { data: {}, errors: [report(error, options)], refused: true }
      }
    },
  }
}
