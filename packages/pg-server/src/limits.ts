export interface Limits {
  /** Sessions that have logged in. Default 100. */
  readonly maxConnections: number
  /** Sockets that have not logged in yet. Default 1,000. */
  readonly maxPendingLogins: number
  /** In bytes, after the login; before it, 64 KiB. Default 16 MiB. */
  readonly maxMessageSize: number
  /** Named prepared statements of a session. Default 1,000. */
  readonly maxStatements: number
  /** Named portals of a session. Default 100. */
  readonly maxPortals: number
  /** Savepoints of a transaction. Default 10,000. */
  readonly maxSavepoints: number
  /** Bytes of notices and notifications that may wait for one client. Default 16 MiB. */
  readonly maxBacklogSize: number
  /** From accepting a socket to the end of `connect`. Default 10,000. */
  readonly loginTimeoutMs: number
  /** How long a session may wait for its client to send or to read. Default `Infinity`. */
  readonly idleTimeoutMs: number
}

const DEFAULTS: Limits = {
  maxConnections: 100,
  maxPendingLogins: 1000,
  maxMessageSize: 16 * 2 ** 20,
  maxStatements: 1000,
  maxPortals: 100,
  maxSavepoints: 10_000,
  maxBacklogSize: 16 * 2 ** 20,
  loginTimeoutMs: 10_000,
  idleTimeoutMs: Infinity,
}

/** Also the longest delay that a timer holds. */
const LARGEST = 2 ** 31 - 1

export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULTS }
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(DEFAULTS, name)) {
      throw new TypeError(`There is no limit "${name}". The limits are ${Object.keys(DEFAULTS).join(', ')}.`)
    }
    if (value !== undefined) limits[name as keyof Limits] = checkLimit(name, value, 1)
  }
  return limits
}

export function checkLimit(name: string, value: number, least: number): number {
  if (value === Infinity || (Number.isInteger(value) && value >= least && value <= LARGEST)) return value
  throw new RangeError(
    `${name} must be a whole number from ${least} to ${LARGEST}, or Infinity, not ${value}.`,
  )
}

/** `setTimeout`, for a delay that may be `Infinity`. */
export function startTimer(delayMs: number, action: () => void): NodeJS.Timeout | undefined {
  return delayMs === Infinity ? undefined : setTimeout(action, delayMs)
}
