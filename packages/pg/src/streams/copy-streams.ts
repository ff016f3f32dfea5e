import { Readable, type Stream, Writable } from 'node:stream'
import type { CancelOptions, Statement } from '../api/query.js'
import type { CopyInStream, CopyOutStream } from '../api/streams.js'
import { Call } from '../calls/call.js'
import { Scope } from '../calls/cancellable.js'
import { warn } from '../calls/failures.js'
import { queryTrace } from '../diagnostics.js'
import { DriverError } from '../errors.js'
import { COPY_BLOCK_SIZE, CopyInExchange, CopyOutExchange } from '../exchanges/copy-exchanges.js'
import type { Exchange } from '../exchanges/exchange.js'
import { acquireLease, firstOutput, Resolver, type Route } from '../handles/route.js'
import { textOf } from '../handles/steps.js'
import type { Output } from '../rows/output.js'
import type { SqlText } from '../statements/sql-text.js'

type Callback = (error?: Error | null) => void

/** What the two directions share: the statement, and a connection to itself while it runs. */
class Copy {
  readonly sql: SqlText
  readonly call: Call<Output>
  readonly recipient: Resolver<Output>
  readonly #route: Route
  readonly #scope: Scope
  readonly #method: string
  #abandoned = false

  constructor(
    route: Route,
    statement: string | Statement,
    direction: 'in' | 'out',
    options: CancelOptions | undefined,
  ) {
    this.#method = direction === 'in' ? 'copyFrom' : 'copyTo'
    this.sql = textOf(route, statement)
    const { copy, statementCount } = this.sql.traits
    if (
      copy !== direction ||
      statementCount !== 1 ||
      (typeof statement !== 'string' && statement.values?.length)
    ) {
      const form = direction === 'in' ? 'FROM STDIN' : 'TO STDOUT'
      throw new DriverError(
        'INVALID_QUERY',
        `${this.#method} takes one COPY ... ${form}, which cannot have parameters.`,
      )
    }
    this.#route = route
    this.#scope = new Scope(options, route.scope)
    this.call = new Call(undefined, this.#scope, 0, this.sql.text)
    this.recipient = new Resolver(this.call, firstOutput)
  }

  /** Resolves with the number of rows. */
  run(exchange: Exchange, stream: Stream): Promise<number> {
    // An `error` event that nobody hears would end the process.
    stream.on('error', error => {
      if (stream.listenerCount('error') === 1 && !this.#abandoned) warn(error)
    })
    return queryTrace.run({ method: this.#method, statements: [this.sql.text] }, () => this.#run(exchange))
  }

  abandon(): void {
    if (this.call.settled) return
    this.#abandoned = true
    this.#scope.abort(new DriverError('ABORTED', 'The COPY stream was destroyed.'))
  }

  async #run(exchange: Exchange): Promise<number> {
    const leased = acquireLease(this.#route, this.#scope)
    leased.then(
      ({ pipeline }) => pipeline.submit(exchange),
      error => this.call.reject(error),
    )
    try {
      return (await this.call.promise).result().rowCount
    } finally {
      this.#scope.end()
      await leased.then(
        lease => lease.release(),
        () => {},
      )
    }
  }
}

export class CopyIn extends Writable implements CopyInStream {
  rowCount = 0
  readonly #copy: Copy
  readonly #exchange: CopyInExchange
  #ready = false
  #firstChunk: Buffer | undefined
  /** Of the write or the end that is under way. */
  #callback: Callback | undefined

  constructor(route: Route, statement: string | Statement, options: CancelOptions | undefined) {
    super({ highWaterMark: COPY_BLOCK_SIZE })
    const copy = new Copy(route, statement, 'in', options)
    this.#copy = copy
    this.#exchange = new CopyInExchange(copy.call, copy.sql, copy.recipient)
    this.#exchange.onReady = () => {
      this.#ready = true
      if (this.#firstChunk) this.#exchange.push(this.#firstChunk, this.#proceed)
      this.#firstChunk = undefined
    }
    copy.run(this.#exchange, this).then(
      rowCount => {
        this.rowCount = rowCount
        this.#proceed()
      },
      error => this.destroy(error),
    )
  }

  override _write(chunk: Buffer, _encoding: string, callback: Callback): void {
    this.#callback = callback
    if (this.#ready) this.#exchange.push(chunk, this.#proceed)
    else this.#firstChunk = chunk
  }

  override _final(callback: Callback): void {
    this.#callback = callback
    this.#exchange.end()
  }

  override _destroy(error: Error | null, callback: Callback): void {
    this.#copy.abandon()
    callback(error)
    if (this.#callback) this.#proceed(error ?? new DriverError('ABORTED', 'The COPY stream was destroyed.'))
  }

  readonly #proceed = (error?: Error): void => {
    const callback = this.#callback
    this.#callback = undefined
    callback?.(error)
  }
}

export class CopyOut extends Readable implements CopyOutStream {
  rowCount = 0
  readonly #copy: Copy
  readonly #exchange: CopyOutExchange

  constructor(route: Route, statement: string | Statement, options: CancelOptions | undefined) {
    super({ highWaterMark: COPY_BLOCK_SIZE * 4 })
    const copy = new Copy(route, statement, 'out', options)
    this.#copy = copy
    this.#exchange = new CopyOutExchange(copy.call, copy.sql, copy.recipient, this)
    copy.run(this.#exchange, this).then(
      rowCount => {
        this.rowCount = rowCount
        this.push(null)
      },
      error => this.destroy(error),
    )
  }

  override _read(): void {
    this.#exchange.resume()
  }

  override _destroy(error: Error | null, callback: Callback): void {
    this.#copy.abandon()
    callback(error)
  }
}
