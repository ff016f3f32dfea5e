import type { ConnectConfig } from '../connect/config.js'
import { openSession } from '../connect/open-session.js'
import { connectTrace } from '../diagnostics.js'
import type { Settings } from '../settings.js'
import { Pipeline } from './pipeline.js'

/** TCP and the startup message take one each, and a password at least one more. */
const ROUND_TRIPS_TO_LOG_IN = 3

export async function openPipeline(
  config: ConnectConfig,
  settings: Settings,
  signal?: AbortSignal,
): Promise<Pipeline> {
  let pipeline: Pipeline | undefined
  // Subscribers see the result, so it names the server and is not the connection itself.
  await connectTrace.run({ user: config.user, database: config.database }, async () => {
    const start = performance.now()
    const session = await openSession(config, { signal })
    pipeline = new Pipeline(session, settings, (performance.now() - start) / ROUND_TRIPS_TO_LOG_IN)
    return { host: session.host.host, port: session.host.port, processId: session.processId }
  })
  const opened = pipeline as Pipeline
  if (opened.error) throw opened.error
  return opened
}
