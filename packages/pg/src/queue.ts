/** First in, first out, in constant time. An array's `shift` is linear once the array is large. */
export class Queue<T> {
  #items: (T | undefined)[] = []
  #head = 0

  get length(): number {
    return this.#items.length - this.#head
  }

  get first(): T | undefined {
    return this.#head < this.#items.length ? this.#items[this.#head] : undefined
  }

  get last(): T | undefined {
    return this.#head < this.#items.length ? this.#items[this.#items.length - 1] : undefined
  }

  push(item: T): void {
    this.#items.push(item)
  }

  prepend(items: readonly T[]): void {
    this.#items = items.concat(this.toArray())
    this.#head = 0
  }

  shift(): T | undefined {
    if (this.#head === this.#items.length) return undefined
    const item = this.#items[this.#head]
    this.#items[this.#head++] = undefined
    if (this.#head >= 256 && this.#head * 2 >= this.#items.length) {
      this.#items = this.toArray()
      this.#head = 0
    }
    return item
  }

  toArray(): T[] {
    return this.#items.slice(this.#head) as T[]
  }

  /** Empties the queue and returns what it held. */
  drain(): T[] {
    const items = this.toArray()
    this.#items = []
    this.#head = 0
    return items
  }
}
