import { connect, isIP, type Socket } from 'node:net'
import { type ConnectionOptions, connect as connectTls } from 'node:tls'

export interface ClientSocket {
  /** Holds what is written until the connection is made and, with TLS, the certificate is checked. */
  readonly socket: Socket
  /** Sends a TCP reset: unlike a plain close, the server cannot take it for the end of a pipeline. */
  reset(): void
}

export function openSocket(host: string, port: number, tls: ConnectionOptions | boolean): ClientSocket {
  const tcp = connect({ host, port, noDelay: true, keepAlive: true })
  const socket = tls ? secure(tcp, host, tls === true ? {} : tls) : tcp
  return {
    socket,
    reset() {
      if (tcp.connecting || tcp.destroyed || socket.writableEnded) socket.destroy()
      else tcp.resetAndDestroy()
    },
  }
}

function secure(tcp: Socket, host: string, options: ConnectionOptions): Socket {
  try {
    return connectTls({ servername: isIP(host) ? undefined : host, ...options, host, socket: tcp })
  } catch (error) {
    tcp.destroy()
    throw error
  }
}
