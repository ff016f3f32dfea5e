import { SqlError } from '../errors.js'
import type { Backend } from '../session/backend.js'
import { isPromise, type Task } from '../session/task.js'
import type { Work } from '../session/work.js'

/** A handler's rows or COPY chunks, pulled only as fast as the client reads. */
export class Feed<Item> {
  readonly #backend: Backend
  readonly #work: Work
  readonly #send: (item: Item) => void
  /** Absent once it has ended. */
  #iterator: Iterator<Item> | AsyncIterator<Item> | undefined

  constructor(
    backend: Backend,
    work: Work,
    items: Iterable<Item> | AsyncIterable<Item>,
    send: (item: Item) => void,
  ) {
    this.#backend = backend
    this.#work = work
    this.#send = send
    if (typeof items !== 'object')
      throw new TypeError(`Rows and chunks must be iterable, not a ${typeof items}.`)
    this.#iterator = Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator]()
  }

  get ended(): boolean {
    return this.#iterator === undefined
  }

  /** Sends up to `limit` items and returns how many. */
  *pump(limit: number): Task<number> {
    const { link } = this.#backend
    const work = this.#work
    let count = 0
    for (; this.#iterator && count < limit; count++) {
      if (link.congested) yield* link.drain(work)
      work.throwIfAborted()
      const next = this.#iterator.next()
      const step = isPromise(next) ? ((yield next) as IteratorResult<Item>) : next
      // An iterator that ends because of the signal has not given all of its rows.
      work.throwIfAborted()
      if (step.done) {
        this.#iterator = undefined
        break
      }
      this.#send(step.value)
    }
    return count
  }

  /** Tells the handler that the rest is not wanted. */
  *close(): Task {
    const iterator = this.#iterator
    if (!iterator) return
    this.#iterator = undefined
    this.#work.abort(new SqlError('57014', 'the rest of the result is not wanted'))
    yield* this.#backend.quietly(() => iterator.return?.())
  }
}
