import { waitFor } from '../calls/call.js'
import { Scope } from '../calls/cancellable.js'
import { warn } from '../calls/failures.js'
import { DriverError } from '../errors.js'
import { SessionHandle, SessionRoute } from '../handles/session.js'
import { rollBack, runOrDestroy } from '../pipeline/housekeeping.js'
import type { Pipeline } from '../pipeline/pipeline.js'
import type { PoolHook, PoolLimits } from './options.js'

/** One connection of a pool. */
export class Member {
  readonly pipeline: Pipeline
  readonly expiresAt: number
  /** Only an `open` one takes work. One that is `held` has a single user, or is being cleaned after one. */
  state: 'starting' | 'open' | 'held' | 'closing' = 'starting'
  /** It takes no new work, and closes when what it has is done. */
  retiring = false
  idleSince = 0
  readonly #limits: PoolLimits
  /** Ends with the socket, so that nothing waits for a hook that has no connection. */
  readonly #life = new Scope(undefined)

  constructor(pipeline: Pipeline, limits: PoolLimits) {
    this.pipeline = pipeline
    this.#limits = limits
    void pipeline.closed.then(() => this.#life.abort(pipeline.refusal()))
    // Spread out, so that connections opened together are not all replaced together.
    const lifetimeMs = limits.maxLifetimeMs * (1 - Math.random() / 10)
    this.expiresAt = lifetimeMs > 0 ? performance.now() + lifetimeMs : Number.POSITIVE_INFINITY
  }

  get clean(): boolean {
    return this.pipeline.status === 'I' && !this.pipeline.state.dirty
  }

  get available(): boolean {
    return this.state === 'open' && !this.retiring && !this.pipeline.error && this.clean
  }

  async setUp(): Promise<void> {
    if (this.#limits.onConnect) await this.runHook(this.#limits.onConnect)
    this.pipeline.state.markClean()
  }

  /** Makes the session as it was after `setUp`, or destroys the connection. Never rejects. */
  async recycle(): Promise<void> {
    const { pipeline } = this
    const { onRelease } = this.#limits
    await rollBack(pipeline)
    try {
      if (onRelease && !pipeline.error) await this.runHook(onRelease)
      if (pipeline.error || !pipeline.state.dirty || this.retiring) return
      await runOrDestroy(pipeline, 'DISCARD ALL')
      if (!pipeline.error) await this.setUp()
    } catch (error) {
      warn(error)
    }
  }

  /** A hook that fails, or takes longer than `acquireTimeoutMs`, costs the connection. */
  async runHook(hook: PoolHook): Promise<void> {
    const { pipeline } = this
    const route = new SessionRoute(pipeline)
    const run = async (): Promise<void> => {
      await hook(new SessionHandle(route))
      await new Promise<void>(resolve => route.surrender(hookReturned, resolve))
      await rollBack(pipeline)
    }
    try {
      await waitFor(run(), { timeoutMs: pipeline.settings.acquireTimeoutMs }, this.#life)
    } catch (cause) {
      void pipeline.close(
        new DriverError('CLOSED', 'The connection was closed, because a hook failed.', { cause }),
      )
      throw cause
    }
  }
}

function hookReturned(): DriverError {
  return new DriverError('CLOSED', 'The hook that was given this session has returned.')
}
