import type { BeginOptions } from '../api/handles.js'
import type { Statement } from '../api/query.js'
import { DriverError } from '../errors.js'
import { ExtendedExchange } from '../exchanges/extended-exchange.js'
import type { Step } from '../exchanges/step.js'
import { allResults, newCall, type Options } from '../handles/operations.js'
import { Resolver, type Route, send } from '../handles/route.js'
import { checkList, modeOf, stepOf } from '../handles/steps.js'
import { beginText, internalStep, isolationOf, setupStep } from './opening.js'

/**
 * Everything under one Sync is one transaction: the server skips the rest after an error, and at
 * Sync it commits or rolls back. So there is no BEGIN or COMMIT, and a failure leaves nothing open
 * for the next caller on the connection.
 */
export function runPipelinedTransaction(
  route: Route,
  statements: readonly (string | Statement)[],
  options: BeginOptions & Options = {},
): Promise<unknown[]> {
  checkList(statements)
  const { settings } = route
  const mode = modeOf(options)
  const body: Step[] = []
  for (const statement of statements)
    body.push(stepOf(route, statement, mode, undefined, undefined, options.role))
  const texts = body.map(step => step.sql)
  if (texts.some(sql => sql.traits.controlsTransaction)) {
    throw new DriverError('INVALID_QUERY', 'A pipelined transaction begins and commits by itself.')
  }
  // The server reports a change of DateStyle too late for a statement that was bound blind.
  if (options.settings && Object.keys(options.settings).some(isDateStyle)) {
    for (const step of body) step.timing = 'described'
  }

  // Outside a transaction block a procedure could commit, and then go on without the role.
  const needsBlock = options.deferrable === true || texts.some(sql => !sql.traits.plain)
  const isolation = isolationOf(options)
  const steps: Step[] = []
  if (needsBlock) steps.push(internalStep(settings, beginText(options)))
  else if (isolation) steps.push(internalStep(settings, `SET transaction_isolation = '${isolation}'`))
  const setup = setupStep(settings, options, options.readOnly && !needsBlock)
  if (setup) steps.push(setup)
  for (const step of body) steps.push(step)
  if (needsBlock) {
    const commit = internalStep(settings, 'COMMIT')
    steps.push(commit)
    texts.push(commit.sql)
  }

  const call = newCall<unknown[]>(route, options, texts[0]?.text)
  const exchange = new ExtendedExchange(call, steps, texts, new Resolver(call, allResults))
  exchange.standsAlone = true
  return send(route, call, exchange)
}

function isDateStyle(name: string): boolean {
  return name.length === 9 && name.toLowerCase() === 'datestyle'
}
