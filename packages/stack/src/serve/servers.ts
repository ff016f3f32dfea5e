import { createPool, type Pool } from '@rql/pg'
import { messageOf } from '../command-line.js'
import type { ServeFlags } from './flags.js'

const PROBE_TIMEOUT_MS = 2000
const CLOSE_TIMEOUT_MS = 1000

/** Which database servers answer. */
export interface Reachable {
  readonly primary: boolean
  readonly replicas: readonly boolean[]
}

/** The pools of the primary and its replicas. */
export class Servers {
  readonly primary: Pool
  readonly replicas: readonly Pool[]
  /** Probes have their own connections: a busy server that called itself unready would overload the others. */
  readonly #probes: readonly Pool[]
  #probing: Promise<Reachable> | undefined

  constructor(url: string, { replica = [], pool, queue, queueTimeoutMs, prepare }: ServeFlags) {
    const options = {
      max: pool,
      maxQueue: queue,
      acquireTimeoutMs: queueTimeoutMs,
      ...(prepare ? {} : { prepare }),
    }
    this.primary = createPool(url, options)
    this.replicas = replica.map(target => {
      // The driver would read an empty string as the default server.
      if (target.trim() === '') throw new Error('--replica cannot be empty.')
      try {
        return createPool(target, options)
      } catch (cause) {
        throw new Error(`--replica: ${messageOf(cause)}`, { cause })
      }
    })
    this.#probes = [url, ...replica].map(target => createPool(target, { max: 1, prepare: false }))
  }

  /** Calls that overlap share one probe. */
  probe(): Promise<Reachable> {
    this.#probing ??= Promise.all(this.#probes.map(answers)).then(([primary = false, ...replicas]) => {
      this.#probing = undefined
      return { primary, replicas }
    })
    return this.#probing
  }

  async close(): Promise<void> {
    const pools = [this.primary, ...this.replicas, ...this.#probes]
    await Promise.allSettled(pools.map(pool => pool.close({ timeoutMs: CLOSE_TIMEOUT_MS })))
  }
}

function answers(pool: Pool): Promise<boolean> {
  return pool.query('select 1', [], { signal: AbortSignal.timeout(PROBE_TIMEOUT_MS) }).then(
    () => true,
    () => false,
  )
}
