import type { IncomingMessage, ServerResponse } from 'node:http'
import type { RqlResponse } from '@rql/core'
import type { ServeFlags } from './flags.js'

/** Looks at a request before the app does. Gives false when it has answered the request itself. */
export type Gate = (request: IncomingMessage, response: ServerResponse) => boolean

const LOCAL_NAMES = ['localhost', '127.0.0.1', '[::1]']

const UNKNOWN_HOST = JSON.stringify({
  data: {},
  errors: [
    {
      queryKey: '',
      code: 'INVALID_PARAMS',
      message: 'This server does not answer to that host name. Start it with --allow-host to add one.',
      details: { reason: 'UNKNOWN_HOST' },
    },
  ],
} satisfies RqlResponse)

/** Gates work on Node's own objects, since any Hono middleware would slow every request. */
export function createGates({ host, allowHost, cors }: ServeFlags, isLoopback: boolean): Gate[] {
  const gates: Gate[] = []
  if (isLoopback || allowHost)
    gates.push(hostGate([...LOCAL_NAMES, host, ...(allowHost ?? []).map(checkHost)]))
  if (cors) gates.push(corsGate(cors.map(parseOrigin)))
  return gates
}

/** A web page can point its own name at 127.0.0.1, and only the Host header then gives it away. */
function hostGate(names: readonly string[]): Gate {
  const allowed = new Set(names.map(name => name.toLowerCase()))
  let lastAllowed: string | undefined
  return ({ headers: { host = '' }, socket }, response) => {
    if (host === lastAllowed) return true
    const name = host.replace(/:\d+$/, '').toLowerCase()
    const ownAddress = socket.localAddress?.replace(/^::ffff:/, '')
    if (allowed.has(name) || name === ownAddress || name === `[${ownAddress}]`) {
      lastAllowed = host
      return true
    }
    response.writeHead(403, { 'Content-Type': 'application/json' }).end(UNKNOWN_HOST)
    return false
  }
}

function corsGate(origins: readonly string[]): Gate {
  const allowsAll = origins.includes('*')
  return ({ method, headers }, response) => {
    const allowed = allowsAll ? '*' : origins.find(origin => origin === headers.origin)
    if (!allowsAll) response.setHeader('Vary', 'Origin')
    if (allowed === undefined) return true
    response.setHeader('Access-Control-Allow-Origin', allowed)
    if (method !== 'OPTIONS') return true
    response.writeHead(204, {
      'Access-Control-Allow-Methods': 'GET, POST',
      'Access-Control-Allow-Headers': headers['access-control-request-headers'] ?? 'content-type',
      'Access-Control-Max-Age': 7200,
    })
    response.end()
    return false
  }
}

function checkHost(name: string): string {
  if (/^(?:[\w.-]+|\[[\da-f:]+\])$/i.test(name)) return name
  throw new Error(
    `--allow-host takes a name with no port, such as api.example.com, not ${JSON.stringify(name)}.`,
  )
}

function parseOrigin(text: string): string {
  if (text === '*') return text
  const url = /^https?:\/\/[^/*@?#]+\/?$/i.test(text) && URL.canParse(text) ? new URL(text) : undefined
  if (url) return url.origin
  throw new Error(`--cors takes "*" or an origin such as https://shop.example, not ${JSON.stringify(text)}.`)
}
