import type { BackendMessage, FieldDescription, FormatCode, FrontendMessage } from '@rql/pg-wire'
import { formatAt } from '../query/values.js'
import type { ValueType } from './events.js'
import { hidePasswordsInSql } from './secrets.js'
import type { Tally, Totals } from './summary.js'

interface Statement {
  readonly tally: Tally
  readonly holdsPassword: boolean
  parameterTypes: readonly number[]
  columnTypes: readonly number[]
}

interface Portal {
  readonly statement: Statement
  readonly formats: readonly FormatCode[]
  /** The time of its Bind and Executes so far. */
  elapsedMs: number
  counted: boolean
}

/** A client message that the server has yet to answer. `CopyEnd` gets no answer, and marks a place. */
interface Request {
  readonly type:
    | 'Query'
    | 'Parse'
    | 'Bind'
    | 'Describe'
    | 'Execute'
    | 'Close'
    | 'Sync'
    | 'FunctionCall'
    | 'CopyEnd'
  readonly time: number
  readonly statement?: Statement | undefined
  readonly portal?: Portal | undefined
  /** Puts back what a Parse that fails would have replaced. */
  readonly undo?: (() => void) | undefined
}

/** Past these the oldest are forgotten, which costs only the types of values and the totals. */
const MAX_NAMES = 10_000
const MAX_PENDING = 100_000

/** Pairs one connection's replies with its requests, to learn the types of values and to time statements. */
export class Conversation {
  readonly #totals: Totals
  readonly #statements = new Map<string, Statement>()
  readonly #portals = new Map<string, Portal>()
  /** The statements that have been counted in the current round trip. */
  readonly #inRoundTrip = new Set<Tally>()
  #pending: Request[] = []
  #head = 0
  #lastReplyTime = 0
  #described: readonly FieldDescription[] = []
  #rowTypes: readonly ValueType[] | undefined
  /** The server ignores a Sync while it copies in, and all but a Sync after an error. */
  #ignoring: 'sync' | 'allButSync' | undefined

  constructor(totals: Totals) {
    this.#totals = totals
  }

