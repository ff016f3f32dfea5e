import type { Pool, PoolStats, ReservedConnection } from '../api/handles.js'
import type { CancelOptions } from '../api/query.js'
import type { ListenOptions, Subscription } from '../api/streams.js'
import { waitFor } from '../calls/call.js'
import { Scope } from '../calls/cancellable.js'
import { resolveConfig } from '../connect/config.js'
import { DriverError } from '../errors.js'
import { DatabaseHandle } from '../handles/database.js'
import { acquireLease, type Lease } from '../handles/route.js'
import { SessionHandle, SessionRoute } from '../handles/session.js'
import { PoolListener } from '../listen/pool-listener.js'
import { openPipeline } from '../pipeline/open-pipeline.js'
import type { Pipeline } from '../pipeline/pipeline.js'
import { resolveSettings, splitTarget } from '../settings.js'
import { Dispatcher, poolClosed } from './dispatcher.js'
import { type PoolOptions, resolveLimits } from './options.js'

/**
 * A pool that connects when it is first used. `target` is a URL or a key=value string; what it and
 * the options leave out comes from the `PG*` variables.
 */
export function createPool(target?: string, options?: PoolOptions): Pool
export function createPool(options: PoolOptions): Pool
export function createPool(first?: string | PoolOptions, second?: PoolOptions): Pool {
  const [target, options] = splitTarget(first, second)
  const config = resolveConfig(target, options)
  const settings = resolveSettings(options)
  const connect = (signal: AbortSignal): Promise<Pipeline> => openPipeline(config, settings, signal)
  return new PoolHandle(new Dispatcher(settings, resolveLimits(options), connect), new PoolListener(connect))
}

class PoolHandle extends DatabaseHandle implements Pool {
  readonly #dispatcher: Dispatcher
  readonly #listener: PoolListener

  constructor(dispatcher: Dispatcher, listener: PoolListener) {
    super(dispatcher)
    this.#dispatcher = dispatcher
    this.#listener = listener
  }

  async reserve(options?: CancelOptions): Promise<ReservedConnection> {
    const scope = new Scope(options)
    try {
      const lease = await acquireLease(this.#dispatcher, scope)
      return new ReservedHandle(lease, new SessionRoute(lease.pipeline))
    } finally {
      scope.end()
    }
  }

  async listen(channel: string, options?: ListenOptions): Promise<Subscription> {
    if (this.#dispatcher.closing) throw poolClosed()
    return this.#listener.channels.subscribe(channel, options)
  }

  stats(): PoolStats {
    return this.#dispatcher.stats()
  }

  async close(options?: CancelOptions): Promise<void> {
    const closed = Promise.all([this.#dispatcher.close(), this.#listener.close()])
    await waitFor(closed, options).catch(() => this.#dispatcher.cutOff())
    await closed
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }
}

function released(): DriverError {
  return new DriverError('CLOSED', 'The connection was released to the pool.')
}

class ReservedHandle extends SessionHandle implements ReservedConnection {
  readonly #lease: Lease
  readonly #route: SessionRoute

  constructor(lease: Lease, route: SessionRoute) {
    super(route)
    this.#lease = lease
    this.#route = route
  }

  release(): void {
    if (!this.#route.ended) this.#route.surrender(released, () => this.#lease.release())
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.release()
  }
}
