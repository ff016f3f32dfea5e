import { connect, type Socket } from 'node:net'

export interface HttpRequest {
  readonly path: string
  /** Sent as JSON, in a POST. */
  readonly body?: unknown
  readonly token?: string | undefined
}

interface Exchange {
  resolve(length: number): void
  reject(error: Error): void
  readonly body: Buffer[] | undefined
}

// Each read is dealt with before the next, so all connections share one buffer.
const READ_BUFFER = Buffer.allocUnsafe(256 * 1024)

export function encodeRequest({ path, body, token }: HttpRequest, port: number): Buffer {
  const json = body === undefined ? '' : JSON.stringify(body)
  const head = [
    `${json ? 'POST' : 'GET'} ${path} HTTP/1.1`,
    `Host: 127.0.0.1:${port}`,
    ...(token ? [`Authorization: Bearer ${token}`] : []),
    ...(json ? ['Content-Type: application/json', `Content-Length: ${Buffer.byteLength(json)}`] : []),
  ]
  return Buffer.from(`${head.join('\r\n')}\r\n\r\n${json}`)
}

/** A keep-alive connection that writes ready-made bytes and only counts the body, to leave the CPU to the server. */
export class HttpClient {
  readonly #port: number
  #socket: Socket | undefined
  #exchange: Exchange | undefined
  #head = Buffer.alloc(0)
  #length = 0
  /** Bytes of the body still to come, or -1 while in the head. */
  #remaining = -1

  constructor(port: number) {
    this.#port = port
  }

  /** Gives the length of the body, whose bytes go into `body` if that is given. Rejects unless the status is 200. */
  send(request: Buffer, body?: Buffer[]): Promise<number> {
    return new Promise((resolve, reject) => {
      this.#exchange = { resolve, reject, body }
      this.#socket ??= this.#connect()
      this.#socket.write(request)
    })
  }

  close(): void {
    this.#socket?.destroy()
    this.#socket = undefined
  }

  #connect(): Socket {
    const callback = (size: number): boolean => {
      this.#receive(READ_BUFFER.subarray(0, size))
      return true
    }
    const onread = { buffer: READ_BUFFER, callback }
    // A server also closes a connection that sat idle through the turns of others. The next request reopens it.
    return connect({ host: '127.0.0.1', port: this.#port, noDelay: true, onread })
      .on('error', error => this.#fail(error))
      .on('end', () => this.#fail(new Error('The server closed the connection.')))
  }

  #receive(chunk: Buffer): void {
    const body = this.#remaining < 0 ? this.#readHead(chunk) : chunk
    if (!body) return
    this.#exchange?.body?.push(Buffer.from(body))
    this.#remaining -= body.length
    if (this.#remaining > 0) return
    this.#remaining = -1
    this.#exchange?.resolve(this.#length)
  }

  /** Gives the bytes after the head, once it is whole. */
  #readHead(chunk: Buffer): Buffer | undefined {
    const bytes = this.#head.length > 0 ? Buffer.concat([this.#head, chunk]) : chunk
    const end = bytes.indexOf('\r\n\r\n')
    if (end < 0) {
      this.#head = Buffer.from(bytes)
      return undefined
    }
    if (bytes !== chunk) this.#head = Buffer.alloc(0)
    const length = /^HTTP\/1\.1 200 .*\ncontent-length: (\d+)/is.exec(bytes.toString('latin1', 0, end))?.[1]
    if (length === undefined) {
      this.#fail(new Error(`Expected status 200 and a length, and got:\n${bytes.toString('utf8', 0, 1000)}`))
      return undefined
    }
    this.#length = this.#remaining = Number(length)
    return bytes.subarray(end + 4)
  }

  #fail(error: Error): void {
    this.close()
    this.#exchange?.reject(error)
  }
}
