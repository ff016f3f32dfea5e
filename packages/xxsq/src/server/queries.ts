import { encodeMessage, outcomeSize } from '../codec/encode.js'
import { HEADER_BYTES, MAX_FRAME_BYTES } from '../codec/frames.js'
import { type Message, type Query, type QueryOutcome, Status } from '../codec/messages.js'
import { toTyped } from '../codec/values.js'
import { hasCode } from '../errors.js'
import type { QueryAnswer } from './options.js'
import { clientMessage } from './report.js'

/** What answering needs of a connection that has logged in. */
export interface QueryRunner {
  readonly extensions: readonly string[]
  readonly signal: AbortSignal
  run(query: Query): QueryAnswer | Promise<QueryAnswer>
  report(error: unknown): void
}

// The wording matters: a client that takes these for "nothing happened" would repeat a write.
const TOO_LARGE = `The statement ran, but its result does not fit in a frame of ${MAX_FRAME_BYTES} bytes. Ask for fewer rows.`
const UNSENDABLE = 'The statement ran, but the server could not encode its result.'

/** A batch's room for outcomes, less the count and enough to say that the next one did not fit. */
const BATCH_ROOM = MAX_FRAME_BYTES - HEADER_BYTES - 2 - 256

export async function answerQuery(
  request: Message<'QueryRequest'>,
  runner: QueryRunner,
): Promise<Uint8Array> {
  const { seq, sql, flags, params } = request
  const encode = (outcome: QueryOutcome): Uint8Array =>
    encodeMessage({ type: 'QueryResponse', seq, ...outcome }, runner.extensions)
  const outcome = await runQuery({ sql, flags, params }, runner)
  try {
    return encode(outcome)
  } catch (error) {
    return encode(encodingFailure(error, runner))
  }
}

/** Runs the queries in order, up to and including the first that fails. */
export async function answerBatch(
  request: Message<'BatchRequest'>,
  runner: QueryRunner,
): Promise<Uint8Array> {
  const outcomes: QueryOutcome[] = []
  let room = BATCH_ROOM
  for (const query of request.queries) {
    let outcome = await runQuery(query, runner)
    try {
      room -= outcomeSize(outcome, runner.extensions)
      if (room < 0) outcome = failure(outcome.status === Status.ok ? TOO_LARGE : 'The statement failed.')
    } catch (error) {
      outcome = encodingFailure(error, runner)
    }
    outcomes.push(outcome)
    if (outcome.status !== Status.ok) break
  }
  return encodeMessage({ type: 'BatchResponse', seq: request.seq, outcomes }, runner.extensions)
}

async function runQuery(query: Query, runner: QueryRunner): Promise<QueryOutcome> {
  const { signal } = runner
  const started = performance.now()
  let answer: QueryAnswer
  try {
    signal.throwIfAborted()
    answer = await runner.run(query)
  } catch (error) {
    return failure(clientMessage(error, 'QUERY_FAILED', runner))
  }
  try {
    return success(answer, runner.extensions, Math.round(performance.now() - started))
  } catch (error) {
    return encodingFailure(error, runner)
  }
}

function success(answer: QueryAnswer, extensions: readonly string[], executeTimeMs: number): QueryOutcome {
  const { columns = [], rows = [], affected = 0, lastInsertId = 0n, message = '' } = answer
  const counts = { status: Status.ok, rowCount: rows.length, affected, lastInsertId }
  if (!extensions.includes('rql.rows')) {
    // As the original: every column is nullable, and no time is reported.
    const nullableColumns = columns.map(column => ({ ...column, nullable: true }))
    return { ...counts, message: '', columns: nullableColumns, executeTimeMs: 0 }
  }
  return {
    ...counts,
    message,
    columns: columns.map(column => ({ ...column, nullable: column.nullable ?? true })),
    executeTimeMs,
    rows: rows.map(row => row.map(cell => toTyped(cell, 'a cell'))),
  }
}

function encodingFailure(error: unknown, runner: QueryRunner): QueryOutcome {
  if (hasCode(error, 'FRAME_TOO_LARGE')) return failure(TOO_LARGE)
  runner.report(error)
  return failure(UNSENDABLE)
}

function failure(message: string): QueryOutcome {
  const counts = { rowCount: 0, affected: 0, lastInsertId: 0n, executeTimeMs: 0 }
  return { status: Status.error, message, columns: [], ...counts }
}
