import { connect, createServer, type Socket } from 'node:net'
import { listen } from './listen.js'

/** A proxy to a loopback port that delays each chunk. As on a long wire, chunks do not wait for one another. */
export function start({ port, delayMs }: { port: number; delayMs: number }): Promise<number> {
  function relay(from: Socket, to: Socket): void {
    // Timers of one length fire in the order they were set.
    from.on('data', chunk => setTimeout(() => to.write(chunk), delayMs))
    from.on('close', () => setTimeout(() => to.end(), delayMs))
    from.on('error', () => to.destroy())
  }
  return listen(
    createServer({ noDelay: true }, client => {
      const server = connect({ host: '127.0.0.1', port, noDelay: true })
      relay(client, server)
      relay(server, client)
    }),
  )
}
