import { MAX_PARAMETERS, type TransactionStatus, TypeOid } from '@rql/pg-wire'
import { SqlError } from '../errors.js'
import type { Column, Description, Session, Statement } from '../handlers.js'
import type { Backend } from '../session/backend.js'
import { settle, type Task } from '../session/task.js'
import type { Work } from '../session/work.js'
import { type Control, parseControl } from '../sql/control.js'
import { countParameters, type Source } from '../sql/statements.js'

/** A statement that has been described. */
export interface Prepared {
  /** Absent for an empty query. */
  readonly source: Source | undefined
  readonly control: Control | undefined
  readonly parameterTypes: readonly number[]
  readonly columns: readonly Column[] | undefined
  readonly plan: unknown
}

export const NONE: readonly never[] = Object.freeze([])

export class StatementCall implements Statement {
  readonly sql: string
  readonly parameterTypes: readonly number[]
  readonly session: Session
  readonly #work: Work

  constructor(sql: string, parameterTypes: readonly number[], session: Session, work: Work) {
    this.sql = sql
    this.parameterTypes = parameterTypes
    this.session = session
    this.#work = work
  }

  get signal(): AbortSignal {
    return this.#work.signal
  }
}

/** Describes one statement. `declared` holds the types from Parse, and is absent for a simple query. */
export function* prepare(
  backend: Backend,
  work: Work,
  source: Source | undefined,
  declared?: readonly number[],
): Task<Prepared> {
  const control = source && parseControl(source)
  if (source) checkRunnable(backend.status, control)
  let description: Description = {}
  if (source && !control && source.keyword !== 'COPY') {
    const { handlers, session } = backend
    if (handlers.describe) {
      backend.begin(work)
      description = yield* settle(
        handlers.describe(new StatementCall(source.sql, declared ?? NONE, session, work)),
      )
      work.throwIfAborted()
      if (!description) throw new TypeError('describe must return an object; {} means no rows.')
    } else if (declared) {
      throw new SqlError('0A000', 'this server takes only simple queries')
    }
  }
  const { parameters, columns, plan } = description
  if (!declared && parameters?.length) throw new SqlError('42P02', 'there is no parameter $1')
  const parameterTypes = declared ? resolveTypes(source?.sql ?? '', declared, parameters) : NONE
  return { source, control, parameterTypes, columns, plan }
}

/** In a failed transaction only what leads out of it may run. */
export function checkRunnable(status: TransactionStatus, control?: Control): void {
  if (status !== 'E') return
  const action = control?.action
  if (action === 'commit' || action === 'rollback' || action === 'rollbackTo') return
  throw new SqlError(
    '25P02',
    'current transaction is aborted, commands ignored until end of transaction block',
  )
}

function resolveTypes(sql: string, declared: readonly number[], described?: readonly number[]): number[] {
  const length = Math.max(declared.length, described?.length ?? countParameters(sql))
  if (length > MAX_PARAMETERS) {
    throw new SqlError('54000', `a statement can have at most ${MAX_PARAMETERS} parameters`)
  }
  const types: number[] = []
  for (let index = 0; index < length; index++) {
    const type = declared[index]
    types.push(type && type !== TypeOid.unknown ? type : described?.[index] || TypeOid.text)
  }
  return types
}
