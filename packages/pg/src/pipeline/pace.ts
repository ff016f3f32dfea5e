import type { Exchange } from '../exchanges/exchange.js'
import { QUICK_MS } from '../statements/sql-text.js'

/** About as long as it takes to hand a connection from one caller to the next. */
const JUST_NOW_MS = 0.25

/** Times the exchanges of one connection, to tell whether work put behind them would be kept waiting. */
export class Pace {
  /** The shortest round trip seen, which is the network's share of every timing. */
  #roundTripMs: number
  /** When the exchange at the head became the one that the server is working on. */
  #headSince = 0
  #inFlight = 0
  #slowInFlight = 0

  constructor(roundTripMs: number) {
    this.#roundTripMs = roundTripMs
  }

  /** Whether everything in flight is known to be quick, and is proving so. */
  isBrisk(now: number): boolean {
    return (
      this.#inFlight === 0 ||
      (this.#slowInFlight === 0 && now - this.#headSince < this.#roundTripMs + QUICK_MS * 4)
    )
  }

  answeredJustNow(): boolean {
    return performance.now() - this.#headSince < JUST_NOW_MS
  }

  sent(exchange: Exchange, now: number): void {
    exchange.sentAt = now
    exchange.sentAsQuick = isQuick(exchange)
    if (!exchange.sentAsQuick) this.#slowInFlight++
    if (this.#inFlight++ === 0) this.#headSince = now
  }

  answered(exchange: Exchange, now: number): void {
    const elapsed = now - exchange.sentAt
    if (elapsed < this.#roundTripMs) this.#roundTripMs = elapsed
    const duration = Math.min(now - this.#headSince, elapsed - this.#roundTripMs)
    for (const sql of exchange.texts) sql.observe(duration)
    if (!exchange.sentAsQuick) this.#slowInFlight--
    this.#inFlight--
    this.#headSince = now
  }
}

export function isQuick({ texts }: Exchange): boolean {
  for (const sql of texts) if (!sql.quick) return false
  return true
}
