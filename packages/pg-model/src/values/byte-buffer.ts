/** Below this, a loop copies faster than a call into the runtime. */
const SHORT_COPY = 48

/** Bytes that grow at the end. Hot code may `reserve` room and then write to `bytes` directly. */
export class ByteBuffer {
  bytes: Buffer
  length = 0

  constructor(capacity: number) {
    this.bytes = Buffer.allocUnsafe(capacity)
  }

  reserve(count: number): Buffer {
    if (this.length + count > this.bytes.length) {
      const grown = Buffer.allocUnsafe(Math.max(this.length + count, this.bytes.length * 2))
      this.bytes.copy(grown, 0, 0, this.length)
      this.bytes = grown
    }
    return this.bytes
  }

  push(byte: number): void {
    this.reserve(1)[this.length++] = byte
  }

  copy(source: Buffer, start: number, end: number): void {
    const bytes = this.reserve(end - start)
    if (end - start > SHORT_COPY) {
      this.length += source.copy(bytes, this.length, start, end)
      return
    }
    let length = this.length
    for (let index = start; index < end; index++) bytes[length++] = source[index] as number
    this.length = length
  }

  append(source: Buffer): void {
    this.copy(source, 0, source.length)
  }

  write(text: string): void {
    this.length += this.reserve(Buffer.byteLength(text)).write(text, this.length)
  }

  written(): Buffer {
    return this.bytes.subarray(0, this.length)
  }
}
