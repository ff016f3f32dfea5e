import { lookup } from 'node:dns/promises'
import { BlockList } from 'node:net'
import { XxsqError } from '../errors.js'

const LOOPBACK = new BlockList()
LOOPBACK.addSubnet('127.0.0.0', 8, 'ipv4')
LOOPBACK.addAddress('::1', 'ipv6')

/** The address to bind. A name is resolved here, once, so that the address checked is the one bound. */
export async function listenAddress(host: string, hasTls: boolean): Promise<string> {
  const { address, family } = await lookup(host)
  if (hasTls || LOOPBACK.check(address, family === 6 ? 'ipv6' : 'ipv4')) return address
  throw new XxsqError(
    'INVALID_CONFIG',
    `Listening on ${host} needs TLS, because the protocol sends passwords in the clear. Give a certificate and its key.`,
  )
}
