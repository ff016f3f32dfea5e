// A session is written as one generator. It reads like async code, but runs on without a promise or a
// turn of the event loop for as long as input is buffered and handlers answer at once.
import type { MaybePromise } from '../handlers.js'

/** Yielded to sleep until the client does something. The sleeper must check again what it waits for. */
export const CLIENT: unique symbol = Symbol('client')

export type Task<T = void> = Generator<typeof CLIENT | PromiseLike<unknown>, T, unknown>

export function isPromise<T>(value: MaybePromise<T>): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | undefined)?.then === 'function'
}

/** `await`, for a task. */
export function* settle<T>(value: MaybePromise<T>): Task<T> {
  return isPromise(value) ? ((yield value) as T) : value
}

export interface Scheduler {
  /** The task sleeps; call `resume` to wake it. */
  waitForClient(resume: () => void): void
  /** The task waits for a promise. */
  onAwait(): void
}

export function runTask(task: Task, scheduler: Scheduler): Promise<void> {
  return new Promise((resolve, reject) => {
    const resume = (value?: unknown): void => step(value, false)
    const fail = (error: unknown): void => step(error, true)
    const step = (input: unknown, failed: boolean): void => {
      try {
        const next = failed ? task.throw(input) : task.next(input)
        if (next.done) resolve()
        else if (next.value === CLIENT) scheduler.waitForClient(resume)
        else {
          scheduler.onAwait()
          Promise.resolve(next.value).then(resume, fail)
        }
      } catch (error) {
        reject(error)
      }
    }
    resume()
  })
}
