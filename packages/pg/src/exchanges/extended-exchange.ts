import { BackendTag, type Frame, writeFrontend } from '@rql/pg-wire'
import type { Field } from '../api/query.js'
import type { PendingCall } from '../calls/call.js'
import type { PostgresError } from '../errors.js'
import { NO_FIELDS, type Output, toFields } from '../rows/output.js'
import { SqlText } from '../statements/sql-text.js'
import { Prepared } from '../statements/statement-cache.js'
import type { TypeLookup } from '../values/index.js'
import { missingTypes, writeExecution } from './bind.js'
import { Exchange, type Recipient, unexpected, type Wire } from './exchange.js'
import { acceptLookup, deliver } from './simple-exchange.js'
import { suggestsStaleStatement } from './staleness.js'
import { NONE, Step } from './step.js'

/** Executing a portal that does not exist is the protocol's only way to fail an implicit transaction. */
const NO_SUCH_PORTAL = 'rql_abandoned'

/**
 * Statements under one Sync, which outside a transaction block makes them one transaction. When a
 * step needs its description first, writing pauses at a Flush, so the transaction stays open.
 */
export class ExtendedExchange extends Exchange {
  /** If it cannot be sent, the transaction block around it must fail, because its COMMIT follows unseen. */
  failsItsBlock = false
  #steps: readonly Step[]
  /** The steps, with any type lookups that they turned out to need. */
  #plan: readonly Step[]
  #writing = 0
  #reading = 0
  #paused = false
  #lookup: { readonly step: Step; readonly lookup: TypeLookup } | undefined
  #hasEffects = false
  /** Names whose Close the server has not confirmed. */
  #closing: string[] | undefined
  #rejectedByServer = false
  #stale = false
  #renewed = false

  constructor(call: PendingCall, steps: readonly Step[], texts: readonly SqlText[], recipient: Recipient) {
    super(call, texts, recipient)
    this.#steps = steps
    this.#plan = steps
    this.started = false
  }

  /** Puts BEGIN under the same Sync, so that if it fails the server skips the statements. */
  openBlock(begin: Step): void {
    this.opensBlock = true
    this.#steps = [begin, ...this.#steps]
    this.#plan = this.#steps
  }

