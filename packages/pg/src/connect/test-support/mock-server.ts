import { once } from 'node:events'
import { createServer } from 'node:net'
import { encodeBackend, FrontendDecoder } from '@rql/pg-wire'
import { onTestFinished } from 'vitest'

export const KEY = { type: 'BackendKeyData', processId: 7, secretKey: Uint8Array.of(1, 2, 3, 4) }
export const READY = { type: 'ReadyForQuery', status: 'I' }
export const WELCOME = [{ type: 'AuthenticationOk' }, KEY, READY]

/** A loopback server that calls `respond(message, peer)` for each message of each client. */
export async function startMock(respond = () => {}, { host = '127.0.0.1', create = createServer } = {}) {
  const sockets = new Set()
  const received = []
  const server = create(socket => {
    const decoder = new FrontendDecoder({ startup: true })
    const send = (...messages) => socket.write(Buffer.concat(messages.map(encodeBackend)))
    sockets.add(socket)
    socket.on('close', () => sockets.delete(socket)).on('error', () => {})
    socket.on('data', chunk => {
      decoder.push(chunk)
      for (let message = decoder.next(); message; message = decoder.next()) {
        received.push(message)
        respond(message, { send, socket, decoder })
      }
    })
  }).listen(0, host)
  await once(server, 'listening')
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy()
    server.close()
  })
  const { port } = server.address()
  return { port, sockets, received, target: `host=${host} port=${port} user=ann sslmode=disable` }
}

/** A server that answers the StartupMessage with `messages`. */
export function answering(...messages) {
  return startMock((message, { send }) => message.type === 'StartupMessage' && send(...messages))
}
