import { BackendTag, type Frame, writeFrontend } from '@rql/pg-wire'
import type { QueryResult } from '../api/query.js'
import type { PendingCall } from '../calls/call.js'
import { lookUpColumns, Output, type OutputMode, toFields } from '../rows/output.js'
import { SqlText } from '../statements/sql-text.js'
import type { TypeLookup } from '../values/index.js'
import { Exchange, type Recipient, unexpected, type Wire } from './exchange.js'

/** A script in the simple protocol, with an output for each of its statements. */
export class SimpleExchange extends Exchange {
  readonly #sql: SqlText
  readonly #mode: OutputMode
  #outputs: Output[] = []
  #current: Output | undefined

  constructor(call: PendingCall, sql: SqlText, mode: OutputMode, recipient: Recipient) {
    super(call, [sql], recipient)
    this.#sql = sql
    this.#mode = mode
  }

  /** The server commits a script before it is done with it, so a cancel could fail one whose writes stand. */
  override get shareable(): boolean {
    return this.#sql.traits.reads
  }

  write({ writer }: Wire): boolean {
    try {
      writeFrontend(writer, { type: 'Query', sql: this.#sql.text })
    } catch (error) {
      this.recordFailure(error)
      writeFrontend(writer, { type: 'Sync' })
    }
    return true
  }

  receive(frame: Frame, wire: Wire): void {
    if (frame.tag === BackendTag.DataRow && this.#current) {
      this.addRow(this.#current, frame)
    } else if (frame.tag === BackendTag.CommandComplete) {
      const output = this.#current ?? this.#addOutput()
      output.end(frame)
      this.#current = undefined
    } else if (frame.tag !== BackendTag.EmptyQueryResponse) {
      const message = wire.decoder.decode(frame)
      if (message.type !== 'RowDescription') throw unexpected(frame)
      const formats = message.fields.map(field => field.format)
      this.#current = this.#addOutput()
      this.#current.expect(toFields(message.fields), formats, wire.types)
    }
  }

  override endOfInput(): void {
    this.#current?.endOfInput()
  }

  #addOutput(): Output {
    const output = new Output(this.#mode)
    this.#outputs.push(output)
    return output
  }

  override reset(): void {
    super.reset()
    for (const output of this.#outputs) this.call.charge(-output.bytes)
    this.#outputs = []
    this.#current = undefined
  }

  finish(wire: Wire): void {
    if (this.failed) this.reject(this.error)
    else deliver(this, this.#outputs, this.recipient, wire)
  }
}

/** Hands over the outputs, after looking up any column types that the connection has not met before. */
export function deliver(
  exchange: Exchange,
  outputs: readonly Output[],
  recipient: Recipient,
  wire: Wire,
): void {
  if (exchange.call.settled) return
  if (!outputs.some(output => output.undecodedFormats)) {
    recipient.succeed(outputs)
    return
  }
  const decode = (): void => {
    try {
      for (const output of outputs) output.decodeKeptRows(wire.types)
    } catch (error) {
      exchange.reject(error)
      return
    }
    recipient.succeed(outputs)
  }
  const fields = outputs.flatMap(output => output.fields)
  const lookup = lookUpColumns(fields, wire.types)
  if (!lookup) {
    decode()
    return
  }
  const followUp = new SimpleExchange(exchange.call, new SqlText(lookup.sql), 'text', {
    succeed([answer]: readonly Output[]): void {
      if (answer) acceptLookup(lookup, answer)
      decode()
    },
    fail: error => exchange.reject(error),
  })
  followUp.shared = exchange.shared
  wire.prepend(followUp)
}

export function acceptLookup(lookup: TypeLookup, answer: Output): void {
  lookup.accept((answer.result() as QueryResult<(string | null)[]>).rows)
}
