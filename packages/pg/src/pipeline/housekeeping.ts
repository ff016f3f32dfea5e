import { Call } from '../calls/call.js'
import { DriverError } from '../errors.js'
import { SimpleExchange } from '../exchanges/simple-exchange.js'
import type { Pipeline } from './pipeline.js'

const HOUSEKEEPING_TIMEOUT_MS = 10_000

/** Runs a statement that the connection cannot be trusted without. If it fails, the connection is destroyed. */
export async function runOrDestroy(pipeline: Pipeline, text: string): Promise<void> {
  const call = new Call<unknown>({ timeoutMs: HOUSEKEEPING_TIMEOUT_MS })
  pipeline.submit(
    new SimpleExchange(call, pipeline.settings.texts.get(text), 'discard', {
      succeed: outputs => call.resolve(outputs),
      fail: error => call.reject(error),
    }),
  )
  await call.promise.catch((cause: unknown) => {
    pipeline.destroy(
      new DriverError('CONNECTION_LOST', `The connection was given up, because ${text} failed.`, { cause }),
    )
  })
}

/** Waits for the work in flight, then ends any transaction that is still open. Never rejects. */
export async function rollBack(pipeline: Pipeline): Promise<void> {
  while (!pipeline.idle) await pipeline.whenIdle()
  if (pipeline.status !== 'I' && !pipeline.error) await runOrDestroy(pipeline, 'ROLLBACK')
}
