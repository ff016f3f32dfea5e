import { decodeText, FormatCode, type FrontendMessage } from '@rql/pg-wire'
import { SqlError } from '../errors.js'
import type { Column, Query, Result, Row, Session } from '../handlers.js'
import type { Backend } from '../session/backend.js'
import { settle, type Task } from '../session/task.js'
import type { Work } from '../session/work.js'
import type { Source } from '../sql/statements.js'
import { Feed } from './feed.js'
import { NONE, type Prepared, StatementCall } from './prepare.js'
import { decodeParameter, describeColumns, formatAt, rowEncoder } from './values.js'

type Bind = Extract<FrontendMessage, { type: 'Bind' }>

const WRITES = new Set(['INSERT', 'UPDATE', 'DELETE', 'MERGE'])
const COUNTED = new Set([...WRITES, 'SELECT', 'FETCH', 'MOVE', 'COPY'])
const NAMED_AS_WRITTEN = new Set([...WRITES, 'FETCH', 'SHOW', 'EXPLAIN', 'CALL'])

/** A statement with its parameters, and how far its rows have been sent. */
export class Portal {
  readonly statement: Prepared
  readonly work: Work
  /** The number of savepoints that the transaction has seen made before this portal. */
  readonly epoch: number
  started = false
  closed = false

  readonly #backend: Backend
  /** Absent for a simple query. */
  readonly #bind: Bind | undefined
  readonly #parameters: readonly unknown[]
  #feed: Feed<Row> | undefined
  #command = ''
  #rowCount: number | undefined

  constructor(backend: Backend, work: Work, statement: Prepared, epoch: number, bind?: Bind) {
    this.statement = statement
    this.work = work
    this.epoch = epoch
    this.#backend = backend
    this.#bind = bind
    this.#parameters = bind ? bindParameters(statement, bind) : NONE
  }

  get formats(): readonly FormatCode[] {
    return this.#bind?.resultFormats ?? NONE
  }

  /** Whether it can go on after it has started. */
  get resumable(): boolean {
    return this.#feed !== undefined
  }

  /** Sends up to `maxRows` rows. Returns the command tag, or undefined if there may be more. */
  *fetch(source: Source, maxRows: number): Task<string | undefined> {
    try {
      const resumed = this.#feed !== undefined
      if (!resumed) {
        const { handlers, session } = this.#backend
        const query = new QueryCall(source.sql, this, session, this.#parameters, this.#bind)
        this.#accept(source, (yield* settle(handlers.execute(query))) ?? {})
      }
      const feed = this.#feed
      const count = feed ? yield* feed.pump(maxRows > 0 ? maxRows : Infinity) : 0
      if (feed && !feed.ended) return undefined
      return commandTag(this.#command, resumed ? count : (this.#rowCount ?? count))
    } catch (error) {
      const explained = this.#backend.explain(error)
      yield* this.close()
      throw explained
    }
  }

  *close(): Task {
    const feed = this.#feed
    this.#feed = undefined
    this.closed = true
    if (feed && !feed.ended) yield* feed.close()
  }

  #accept({ keyword }: Source, result: Result): void {
    const { link } = this.#backend
    const { rows, columns = this.statement.columns } = result
    this.#command = result.command ?? (columns && !NAMED_AS_WRITTEN.has(keyword) ? 'SELECT' : keyword)
    this.#rowCount = result.rowCount
    if (!columns && !rows) return
    const encode = rowEncoder(columns ?? NONE, this.formats)
    // Made before the checks, so that rows which fail them are closed.
    this.#feed = new Feed(this.#backend, this.work, rows ?? NONE, row =>
      link.send({ type: 'DataRow', values: encode(row) }),
    )
    if (!columns) throw new TypeError('execute returned rows, but neither it nor describe gave columns.')
    if (!this.#bind) link.send({ type: 'RowDescription', fields: describeColumns(columns, NONE) })
    else if (!sameTypes(columns, this.statement.columns)) {
      // Drivers know this error by its code and routine, and prepare the statement again.
      throw new SqlError('0A000', 'cached plan must not change result type', {
        routine: 'RevalidateCachedQuery',
      })
    }
  }
}

class QueryCall extends StatementCall implements Query {
  readonly plan: unknown
  readonly parameters: readonly unknown[]
  readonly #bind: Bind | undefined

  constructor(sql: string, portal: Portal, session: Session, parameters: readonly unknown[], bind?: Bind) {
    super(sql, portal.statement.parameterTypes, session, portal.work)
    this.plan = portal.statement.plan
    this.parameters = parameters
    this.#bind = bind
  }

  get rawParameters(): readonly (string | Uint8Array | null)[] {
    if (!this.#bind) return NONE
    const { parameters, parameterFormats } = this.#bind
    return parameters.map((bytes, index) =>
      bytes && formatAt(parameterFormats, index) === FormatCode.text ? decodeText(bytes) : bytes,
    )
  }
}

function bindParameters({ parameterTypes, columns }: Prepared, bind: Bind): unknown[] {
  const { parameters, parameterFormats, resultFormats } = bind
  if (parameterFormats.length > 1 && parameterFormats.length !== parameters.length) {
    throw badBind(`has ${parameterFormats.length} parameter formats but ${parameters.length} parameters`)
  }
  if (parameters.length !== parameterTypes.length) {
    const needs = `prepared statement "${bind.statement}" requires ${parameterTypes.length}`
    throw badBind(`supplies ${parameters.length} parameters, but ${needs}`)
  }
  if (columns && resultFormats.length > 1 && resultFormats.length !== columns.length) {
    throw badBind(`has ${resultFormats.length} result formats but query has ${columns.length} columns`)
  }
  return parameters.map(
    (bytes, index) =>
      bytes &&
      decodeParameter(bytes, parameterTypes[index] as number, formatAt(parameterFormats, index), index),
  )
}

function badBind(fault: string): SqlError {
  return new SqlError('08P01', `bind message ${fault}`)
}

function sameTypes(columns: readonly Column[], described: readonly Column[] | undefined): boolean {
  if (columns === described) return true
  return columns.length === described?.length && columns.every(({ type }, at) => type === described[at]?.type)
}

function commandTag(command: string, count: number): string {
  // The zero was once the OID of the inserted row.
  if (command === 'INSERT') return `INSERT 0 ${count}`
  return COUNTED.has(command) ? `${command} ${count}` : command
}
