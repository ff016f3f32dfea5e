import type { Statement, StatementOptions } from '../api/query.js'
import { DriverError } from '../errors.js'
import { Step } from '../exchanges/step.js'
import { checkChoice } from '../option-checks.js'
import type { OutputMode } from '../rows/output.js'
import type { SqlText } from '../statements/sql-text.js'
import type { Route } from './route.js'

const ROW_MODES = ['object', 'array', 'text', 'raw'] as const

export interface ModeOptions {
  readonly rowMode?: (typeof ROW_MODES)[number] | undefined
}

export function modeOf(options: ModeOptions | undefined): OutputMode {
  return options?.rowMode === undefined ? 'object' : checkChoice('rowMode', options.rowMode, ROW_MODES)
}

export function textOf(route: Route, statement: string | Statement): SqlText {
  const text: unknown = typeof statement === 'string' ? statement : statement?.text
  if (typeof text === 'string') return route.settings.texts.get(text)
  throw new DriverError('INVALID_QUERY', 'A statement is a string, a sql`...` template or { text, values }.')
}

/** The text of a statement that may be run on `route` for its rows. */
export function runnableText(route: Route, statement: string | Statement): SqlText {
  const sql = textOf(route, statement)
  if (sql.traits.plain) return sql
  route.check(sql)
  if (!sql.traits.copy) return sql
  throw new DriverError(
    'INVALID_QUERY',
    `Run this COPY with ${sql.traits.copy === 'in' ? 'copyFrom' : 'copyTo'}.`,
  )
}

export function stepOf(
  route: Route,
  statement: string | Statement,
  mode: OutputMode,
  values?: readonly unknown[],
  options?: StatementOptions,
  role = route.role,
): Step {
  const sql = runnableText(route, statement)
  if (typeof statement === 'string') return new Step(sql, mode, values, options, route.settings, role)
  if (values?.length && statement.values?.length) {
    throw new DriverError('INVALID_QUERY', 'The statement has values of its own, so it takes no others.')
  }
  const merged: StatementOptions = options
    ? {
        parameterTypes: options.parameterTypes ?? statement.parameterTypes,
        parameterFormat: options.parameterFormat ?? statement.parameterFormat,
        resultFormat: options.resultFormat ?? statement.resultFormat,
      }
    : statement
  return new Step(sql, mode, values?.length ? values : statement.values, merged, route.settings, role)
}

export function checkList(statements: unknown): void {
  if (!Array.isArray(statements)) throw new DriverError('INVALID_QUERY', 'The statements must be an array.')
}
