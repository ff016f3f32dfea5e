import type { RequestInfo } from '@rql/core'
import { type AbortSignalLike, DriverError, type Pool } from '@rql/pg'
import { codeOf, isBusy, isUnreachable } from './client-errors.js'

const PROBE_INTERVAL_MS = 1000
const PROBE_TIMEOUT_MS = 2000
/** A standby cancels a read with these when it holds up the replay of the primary's changes. */
const RECOVERY_CONFLICTS = ['40001', '40P01']

export type Attempt<T> = (pool: Pool, signal: AbortSignalLike) => Promise<T>

/** A standby and what is known of it. It is probed only while it has work, so there is no timer to stop. */
class Replica {
  readonly pool: Pool
  state: 'up' | 'down' | 'promoted' = 'up'
  readonly #report: (error: unknown) => void
  #wasStandby = false
  #nextProbe = 0
  #lastAnswer = 0
  readonly #waiting = new Set<AbortController>()
  #watchdog: NodeJS.Timeout | undefined

  constructor(pool: Pool, report: (error: unknown) => void) {
    this.pool = pool
    this.#report = report
  }

  markDown(error: unknown): void {
    if (this.state !== 'down') this.#report(error)
    this.state = 'down'
  }

  probeIfDue(): void {
    if (performance.now() < this.#nextProbe) return
    this.#nextProbe = Number.POSITIVE_INFINITY
    void this.#probe()
  }

  /** Fails as a lost connection would when the replica falls silent meanwhile. */
  async run<T>(stopped: AbortSignal, attempt: Attempt<T>): Promise<T> {
    const silence = new AbortController()
    this.#waiting.add(silence)
    this.#watchdog ??= setInterval(() => this.#tick(), PROBE_INTERVAL_MS).unref()
    try {
      const result = await attempt(this.pool, AbortSignal.any([stopped, silence.signal]))
      this.#lastAnswer = performance.now()
      return result
    } catch (error) {
      throw silence.signal.aborted && codeOf(error) === 'ABORTED' ? silence.signal.reason : error
    } finally {
      this.#waiting.delete(silence)
    }
  }

  #tick(): void {
    if (this.#waiting.size > 0) {
      this.probeIfDue()
      return
    }
    clearInterval(this.#watchdog)
    this.#watchdog = undefined
  }

  async #probe(): Promise<void> {
    const started = performance.now()
    try {
      const { rows } = await this.pool.query('select pg_is_in_recovery() as standby', [], {
        timeoutMs: PROBE_TIMEOUT_MS,
      })
      const standby = rows[0]?.standby === true
      this.#wasStandby ||= standby
      const state = this.#wasStandby && !standby ? 'promoted' : 'up'
      if (state === 'promoted' && this.state !== state) {
        this.#report(
          new Error('A replica was promoted. It now serves reads only while the primary is unreachable.'),
        )
      }
      this.state = state
    } catch (error) {
      this.markDown(error)
      // A replica that still answers others is only busy, and may finish what it has.
      if (codeOf(error) === 'TIMEOUT' && this.#lastAnswer < started) {
        const lost = new DriverError('CONNECTION_LOST', 'The replica stopped answering.', { cause: error })
        for (const silence of this.#waiting) silence.abort(lost)
      }
    } finally {
      this.#nextProbe = performance.now() + PROBE_INTERVAL_MS
    }
  }
}

/** Chooses the server for a request that only reads, and another when that one fails. */
export class Router {
  readonly primary: Pool
  readonly #replicas: readonly Replica[]
  #turn = 0

  constructor(primary: Pool, replicas: readonly Pool[], report: (error: unknown) => void) {
    this.primary = primary
    this.#replicas = replicas.map(pool => new Replica(pool, report))
  }

  get hasReplicas(): boolean {
    return this.#replicas.length > 0
  }

  /** The next healthy replica in turn, or else the primary. */
  forReading(): Pool {
    if (!this.hasReplicas) return this.primary
    for (const replica of this.#replicas) replica.probeIfDue()
    const healthy = this.#replicas.filter(({ state }) => state === 'up')
    return healthy[this.#turn++ % healthy.length]?.pool ?? this.primary
  }

  run<T>(pool: Pool, request: RequestInfo, attempt: Attempt<T>): Promise<T> {
    const replica = pool === this.primary ? undefined : this.#replicas.find(other => other.pool === pool)
    return replica ? replica.run(request.signal, attempt) : attempt(pool, request.lightSignal)
  }

  /** Where to try a read again, when the fault was the server's and not the read's. */
  after(error: unknown, tried: readonly Pool[]): Pool | undefined {
    const failed = this.#replicas.find(({ pool }) => pool === tried.at(-1))
    if (isUnreachable(error)) failed?.markDown(error)
    else if (!failed || !(isBusy(error) || RECOVERY_CONFLICTS.includes(codeOf(error)))) return undefined

    // A promoted standby no longer follows the primary, so it is right only once the primary is gone.
    const inState = (wanted: Replica['state']): Pool[] =>
      this.#replicas.flatMap(({ pool, state }) => (state === wanted ? pool : []))
    return [...inState('up'), this.primary, ...inState('promoted')].find(pool => !tried.includes(pool))
  }
}
