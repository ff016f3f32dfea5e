import type { Readable } from 'node:stream'
import { BackendTag, type Frame, FrontendTag, writeFrontend } from '@rql/pg-wire'
import type { PendingCall } from '../calls/call.js'
import type { PostgresError } from '../errors.js'
import { Output } from '../rows/output.js'
import type { SqlText } from '../statements/sql-text.js'
import { Exchange, type Recipient, unexpected, type Wire } from './exchange.js'

/** How much data to gather before handing it on, in either direction. */
export const COPY_BLOCK_SIZE = 65_536

/** Below this size a loop is quicker than making a view to copy from. */
const SHORT_ROW = 48

abstract class CopyExchange extends Exchange {
  protected wire: Wire | undefined
  readonly #sql: SqlText
  readonly #output = new Output('discard')

  constructor(call: PendingCall, sql: SqlText, recipient: Recipient) {
    super(call, [sql], recipient)
    this.#sql = sql
  }

  protected start(wire: Wire): void {
    this.wire = wire
    try {
      writeFrontend(wire.writer, { type: 'Query', sql: this.#sql.text })
    } catch (error) {
      this.recordFailure(error)
      writeFrontend(wire.writer, { type: 'Sync' })
    }
  }

  protected complete(frame: Frame): void {
    if (frame.tag !== BackendTag.CommandComplete) throw unexpected(frame)
    this.#output.end(frame)
  }

  finish(): void {
    if (this.failed) this.reject(this.error)
    else this.recipient.succeed([this.#output])
  }
}

export class CopyInExchange extends CopyExchange {
  /** Called once the server is ready for data. */
  onReady: (() => void) | undefined
  #ready = false
  #ending = false

  write(wire: Wire): boolean {
    if (!this.wire) this.start(wire)
    if (this.failed) return true
    if (!this.#ready || !(this.#ending || this.call.settled)) return false
    const message = 'The client gave up the copy.'
    writeFrontend(wire.writer, this.call.settled ? { type: 'CopyFail', message } : { type: 'CopyDone' })
    return true
  }

  /** Calls back when there is room for more. After a failure it never does: the failure is on its way. */
  push(data: Uint8Array, callback: () => void, offset = 0): void {
    const wire = this.wire
    if (!wire || this.failed || this.call.settled) return
    const end = offset + COPY_BLOCK_SIZE * 16
    const piece = data.length <= end && offset === 0 ? data : data.subarray(offset, end)
    if (wire.writer.length + piece.length >= COPY_BLOCK_SIZE / 2) {
      // Only the header is written here. The data goes to the socket from where it lies.
      wire.writer.byte(FrontendTag.CopyData).int32(piece.length + 4)
      wire.send(end < data.length ? () => this.push(data, callback, end) : callback, piece)
      return
    }
    writeFrontend(wire.writer, { type: 'CopyData', data: piece })
    wire.wake()
    callback()
  }

  end(): void {
    this.#ending = true
    this.wire?.wake()
  }

  receive(frame: Frame, wire: Wire): void {
    if (frame.tag !== BackendTag.CopyInResponse) {
      this.complete(frame)
      return
    }
    this.#ready = true
    wire.wake()
    // Not from inside the read loop, since it runs the user's code.
    if (this.onReady) queueMicrotask(this.onReady)
  }

  override receiveError(error: PostgresError, wire: Wire): void {
    this.recordFailure(error)
    wire.wake()
  }
}

export class CopyOutExchange extends CopyExchange {
  readonly #target: Readable
  #block = Buffer.allocUnsafe(0)
  #start = 0
  #end = 0

  constructor(call: PendingCall, sql: SqlText, recipient: Recipient, target: Readable) {
    super(call, sql, recipient)
    this.#target = target
  }

  write(wire: Wire): boolean {
    this.start(wire)
    return true
  }

  /** The reader wants more. */
  resume(): void {
    if (!this.call.settled) this.wire?.setReading(true)
  }

  receive(frame: Frame): void {
    if (frame.tag === BackendTag.CopyData) this.#gather(frame)
    else if (frame.tag === BackendTag.CopyDone) this.endOfInput()
    else if (frame.tag !== BackendTag.CopyOutResponse) this.complete(frame)
  }

  /** The server sends a message for each row; the reader gets them in blocks. */
  #gather({ buffer, bodyStart, end }: Frame): void {
    if (this.call.settled) return
    const size = end - bodyStart
    if (this.#end + size > this.#block.length) {
      this.endOfInput()
      this.#block = Buffer.allocUnsafe(Math.max(size, COPY_BLOCK_SIZE))
      this.#start = 0
      this.#end = 0
    }
    const block = this.#block
    if (size > SHORT_ROW)
      block.set(new Uint8Array(buffer.buffer, buffer.byteOffset + bodyStart, size), this.#end)
    else for (let from = bodyStart, to = this.#end; from < end; ) block[to++] = buffer[from++] as number
    this.#end += size
  }

  override endOfInput(): void {
    if (this.#start === this.#end) return
    const data = this.#block.subarray(this.#start, this.#end)
    this.#start = this.#end
    // Not from inside the read loop, since a flowing stream runs the user's code.
    process.nextTick(() => {
      if (!this.#target.destroyed && !this.#target.push(data) && !this.call.settled)
        this.wire?.setReading(false)
    })
  }

  override finish(): void {
    // After the blocks that are still to be pushed.
    process.nextTick(() => {
      this.wire?.setReading(true)
      super.finish()
    })
  }
}
