import type { ExecuteOptions } from '@rql/core'
import type { Context } from 'hono'

type Signal = NonNullable<ExecuteOptions['signal']>

/** The part of Node's `ServerResponse` that tells of a lost client. */
interface NodeResponse {
  readonly destroyed: boolean
  readonly writableFinished: boolean
  on(event: 'close', listener: () => void): unknown
}

/**
 * Aborts when the client goes away. @hono/node-server makes a request's own signal on first use, at a tenth of
 * the cost of a small query, so there the response is watched instead.
 */
export function disconnectSignal(c: Context): Signal {
  const request = c.req.raw
  const response = (c.env as { outgoing?: Partial<NodeResponse> } | undefined)?.outgoing
  // A true `Request` has its signal already, and a middleware may have made it to give it another.
  const isLazy = Object.getPrototypeOf(request) !== Request.prototype
  return isLazy && typeof response?.destroyed === 'boolean'
    ? new ResponseSignal(response as NodeResponse)
    : request.signal
}

class ResponseSignal implements Signal {
  readonly reason = undefined
  readonly #response: NodeResponse
  #listeners: (() => void)[] = []

  constructor(response: NodeResponse) {
    this.#response = response
    response.on('close', () => {
      if (this.aborted) for (const listener of this.#listeners) listener()
    })
  }

  get aborted(): boolean {
    return this.#response.destroyed && !this.#response.writableFinished
  }

  addEventListener(_: 'abort', listener: () => void): void {
    this.#listeners.push(listener)
  }

  removeEventListener(_: 'abort', listener: () => void): void {
    this.#listeners = this.#listeners.filter(other => other !== listener)
  }
}
