import type { ResponseError } from '@rql/core'

export type HeaderList = readonly (readonly [name: string, value: string])[]

/** Where requests go, and as whom. */
export interface Target {
  /** With no slash at its end. */
  readonly url: string
  readonly headers: HeaderList
}

export interface Answer {
  readonly status: number
  readonly text: string
  readonly bytes: number
  /** From sending the request to its last byte. */
  readonly milliseconds: number
}

export async function request(
  { url, headers }: Target,
  route: string,
  signal: AbortSignal,
  body?: string,
): Promise<Answer> {
  const sent = new Headers(headers as [string, string][])
  if (body !== undefined && !sent.has('content-type')) sent.set('content-type', 'application/json')
  const start = performance.now()
  try {
    const method = body === undefined ? 'GET' : 'POST'
    const response = await fetch(url + route, { method, headers: sent, body, signal, cache: 'no-store' })
    const bytes = await response.arrayBuffer()
    const milliseconds = performance.now() - start
    return {
      status: response.status,
      text: new TextDecoder().decode(bytes),
      bytes: bytes.byteLength,
      milliseconds,
    }
  } catch (cause) {
    throw new Error(`There was no answer from ${url}. Is the server running?`, { cause })
  }
}

/** The errors of an RQL response. A proxy's error page has none. */
export function errorsOf({ text }: Answer): readonly ResponseError[] {
  try {
    const { errors } = JSON.parse(text)
    return errors.filter((error: Partial<ResponseError>) => typeof error.message === 'string')
  } catch {
    return []
  }
}

export class RefusedError extends Error {
  readonly status: number
  readonly reason: unknown

  constructor(answer: Answer) {
    const [error] = errorsOf(answer)
    super(error?.message ?? `The server answered with status ${answer.status}, and not with RQL.`)
    this.status = answer.status
    this.reason = error?.details?.reason
  }
}

/** For documents whose numbers are safe to parse. */
export function documentOf<Document>(answer: Answer): Document {
  if (answer.status !== 200 || !answer.text.startsWith('{')) throw new RefusedError(answer)
  return JSON.parse(answer.text)
}
