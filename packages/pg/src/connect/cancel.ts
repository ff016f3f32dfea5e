import { once } from 'node:events'
import { encodeFrontend } from '@rql/pg-wire'
import { DriverError } from '../errors.js'
import { type ConnectConfig, DEFAULT_CONNECT_TIMEOUT_MS } from './config.js'
import { withDeadline } from './deadline.js'
import { describeHost, type Host } from './hosts.js'
import type { BackendKey } from './startup.js'
import { type Encryption, openTransport } from './transport.js'

/**
 * Sends a CancelRequest. The server closes the socket once it has signalled the backend, and only from then on
 * can the request no longer hit a later query.
 */
export async function sendCancel(
  config: ConnectConfig,
  host: Host,
  encryption: Encryption,
  key: BackendKey | undefined,
  signal: AbortSignal | undefined,
): Promise<void> {
  const peer = describeHost(host)
  if (!key) throw new DriverError('PROTOCOL_VIOLATION', `${peer} gave no key to cancel with.`)
  const timeoutMs = config.connectTimeoutMs || DEFAULT_CONNECT_TIMEOUT_MS
  await withDeadline(
    { timeoutMs, activity: `Sending a cancel request to ${peer}`, signal },
    async attempt => {
      const socket = await openTransport(config, host, encryption, attempt)
      // Not `end`: a pooler drops the request of a client that has hung up.
      socket.resume().write(encodeFrontend({ type: 'CancelRequest', ...key }))
      await once(socket, 'close', { signal: attempt }).catch((cause: unknown) => {
        throw new DriverError('CONNECT_FAILED', `The cancel request to ${peer} was cut off.`, { cause })
      })
    },
  )
}
