import { once } from 'node:events'
import { connect as connectTcp } from 'node:net'
import { onTestFinished } from 'vitest'
import {
  type Client,
  type ClientOptions,
  connect,
  decodeMessage,
  encodeMessage,
  type Frame,
  FrameDecoder,
  type Message,
  type Server,
  type ServerOptions,
  startServer,
} from '../index.js'

export const hex = (text: string): Buffer => Buffer.from(text.replace(/\s/g, ''), 'hex')

export const HANDSHAKE: Message<'HandshakeRequest'> = {
  type: 'HandshakeRequest',
  seq: 1,
  version: 3,
  clientVersion: '1.0',
  clientInfo: 'ts',
  extensions: [],
}
export const LOGIN: Message<'AuthRequest'> = {
  type: 'AuthRequest',
  seq: 2,
  user: 'bob',
  password: 'pw',
  database: 'db',
}
export const query = (sql: string, seq = 3): Message<'QueryRequest'> => ({
  type: 'QueryRequest',
  seq,
  sql,
  flags: 0,
  params: [],
})

/** A server on a free port that admits bob, echoes the SQL as a row, and stops when the test ends. */
export async function serve(options: Partial<ServerOptions<string>> = {}): Promise<Server<string>> {
  const server = await startServer<string>({
    port: 0,
    onLogin: ({ user, password }) => (password === 'pw' ? { context: user } : undefined),
    onQuery: ({ sql }) => ({ columns: [{ name: 'sql', type: 'TEXT' }], rows: [[sql]] }),
    ...options,
  })
  onTestFinished(() => server.stop({ timeoutMs: 1 }))
  return server
}

export async function clientOf({ port }: { port: number }, options: ClientOptions = {}): Promise<Client> {
  const client = await connect({ port, user: 'bob', password: 'pw', connectTimeoutMs: 0, ...options })
  onTestFinished(() => client.close({ timeoutMs: 1 }))
  return client
}

/** A client that sends whatever it is given. */
export async function rawClientOf({ port }: { port: number }) {
  const socket = connectTcp({ host: '127.0.0.1', port, noDelay: true }).on('error', () => {})
  onTestFinished(() => void socket.destroy())
  const closed = new Promise(resolve => socket.on('close', resolve))
  const chunks: Buffer[] = []
  const decoder = new FrameDecoder()
  socket.on('data', chunk => {
    chunks.push(chunk)
    decoder.push(chunk)
  })
  await once(socket, 'connect')

  const frame = async (): Promise<Frame> => {
    for (;;) {
      const next = decoder.next()
      if (next) return next
      if (socket.destroyed) throw new Error('The server closed the connection.')
      await Promise.race([once(socket, 'data'), closed])
    }
  }
  const send = (...items: (Message | Uint8Array)[]): void => {
    socket.write(Buffer.concat(items.map(item => (item instanceof Uint8Array ? item : encodeMessage(item)))))
  }
  return {
    socket,
    send,
    async ask(item: Message | Uint8Array): Promise<Message> {
      send(item)
      return decodeMessage(await frame())
    },
    /** Every byte that the server sent, once it has closed. */
    async untilClosed(): Promise<Buffer> {
      await closed
      return Buffer.concat(chunks)
    },
  }
}

export function messagesIn(bytes: Uint8Array, extensions: string[] = []): Message[] {
  const decoder = new FrameDecoder()
  decoder.push(bytes)
  const messages: Message[] = []
  for (let frame = decoder.next(); frame; frame = decoder.next())
    messages.push(decodeMessage(frame, extensions))
  return messages
}

/** A promise that the test resolves. */
export function gate(): { opened: Promise<void>; open(): void } {
  let open = (): void => {}
  const opened = new Promise<void>(resolve => {
    open = resolve
  })
  return { opened, open }
}
