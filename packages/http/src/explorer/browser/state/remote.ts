import { type Signal, signal } from '@preact/signals'

export type Progress<Value> =
  | { readonly kind: 'idle' }
  | { readonly kind: 'loading' }
  | { readonly kind: 'ready'; readonly value: Value }
  | { readonly kind: 'failed'; readonly error: Error }

/** The outcome of the latest request of one kind. A slow, earlier answer never replaces a later one. */
export class Remote<Value> {
  readonly progress: Signal<Progress<Value>> = signal({ kind: 'idle' })
  #current: AbortController | undefined

  get value(): Value | undefined {
    const progress = this.progress.value
    return progress.kind === 'ready' ? progress.value : undefined
  }

  load(work: (signal: AbortSignal) => Promise<Value>): void {
    this.stop({ kind: 'loading' })
    this.#current = new AbortController()
    const { signal } = this.#current
    const settle = (progress: Progress<Value>): void => {
      if (!signal.aborted) this.progress.value = progress
    }
    work(signal).then(
      value => settle({ kind: 'ready', value }),
      (error: Error) => settle({ kind: 'failed', error }),
    )
  }

  stop(progress: Progress<Value> = { kind: 'idle' }): void {
    this.#current?.abort()
    this.progress.value = progress
  }
}
