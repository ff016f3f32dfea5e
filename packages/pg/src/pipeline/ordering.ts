import { PostgresError } from '../errors.js'
import type { Exchange } from '../exchanges/exchange.js'
import { failsWhateverTheValues } from '../exchanges/staleness.js'
import type { Pace } from './pace.js'

/** Whether `next` may be written while `last` is still in flight. */
export function mayFollow(last: Exchange, next: Exchange, pace: Pace, now: number): boolean {
  if (last.opensBlock) return false
  const ahead = last.call
  const behind = next.call
  if (ahead === behind) return true
  // Where order matters, a statement that a stray cancel hit could not be run again in its place.
  const abortTogether = !ahead.abortsAlone && ahead.signal === behind.signal
  if (!next.shared && ahead.abortable && !abortTogether) return false
  // What has been sent cannot be taken back, so work that may be aborted is kept while the line is slow.
  return !behind.abortable || (abortTogether && !behind.abortsAlone) || pace.isBrisk(now)
}

/** Whether running `exchange` again, after those that were sent behind it, keeps the order that callers can see. */
export function mayRunLate(exchange: Exchange, behind: readonly Exchange[]): boolean {
  // Unless its parameters were at fault, the same statement is just as stale, and runs again in its turn.
  const always = exchange.error instanceof PostgresError && failsWhateverTheValues(exchange.error)
  const same = (other: Exchange): boolean =>
    always && other.texts.length === 1 && other.texts[0] === exchange.texts[0]
  return exchange.shared || behind.every(other => same(other) || (onlyReads(exchange) && onlyReads(other)))
}

export function onlyReads({ texts }: Exchange): boolean {
  return texts.every(sql => sql.traits.reads)
}
