import type { CancelOptions, QueryResult } from '../api/query.js'
import type { RowStream } from '../api/streams.js'
import { Call } from '../calls/call.js'
import { Scope } from '../calls/cancellable.js'
import { queryTrace } from '../diagnostics.js'
import { DriverError } from '../errors.js'
import type { Exchange, Recipient } from '../exchanges/exchange.js'
import { ExtendedExchange } from '../exchanges/extended-exchange.js'
import { type Portal, PortalExchange } from '../exchanges/portal-exchange.js'
import type { Step } from '../exchanges/step.js'
import { acquireLease, firstOutput, Resolver, type Route, send } from '../handles/route.js'
import type { Output } from '../rows/output.js'
import { TransactionState } from '../transactions/transaction-state.js'

type Batch<R> = Pick<QueryResult<R>, 'rows' | 'fields'>

/** The size of a row is unknown until some have come, so batches start small and grow towards this many bytes. */
const BATCH_BYTES = 1 << 20
const FIRST_BATCH_ROWS = 8
const GROWTH = 16

let portals = 0

/**
 * Reads a portal a batch at a time, one batch ahead of the reader. A portal lives in a transaction:
 * the caller's if there is one, where other statements may run between batches, or else its own.
 */
export class PortalStream<R> implements RowStream<R> {
  readonly #step: Step
  readonly #batchSize: number
  readonly #options: CancelOptions | undefined
  #route: Route
  #scope: Scope | undefined

  constructor(route: Route, step: Step, batchSize: number, options: CancelOptions | undefined) {
    this.#route = route
    this.#step = step
    this.#batchSize = batchSize
    this.#options = options
    step.timing = 'described'
    // Inside a transaction a stale statement could not be tried again, so none is kept.
    step.cacheKey = undefined
    step.portal = `rql_${(portals++).toString(36)}`
    step.maxRows = Math.min(batchSize, FIRST_BATCH_ROWS)
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<R, void> {
    for await (const { rows } of this.batches()) {
      for (const row of rows) {
        if (this.#scope?.error) throw this.#scope.error
        yield row
      }
    }
  }

  async *batches(): AsyncGenerator<Batch<R>, void> {
    if (this.#scope) throw new DriverError('INVALID_QUERY', 'A stream can be read only once.')
    const scope = new Scope(this.#options, this.#route.scope)
    this.#scope = scope
    const step = this.#step
    let own: TransactionState | undefined
    let portal: Portal | undefined
    let ahead: Promise<Output> | undefined
    try {
      own = await this.#ownTransaction(scope)
      await own?.open('BEGIN')
      let output = await this.#open()
      const opened = { name: step.portal, sql: step.sql, first: output }
      portal = opened
      while (output.suspended) {
        const { rows, fields } = output.result() as QueryResult<R>
        const fitting = Math.ceil((BATCH_BYTES * rows.length) / output.bytes)
        const size = Math.min(this.#batchSize, rows.length * GROWTH, fitting)
        ahead = this.#request((call, to) => new PortalExchange(call, opened, size, to))
        // The reader may be busy when it fails, and may never come back for it.
        ahead.catch(() => {})
        yield { rows, fields }
        if (scope.error) throw scope.error
        output = await ahead
        ahead = undefined
      }
      await own?.commit()
      const { rows, fields } = output.result() as QueryResult<R>
      yield { rows, fields }
    } finally {
      if (own && ahead) scope.abort(new DriverError('ABORTED', 'The stream was left early.'))
      if (own) await own.rollback()
      else if (portal) await this.#close(portal)
      scope.end()
    }
  }

  async #ownTransaction(scope: Scope): Promise<TransactionState | undefined> {
    const lease = await acquireLease(this.#route, scope)
    if (lease.pipeline.status !== 'I') {
      lease.release()
      return undefined
    }
    const transaction = new TransactionState(lease, scope)
    this.#route = transaction
    return transaction
  }

  async #open(): Promise<Output> {
    const step = this.#step
    let first: Output | undefined
    await queryTrace.run({ method: 'stream', statements: [step.sql.text] }, async () => {
      first = await this.#request((call, to) => new ExtendedExchange(call, [step], [step.sql], to))
    })
    return first as Output
  }

  /** It fails only if the transaction is over or has failed, and then the portal goes with it. */
  async #close(portal: Portal): Promise<void> {
    await this.#request((call, to) => new PortalExchange(call, portal, 'close', to)).catch(() => {})
  }

  #request(exchange: (call: Call<Output>, recipient: Recipient) => Exchange): Promise<Output> {
    const route = this.#route
    const call = new Call<Output>(undefined, this.#scope, route.settings.queryTimeoutMs, this.#step.sql.text)
    call.abortsAlone ||= Boolean(this.#options?.signal || this.#options?.timeoutMs)
    return send(route, call, exchange(call, new Resolver(call, firstOutput)))
  }
}
