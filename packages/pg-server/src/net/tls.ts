import type { Socket } from 'node:net'
import { type SecureContext, TLSSocket } from 'node:tls'

export const ALPN_PROTOCOL = 'postgresql'

/** A TLS handshake record starts with this byte, and no startup packet does. */
export const TLS_HANDSHAKE = 0x16

/** Continues `socket` as TLS. `alreadyRead` is the start of a direct handshake. */
export function acceptTls(socket: Socket, secureContext: SecureContext, alreadyRead?: Uint8Array): TLSSocket {
  socket.pause()
  if (alreadyRead) socket.unshift(alreadyRead)
  return new TLSSocket(socket, { isServer: true, secureContext, ALPNProtocols: [ALPN_PROTOCOL] })
}
