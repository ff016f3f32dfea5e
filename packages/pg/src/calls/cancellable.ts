import { clearTimeout, setTimeout } from 'node:timers'
import type { AbortSignalLike, CancelOptions } from '../api/query.js'
import { DriverError } from '../errors.js'
import { checkDuration } from '../option-checks.js'
import { copyError } from './failures.js'
import { subscribe, unsubscribe } from './signals.js'

function abortError(signal: AbortSignalLike): DriverError {
  return new DriverError('ABORTED', 'The operation was aborted.', { cause: signal.reason })
}

/** Work that a signal, a time limit or an enclosing scope can cut short. */
export abstract class Cancellable {
  #signal: AbortSignalLike | undefined
  #onSignal: (() => void) | undefined
  #timer: NodeJS.Timeout | undefined
  #parent: Scope | undefined

  abstract abort(error: Error): void

  /** Aborts at once if the signal has already fired, or the parent has been aborted. */
  protected watch(signal: AbortSignalLike | undefined, timeoutMs: number, parent: Scope | undefined): void {
    if (timeoutMs !== 0) checkDuration('timeoutMs', timeoutMs, 'INVALID_QUERY')
    if (
      signal &&
      !(typeof signal.addEventListener === 'function' && typeof signal.removeEventListener === 'function')
    ) {
      throw new DriverError('INVALID_QUERY', 'signal must be an AbortSignal.')
    }
    const error = signal?.aborted ? abortError(signal) : parent?.error
    if (error) {
      this.abort(copyError(error))
      return
    }
    if (signal) {
      this.#signal = signal
      this.#onSignal = () => this.abort(abortError(signal))
      subscribe(signal, this.#onSignal)
    }
    if (timeoutMs > 0) this.#timer = setTimeout(expire, timeoutMs, this, timeoutMs)
    this.#parent = parent
    parent?.children.add(this)
  }

  protected unwatch(): void {
    if (this.#timer) clearTimeout(this.#timer)
    this.#parent?.children.delete(this)
    if (this.#signal && this.#onSignal) unsubscribe(this.#signal, this.#onSignal)
    this.#onSignal = undefined
  }
}

function expire(work: Cancellable, timeoutMs: number): void {
  work.abort(new DriverError('TIMEOUT', `The operation did not finish within ${timeoutMs} ms.`))
}

/** The life of something that makes many calls, such as a transaction. Aborting it aborts them. */
export class Scope extends Cancellable {
  readonly children = new Set<Cancellable>()
  error: Error | undefined
  onAbort: ((error: Error) => void) | undefined

  constructor(options: CancelOptions | undefined, parent?: Scope) {
    super()
    this.watch(options?.signal, options?.timeoutMs ?? 0, parent)
  }

  abort(error: Error): void {
    if (this.error) return
    this.error = error
    this.unwatch()
    for (const child of this.children) child.abort(copyError(error))
    this.onAbort?.(error)
  }

  end(): void {
    this.onAbort = undefined
    this.unwatch()
  }
}
