import { isIP, isIPv6 } from 'node:net'
import { isAbsolute } from 'node:path'
import { invalidConfig, type Settings } from './keywords.js'

export interface Host {
  /** A name, an address or a socket directory. Certificates and the password file are matched against it. */
  readonly host: string
  readonly port: number
  /** Dialled in place of `host`, with no lookup. */
  readonly address?: string | undefined
}

export function resolveHosts(settings: Settings): Host[] {
  const names = settings.host ? settings.host.split(',') : []
  const addresses = settings.hostaddr ? settings.hostaddr.split(',') : []
  const ports = (settings.port ?? '').split(',').map(parsePort)
  const count = addresses.length || names.length || 1
  if (names.length > 0 && names.length !== count) {
    throw invalidConfig(`There are ${names.length} hosts and ${count} hostaddr values. Give one for each.`)
  }
  if (ports.length !== 1 && ports.length !== count) {
    throw invalidConfig(
      `There are ${ports.length} ports for ${count} hosts. Give one port, or one for each host.`,
    )
  }
  return Array.from({ length: count }, (_, index): Host => {
    const address = addresses[index]
    if (address && !isIP(address)) throw invalidConfig('hostaddr must be a numeric IPv4 or IPv6 address.')
    const host = names[index]?.replace(/^\[(.+)\]$/, '$1') || address || 'localhost'
    if (!isSocketDirectory(host) && !isIP(host) && /[:/@\s]/.test(host)) {
      throw invalidConfig(
        'A host must be a name, an address or an absolute socket directory, with no port or scheme.',
      )
    }
    const port = ports[ports.length === 1 ? 0 : index] as number
    return address ? { host, port, address } : { host, port }
  })
}

function parsePort(text: string): number {
  if (text === '') return 5432
  const port = /^\s*\d{1,5}\s*$/.test(text) ? Number(text) : 0
  if (port >= 1 && port <= 65_535) return port
  throw invalidConfig('A port must be a number from 1 to 65535. In a URL, write a / in the password as %2F.')
}

function isSocketDirectory(host: string): boolean {
  return isAbsolute(host) || host.startsWith('@')
}

/** The path of a host's Unix socket, or `undefined` for TCP. A leading @ names Linux's abstract namespace. */
export function socketPath({ host, port, address }: Host): string | undefined {
  return address || !isSocketDirectory(host) ? undefined : `${host}/.s.PGSQL.${port}`
}

export function describeHost(host: Host): string {
  return socketPath(host) ?? `${isIPv6(host.host) ? `[${host.host}]` : host.host}:${host.port}`
}