  write(wire: Wire): boolean {
    try {
      while (this.#writing < this.#plan.length && !this.failed && !this.call.settled) {
        if (this.#paused) return false
        this.#writeNext(wire)
        if (this.#paused) writeFrontend(wire.writer, { type: 'Flush' })
      }
    } catch (error) {
      const step = this.#plan[this.#writing]
      // What does not fit the remembered description may fit the one that a migration has left.
      this.#stale = step?.reused === true
      this.recordFailure(error, step?.sql.text)
    }
    const unfinished = this.#writing < this.#plan.length && !this.#rejectedByServer
    if (unfinished && (this.#hasEffects || this.failsItsBlock)) {
      writeFrontend(wire.writer, { type: 'Execute', portal: NO_SUCH_PORTAL, maxRows: 0 })
    }
    writeFrontend(wire.writer, { type: 'Sync' })
    return true
  }

  #writeNext(wire: Wire): void {
    const step = this.#plan[this.#writing] as Step
    const prepared = step.prepared ?? this.#prepare(step, wire)
    if (step.timing === 'describe') {
      this.#writing++
      return
    }
    if (prepared.fields) {
      const lookup = missingTypes(step, prepared, wire.types)
      if (lookup) {
        this.#insertLookup(step, lookup)
        return
      }
    } else if (step !== this.#lookup?.step && !canBindBlind(step, wire)) {
      this.#paused = true
      return
    }
    writeExecution(step, prepared, wire)
    this.#writing++
    if (step === this.#lookup?.step) this.#paused = true
    else if (!this.opensBlock || step !== this.#steps[0]) this.#hasEffects = true
  }

  #prepare(step: Step, { statements, writer }: Wire): Prepared {
    const prepared = step.cacheKey ? statements.acquire(step.cacheKey) : new Prepared()
    step.prepared = prepared
    step.reused = prepared.fields !== undefined
    if (step.reused) return prepared
    for (const name of statements.unwanted.splice(0)) {
      writeFrontend(writer, { type: 'Close', target: 'statement', name })
      this.#closing ??= []
      this.#closing.push(name)
    }
    const { name } = prepared
    writeFrontend(writer, {
      type: 'Parse',
      statement: name,
      sql: step.sql.text,
      parameterTypes: step.parameterTypes,
    })
    writeFrontend(writer, { type: 'Describe', target: 'statement', name })
    return prepared
  }

  #insertLookup(before: Step, lookup: TypeLookup): void {
    const step = new Step(new SqlText(lookup.sql), 'text')
    step.cacheKey = undefined
    this.#lookup = { step, lookup }
    this.#plan = this.#plan.toSpliced(this.#writing, 0, step)
    before.lookedUp = true
    // The lookup takes the place of the unnamed statement.
    if (before.prepared?.name === '') before.prepared = undefined
  }

  receive(frame: Frame, wire: Wire): void {
    const step = this.#plan[this.#reading]
    const output = step?.output
    switch (frame.tag) {
      case BackendTag.DataRow:
        if (!output) break
        this.addRow(output, frame)
        return
      case BackendTag.BindComplete:
        if (!step) break
        step.bound = true
        this.started = true
        return
      case BackendTag.CommandComplete:
      case BackendTag.EmptyQueryResponse:
      case BackendTag.PortalSuspended:
        if (!output) break
        output.end(frame)
        this.#reading++
        if (step === this.#lookup?.step) this.#acceptLookup(output, wire)
        return
      case BackendTag.ParseComplete:
        return
      case BackendTag.CloseComplete:
        this.#closing?.shift()
        return
      default:
        if (step?.prepared && this.#receiveDescription(step, step.prepared, frame, wire)) return
    }
    throw unexpected(frame)
  }

  override endOfInput(): void {
    this.#plan[this.#reading]?.output?.endOfInput()
  }

  #receiveDescription(step: Step, prepared: Prepared, frame: Frame, wire: Wire): boolean {
    const message = wire.decoder.decode(frame)
    if (message.type === 'ParameterDescription') {
      prepared.parameterTypes = message.parameterTypes
      return true
    }
    if (message.type !== 'RowDescription' && message.type !== 'NoData') return false
    const fields: readonly Field[] = message.type === 'NoData' ? NO_FIELDS : toFields(message.fields)
    prepared.fields = fields
    try {
      if (step.output) step.output.expect(fields, step.resultFormats ?? NONE, wire.types)
      else this.#resume(wire)
    } catch (error) {
      this.recordFailure(error, step.sql.text)
    }
    return true
  }

  #acceptLookup(output: Output, wire: Wire): void {
    if (this.#lookup && !this.failed && !this.call.settled) acceptLookup(this.#lookup.lookup, output)
    this.#lookup = undefined
    this.#resume(wire)
  }

  #resume(wire: Wire): void {
    this.#paused = false
    wire.wake()
  }

  override receiveError(error: PostgresError, wire: Wire): void {
    const step = this.#plan[this.#reading]
    if (!this.failed) this.#stale = step?.reused === true && !step.bound && suggestsStaleStatement(error)
    this.#rejectedByServer = true
    this.recordFailure(error, step?.sql.text)
    this.#resume(wire)
  }

  override review({ statements }: Wire): boolean {
    if (!this.failed && !this.call.settled) return false
    // After an error the server skips every message up to Sync.
    if (this.#closing) statements.unwanted.push(...this.#closing)
    for (const { prepared } of this.#plan) {
      // One migration often spoils several statements, and there is only one more try.
      if (prepared && (!prepared.fields || this.#stale)) statements.evict(prepared)
    }
    if (!this.#stale || this.#renewed) return false
    this.#renewed = true
    return true
  }

  override reset(): void {
    super.reset()
    for (const step of this.#plan) {
      if (step.output) this.call.charge(-step.output.bytes)
      step.reset()
    }
    this.started = false
    this.#plan = this.#steps
    this.#writing = 0
    this.#reading = 0
    this.#paused = false
    this.#lookup = undefined
    this.#hasEffects = false
    this.#closing = undefined
    this.#rejectedByServer = false
    this.#stale = false
  }

  finish(wire: Wire): void {
    if (this.failed) this.reject(this.error)
    else deliver(this, outputsOf(this.#steps), this.recipient, wire)
  }
}

/** Dates in text are exact only in the ISO style; in any other they must come in binary, which needs their types. */
function canBindBlind(step: Step, { parameters }: Wire): boolean {
  return (
    step.encoded !== undefined &&
    step.timing === 'eager' &&
    (parameters.get('DateStyle') ?? 'ISO').startsWith('ISO')
  )
}

function outputsOf(steps: readonly Step[]): Output[] {
  const outputs: Output[] = []
  for (const { output, mode } of steps) if (output && mode !== 'discard') outputs.push(output)
  return outputs
}
