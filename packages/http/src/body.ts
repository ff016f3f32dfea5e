import type { Context } from 'hono'
import { quoted, Refusal } from './refusal.js'

const JSON_TYPE = /^\s*application\/(?:[\w.+-]+\+)?json\s*(?:;|$)/i
const CHARSET = /;\s*charset\s*=\s*"?([^";\s]+)/i

/** The charset that the request declares, if any. Only JSON passes, which no cross-site form can send. */
export function declaredCharset(c: Context): string | undefined {
  const type = c.req.raw.headers.get('content-type')
  if (type === 'application/json') return undefined
  if (type !== null && JSON_TYPE.test(type)) return CHARSET.exec(type)?.[1]
  const found = type === null ? 'The request has no Content-Type' : `The Content-Type is ${quoted(type)}`
  throw new Refusal('UNSUPPORTED_MEDIA_TYPE', `${found}. Send the header "Content-Type: application/json".`)
}

/**
 * The body's bytes. With a declared length, `arrayBuffer()` is safe, and @hono/node-server answers it straight
 * from the socket; `body` makes it build a whole `Request` and a web stream.
 */
export function readBytes(c: Context, limit: number): Promise<ArrayBuffer> {
  const request = c.req.raw
  const { headers } = request
  const coding = headers.get('content-encoding')
  if (coding !== null && coding.toLowerCase() !== 'identity') {
    throw new Refusal(
      'UNSUPPORTED_MEDIA_TYPE',
      `Content-Encoding ${quoted(coding)} is not read. Send plain JSON.`,
    )
  }
  const length = headers.has('transfer-encoding') ? null : headers.get('content-length')
  if (length !== null) checkSize(Number(length), limit)
  // Hono keeps a body that a middleware has read.
  if (request.bodyUsed) return c.req.arrayBuffer()
  return length === null ? readStream(request.body, limit) : request.arrayBuffer()
}

export function checkSize(size: number, limit: number): void {
  if (size <= limit) return
  throw new Refusal('BODY_TOO_LARGE', `The body is over the limit of ${limit} bytes. Split the request.`, {
    limit,
  })
}

/** What to tell a client whose body could not be read to its end. It has usually gone. */
export function readFailure(error: unknown): Refusal {
  return error instanceof Refusal
    ? error
    : new Refusal('INCOMPLETE_BODY', 'The body could not be read to its end.')
}

async function readStream(body: ReadableStream<Uint8Array> | null, limit: number): Promise<ArrayBuffer> {
  const chunks: Uint8Array[] = []
  let size = 0
  if (body !== null) {
    // The rest of an oversized body is left to the server. Cancelling would close the socket before the 413.
    const reader = body.getReader()
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      size += next.value.length
      checkSize(size, limit)
      chunks.push(next.value)
    }
  }
  const bytes = new Uint8Array(size)
  let offset = 0
  for (const chunk of chunks) {
    bytes.set(chunk, offset)
    offset += chunk.length
  }
  return bytes.buffer
}