  /** Returns the types of a Bind's parameters. */
  fromClient(message: FrontendMessage, time: number): ValueType[] | undefined {
    switch (message.type) {
      case 'Query':
        this.#expect({ type: 'Query', time, statement: this.#statement(message.sql, []) })
        break
      case 'Parse':
        this.#parse(message.statement, this.#statement(message.sql, message.parameterTypes), time)
        break
      case 'Bind': {
        const statement = this.#statements.get(message.statement)
        const portal = statement && {
          statement,
          formats: message.resultFormats,
          elapsedMs: 0,
          counted: false,
        }
        remember(this.#portals, message.portal, portal)
        this.#expect({ type: 'Bind', time, statement, portal })
        return message.parameters.map((_value, index) => ({
          typeOid: statement?.parameterTypes[index] ?? 0,
          format: formatAt(message.parameterFormats, index),
        }))
      }
      case 'Describe': {
        const { target, name } = message
        const statement =
          target === 'portal' ? this.#portals.get(name)?.statement : this.#statements.get(name)
        this.#expect({ type: 'Describe', time, statement })
        break
      }
      case 'Execute': {
        const portal = this.#portals.get(message.portal)
        this.#expect({ type: 'Execute', time, statement: portal?.statement, portal })
        break
      }
      case 'Close':
        ;(message.target === 'portal' ? this.#portals : this.#statements).delete(message.name)
        this.#expect({ type: 'Close', time })
        break
      case 'Sync':
      case 'FunctionCall':
        this.#expect({ type: message.type, time })
        break
      case 'CopyDone':
      case 'CopyFail':
        if (this.#ignoring === 'sync') this.#ignoring = undefined
        else if (this.#current) this.#expect({ type: 'CopyEnd', time })
    }
    return undefined
  }

  /** A request that could not be read still has its place among the replies. */
  unreadRequest(type: 'Query' | 'Parse' | 'Bind', time: number): void {
    if (type === 'Parse') this.#statements.delete('')
    if (type === 'Bind') this.#portals.delete('')
    this.#expect({
      type,
      time,
      statement: type === 'Query' ? this.#statement('(not decoded)', []) : undefined,
    })
  }

  /** Returns the types of a DataRow's values. */
  fromServer(message: BackendMessage, time: number): readonly ValueType[] | undefined {
    const request = this.#current
    const statement = request?.statement
    switch (message.type) {
      case 'DataRow':
        if (statement) statement.tally.rows++
        this.#rowTypes ??= this.#typesOf(request)
        return this.#rowTypes
      case 'ParameterDescription':
        if (statement) statement.parameterTypes = message.parameterTypes
        break
      case 'RowDescription':
        this.#described = message.fields
        this.#rowTypes = undefined
        if (statement) statement.columnTypes = message.fields.map(field => field.typeOid)
        if (request?.type === 'Describe') this.#complete(time)
        break
      case 'CommandComplete':
        // A statement that returns no rows counts those that it changed.
        if (statement && !this.#rowTypes)
          statement.tally.rows += Number(/ (\d+)$/.exec(message.tag)?.[1] ?? 0)
        this.#rowTypes = undefined
        if (request?.type === 'Execute') this.#complete(time)
        break
      case 'ParseComplete':
      case 'BindComplete':
      case 'CloseComplete':
      case 'NoData':
      case 'PortalSuspended':
      case 'EmptyQueryResponse':
        if (request?.type !== 'Query') this.#complete(time)
        break
      case 'CopyInResponse':
        this.#startCopyIn()
        break
      case 'ErrorResponse':
        this.#fail(time)
        break
      case 'ReadyForQuery':
        this.#complete(time)
        if (message.status === 'I' && !this.#current) this.#portals.clear()
    }
    return undefined
  }

  /** Whether the statement that the server is answering has a password in it. */
  get concernsPassword(): boolean {
    return this.#current?.statement?.holdsPassword === true
  }

  get #current(): Request | undefined {
    return this.#pending[this.#head]
  }

  #statement(sql: string, parameterTypes: readonly number[]): Statement {
    const shown = hidePasswordsInSql(sql)
    return {
      tally: this.#totals.tallyFor(shown),
      holdsPassword: shown !== sql,
      parameterTypes,
      columnTypes: [],
    }
  }

  #parse(name: string, statement: Statement, time: number): void {
    const previous = this.#statements.get(name)
    remember(this.#statements, name, statement)
    const undo = (): void => {
      if (this.#statements.get(name) === statement) remember(this.#statements, name, previous)
    }
    this.#expect({ type: 'Parse', time, statement, undo })
  }

  #expect(request: Request): void {
    if (this.#ignoring === (request.type === 'Sync' ? 'sync' : 'allButSync')) {
      request.undo?.()
      return
    }
    if (request.type === 'Sync') this.#ignoring = undefined
    if (!this.#current) {
      this.#totals.roundTrips++
      this.#inRoundTrip.clear()
    }
    const tally = request.statement?.tally
    if (tally && !this.#inRoundTrip.has(tally)) {
      this.#inRoundTrip.add(tally)
      tally.roundTrips++
    }
    if (this.#pending.push(request) - this.#head > MAX_PENDING) this.#advance()
  }

  #typesOf(request: Request | undefined): readonly ValueType[] {
    if (request?.type === 'Query') return this.#described
    const portal = request?.portal
    if (!portal) return []
    return portal.statement.columnTypes.map((typeOid, at) => ({
      typeOid,
      format: formatAt(portal.formats, at),
    }))
  }

  /** A pipelined request is timed from the reply before it, so that no time counts twice. */
  #complete(time: number): void {
    const request = this.#current
    if (!request) return
    const { type, statement, portal } = request
    const elapsedMs = time - Math.max(request.time, this.#lastReplyTime)
    if (statement) {
      const { tally } = statement
      if (portal) portal.elapsedMs += elapsedMs
      tally.totalMs += elapsedMs
      tally.maxMs = Math.max(tally.maxMs, portal?.elapsedMs ?? elapsedMs)
      if (type === 'Query' || (type === 'Execute' && !portal?.counted)) tally.calls++
      if (portal && type === 'Execute') portal.counted = true
    }
    this.#lastReplyTime = time
    this.#rowTypes = undefined
    this.#advance()
  }

  #fail(time: number): void {
    const request = this.#current
    this.#ignoring = undefined
    if (request?.statement) request.statement.tally.errors++
    if (!request || request.type === 'Query' || request.type === 'Sync' || request.type === 'FunctionCall')
      return
    request.undo?.()
    this.#complete(time)
    for (; this.#current && this.#current.type !== 'Sync'; this.#advance()) this.#current.undo?.()
    if (!this.#current) this.#ignoring = 'allButSync'
  }

  #startCopyIn(): void {
    const first = this.#head + 1
    let end = first
    while (this.#pending[end]?.type === 'Sync') end++
    if (this.#pending[end]?.type !== 'CopyEnd') this.#ignoring = 'sync'
    this.#pending.splice(first, end - first)
  }

  #advance(): void {
    do this.#head++
    while (this.#current?.type === 'CopyEnd')
    if (this.#head * 2 < this.#pending.length) return
    this.#pending = this.#pending.slice(this.#head)
    this.#head = 0
  }
}

function remember<Value>(names: Map<string, Value>, name: string, value: Value | undefined): void {
  names.delete(name)
  if (value) names.set(name, value)
  if (names.size > MAX_NAMES) names.delete(names.keys().next().value as string)
}
