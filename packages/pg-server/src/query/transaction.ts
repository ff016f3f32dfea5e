import { SqlError } from '../errors.js'
import type { TransactionEvent } from '../handlers.js'
import type { Backend } from '../session/backend.js'
import { settle, type Task } from '../session/task.js'
import type { TransactionControl } from '../sql/control.js'
import type { Portal } from './portal.js'

interface Savepoint {
  readonly name: string
  readonly epoch: number
}

const STATEMENT_NAMES = {
  savepoint: 'SAVEPOINT',
  release: 'RELEASE SAVEPOINT',
  rollbackTo: 'ROLLBACK TO SAVEPOINT',
} as const

/** The transaction status, and what lives no longer than a transaction: portals and savepoints. */
export class Transaction {
  readonly portals = new Map<string, Portal>()
  /** Counts the savepoints made, to tell which portals came after one. */
  epoch = 0
  /** Whether a handler has done work that a commit or a rollback must end. */
  active = false

  readonly #backend: Backend
  readonly #savepoints: Savepoint[] = []

  constructor(backend: Backend) {
    this.#backend = backend
  }

  /** Runs a control statement and returns its command tag. */
  *control(control: TransactionControl, sql: string): Task<string> {
    switch (control.action) {
      case 'begin':
        yield* this.#begin(sql)
        return control.tag
      case 'commit':
      case 'rollback':
        return yield* this.#finish(control.action, control.chain, sql)
      default:
        return yield* this.#useSavepoint(control.action, control.savepoint, sql)
    }
  }

  /** Ends the transaction that surrounds a simple query, or the messages up to a Sync. */
  *commitImplicit(): Task {
    // A session that has been ended rolls back instead.
    if (this.#backend.status === 'I' && this.#backend.link.open) yield* this.#end({ action: 'commit' })
  }

  /** Follows any error. A transaction block stays open, for the client to end. */
  *fail(): Task {
    if (this.#backend.status === 'I') yield* this.rollBack()
    if (this.#backend.status !== 'T') return
    this.#backend.status = 'E'
    // Portals made since the last savepoint can never run again, but keep their names until the rollback.
    const epoch = this.#savepoints.at(-1)?.epoch ?? 0
    for (const portal of this.portals.values()) if (portal.epoch >= epoch) yield* portal.close()
  }

  /** What a failed rollback leaves behind is unknown, so it ends the session. */
  *rollBack(event: Omit<TransactionEvent, 'session' | 'action'> = {}): Task {
    try {
      yield* this.#end({ ...event, action: 'rollback' })
    } catch (error) {
      this.#backend.close(this.#backend.explain(error))
    }
  }

  *closePortal(name: string): Task {
    const portal = this.portals.get(name)
    if (!portal) return
    this.portals.delete(name)
    yield* portal.close()
  }

  *#begin(sql: string): Task {
    if (this.#backend.status === 'T') return this.#warn('25001', 'there is already a transaction in progress')
    yield* this.#tell({ action: 'begin', sql })
    this.active = true
    this.#backend.status = 'T'
  }

  *#finish(asked: 'commit' | 'rollback', chain: boolean, sql: string): Task<string> {
    const { status } = this.#backend
    if (status === 'I') {
      if (chain) throw outsideBlock(`${asked.toUpperCase()} AND CHAIN`)
      this.#warn('25P01', 'there is no transaction in progress')
    }
    const action = status === 'E' ? 'rollback' : asked
    if (action === 'commit') yield* this.#end({ action, chain, sql })
    else yield* this.rollBack({ chain, sql: action === asked ? sql : undefined })
    if (chain) {
      this.active = true
      this.#backend.status = 'T'
    }
    return action.toUpperCase()
  }

  /** The transaction is over even if the handler throws, as when a deferred constraint fails a COMMIT. */
  *#end(event: Omit<TransactionEvent, 'session'>): Task {
    if (this.portals.size > 0) yield* this.#closePortalsFrom(0)
    const { active } = this
    this.active = false
    this.#savepoints.length = 0
    this.#backend.status = 'I'
    if (active && this.#backend.handlers.transaction) yield* this.#tell(event)
  }

  *#useSavepoint(action: keyof typeof STATEMENT_NAMES, name: string, sql: string): Task<string> {
    const savepoints = this.#savepoints
    if (this.#backend.status === 'I') throw outsideBlock(STATEMENT_NAMES[action])
    const event = { action, savepoint: name, sql }
    if (action === 'savepoint') {
      const limit = this.#backend.limits.maxSavepoints
      if (savepoints.length >= limit) throw overLimit('savepoints', limit, 'Release some.')
      yield* this.#tell(event)
      savepoints.push({ name, epoch: ++this.epoch })
      return 'SAVEPOINT'
    }
    const index = savepoints.findLastIndex(savepoint => savepoint.name === name)
    const savepoint = savepoints[index]
    if (!savepoint) throw new SqlError('3B001', `savepoint "${name}" does not exist`)
    if (action === 'rollbackTo') yield* this.#closePortalsFrom(savepoint.epoch)
    yield* this.#tell(event)
    savepoints.length = action === 'release' ? index : index + 1
    this.#backend.status = 'T'
    return action === 'release' ? 'RELEASE' : 'ROLLBACK'
  }

  *#closePortalsFrom(epoch: number): Task {
    for (const [name, portal] of this.portals) if (portal.epoch >= epoch) yield* this.closePortal(name)
  }

  *#tell(event: Omit<TransactionEvent, 'session'>): Task {
    const { handlers, session } = this.#backend
    yield* settle(handlers.transaction?.({ ...event, session }))
  }

  #warn(code: string, message: string): void {
    this.#backend.session.notice(message, { severity: 'WARNING', code })
  }
}

function outsideBlock(statement: string): SqlError {
  return new SqlError('25P01', `${statement} can only be used in transaction blocks`)
}

export function overLimit(things: string, limit: number, hint: string): SqlError {
  return new SqlError('54000', `a session can have at most ${limit} ${things}`, { hint })
}
