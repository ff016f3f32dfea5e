import type { FormatCode, FrontendMessage } from '@rql/pg-wire'
import { SqlError } from '../errors.js'
import type { Column } from '../handlers.js'
import type { Backend } from '../session/backend.js'
import type { Task } from '../session/task.js'
import { Work } from '../session/work.js'
import { type Source, splitStatements } from '../sql/statements.js'
import { runCopy } from './copy.js'
import { Portal } from './portal.js'
import { checkRunnable, NONE, type Prepared, prepare } from './prepare.js'
import { overLimit, type Transaction } from './transaction.js'
import { describeColumns } from './values.js'

type Message<Type> = Extract<FrontendMessage, { type: Type }>

const UNNAMED = ''

/** What each query message does. An error is thrown, for the loop to report. */
export class Commands {
  /** The statement being described or run, to which an error's position refers. */
  source: Source | undefined

  readonly #backend: Backend
  readonly #transaction: Transaction
  readonly #statements = new Map<string, Prepared>()

  constructor(backend: Backend, transaction: Transaction) {
    this.#backend = backend
    this.#transaction = transaction
  }

  *query({ sql }: Message<'Query'>): Task {
    const backend = this.#backend
    const transaction = this.#transaction
    const work = new Work()
    this.#statements.delete(UNNAMED)
    const sources = splitStatements(sql)
    let source = sources.next().value
    if (!source) {
      yield* transaction.commitImplicit()
      backend.link.send({ type: 'EmptyQueryResponse' })
    }
    while (source) {
      this.source = source
      const portal = new Portal(backend, work, yield* prepare(backend, work, source), transaction.epoch)
      // Each statement takes the place of the unnamed portal.
      if (transaction.portals.size > 0) yield* transaction.closePortal(UNNAMED)
      const tag = (yield* this.#run(portal, source, 0)) as string
      source = sources.next().value
      // A commit that fails takes the place of the last statement's completion.
      if (!source) yield* transaction.commitImplicit()
      backend.link.send({ type: 'CommandComplete', tag })
      if (source && backend.link.congested) yield* backend.link.drain(work)
    }
  }

  *parse({ statement: name, sql, parameterTypes }: Message<'Parse'>): Task {
    const statements = this.#statements
    if (name === UNNAMED) statements.delete(name)
    const [source, second] = splitStatements(sql)
    if (second) throw new SqlError('42601', 'cannot insert multiple commands into a prepared statement')
    this.source = source
    const prepared = yield* prepare(this.#backend, new Work(), source, parameterTypes)
    if (statements.has(name)) throw new SqlError('42P05', `prepared statement "${name}" already exists`)
    checkRoom(statements, name, this.#backend.limits.maxStatements, 'prepared statements')
    statements.set(name, prepared)
    this.#backend.link.send({ type: 'ParseComplete' })
  }

  *bind(bind: Message<'Bind'>): Task {
    const backend = this.#backend
    const { portals, epoch } = this.#transaction
    const name = bind.portal
    const statement = this.#statement(bind.statement)
    checkRunnable(backend.status, statement.control)
    if (portals.has(name)) {
      if (name !== UNNAMED) throw new SqlError('42P03', `cursor "${name}" already exists`)
      yield* this.#transaction.closePortal(name)
    }
    checkRoom(portals, name, backend.limits.maxPortals, 'portals')
    portals.set(name, new Portal(backend, new Work(), statement, epoch, bind))
    backend.link.send({ type: 'BindComplete' })
  }

  describe({ target, name }: Message<'Describe'>): void {
    const portal = target === 'portal' ? this.#portal(name) : undefined
    const { columns, parameterTypes } = portal?.statement ?? this.#statement(name)
    if (columns) checkRunnable(this.#backend.status)
    if (!portal) this.#backend.link.send({ type: 'ParameterDescription', parameterTypes })
    this.#sendColumns(columns, portal?.formats ?? NONE)
  }

  *execute({ portal: name, maxRows }: Message<'Execute'>): Task {
    const { link, status } = this.#backend
    const portal = this.#portal(name)
    const { source, control } = portal.statement
    if (!source) return link.send({ type: 'EmptyQueryResponse' })
    checkRunnable(status, portal.closed ? undefined : control)
    if (portal.started && !portal.resumable) throw new SqlError('55000', `portal "${name}" cannot be run`)
    this.source = source
    const tag = yield* this.#run(portal, source, maxRows)
    link.send(tag === undefined ? { type: 'PortalSuspended' } : { type: 'CommandComplete', tag })
  }

  *close({ target, name }: Message<'Close'>): Task {
    if (target === 'statement') this.#statements.delete(name)
    else yield* this.#transaction.closePortal(name)
    this.#backend.link.send({ type: 'CloseComplete' })
  }

  /** Returns the command tag, or undefined when the portal is suspended. */
  *#run(portal: Portal, source: Source, maxRows: number): Task<string | undefined> {
    const { control } = portal.statement
    this.#backend.begin(portal.work)
    portal.started = true
    if (control?.action === 'deallocate') return this.#deallocate(control.name)
    if (control) return yield* this.#transaction.control(control, source.sql)
    this.#transaction.active = true
    if (source.keyword === 'COPY') return `COPY ${yield* runCopy(this.#backend, portal.work, source.sql)}`
    const tag = yield* portal.fetch(source, maxRows)
    if (source.keyword === 'DISCARD' && /\ball$/i.test(source.sql)) this.#deallocate(undefined)
    return tag
  }

  #deallocate(name: string | undefined): string {
    if (name !== undefined) {
      this.#statement(name)
      this.#statements.delete(name)
      return 'DEALLOCATE'
    }
    for (const named of this.#statements.keys()) if (named !== UNNAMED) this.#statements.delete(named)
    return 'DEALLOCATE ALL'
  }

  #sendColumns(columns: readonly Column[] | undefined, formats: readonly FormatCode[]): void {
    this.#backend.link.send(
      columns ? { type: 'RowDescription', fields: describeColumns(columns, formats) } : { type: 'NoData' },
    )
  }

  #statement(name: string): Prepared {
    const statement = this.#statements.get(name)
    if (statement) return statement
    const which = name === UNNAMED ? 'unnamed prepared statement' : `prepared statement "${name}"`
    throw new SqlError('26000', `${which} does not exist`, { routine: 'FetchPreparedStatement' })
  }

  #portal(name: string): Portal {
    const portal = this.#transaction.portals.get(name)
    if (portal) return portal
    throw new SqlError('34000', `portal "${name}" does not exist`)
  }
}

/** The unnamed one is always allowed, since it replaces itself. */
function checkRoom(
  existing: ReadonlyMap<string, unknown>,
  name: string,
  limit: number,
  things: string,
): void {
  if (name === UNNAMED || existing.size - (existing.has(UNNAMED) ? 1 : 0) < limit) return
  throw overLimit(`named ${things}`, limit, 'Close some, or use the unnamed one.')
}
