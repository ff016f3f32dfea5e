import { once } from 'node:events'
import { connect, isIP, type Socket } from 'node:net'
import { connect as connectTls } from 'node:tls'
import { encodeFrontend } from '@rql/pg-wire'
import type { Address } from '../net/listen.js'
import { ALPN_PROTOCOL } from '../net/tls.js'
import { readChunk, tolerateErrors } from './sockets.js'

export const TLS_MODES = ['disable', 'allow', 'require', 'insecure'] as const

/**
 * TLS toward the server. `disable`: never. `allow`: only if the server refuses a login without it, and then
 * unverified. `require`: always, with the certificate and host name verified. `insecure`: always, unverified.
 */
export type TlsMode = (typeof TLS_MODES)[number]

export interface DialOptions {
  readonly address: Address
  readonly encryption: 'none' | 'verified' | 'unverified'
  readonly ca: string | undefined
  /** Is given each socket as soon as it exists, so that it can be destroyed. */
  readonly own: (socket: Socket) => void
}

export async function dial({ address, encryption, ca, own }: DialOptions): Promise<Socket> {
  const { host, port } = address
  const socket = tolerateErrors(connect({ host, port, noDelay: true, allowHalfOpen: true }))
  own(socket)
  await established(socket, 'connect')
  if (encryption === 'none') return socket

  socket.write(encodeFrontend({ type: 'SSLRequest' }))
  const answer = (await readChunk(socket))?.toString('latin1')
  if (answer !== 'S') {
    throw new Error(
      answer === 'N' ? 'the server does not offer TLS; use --tls-mode allow' : 'bad answer to SSLRequest',
    )
  }
  const secure = tolerateErrors(
    connectTls({
      socket,
      host,
      servername: isIP(host) ? undefined : host,
      ca,
      rejectUnauthorized: encryption === 'verified',
      ALPNProtocols: [ALPN_PROTOCOL],
    }),
  )
  own(secure)
  await established(secure, 'secureConnect').catch((cause: Error) => {
    const remedy = secure.authorizationError ? '; give its CA with --tls-ca, or use --tls-mode insecure' : ''
    throw new Error(`${cause.message}${remedy}`, { cause })
  })
  return secure
}

async function established(socket: Socket, event: 'connect' | 'secureConnect'): Promise<void> {
  const closed = new Promise<never>((_resolve, reject) =>
    socket.once('close', () => reject(new Error('the connection closed'))),
  )
  await Promise.race([once(socket, event), closed])
}
