import { setTimeout } from 'node:timers/promises'
import type { OpenTransaction, Transaction, TransactionOptions } from '../api/handles.js'
import { waitFor } from '../calls/call.js'
import { Scope } from '../calls/cancellable.js'
import { DriverError, PostgresError } from '../errors.js'
import { Client } from '../handles/client.js'
import type { Route } from '../handles/route.js'
import { checkCount } from '../option-checks.js'
import { rolledBack, TransactionState, transactionEnded } from './transaction-state.js'

type Work<T> = (transaction: Transaction) => T | Promise<T>

const SERIALIZATION_FAILURE = '40001'
const DEADLOCK_DETECTED = '40P01'
const MAX_RETRY_DELAY_MS = 200

class TransactionHandle extends Client implements Transaction {
  readonly #state: TransactionState
  readonly #route: Route
  readonly #depth: number

  constructor(state: TransactionState, route: Route = state) {
    super(route)
    this.#state = state
    this.#route = route
    this.#depth = state.depth
  }

  async savepoint<T>(work: Work<T>): Promise<T> {
    const state = this.#state
    if (state.depth > this.#depth) {
      const message =
        'A savepoint is already open on this handle. Await it, or nest with the handle that it gives.'
      throw new DriverError('INVALID_QUERY', message)
    }
    const name = `rql_${++state.depth}`
    try {
      await state.control(`SAVEPOINT ${name}`, this.#route)
      return await this.#runUnder(name, work)
    } finally {
      state.depth--
    }
  }

  async #runUnder<T>(name: string, work: Work<T>): Promise<T> {
    const state = this.#state
    const outer = this.#route
    const { doubts, depth, settings, scope, role } = state
    let open = true
    const route: Route = {
      settings,
      scope,
      role,
      check: sql => state.check(sql),
      submit: claim => (open ? outer.submit(claim) : claim.call.reject(transactionEnded())),
    }
    try {
      const result = await work(new TransactionHandle(state, route))
      open = false
      if (state.depth > depth) throw rolledBack('a savepoint was still open')
      if (state.doubts > doubts) throw rolledBack('one of its statements was cut short')
      await state.control(`RELEASE ${name}`, outer)
      return result
    } catch (error) {
      open = false
      // Until the server confirms the undoing, the transaction must not commit.
      state.doubts++
      await state.control(`ROLLBACK TO ${name}; RELEASE ${name}`, outer).then(
        () => {
          state.doubts = doubts
        },
        () => {},
      )
      throw error
    }
  }
}

export class OpenTransactionHandle extends TransactionHandle implements OpenTransaction {
  readonly #state: TransactionState

  constructor(state: TransactionState) {
    super(state)
    this.#state = state
  }

  commit(): Promise<void> {
    return this.#state.commit()
  }

  rollback(): Promise<void> {
    return this.#state.rollback()
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.rollback()
  }
}

export async function runTransaction<T>(
  route: Route,
  work: Work<T>,
  options: TransactionOptions = {},
): Promise<T> {
  if (typeof work !== 'function') throw new DriverError('INVALID_QUERY', 'transaction takes a function.')
  const retries = checkCount('retries', options.retries ?? 0, 0, 'INVALID_QUERY')
  const scope = new Scope(options)
  try {
    for (let attempt = 0; ; attempt++) {
      const state = await TransactionState.begin(route, options, scope)
      try {
        const result = await state.race(work(new TransactionHandle(state)))
        await state.commit()
        return result
      } catch (error) {
        await state.rollback()
        if (attempt === retries || !lostToAnother(error)) throw error
      }
      // At random, or the same transactions would meet again.
      await waitFor(
        setTimeout(Math.random() * Math.min(2 ** (attempt + 1), MAX_RETRY_DELAY_MS)),
        undefined,
        scope,
      )
    }
  } finally {
    scope.end()
  }
}

function lostToAnother(error: unknown): boolean {
  const cause = error instanceof DriverError && error.code === 'TRANSACTION_ROLLED_BACK' ? error.cause : error
  return (
    cause instanceof PostgresError &&
    (cause.code === SERIALIZATION_FAILURE || cause.code === DEADLOCK_DETECTED)
  )
}
