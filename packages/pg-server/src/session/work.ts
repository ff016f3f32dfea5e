import type { SqlError } from '../errors.js'

/** Something that a cancel request can stop. Its signal is made only if a handler asks for it. */
export class Work {
  reason: SqlError | undefined
  #controller: AbortController | undefined

  get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController()
      if (this.reason) this.#controller.abort(this.reason)
    }
    return this.#controller.signal
  }

  abort(reason: SqlError): void {
    if (this.reason) return
    this.reason = reason
    this.#controller?.abort(reason)
  }

  throwIfAborted(): void {
    if (this.reason) throw this.reason
  }
}
