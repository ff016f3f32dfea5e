import type { Writable } from 'node:stream'
import { ByteBuffer } from '@rql/pg-model'
import { toRpcError } from '../errors.js'
import { stringifyJson } from './json.js'

/** Writes a method's `result` as JSON, so that rows go from the server's bytes to the output's. */
export type Answer = (out: ByteBuffer) => void

const INITIAL_CAPACITY = 16 * 1024
const EARLY_FLUSH_BYTES = 256 * 1024
const END = Buffer.from('}\n')
const END_OF_PARTIAL = Buffer.from(',"partial":true}\n')
const SEPARATORS = [Buffer.from('\u2028'), Buffer.from('\u2029')]

export function answerWith(result: object): Answer {
  return out => out.write(JSON.stringify(result))
}

/** Gathers the responses of one turn of the event loop into one write. */
export class Output {
  readonly #stream: Writable
  #buffer = new ByteBuffer(INITIAL_CAPACITY)
  #scheduled = false
  #unwritten = 0
  #waiters: (() => void)[] = []

  constructor(stream: Writable) {
    this.#stream = stream
  }

  /** If `answer` throws, nothing of it is sent. */
  result(id: string, answer: Answer, partial = false): void {
    const out = this.#buffer
    const start = out.length
    try {
      out.write(`{"jsonrpc":"2.0","id":${id},"result":`)
      answer(out)
      out.append(partial ? END_OF_PARTIAL : END)
    } catch (error) {
      out.length = start
      throw error
    } finally {
      this.#schedule()
    }
  }

  error(id: string, error: unknown): void {
    this.#buffer.write(`{"jsonrpc":"2.0","id":${id},"error":${stringifyJson(toRpcError(error))}}\n`)
    this.#schedule()
  }

  /** Resolves once no more than `bytes` are waiting for the reader. */
  async drainTo(bytes: number): Promise<void> {
    while (this.#unwritten + this.#buffer.length > bytes) {
      await new Promise<void>(resolve => this.#waiters.push(resolve))
    }
  }

  #schedule(): void {
    if (this.#buffer.length >= EARLY_FLUSH_BYTES) this.#flush()
    if (this.#scheduled) return
    this.#scheduled = true
    setImmediate(() => {
      this.#scheduled = false
      this.#flush()
    })
  }

  #flush(): void {
    if (this.#buffer.length === 0) return
    const bytes = escapeSeparators(this.#buffer.written())
    this.#buffer = new ByteBuffer(INITIAL_CAPACITY)
    this.#unwritten += bytes.length
    // The callback also runs when the write fails, so nobody waits for a reader that has gone.
    this.#stream.write(bytes, () => {
      this.#unwritten -= bytes.length
      for (const wake of this.#waiters.splice(0)) wake()
    })
  }
}

/** JSON allows U+2028 and U+2029 in a string, but some line readers end a line at them. */
function escapeSeparators(bytes: Buffer): Buffer {
  if (!SEPARATORS.some(separator => bytes.includes(separator))) return bytes
  return Buffer.from(bytes.toString().replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029'))
}
