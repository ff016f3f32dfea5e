import { RqlClientError } from './errors.js'
import { type EncodedQuery, type Envelope, post, type TransportOptions } from './transport.js'

interface Call {
  readonly json: string
  readonly signal: AbortSignal | undefined
  resolve(result: unknown): void
  reject(error: unknown): void
}

/** One query's result, or its error. */
export function resultOf({ data, errors }: Envelope, key: string): unknown {
  const error = errors.find(({ queryKey }) => queryKey === key || queryKey === '')
  if (error) throw new RqlClientError(error, 200)
  if (key in data) return data[key]
  throw new RqlClientError({ code: 'BAD_RESPONSE', message: 'The answer leaves out a query.' }, 200)
}

/** Gives a function that sends the queries of one tick together, at most `limit` to a request. */
export function createBatcher(
  transport: TransportOptions,
  limit: number,
): (json: string, signal: AbortSignal | undefined) => Promise<unknown> {
  let waiting: Call[] = []

  function dispatch(calls: readonly Call[], size: number): void {
    const live = calls.filter(({ signal }) => !signal?.aborted)
    while (live.length > 0) void send(live.splice(0, size))
  }

  async function send(calls: readonly Call[]): Promise<void> {
    // The request is given up when the last of its callers is.
    const controller = new AbortController()
    const abortIfUnwanted = (): void => {
      if (calls.every(({ signal }) => signal?.aborted)) controller.abort()
    }
    for (const { signal } of calls) signal?.addEventListener('abort', abortIfUnwanted)
    try {
      const queries = calls.map(({ json }, index): EncodedQuery => [`q${index}`, json])
      const envelope = await post(transport, queries, { signal: controller.signal })
      calls.forEach((call, index) => {
        try {
          call.resolve(resultOf(envelope, `q${index}`))
        } catch (error) {
          call.reject(error)
        }
      })
    } catch (error) {
      // These two refusals mean that nothing ran, so even writes are safe to send again.
      if (calls.length > 1 && error instanceof RqlClientError) {
        const { budget, limit: allowed } = error.details
        if (budget === 'maxQueriesPerRequest' && Number(allowed) >= 1 && Number(allowed) < calls.length) {
          limit = Number(allowed)
          return dispatch(calls, limit)
        }
        if (error.status === 413) return dispatch(calls, Math.ceil(calls.length / 2))
      }
      for (const call of calls) call.reject(error)
    } finally {
      for (const { signal } of calls) signal?.removeEventListener('abort', abortIfUnwanted)
    }
  }

  return (json, signal) => {
    let abort: () => void
    return new Promise((resolve, reject) => {
      abort = () => reject(signal?.reason)
      signal?.throwIfAborted()
      signal?.addEventListener('abort', abort)
      if (waiting.push({ json, signal, resolve, reject }) > 1) return
      queueMicrotask(() => {
        const calls = waiting
        waiting = []
        dispatch(calls, limit)
      })
    }).finally(() => signal?.removeEventListener('abort', abort))
  }
}
