const NEWLINE = 0x0a

export const MAX_LINE_BYTES = 64 * 1024 * 1024
const HEAD_BYTES = 1024

export interface LineHandler {
  line(bytes: Buffer): void
  /** Called once for a line, as soon as it passes the limit. The rest of it is dropped unread. */
  tooLong(head: Buffer): void
}

/** Cuts a stream of bytes into lines. */
export class LineSplitter {
  readonly #handler: LineHandler
  #parts: Buffer[] = []
  #length = 0

  constructor(handler: LineHandler) {
    this.#handler = handler
  }

  push(chunk: Buffer): void {
    let start = 0
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
      this.#keep(chunk.subarray(start, end))
      this.endLine()
      start = end + 1
    }
    if (start < chunk.length) this.#keep(chunk.subarray(start))
  }

  /** Call it when input ends, for a last line that has no newline. */
  endLine(): void {
    const line = this.#parts.length > 1 ? Buffer.concat(this.#parts) : this.#parts[0]
    this.#parts = []
    this.#length = 0
    if (line) this.#handler.line(line)
  }

  #keep(part: Buffer): void {
    if (this.#length > MAX_LINE_BYTES) return
    this.#length += part.length
    if (this.#length <= MAX_LINE_BYTES) {
      this.#parts.push(part)
      return
    }
    const head = Buffer.concat([...this.#parts, part], HEAD_BYTES)
    this.#parts = []
    this.#handler.tooLong(head)
  }
}
