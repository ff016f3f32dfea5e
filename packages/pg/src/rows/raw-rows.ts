import type { Frame } from '@rql/pg-wire'

/** A DataRow's tag, length and column count. */
export const ROW_HEADER = 7

/** Keeps DataRows as bytes. Rows that arrived side by side are kept as one view, and not copied. */
export class RawRows {
  readonly offsets: number[] = []
  readonly #runs: Uint8Array[] = []
  #buffer: Uint8Array | undefined
  #start = 0
  #end = 0
  #length = 0

  add(frame: Frame): void {
    if (frame.buffer !== this.#buffer || frame.start !== this.#end) {
      if (this.#buffer) this.#runs.push(this.#buffer.subarray(this.#start, this.#end))
      this.#buffer = frame.buffer
      this.#start = frame.start
    }
    this.#end = frame.end
    this.offsets.push(this.#length + ROW_HEADER)
    this.#length += frame.end - frame.start
  }

  bytes(): Buffer {
    const last = this.#buffer
    if (!last) return Buffer.alloc(0)
    const run = Buffer.from(last.buffer, last.byteOffset + this.#start, this.#end - this.#start)
    return this.#runs.length === 0 ? run : Buffer.concat([...this.#runs, run], this.#length)
  }
}
