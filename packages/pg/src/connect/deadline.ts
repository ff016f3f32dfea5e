import { DriverError } from '../errors.js'

export interface Deadline {
  /** 0 for no limit. */
  readonly timeoutMs: number
  /** What was being done, to begin the message of a timeout. */
  readonly activity: string
  readonly signal?: AbortSignal | undefined
}

/**
 * Runs `work` under a deadline and the caller's signal. The signal that `work` gets fires on any failure and
 * never after success, so whatever is tied to it is released exactly when nobody will use it.
 */
export async function withDeadline<Result>(
  { timeoutMs, activity, signal }: Deadline,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const abortError = (): DriverError =>
    new DriverError('ABORTED', `${activity} was aborted.`, { cause: signal?.reason })
  if (signal?.aborted) throw abortError()
  const controller = new AbortController()
  const stopped = new Promise<never>((_, reject) => {
    controller.signal.addEventListener('abort', () => reject(controller.signal.reason))
  })
  const abort = (): void => controller.abort(abortError())
  const expire = (): void =>
    controller.abort(new DriverError('CONNECT_TIMEOUT', `${activity} took over ${timeoutMs} ms.`))
  const timer = timeoutMs > 0 ? setTimeout(expire, timeoutMs) : undefined
  signal?.addEventListener('abort', abort)
  try {
    return await Promise.race([stopped, work(controller.signal)])
  } catch (error) {
    controller.abort(error)
    throw error
  } finally {
    clearTimeout(timer)
    signal?.removeEventListener('abort', abort)
  }
}
