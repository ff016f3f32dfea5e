import { isObject } from './encode.js'
import { type ResponseError, RqlClientError } from './errors.js'

export type HeaderValues = Readonly<Record<string, string>> | Headers

export interface TransportOptions {
  /** Where the RQL routes are mounted, such as `https://example.com/api`. */
  readonly url: string | URL
  /** Sent with every request. A function is called for each one, so it can renew a token. */
  readonly headers?: HeaderValues | (() => HeaderValues | PromiseLike<HeaderValues>)
  /** Default: the global `fetch`. */
  readonly fetch?: (url: string, init: RequestInit) => Response | Promise<Response>
}

export interface QueryOptions {
  /** Rejects the call with the signal's reason, and stops the work on the server. */
  readonly signal?: AbortSignal
  /** Added to the client's headers. */
  readonly headers?: HeaderValues
}

export interface ExecuteOptions extends QueryOptions {
  /** Every query succeeds, or none has any effect. */
  readonly atomic?: boolean
}

export interface Envelope {
  readonly data: Record<string, unknown>
  readonly errors: ResponseError[]
}

/** A query's key, and its JSON. */
export type EncodedQuery = readonly [key: string, json: string]

/** Sends one payload. It rejects unless the server ran it. */
export async function post(
  { url, headers: shared, fetch: send = fetch }: TransportOptions,
  queries: readonly EncodedQuery[],
  { signal, headers: own, atomic }: ExecuteOptions = {},
): Promise<Envelope> {
  const headers = new Headers(typeof shared === 'function' ? await shared() : shared)
  new Headers(own).forEach((value, name) => {
    headers.set(name, value)
  })
  headers.set('content-type', 'application/json')
  const address = `${url}`.replace(/#.*/, '')
  const target = atomic ? `${address}${address.includes('?') ? '&' : '?'}atomic=1` : address
  const body = `{${queries.map(([key, json]) => `${JSON.stringify(key)}:${json}`)}}`

  let status: number | undefined
  let text: string
  try {
    signal?.throwIfAborted()
    const response = await send(target, { method: 'POST', headers, body, signal })
    status = response.status
    text = await response.text()
  } catch (cause) {
    signal?.throwIfAborted()
    const message = 'The RQL server could not be reached, or its answer was cut short.'
    throw new RqlClientError({ code: 'NETWORK_ERROR', message }, status, { cause })
  }

  const envelope = parseEnvelope(text)
  if (envelope && status === 200) return envelope
  const message = `The answer (HTTP ${status}) is not an RQL response. Check the client's url.`
  throw new RqlClientError(envelope?.errors[0] ?? { code: 'BAD_RESPONSE', message }, status)
}

function parseEnvelope(text: string): Envelope | undefined {
  try {
    const envelope: Envelope = JSON.parse(text)
    const isRql =
      isObject(envelope.data) && envelope.errors.every(error => typeof error.queryKey === 'string')
    return isRql ? envelope : undefined
  } catch {
    return undefined
  }
}
