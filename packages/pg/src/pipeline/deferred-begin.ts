import type { Exchange } from '../exchanges/exchange.js'
import { ExtendedExchange } from '../exchanges/extended-exchange.js'
import { NONE, type Step } from '../exchanges/step.js'

/** The exchange to write in place of `next`: itself with `begin` ahead of its statements, or else BEGIN alone. */
export function carrierOf(begin: Step, next: Exchange): Exchange {
  const carrier = next instanceof ExtendedExchange ? next : emptyExchange(next)
  // Unnamed, so that it cannot be stale.
  begin.cacheKey = undefined
  carrier.openBlock(begin)
  return carrier
}

/** Nobody waits for it but `next`, which fails with it. */
function emptyExchange(next: Exchange): ExtendedExchange {
  return new ExtendedExchange(next.call, NONE, NONE, { succeed: () => {}, fail: error => next.reject(error) })
}
