import { FormatCode, type FrontendMessage } from '@rql/pg-wire'
import { fatal, malformed, SqlError } from '../errors.js'
import type { CopyIn, CopyOut } from '../handlers.js'
import type { Backend } from '../session/backend.js'
import type { Link } from '../session/link.js'
import { settle, type Task } from '../session/task.js'
import type { Work } from '../session/work.js'
import { Feed } from './feed.js'
import { NONE, StatementCall } from './prepare.js'

/** Runs a COPY statement and returns its number of rows. */
export function* runCopy(backend: Backend, work: Work, sql: string): Task<number> {
  const { handlers, session } = backend
  if (!handlers.copy) throw new SqlError('0A000', 'this server does not support COPY')
  const copy = yield* settle(handlers.copy(new StatementCall(sql, NONE, session, work)))
  if (!Number.isInteger(copy?.columnCount)) {
    throw new TypeError('copy must return a columnCount, with either receive or chunks.')
  }
  const format = copy.format === 'binary' ? FormatCode.binary : FormatCode.text
  const type = 'receive' in copy ? 'CopyInResponse' : 'CopyOutResponse'
  backend.link.send({ type, format, columnFormats: new Array(copy.columnCount).fill(format) })
  return yield* 'receive' in copy ? copyIn(backend, work, copy) : copyOut(backend, work, copy)
}

function* copyOut(backend: Backend, work: Work, copy: CopyOut): Task<number> {
  const { link } = backend
  const feed = new Feed(backend, work, copy.chunks, data => link.send({ type: 'CopyData', data }))
  try {
    const count = yield* feed.pump(Infinity)
    link.send({ type: 'CopyDone' })
    return copy.rowCount ?? count
  } catch (error) {
    // Closing aborts the signal, after which any error would pass for a cancellation.
    const explained = backend.explain(error)
    yield* feed.close()
    throw explained
  }
}

function* copyIn(backend: Backend, work: Work, copy: CopyIn): Task<number> {
  const input = new CopyInput(backend.link, work)
  try {
    const count = yield* settle(copy.receive(input))
    // The client may yet give up, even if the handler has read all that it wants.
    yield input.skipRest()
    if (!Number.isInteger(count)) throw new TypeError('receive must return the number of rows.')
    return count
  } catch (error) {
    // The client's failure is the cause, whatever the handler has made of it.
    throw work.reason ?? error
  } finally {
    input.revoke()
  }
}

/** The client's CopyData messages. The socket is read only as fast as they are taken. */
class CopyInput implements AsyncIterableIterator<Uint8Array> {
  readonly #link: Link
  readonly #work: Work
  #done = false
  #revoked = false
  #arrival: Promise<void> | undefined

  constructor(link: Link, work: Work) {
    this.#link = link
    this.#work = work
  }

  [Symbol.asyncIterator](): this {
    return this
  }

  async next(): Promise<IteratorResult<Uint8Array, undefined>> {
    while (!this.#done) {
      this.#work.throwIfAborted()
      const message = this.#read()
      if (!message) await this.#moreInput()
      else if (message.type === 'CopyData') return { done: false, value: message.data }
      else if (message.type === 'CopyDone') this.#done = true
      else if (message.type === 'CopyFail') {
        this.#work.abort(new SqlError('57014', `COPY from stdin failed: ${message.message}`))
      } else if (message.type !== 'Flush' && message.type !== 'Sync') {
        this.#work.abort(fatal('08P01', `unexpected ${message.type} during COPY from stdin`))
      }
    }
    return { done: true, value: undefined }
  }

  async skipRest(): Promise<void> {
    while (!(await this.next()).done);
  }

  /** A reader that outlives its handler must not take the messages of later statements. */
  revoke(): void {
    if (this.#done) return
    this.#revoked = true
    this.#link.wake()
  }

  #read(): FrontendMessage | undefined {
    if (this.#revoked) throw new DOMException('The COPY has ended.', 'AbortError')
    try {
      const frame = this.#link.nextFrame()
      return frame && this.#link.decoder.decode(frame)
    } catch (error) {
      this.#work.abort(malformed(error, 'FATAL') as SqlError)
      throw this.#work.reason
    }
  }

  #moreInput(): Promise<void> {
    this.#arrival ??= new Promise(resolve =>
      this.#link.waitForClient(() => {
        this.#arrival = undefined
        resolve()
      }),
    )
    return this.#arrival
  }
}
