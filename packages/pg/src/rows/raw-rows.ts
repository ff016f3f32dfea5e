import type { Frame } from '@rql/pg-wire'

/** A DataRow's tag, length and column count. */
export const ROW_HEADER = 7

/** Keeps DataRows as bytes. Rows that arrived side by side are copied in one piece. */
export class RawRows {
  readonly offsets: number[] = []
  readonly #runs: Buffer[] = []
  /** The rows that have yet to be copied are `#source[#start..#end)`. */
  #source: Uint8Array | undefined
  #start = 0
  #end = 0
  #length = 0

  add(frame: Frame): void {
    if (frame.buffer !== this.#source || frame.start !== this.#end) {
      this.keep()
      this.#source = frame.buffer
      this.#start = frame.start
    }
    this.#end = frame.end
    this.offsets.push(this.#length + ROW_HEADER)
    this.#length += frame.end - frame.start
  }

  /** Must be called before the next read from any socket, which overwrites the received bytes. */
  keep(): void {
    if (!this.#source) return
    const run = Buffer.allocUnsafe(this.#end - this.#start)
    run.set(this.#source.subarray(this.#start, this.#end))
    this.#runs.push(run)
    this.#source = undefined
  }

  bytes(): Buffer {
    return this.#runs.length === 1 ? (this.#runs[0] as Buffer) : Buffer.concat(this.#runs, this.#length)
  }
}
