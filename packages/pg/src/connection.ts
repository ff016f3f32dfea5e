import type { Connection } from './api/handles.js'
import type { CancelOptions } from './api/query.js'
import { waitFor } from './calls/call.js'
import { Scope } from './calls/cancellable.js'
import { resolveConfig } from './connect/config.js'
import { DriverError } from './errors.js'
import { SessionHandle, SessionRoute } from './handles/session.js'
import { openPipeline } from './pipeline/open-pipeline.js'
import { type ConnectionOptions, resolveSettings, splitTarget } from './settings.js'

type Options = ConnectionOptions & CancelOptions

/**
 * Opens one connection. `target` is a URL or a key=value string; what it and the options leave out
 * comes from the `PG*` variables. `signal` and `timeoutMs` apply only to the opening.
 */
export function connect(target?: string, options?: Options): Promise<Connection>
export function connect(options: Options): Promise<Connection>
export async function connect(first?: string | Options, second?: Options): Promise<Connection> {
  const [target, options] = splitTarget(first, second)
  const config = resolveConfig(target, options)
  const settings = resolveSettings(options)
  const scope = new Scope(options)
  if (scope.error) throw scope.error
  const attempt = new AbortController()
  scope.onAbort = () => attempt.abort()
  try {
    return new ConnectionHandle(new SessionRoute(await openPipeline(config, settings, attempt.signal)))
  } catch (error) {
    throw scope.error ?? error
  } finally {
    scope.end()
  }
}

function connectionClosed(): DriverError {
  return new DriverError('CLOSED', 'The connection was closed.')
}

class ConnectionHandle extends SessionHandle implements Connection {
  readonly #route: SessionRoute

  constructor(route: SessionRoute) {
    super(route)
    this.#route = route
  }

  async close(options?: CancelOptions): Promise<void> {
    const { pipeline, turnstile } = this.#route
    this.#route.end(connectionClosed)
    const cutOff = (): void => turnstile.rejectWaiting(connectionClosed())
    await waitFor(Promise.race([turnstile.drained(), pipeline.closed]), options).catch(cutOff)
    await pipeline.close(connectionClosed())
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }
}
