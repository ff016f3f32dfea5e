import { once } from 'node:events'
import { type RequestListener, Server, type ServerResponse } from 'node:http'
import { type AddressInfo, isIPv6, type Socket } from 'node:net'

/** Longer than the 60 s for which load balancers usually keep an idle connection, so that they close first. */
const KEEP_ALIVE_MS = 65_000
const RECEIVE_TIMEOUT_MS = 60_000

/** An HTTP server that can stop without cutting off an answer. */
export class Listener extends Server {
  /** Each open connection, and the last response on it. */
  readonly #responses = new Map<Socket, ServerResponse | undefined>()

  constructor(handle: RequestListener) {
    super({ keepAliveTimeout: KEEP_ALIVE_MS, requestTimeout: RECEIVE_TIMEOUT_MS })
    this.on('connection', socket => {
      this.#responses.set(socket, undefined)
      socket.once('close', () => this.#responses.delete(socket))
    })
    this.on('request', (request, response) => {
      this.#responses.set(request.socket, response)
      if (!this.listening) response.setHeader('Connection', 'close')
      handle(request, response)
    })
  }

  /** Listens, and gives the server's URL. */
  async start(address: string, port: number): Promise<string> {
    const host = isIPv6(address) ? `[${address}]` : address
    try {
      await once(this.listen(port, address), 'listening')
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException
      const reason = code === 'EADDRINUSE' ? 'the port is in use. Choose another with --port.' : message
      throw new Error(`Cannot listen on ${host}:${port}: ${reason}`, { cause })
    }
    return `http://${host}:${(this.address() as AddressInfo).port}`
  }

  /** Takes no more connections and waits for running requests. Gives false if time ran out on some. */
  async drain(timeoutMs: number): Promise<boolean> {
    let inTime = true
    const deadline = setTimeout(() => {
      inTime = false
      for (const socket of this.#responses.keys()) socket.destroy()
    }, timeoutMs)
    await once(this.close(), 'close')
    clearTimeout(deadline)
    return inTime
  }

  /** `close` calls this. Node's own cuts off an answer that is still being sent, and leaves busy connections open. */
  override closeIdleConnections(): void {
    for (const [socket, response] of this.#responses) {
      if (response === undefined || response.writableFinished) socket.destroy()
      else if (response.headersSent) response.once('finish', () => socket.destroySoon())
      else response.setHeader('Connection', 'close')
    }
  }
}

/**
 * Starts together the requests that arrive in one turn of the event loop. They then go through each step side by
 * side, while its code is in the processor's caches, which saves a fifth of the time of a small query.
 */
export function inTurns(handle: RequestListener): RequestListener {
  let waiting: Parameters<RequestListener>[] = []
  function start(): void {
    const turn = waiting
    waiting = []
    for (const [request, response] of turn) {
      // By now a small body is all here, and @hono/node-server takes `rawBody` in place of reading the stream.
      if (request.complete && request.readableLength > 0) Object.assign(request, { rawBody: request.read() })
      handle(request, response)
    }
  }
  return (request, response) => {
    if (waiting.push([request, response]) === 1) setImmediate(start)
  }
}
