import type { Row } from './objects.js'
import type { Query } from './payload.js'
import type { PlannedRelation } from './plan.js'
import type { ResponseError } from './protocol.js'
import type { Request } from './request.js'

export type Outcome =
  | { readonly kind: 'value'; readonly value: unknown }
  | { readonly kind: 'json'; readonly json: Uint8Array }
  | { readonly kind: 'error'; readonly error: ResponseError }

/** One query while it runs. */
export class QueryRun {
  readonly query: Query
  readonly request: Request
  /** The response will be serialized, so JSON text need not be parsed. */
  readonly serialized: boolean
  /** The client's params for relations, with data templates filled in. */
  readonly clientParams = new Map<PlannedRelation, Row>()
  /** For inlined relations: the params that all parents share, parsed. */
  readonly inlinedParams = new Map<PlannedRelation, Row>()
  outcome: Outcome | undefined
  /** What became of a write, for a client whose query fails after it has started. */
  write: 'unknown' | 'applied' | undefined
  /** This query's share of `request.bytes`. */
  bytes = 0
  bytesAreExact = false
  /** The result's JSON, kept once it has been made to measure it. */
  text: string | undefined
  hasRawJson = false
  /** Numbers of its JSON text that parsing changes, which a template must not pass on to be stored. */
  roundedNumbers: Set<unknown> | undefined

  constructor(query: Query, request: Request, serialized: boolean) {
    this.query = query
    this.request = request
    this.serialized = serialized
  }

  countBytes(count: number): void {
    this.bytes += count
    this.request.countBytes(count)
  }

  /** Throws once the request has stopped or another branch of this query has failed. */
  checkAlive(): void {
    const reason = this.request.stopped ?? this.outcome
    if (reason) throw reason
  }
}
