import {
  type BackendDecoder,
  type Frame,
  ProtocolError,
  type TransactionStatus,
  type Writer,
} from '@rql/pg-wire'
import { ValueError } from '@rql/pg-wire/values'
import type { PendingCall } from '../calls/call.js'
import { withSql } from '../calls/failures.js'
import { DriverError, type PostgresError } from '../errors.js'
import type { Output } from '../rows/output.js'
import type { SqlText } from '../statements/sql-text.js'
import type { StatementCache } from '../statements/statement-cache.js'
import type { TypeRegistry } from '../values/index.js'

/** What an exchange may use of its connection. */
export interface Wire {
  readonly writer: Writer
  readonly decoder: BackendDecoder
  readonly statements: StatementCache
  readonly types: TypeRegistry
  readonly parameters: ReadonlyMap<string, string>
  readonly status: TransactionStatus
  /** Has `write` called again on the exchange that has not finished writing. */
  wake(): void
  /** Sends what has been written and then `data`, which must not change until the callback. */
  send(callback: () => void, data: Uint8Array): void
  setReading(reading: boolean): void
  /** Puts an exchange ahead of all that are unsent. */
  prepend(exchange: Exchange): void
}

export interface Recipient {
  succeed(outputs: readonly Output[]): void
  fail(error: unknown): void
}

/** The messages of one request and the replies to them, up to one ReadyForQuery. */
export abstract class Exchange {
  readonly call: PendingCall
  /** The caller's statements, without any that the driver adds. */
  readonly texts: readonly SqlText[]
  /** Its connection also carries other callers' work, and their order does not matter. */
  shared = false
  /** It is a transaction in itself, and must not run inside another. */
  standsAlone = false
  /** It carries a transaction's BEGIN, so nothing may follow until the server has confirmed the block. */
  opensBlock = false
  /** It was in flight when a cancel request was sent, which may hit it. */
  exposedToCancel = false
  /** The server may have begun to run it. */
  started = true
  /** How often it has been moved from a lost connection to another. */
  moves = 0
  /** Whether it was expected to be quick when it was sent. */
  sentAsQuick = false
  sentAt = 0
  failed = false
  error: unknown
  protected readonly recipient: Recipient

  constructor(call: PendingCall, texts: readonly SqlText[], recipient: Recipient) {
    this.call = call
    this.texts = texts
    this.recipient = recipient
  }

  /** Whether it leaves the session as it was, and can safely run again if a stray cancel fails it. */
  get shareable(): boolean {
    for (const sql of this.texts) if (!sql.traits.plain) return false
    return true
  }

  /** Returns false when there is more to write later. Nothing else is written until then. */
  abstract write(wire: Wire): boolean

  abstract receive(frame: Frame, wire: Wire): void

  /** Called at ReadyForQuery, unless the exchange is going to run again. */
  abstract finish(wire: Wire): void

  /** Called at ReadyForQuery first. Says whether a statement was stale, so that another try would work. */
  review(_wire: Wire): boolean {
    return false
  }

  /** Forgets a try that had no effect. */
  reset(): void {
    this.failed = false
    this.error = undefined
    this.exposedToCancel = false
  }

  /** All the bytes that have arrived so far have been read, and are about to be overwritten. */
  endOfInput(): void {}

  receiveError(error: PostgresError, _wire: Wire): void {
    this.recordFailure(error)
  }

  /** The first failure is the cause of any others. */
  recordFailure(error: unknown, sql = this.texts[0]?.text): void {
    if (this.failed) return
    this.failed = true
    this.error = withSql(forCaller(error), sql)
  }

  reject(error: unknown): void {
    this.recipient.fail(withSql(forCaller(error), this.texts[0]?.text))
  }

  /** A row that cannot be decoded fails this exchange alone. */
  protected addRow(output: Output, frame: Frame): void {
    const size = frame.end - frame.start
    output.bytes += size
    this.call.charge(size)
    if (this.failed || this.call.settled) return
    try {
      output.addRow(frame)
    } catch (error) {
      this.recordFailure(error)
    }
  }
}

/** What the codec refuses at this stage is a value, such as text that is too long for a string. */
function forCaller(error: unknown): unknown {
  return error instanceof ProtocolError ? new ValueError(error.message, { cause: error }) : error
}

export function unexpected(frame: Frame): DriverError {
  const tag = JSON.stringify(String.fromCharCode(frame.tag))
  return new DriverError('PROTOCOL_VIOLATION', `The server sent a message tagged ${tag} out of turn.`)
}
