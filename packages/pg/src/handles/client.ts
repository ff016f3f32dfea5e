import type { Queryable } from '../api/handles.js'
import type { CancelOptions, Row, Statement, StatementDescription } from '../api/query.js'
import type { CopyInStream, CopyOutStream, RowStream, StreamOptions } from '../api/streams.js'
import { queryTrace } from '../diagnostics.js'
import { checkChoice, checkCount } from '../option-checks.js'
import { CopyIn, CopyOut } from '../streams/copy-streams.js'
import { PortalStream } from '../streams/row-stream.js'
import { type Options, runBatch, runDescribe, runQuery, runSimple } from './operations.js'
import type { Route } from './route.js'
import { stepOf } from './steps.js'

type Values = readonly unknown[]
type Subject = string | Statement | readonly (string | Statement)[]

/**
 * The statement methods of every handle. The overloads of `Queryable` say what each returns for
 * which options, so here the results are typed `never`, which fits them all.
 */
export class Client implements Queryable {
  readonly #route: Route

  constructor(route: Route) {
    this.#route = route
  }

  query(statement: string | Statement, second?: Values | Options, third?: Options): Promise<never> {
    return takesValues(statement, second)
      ? start('query', runQuery, this.#route, statement, third, second)
      : start('query', runQuery, this.#route, statement, second)
  }

  batch(statements: readonly (string | Statement)[], options?: Options): Promise<never> {
    return start('batch', runBatch, this.#route, statements, options)
  }

  simple(text: string, options?: Options): Promise<never> {
    return start('simple', runSimple, this.#route, text, options)
  }

  describe(text: string, options?: Options): Promise<StatementDescription> {
    return start('describe', runDescribe, this.#route, text, options)
  }

  stream<R = Row>(
    statement: string | Statement,
    second?: Values | StreamOptions,
    third?: StreamOptions,
  ): RowStream<R> {
    const [values, options] = takesValues(statement, second) ? [second, third] : [undefined, second]
    const mode = checkChoice('rowMode', options?.rowMode ?? 'object', ['object', 'array', 'text'])
    const batchSize = checkCount('batchSize', options?.batchSize ?? 1000, 1, 'INVALID_QUERY')
    return new PortalStream(
      this.#route,
      stepOf(this.#route, statement, mode, values, options),
      batchSize,
      options,
    )
  }

  copyFrom(statement: string | Statement, options?: CancelOptions): CopyInStream {
    return new CopyIn(this.#route, statement, options)
  }

  copyTo(statement: string | Statement, options?: CancelOptions): CopyOutStream {
    return new CopyOut(this.#route, statement, options)
  }
}

/** A statement object carries its own values, so its options may come second. */
function takesValues(statement: string | Statement, second: unknown): second is Values | undefined {
  return typeof statement === 'string' || second === undefined || Array.isArray(second)
}

/** Runs an operation under the query trace, and turns a refusal into a rejection. */
export function start<S extends Subject, O>(
  method: string,
  operation: (
    route: Route,
    subject: S,
    options: O | undefined,
    values: Values | undefined,
  ) => Promise<unknown>,
  route: Route,
  subject: S,
  options: O | undefined,
  values?: Values,
): Promise<never> {
  try {
    if (!queryTrace.active) return operation(route, subject, options, values) as Promise<never>
    const statements = [subject]
      .flat()
      .map(each => (typeof each === 'string' ? each : (each as Statement)?.text))
    return queryTrace.run(
      { method, statements },
      async () => operation(route, subject, options, values) as Promise<never>,
    )
  } catch (error) {
    return Promise.reject(error)
  }
}
