import { clearTimeout, setTimeout } from 'node:timers'
import type { CancelOptions } from '../api/query.js'
import { DriverError } from '../errors.js'
import { checkDuration } from '../option-checks.js'
import { copyError } from './failures.js'

// One listener serves all the work under a signal, so Node has no reason to warn of a leak.
const watchers = new WeakMap<AbortSignal, Set<Cancellable>>()

function onAbort(event: Event): void {
  const signal = event.target as AbortSignal
  for (const watcher of watchers.get(signal) ?? []) watcher.abort(abortError(signal))
}

function abortError(signal: AbortSignal): DriverError {
  return new DriverError('ABORTED', 'The operation was aborted.', { cause: signal.reason })
}

/** Work that a signal, a time limit or an enclosing scope can cut short. */
export abstract class Cancellable {
  #signal: AbortSignal | undefined
  #timer: NodeJS.Timeout | undefined
  #parent: Scope | undefined

  abstract abort(error: Error): void

  /** Aborts at once if the signal has already fired, or the parent has been aborted. */
  protected watch(signal: AbortSignal | undefined, timeoutMs: number, parent: Scope | undefined): void {
    if (timeoutMs !== 0) checkDuration('timeoutMs', timeoutMs, 'INVALID_QUERY')
    if (signal && typeof signal.addEventListener !== 'function') {
      throw new DriverError('INVALID_QUERY', 'signal must be an AbortSignal.')
    }
    const error = signal?.aborted ? abortError(signal) : parent?.error
    if (error) {
      this.abort(copyError(error))
      return
    }
    if (signal) this.#subscribe(signal)
    if (timeoutMs > 0) this.#timer = setTimeout(expire, timeoutMs, this, timeoutMs)
    this.#parent = parent
    parent?.children.add(this)
  }

  protected unwatch(): void {
    if (this.#timer) clearTimeout(this.#timer)
    this.#parent?.children.delete(this)
    const signal = this.#signal
    const others = signal && watchers.get(signal)
    if (others?.delete(this) && others.size === 0) signal?.removeEventListener('abort', onAbort)
  }

  #subscribe(signal: AbortSignal): void {
    let others = watchers.get(signal)
    if (!others) {
      others = new Set()
      watchers.set(signal, others)
    }
    if (others.size === 0) signal.addEventListener('abort', onAbort)
    others.add(this)
    this.#signal = signal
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
