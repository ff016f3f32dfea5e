import { BackendTag, type Frame, writeFrontend } from '@rql/pg-wire'
import type { PendingCall } from '../calls/call.js'
import { Output } from '../rows/output.js'
import type { SqlText } from '../statements/sql-text.js'
import { Exchange, type Recipient, unexpected, type Wire } from './exchange.js'

export interface Portal {
  readonly name: string
  readonly sql: SqlText
  /** Its first batch, which says how to read the rest. */
  readonly first: Output
}

/** Fetches more rows from a suspended portal, or closes it. */
export class PortalExchange extends Exchange {
  readonly #name: string
  readonly #request: number | 'close'
  readonly #output: Output

  constructor(call: PendingCall, portal: Portal, request: number | 'close', recipient: Recipient) {
    super(call, [portal.sql], recipient)
    this.#name = portal.name
    this.#request = request
    this.#output = new Output(portal.first.mode)
    this.#output.fields = portal.first.fields
    this.#output.reader = portal.first.reader
  }

  write({ writer }: Wire): boolean {
    if (this.#request === 'close')
      writeFrontend(writer, { type: 'Close', target: 'portal', name: this.#name })
    else writeFrontend(writer, { type: 'Execute', portal: this.#name, maxRows: this.#request })
    writeFrontend(writer, { type: 'Sync' })
    return true
  }

  receive(frame: Frame): void {
    if (frame.tag === BackendTag.DataRow) this.addRow(this.#output, frame)
    else if (frame.tag === BackendTag.PortalSuspended || frame.tag === BackendTag.CommandComplete)
      this.#output.end(frame)
    else if (frame.tag !== BackendTag.CloseComplete) throw unexpected(frame)
  }

  finish(): void {
    if (this.failed) this.reject(this.error)
    else this.recipient.succeed([this.#output])
  }
}
