import type { IncomingMessage, ServerResponse } from 'node:http'
import { messageOf, plainLine } from '../command-line.js'

const FLUSH_MS = 100
const REPEAT_MS = 1000
const MAX_BACKLOG_BYTES = 1024 * 1024
const MAX_PATH_LENGTH = 200

/** Lines for one stream. A reader that is slow or gone loses lines, and never holds up the server. */
class Output {
  readonly #stream: NodeJS.WriteStream
  #batch = ''
  #dropped = 0

  constructor(stream: NodeJS.WriteStream) {
    this.#stream = stream.on('error', () => {})
  }

  add(line: string): void {
    if (this.#stream.writableLength + this.#batch.length > MAX_BACKLOG_BYTES) {
      this.#dropped++
      return
    }
    if (this.#batch === '') setTimeout(() => this.flush(), FLUSH_MS)
    if (this.#dropped > 0)
      this.#batch += `rql: ${this.#dropped} lines were dropped, because the log was not read.\n`
    this.#dropped = 0
    this.#batch += `${line}\n`
  }

  flush(): void {
    if (this.#batch !== '') this.#stream.write(this.#batch)
    this.#batch = ''
  }
}

/** News and requests go to standard output, and problems to standard error. */
export class Log {
  readonly #out = new Output(process.stdout)
  readonly #errors = new Output(process.stderr)
  #lastError = { message: '', time: 0 }
  #stamp = { time: 0, text: '' }

  info(message: string): void {
    this.#out.add(plainLine(message))
    this.#out.flush()
  }

  warn(message: string): void {
    this.#errors.add(`rql: ${plainLine(message)}`)
    this.#errors.flush()
  }

  /** An outage fails every request alike, so a message is repeated at most once a second. */
  error(error: unknown, id?: string): void {
    const message = id === undefined ? messageOf(error) : `${messageOf(error)} (error ${id})`
    const time = Date.now()
    if (message === this.#lastError.message && time - this.#lastError.time < REPEAT_MS) return
    this.#lastError = { message, time }
    this.warn(message)
  }

  /** Logs a request when it ends. Its query string, which may hold a secret, is left out. */
  request({ method, url = '' }: IncomingMessage, response: ServerResponse): void {
    const started = performance.now()
    response.on('close', () => {
      const query = url.indexOf('?')
      const path = url.slice(0, Math.min(query < 0 ? url.length : query, MAX_PATH_LENGTH))
      const status = response.writableEnded ? response.statusCode : 'aborted'
      const elapsed = Math.round((performance.now() - started) * 10) / 10
      this.#out.add(`${this.#now()} ${method} ${plainLine(path)} ${status} ${elapsed}ms`)
    })
  }

  #now(): string {
    const time = Date.now()
    if (time !== this.#stamp.time) this.#stamp = { time, text: new Date(time).toISOString() }
    return this.#stamp.text
  }
}
