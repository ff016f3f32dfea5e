import type { Session } from '../api/handles.js'
import { DriverError } from '../errors.js'
import { checkCount, checkDuration } from '../option-checks.js'
import type { ConnectionOptions } from '../settings.js'

/** The session is the hook's to use until its promise settles. */
export type PoolHook = (session: Session) => unknown

export interface PoolOptions extends ConnectionOptions {
  /** Connections to open at once and keep. Default: 0. */
  readonly min?: number | undefined
  /** Default: 10. */
  readonly max?: number | undefined
  /** Connections beyond `min` close after this long unused. Default: 30,000; 0 for never. */
  readonly idleTimeoutMs?: number | undefined
  /** Connections are replaced by this age, once their work is done. Default: one hour; 0 for never. */
  readonly maxLifetimeMs?: number | undefined
  /** Calls that may wait for a connection; more reject with QUEUE_FULL. Default: 100,000. */
  readonly maxQueue?: number | undefined
  /** Sets a session up: on each new connection, and again after a reset. */
  readonly onConnect?: PoolHook | undefined
  /** Runs before each use of a connection. With this or `onRelease`, callers no longer share connections. */
  readonly onAcquire?: PoolHook | undefined
  /** Runs after each use of a connection. */
  readonly onRelease?: PoolHook | undefined
}

export interface PoolLimits extends Pick<PoolOptions, 'onConnect' | 'onAcquire' | 'onRelease'> {
  readonly min: number
  readonly max: number
  readonly idleTimeoutMs: number
  readonly maxLifetimeMs: number
  readonly maxQueue: number
}

export function resolveLimits(options: PoolOptions): PoolLimits {
  const { min = 0, max = 10, idleTimeoutMs = 30_000, maxLifetimeMs = 3_600_000, maxQueue = 100_000 } = options
  const { onConnect, onAcquire, onRelease } = options
  checkCount('min', min, 0, 'INVALID_CONFIG')
  checkCount('max', max, 1, 'INVALID_CONFIG')
  if (min > max) throw new DriverError('INVALID_CONFIG', `min (${min}) is more than max (${max}).`)
  return {
    min,
    max,
    idleTimeoutMs: checkDuration('idleTimeoutMs', idleTimeoutMs, 'INVALID_CONFIG'),
    maxLifetimeMs: checkDuration('maxLifetimeMs', maxLifetimeMs, 'INVALID_CONFIG'),
    maxQueue: checkCount('maxQueue', maxQueue, 0, 'INVALID_CONFIG'),
    onConnect,
    onAcquire,
    onRelease,
  }
}
