import type {
  BeginOptions,
  Database,
  OpenTransaction,
  Transaction,
  TransactionOptions,
} from '../api/handles.js'
import type { Statement } from '../api/query.js'
import type { ListenOptions, Subscription } from '../api/streams.js'
import { runPipelinedTransaction } from '../transactions/pipelined.js'
import { OpenTransactionHandle, runTransaction } from '../transactions/transaction.js'
import { TransactionState } from '../transactions/transaction-state.js'
import { Client, start } from './client.js'
import type { Options } from './operations.js'
import type { Route } from './route.js'

/** The methods that a pool and a session have beyond a transaction's. */
export abstract class DatabaseHandle extends Client implements Database {
  readonly #route: Route

  constructor(route: Route) {
    super(route)
    this.#route = route
  }

  transaction<T>(
    work: (transaction: Transaction) => T | Promise<T>,
    options?: TransactionOptions,
  ): Promise<T> {
    return runTransaction(this.#route, work, options)
  }

  async begin(options: BeginOptions = {}): Promise<OpenTransaction> {
    return new OpenTransactionHandle(await TransactionState.begin(this.#route, options))
  }

  pipelinedTransaction(
    statements: readonly (string | Statement)[],
    options?: BeginOptions & Options,
  ): Promise<never> {
    return start('pipelinedTransaction', runPipelinedTransaction, this.#route, statements, options)
  }

  abstract listen(channel: string, options?: ListenOptions): Promise<Subscription>
}
