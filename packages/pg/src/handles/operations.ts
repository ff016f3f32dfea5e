import type { Statement, StatementDescription, StatementOptions } from '../api/query.js'
import { Call, type CallOptions } from '../calls/call.js'
import type { Exchange } from '../exchanges/exchange.js'
import { ExtendedExchange } from '../exchanges/extended-exchange.js'
import { SimpleExchange } from '../exchanges/simple-exchange.js'
import { NONE, Step } from '../exchanges/step.js'
import type { Output } from '../rows/output.js'
import { Resolver, type Route, send } from './route.js'
import { checkList, type ModeOptions, modeOf, runnableText, stepOf, textOf } from './steps.js'

export type Options = CallOptions & ModeOptions & StatementOptions

export function newCall<T>(route: Route, options: CallOptions | undefined, sql?: string): Call<T> {
  return new Call(options, route.scope, route.settings.queryTimeoutMs, sql)
}

function firstResult(outputs: readonly Output[]): unknown {
  return outputs[0]?.result()
}

export function allResults(outputs: readonly Output[]): unknown[] {
  return outputs.map(output => output.result())
}

export function runQuery(
  route: Route,
  statement: string | Statement,
  options: Options | undefined,
  values: readonly unknown[] | undefined,
): Promise<unknown> {
  const step = stepOf(route, statement, modeOf(options), values, options)
  const call = newCall<unknown>(route, options, step.sql.text)
  return send(route, call, new ExtendedExchange(call, [step], [step.sql], new Resolver(call, firstResult)))
}

export function runSimple(route: Route, text: string, options: Options | undefined): Promise<unknown[]> {
  const sql = runnableText(route, text)
  const mode = modeOf(options)
  const call = newCall<unknown[]>(route, options, sql.text)
  return send(route, call, new SimpleExchange(call, sql, mode, new Resolver(call, allResults)))
}

export function runDescribe(
  route: Route,
  text: string,
  options: Options | undefined,
): Promise<StatementDescription> {
  const step = new Step(textOf(route, text), 'discard', NONE, { parameterTypes: options?.parameterTypes })
  step.timing = 'describe'
  // A cached description may be out of date, and only running the statement would show it.
  step.cacheKey = undefined
  const call = newCall<StatementDescription>(route, options, step.sql.text)
  const description = (): StatementDescription => ({
    parameterTypes: step.prepared?.parameterTypes ?? [],
    fields: step.prepared?.fields ?? [],
  })
  return send(route, call, new ExtendedExchange(call, [step], NONE, new Resolver(call, description)))
}

export function runBatch(
  route: Route,
  statements: readonly (string | Statement)[],
  options: Options | undefined,
): Promise<PromiseSettledResult<unknown>[]> {
  checkList(statements)
  const mode = modeOf(options)
  const call = newCall<PromiseSettledResult<unknown>[]>(route, options)
  const outcomes = new Array<PromiseSettledResult<unknown>>(statements.length)
  const errors: unknown[] = []
  const exchanges: Exchange[] = []
  const hasBlock = statements.some(statement => isTransactionControl(route, statement))
  let unsettled = statements.length
  const settle = (index: number, outcome: PromiseSettledResult<unknown>): void => {
    outcomes[index] = outcome
    if (outcome.status === 'rejected') errors.push(outcome.reason)
    if (--unsettled === 0) call.resolve(outcomes, errors)
  }
  for (const [index, statement] of statements.entries()) {
    const succeed = (outputs: readonly Output[]): void =>
      settle(index, { status: 'fulfilled', value: firstResult(outputs) })
    const fail = (reason: unknown): void => settle(index, { status: 'rejected', reason })
    try {
      const step = stepOf(route, statement, mode)
      const exchange = new ExtendedExchange(call, [step], [step.sql], { succeed, fail })
      exchange.failsItsBlock = hasBlock
      exchanges.push(exchange)
    } catch (error) {
      // The rest would run outside the transaction that the caller had in mind, or commit without this one.
      if (hasBlock) call.reject(error)
      fail(error)
    }
  }
  if (statements.length === 0) call.resolve([])
  if (!call.settled) route.submit({ call, exchanges })
  return call.promise
}

function isTransactionControl(route: Route, statement: string | Statement): boolean {
  try {
    return textOf(route, statement).traits.controlsTransaction
  } catch {
    // It is refused in its turn.
    return false
  }
}
