import { type Frame, type FrontendMessage, FrontendTag } from '@rql/pg-wire'
import { fatal, isFatal, malformed, SqlError, shutdownError } from '../errors.js'
import type { Backend } from '../session/backend.js'
import { CLIENT, type Task } from '../session/task.js'
import type { Source } from '../sql/statements.js'
import { Commands } from './commands.js'
import { Transaction } from './transaction.js'

const KNOWN_TAGS = new Set<number>(Object.values(FrontendTag))
KNOWN_TAGS.delete(FrontendTag.AuthenticationResponse)

/** A session after its login: takes each message in turn, and recovers from errors as the protocol says. */
export class QueryLoop {
  readonly #backend: Backend
  readonly #transaction: Transaction
  readonly #commands: Commands
  #skippingToSync = false
  #stopping = false

  constructor(backend: Backend) {
    this.#backend = backend
    this.#transaction = new Transaction(backend)
    this.#commands = new Commands(backend, this.#transaction)
  }

  *run(): Task {
    const backend = this.#backend
    const { link } = backend
    link.watchIdleness(backend.limits.idleTimeoutMs, () => backend.close(this.#idleError()))
    backend.readyForQuery()
    while (link.open) {
      if (link.congested) {
        yield* link.drain()
        continue
      }
      if (this.#stopping && backend.idle) throw shutdownError()
      const frame = link.nextFrame()
      if (!frame) {
        yield CLIENT
        continue
      }
      const { tag } = frame
      if (!KNOWN_TAGS.has(tag)) throw fatal('08P01', `invalid frontend message type ${tag}`)
      if (tag === FrontendTag.Terminate) return
      if (isIgnored(tag) || (this.#skippingToSync && tag !== FrontendTag.Sync)) continue

      const endsCycle =
        tag === FrontendTag.Query || tag === FrontendTag.Sync || tag === FrontendTag.FunctionCall
      backend.idle = false
      this.#skippingToSync = false
      try {
        const task = this.#dispatch(this.#decode(frame))
        if (task) yield* task
      } catch (error) {
        yield* this.#recover(backend.explain(error))
        this.#skippingToSync = !endsCycle
      }
      backend.work = undefined
      this.#commands.source = undefined
      if (endsCycle) backend.readyForQuery()
    }
  }

  stopWhenIdle(): void {
    this.#stopping = true
    this.#backend.link.wake()
  }

  /** Closes portals, and rolls back what the client left open. */
  cleanUp(): Task {
    this.#backend.work = undefined
    return this.#transaction.rollBack()
  }

  #decode(frame: Frame): FrontendMessage {
    try {
      return this.#backend.link.decoder.decode(frame)
    } catch (error) {
      throw malformed(error, 'ERROR')
    }
  }

  #dispatch(message: FrontendMessage): Task | undefined {
    switch (message.type) {
      case 'Query':
        return this.#commands.query(message)
      case 'Parse':
        return this.#commands.parse(message)
      case 'Bind':
        return this.#commands.bind(message)
      case 'Describe':
        this.#commands.describe(message)
        return undefined
      case 'Execute':
        return this.#commands.execute(message)
      case 'Close':
        return this.#commands.close(message)
      case 'Sync':
        return this.#transaction.commitImplicit()
      default:
        throw new SqlError('0A000', `this server does not support ${message.type}`)
    }
  }

  *#recover(error: SqlError): Task {
    if (isFatal(error)) throw error
    this.#backend.work = undefined
    this.#backend.sendError(positionInText(error, this.#commands.source), 'ERROR')
    yield* this.#transaction.fail()
  }

  #idleError(): SqlError {
    return this.#backend.idle
      ? fatal('57P05', 'terminating connection due to idle-session timeout')
      : fatal('25P03', 'terminating connection due to idle-in-transaction timeout')
  }
}

/** Output is flushed whenever input runs out, and a client goes on sending a COPY that has failed. */
function isIgnored(tag: number): boolean {
  return (
    tag === FrontendTag.Flush ||
    tag === FrontendTag.CopyData ||
    tag === FrontendTag.CopyDone ||
    tag === FrontendTag.CopyFail
  )
}

/** A handler counts from the start of its statement, and a client from the start of all that it sent. */
function positionInText(error: SqlError, source: Source | undefined): SqlError {
  const { position } = error.fields
  if (position === undefined || !source?.offset) return error
  let before = 0
  for (const _character of source.text.slice(0, source.offset)) before++
  return new SqlError(error.code, error.message, { ...error.fields, position: before + position })
}
