import { type RequestInfo, RqlError } from '@rql/core'
import type {
  BeginOptions,
  IsolationLevel,
  Pool,
  QueryResult,
  RawResult,
  Row,
  Statement,
  Transaction,
} from '@rql/pg'
import type { Entity } from '../entities/entity.js'
import { condition, isInDoubt, outage, violation } from './client-errors.js'
import type { Attempt, Router } from './router.js'

/** Runs the statements of generated contracts. */
export interface Runner {
  raw(statement: Statement, maxResultBytes: number): Promise<RawResult>
}

/** The database as one request sees it: its transaction if it is atomic, its role and claims, its server. */
export interface RequestDatabase {
  query<R = Row>(statement: Statement): Promise<QueryResult<R>>
  query<R = Row>(text: string, values?: readonly unknown[]): Promise<QueryResult<R>>
  /** Commits when `work` returns and rolls back when it throws. In an atomic request it is a savepoint. */
  transaction<T>(work: (transaction: Transaction) => T | Promise<T>): Promise<T>
}

/** The role and settings of a request's transactions. */
export type Credentials = Pick<BeginOptions, 'role' | 'settings'>

export class Sessions {
  readonly router: Router
  readonly credentialsOf: (context: unknown) => Credentials | undefined
  readonly #report: (error: unknown) => void
  readonly #sessions = new WeakMap<RequestInfo, Session>()

  constructor(router: Router, credentialsOf: Sessions['credentialsOf'], report: (error: unknown) => void) {
    this.router = router
    this.credentialsOf = credentialsOf
    this.#report = report
  }

  /** Logs the original of an error that the client gets in other words. */
  reported(error: RqlError | undefined): RqlError | undefined {
    if (error) this.#report(error.cause)
    return error
  }

  of(request: RequestInfo): Session {
    // With no transaction and one server, a request's queries have nothing to share.
    if (!request.atomic && !this.router.hasReplicas) return new Session(this, request)
    let session = this.#sessions.get(request)
    if (!session) {
      session = new Session(this, request)
      this.#sessions.set(request, session)
    }
    return session
  }
}

export class Session implements RequestDatabase, Runner {
  /** The tables as this request's writes know them, to name the fields of a constraint that fails at commit. */
  entities: readonly Entity[] = []
  readonly #sessions: Sessions
  readonly #request: RequestInfo
  readonly #credentials: Credentials | undefined
  #pool: Pool
  /** Kept after it ends, so that a straggler is refused and not run outside it. */
  #transaction: Transaction | undefined

  constructor(sessions: Sessions, request: RequestInfo) {
    this.#sessions = sessions
    this.#request = request
    this.#credentials = sessions.credentialsOf(request.context)
    this.#pool = request.readOnly ? sessions.router.forReading() : sessions.router.primary
  }

  query<R>(first: string | Statement, values?: readonly unknown[]): Promise<QueryResult<R>> {
    const statement = typeof first === 'string' ? { text: first, values } : first
    return this.#send(statement, undefined, undefined, this.#transaction) as Promise<QueryResult<R>>
  }

  raw(statement: Statement, maxResultBytes: number, transaction = this.#transaction): Promise<RawResult> {
    const limit = Number.isFinite(maxResultBytes) ? maxResultBytes : undefined
    return this.#send(statement, 'raw', limit, transaction).catch(error => {
      throw this.#sessions.reported(condition(error)) ?? error
    }) as Promise<RawResult>
  }

  async transaction<T>(work: (transaction: Transaction) => T | Promise<T>): Promise<T> {
    return this.#transaction ? this.#transaction.savepoint(work) : this.#transact(work)
  }

  /** Runs `work` in the request's transaction, or else in one of its own. */
  atomically<T>(work: (runner: Runner) => Promise<T>): Promise<T> {
    if (this.#transaction) return work(this)
    return this.#transact(transaction =>
      work({ raw: (statement, limit) => this.raw(statement, limit, transaction) }),
    )
  }

  /** Runs the whole of an atomic request on one snapshot. */
  async hold(run: () => Promise<void>): Promise<void> {
    try {
      await this.#transact(transaction => {
        this.#transaction = transaction
        return run()
      }, 'repeatable read')
    } catch (error) {
      // An RqlError tells the engine that nothing was committed.
      if (error instanceof RqlError && error.details.write === 'unknown') throw error.cause
      throw this.#sessions.reported(violation(error, this.entities) ?? condition(error)) ?? error
    }
  }

  async #transact<T>(
    work: (transaction: Transaction) => T | Promise<T>,
    isolation?: IsolationLevel,
  ): Promise<T> {
    const { readOnly } = this.#request
    const options = { ...this.#credentials, isolation, readOnly: readOnly || undefined }
    const transaction = await this.#routed((pool, signal) => pool.begin({ ...options, signal }), false)
    let committing = false
    try {
      const result = await work(transaction)
      committing = true
      await transaction.commit()
      return result
    } catch (error) {
      await transaction.rollback().catch(() => {})
      throw this.#sessions.reported(outage(error, committing && !readOnly && isInDoubt(error))) ?? error
    }
  }

  // Options are written out, since spreading them costs as much as binding the statement.
  #send(
    statement: Statement,
    mode: 'raw' | undefined,
    maxResultBytes: number | undefined,
    transaction: Transaction | undefined,
  ): Promise<unknown> {
    const rowMode = mode as undefined
    if (transaction) {
      const signal = this.#request.lightSignal
      return transaction.query(statement, { rowMode, maxResultBytes, signal }).catch(error => {
        throw this.#sessions.reported(outage(error, false)) ?? error
      })
    }
    if (this.#request.atomic) return Promise.reject(new Error(OUTSIDE_TRANSACTION))
    const credentials = this.#credentials
    return this.#routed((pool, signal): Promise<unknown> => {
      if (!credentials) return pool.query(statement, { rowMode, maxResultBytes, signal })
      const { role, settings } = credentials
      return pool
        .pipelinedTransaction([statement], { role, settings, rowMode, maxResultBytes, signal })
        .then(results => results[0])
    }, !this.#request.readOnly)
  }

  /** A request that only reads moves to another server when its own fails, and stays there. */
  async #routed<T>(attempt: Attempt<T>, mayWrite: boolean): Promise<T> {
    const tried: Pool[] = []
    for (;;) {
      const pool = this.#pool
      try {
        return await this.#sessions.router.run(pool, this.#request, attempt)
      } catch (error) {
        tried.push(pool)
        const next = this.#request.readOnly ? this.#sessions.router.after(error, tried) : undefined
        if (!next) throw this.#sessions.reported(outage(error, mayWrite)) ?? error
        this.#pool = next
      }
    }
  }
}

const OUTSIDE_TRANSACTION =
  'An atomic request reached the database outside its transaction. Pass `transaction: database.transaction` to createEngine.'
