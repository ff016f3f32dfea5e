const ZERO = 0x30

/** Steps through ASCII text where it lies. */
export class Cursor {
  protected readonly bytes: Uint8Array
  protected readonly end: number
  position: number

  constructor(bytes: Uint8Array, start: number, end: number) {
    this.bytes = bytes
    this.position = start
    this.end = end
  }

  /** The next byte, or -1 at the end. */
  peek(): number {
    return this.position < this.end ? (this.bytes[this.position] as number) : -1
  }

  /** Steps over `text` if it comes next, and says whether it did. */
  skip(text: string): boolean {
    if (this.position + text.length > this.end) return false
    for (let index = 0; index < text.length; index++) {
      if (this.bytes[this.position + index] !== text.charCodeAt(index)) return false
    }
    this.position += text.length
    return true
  }

  atDigit(): boolean {
    const byte = this.peek()
    return byte >= ZERO && byte <= ZERO + 9
  }

  /** Reads up to `most` digits. Fewer than `least` give NaN, which spoils every sum it enters. */
  digits(least: number, most: number): number {
    const { bytes, position: start } = this
    const stop = Math.min(start + most, this.end)
    let value = 0
    let index = start
    for (; index < stop; index++) {
      const digit = (bytes[index] as number) - ZERO
      if (digit < 0 || digit > 9) break
      value = value * 10 + digit
    }
    this.position = index
    return index - start < least ? Number.NaN : value
  }
}
