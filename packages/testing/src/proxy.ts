import { once } from 'node:events'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'

export interface Link {
  /** Connections are counted from 0. */
  readonly index: number
  /** Drops both sides. */
  cut(): void
}

/** Passes a chunk on by calling `send`: whole, in parts, late or never. The next chunk waits for it. */
export type Relay = (chunk: Buffer, send: (bytes: Uint8Array) => void, link: Link) => unknown

export interface ProxyOptions {
  /** The URL of a server on loopback. */
  readonly url: string
  readonly toServer?: Relay
  readonly toClient?: Relay
}

export interface TestProxy {
  /** The given URL, with the proxy's port. */
  readonly url: string
  readonly port: number
  /** The connections that are open now. */
  readonly links: ReadonlySet<Link>
  close(): Promise<void>
}

/** A TCP proxy for watching a stream, or for delaying, splitting, stalling and cutting it. */
export async function startProxy({ url, toServer, toClient }: ProxyOptions): Promise<TestProxy> {
  const target = new URL(url)
  const links = new Set<Link>()
  let accepted = 0

  const listener = createServer({ noDelay: true, allowHalfOpen: true }, client => {
    const server = connect({
      host: target.hostname,
      port: Number(target.port),
      noDelay: true,
      allowHalfOpen: true,
    })
    const link: Link = {
      index: accepted++,
      cut() {
        links.delete(link)
        client.destroy()
        server.destroy()
      },
    }
    links.add(link)
    const ended = [pump(client, server, toServer, link), pump(server, client, toClient, link)]
    void Promise.all(ended).then(() => links.delete(link))
  }).listen(0, '127.0.0.1')
  await once(listener, 'listening')

  const { port } = listener.address() as AddressInfo
  const proxied = new URL(url)
  proxied.port = String(port)
  return {
    url: proxied.href,
    port,
    links,
    async close() {
      for (const link of links) link.cut()
      await once(listener.close(), 'close')
    },
  }
}

async function pump(from: Socket, to: Socket, relay: Relay | undefined, link: Link): Promise<void> {
  const send = (bytes: Uint8Array): void => void to.write(bytes)
  from.on('error', link.cut)
  try {
    for await (const chunk of from.iterator({ destroyOnReturn: false })) {
      await (relay ? relay(chunk, send, link) : send(chunk))
      if (to.writableNeedDrain) await new Promise(resolve => to.write('', resolve))
    }
    to.end()
  } catch {
    link.cut()
  }
}
