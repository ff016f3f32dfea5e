import { addAbortSignal, type Readable, type Writable } from 'node:stream'
import { failure } from '../errors.js'
import { LineSplitter } from './lines.js'
import { type Answer, Output } from './output.js'
import { leadingId, parseRequest, type Request } from './request.js'

/** Past either of these, input is left unread until there is room. */
const MAX_IN_FLIGHT = 10_000
const MAX_UNREAD_OUTPUT_BYTES = 64 * 1024 * 1024

/** How far a chunked result runs ahead of its reader. */
const READ_AHEAD_BYTES = 1024 * 1024

/** Sends one chunk ahead of the final response, and resolves when the reader is ready for more. */
export type SendPartial = (answer: Answer) => Promise<void>

export interface Service {
  call(method: string, params: unknown, sendPartial: SendPartial): Answer | Promise<Answer>
  /** No more requests will come. Some may still be running. */
  inputEnded(): void
}

export interface Pipes {
  readonly input: Readable
  readonly output: Writable
  /** Acts as the end of input. */
  readonly signal: AbortSignal
}

/** Runs each line as it arrives. Resolves when input has ended and every response is written. */
export async function serve(service: Service, pipes: Pipes): Promise<void> {
  const output = new Output(pipes.output)
  let inFlight = 0
  let onAnswered: (() => void) | undefined

  const respond = async ({ jsonrpc, id, method, params }: Request): Promise<void> => {
    const sendPartial: SendPartial = answer => {
      output.result(id, answer, true)
      return output.drainTo(READ_AHEAD_BYTES)
    }
    inFlight++
    try {
      if (jsonrpc !== '2.0') throw failure('InvalidRequest', 'jsonrpc must be "2.0"')
      output.result(id, await service.call(method, params, sendPartial))
    } catch (error) {
      output.error(id, error)
    }
    inFlight--
    onAnswered?.()
  }
  const drainTo = async (requests: number, bytes: number): Promise<void> => {
    if (inFlight > requests) {
      await new Promise<void>(resolve => {
        onAnswered = () => void (inFlight <= requests && resolve())
      })
      onAnswered = undefined
    }
    await output.drainTo(bytes)
  }
  const lines = new LineSplitter({
    line(bytes: Buffer): void {
      try {
        const request = parseRequest(bytes)
        if (request) void respond(request)
      } catch (error) {
        output.error('null', error)
      }
    },
    tooLong: head => output.error(leadingId(head), failure('ParseError', 'the line is longer than 64 MiB')),
  })

  try {
    for await (const chunk of addAbortSignal(pipes.signal, pipes.input)) {
      lines.push(chunk as Buffer)
      await drainTo(MAX_IN_FLIGHT, MAX_UNREAD_OUTPUT_BYTES)
    }
    lines.endLine()
  } catch (error) {
    if (!pipes.signal.aborted) throw error
  } finally {
    service.inputEnded()
    await drainTo(0, 0)
  }
}
