import { Option } from 'commander'
import { collect } from './command-line.js'

// The messages here never repeat a URL's query or a header's value, which may hold a token.

const TIMEOUT_SECONDS = 120
const MAX_ANSWER_MIB = 256

export interface Answer {
  readonly status: number
  readonly text: string
  /** The URL, in a form that is safe to print. */
  readonly place: string
}

export function headerOption(): Option {
  const description = 'send a header, such as "Authorization: Bearer …" (repeatable)'
  return new Option('-H, --header <header>', description).argParser(collect)
}

export function parseHeaders(lines: readonly string[]): Headers {
  try {
    return new Headers(lines.map(line => /^([^:]+):(.*)$/.exec(line)?.slice(1) as [string, string]))
  } catch {
    throw new Error('Write each --header as "Name: value", in ASCII and on one line.')
  }
}

/** A route of the RQL server at `address`, which is its mount point or one of its routes. */
export function routeUrl(address: string, route: '/data' | '/openapi.json'): URL {
  const url = URL.canParse(address) ? new URL(address) : undefined
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw new Error('Give the http:// or https:// address of an RQL server, such as http://127.0.0.1:4000.')
  }
  if (url.username !== '' || url.password !== '') {
    throw new Error('The URL cannot hold a user or a password. Send them with --header.')
  }
  url.pathname = url.pathname.replace(/(?:\/data|\/openapi\.json|\/)?$/, route)
  return url
}

export async function send(url: URL, request: RequestInit): Promise<Answer> {
  const place = url.origin + url.pathname
  try {
    // A redirect is not followed, so the headers go nowhere but where the user said.
    const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000)
    const { status, body } = await fetch(url, { ...request, redirect: 'manual', signal })
    return { status, place, text: new TextDecoder().decode(await readAll(body ?? [], MAX_ANSWER_MIB)) }
  } catch (error) {
    const { message, code } = ((error as Error).cause ?? error) as NodeJS.ErrnoException
    throw new Error(`Could not read ${place}: ${message || code}`, { cause: error })
  }
}

export async function readAll(
  source: AsyncIterable<Uint8Array> | Uint8Array[],
  maxMib: number,
): Promise<Buffer> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of source) {
    size += chunk.length
    if (size > maxMib * 1024 * 1024) throw new Error(`it is larger than ${maxMib} MiB`)
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

/** The error for an answer that is not what an RQL server gives. */
export function unexpected({ place, status }: Answer): Error {
  return new Error(`${place} answered ${status}. ${adviceFor(status)}`)
}

function adviceFor(status: number): string {
  if (status === 401 || status === 403) return 'Send a valid token with --header "Authorization: Bearer …".'
  if (status >= 300 && status < 400) return 'Give the address that it redirects to.'
  return status < 500 ? 'Is that where the RQL routes are mounted?' : "See the server's log."
}
