import { once } from 'node:events'
import type { Server } from 'node:net'

export interface Address {
  readonly host: string
  readonly port: number
}

export interface ListenOptions {
  /** Default 127.0.0.1. */
  readonly host?: string | undefined
  /** Default 0, which takes a free port. */
  readonly port?: number | undefined
}

export async function listen(server: Server, { host, port = 0 }: ListenOptions = {}): Promise<Address> {
  // To Node an empty host means every interface.
  await once(server.listen(port, host || '127.0.0.1'), 'listening')
  const bound = server.address() as { address: string; port: number }
  return { host: bound.address, port: bound.port }
}
