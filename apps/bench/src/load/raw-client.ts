import { connect, type Socket } from 'node:net'
import {
  BackendDecoder,
  type BackendMessage,
  BackendTag,
  decodeText,
  encodeFrontend,
  type Frame,
  type FrontendMessage,
  ProtocolVersion,
} from '@rql/pg-wire'
import { ScramClient } from '@rql/pg-wire/auth'
import { batchingWriter } from './batching-writer.js'

interface Exchange {
  resolve(): void
  reject(error: Error): void
  /** When given, takes a copy of each DataRow. */
  readonly rows: Buffer[] | undefined
}

/** The floor: a PostgreSQL client that writes ready-made bytes and steps over the frames that come back. */
export class RawClient {
  readonly #socket: Socket
  readonly #write: (bytes: Uint8Array) => void
  readonly #decoder = new BackendDecoder()
  readonly #exchanges: Exchange[] = []
  readonly #password: string
  #scram: ScramClient | undefined

  private constructor({ hostname, port, password }: URL) {
    const buffer = Buffer.allocUnsafe(256 * 1024)
    const callback = (size: number): boolean => {
      this.#decoder.push(buffer.subarray(0, size))
      for (let frame = this.#decoder.nextFrame(); frame; frame = this.#decoder.nextFrame())
        this.#receive(frame)
      return true
    }
    this.#password = password
    this.#socket = connect({
      host: hostname,
      port: Number(port),
      noDelay: true,
      onread: { buffer, callback },
    })
      .on('error', error => this.#fail(error))
      .on('end', () => this.#fail(new Error('The server closed the connection.')))
    this.#write = batchingWriter(this.#socket)
  }

  static async connect(target: string): Promise<RawClient> {
    const url = new URL(target)
    const client = new RawClient(url)
    const parameters = { user: url.username, database: url.pathname.slice(1) }
    await client.send(
      encodeAll({ type: 'StartupMessage', protocolVersion: ProtocolVersion['3.0'], parameters }),
    )
    return client
  }

  /** Resolves at the ReadyForQuery that answers `request`. */
  send(request: Uint8Array, rows?: Buffer[]): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#exchanges.push({ resolve, reject, rows })
      this.#write(request)
    })
  }

  /** The rows of the answer as text, for checking it. */
  async read(request: Uint8Array): Promise<(string | null)[][]> {
    const rows: Buffer[] = []
    await this.send(request, rows)
    const decoder = new BackendDecoder()
    return rows.map(row => {
      decoder.push(row)
      const { values } = decoder.next() as Extract<BackendMessage, { type: 'DataRow' }>
      return values.map(value => value && decodeText(value))
    })
  }

  close(): void {
    this.#socket.destroy()
  }

  #receive(frame: Frame): void {
    switch (frame.tag) {
      case BackendTag.DataRow:
        this.#exchanges[0]?.rows?.push(Buffer.from(frame.buffer.subarray(frame.start, frame.end)))
        break
      case BackendTag.ReadyForQuery:
        this.#exchanges.shift()?.resolve()
        break
      case BackendTag.ErrorResponse:
        this.#fail(new Error(JSON.stringify(this.#decoder.decode(frame))))
        break
      case BackendTag.Authentication:
        this.#logIn(this.#decoder.decode(frame)).catch(error => this.#fail(error))
    }
  }

  async #logIn(message: BackendMessage): Promise<void> {
    if (message.type === 'AuthenticationSASL') {
      const scram = new ScramClient({ password: this.#password, mechanisms: message.mechanisms })
      this.#scram = scram
      this.#write(encodeAll({ type: 'SASLInitialResponse', mechanism: scram.mechanism, data: scram.first() }))
    } else if (message.type === 'AuthenticationSASLContinue' && this.#scram) {
      this.#write(encodeAll({ type: 'SASLResponse', data: await this.#scram.final(message.data) }))
    }
  }

  #fail(error: Error): void {
    for (const exchange of this.#exchanges.splice(0)) exchange.reject(error)
  }
}

export function encodeAll(...messages: FrontendMessage[]): Buffer {
  return Buffer.concat(messages.map(message => encodeFrontend(message)))
}
