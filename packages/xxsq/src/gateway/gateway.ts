import { createPool } from '@rql/pg'
import { XxsqError } from '../errors.js'
import type { ListenOptions } from '../server/options.js'
import { reporter } from '../server/report.js'
import { type Server, startServer } from '../server/server.js'
import { DEFAULT_HOST } from '../settings.js'
import { listenAddress } from './address.js'
import type { Backend } from './backend.js'
import { logIn } from './login.js'

export interface GatewayOptions extends ListenOptions {
  /**
   * The login methods that PostgreSQL may use, as libpq's `require_auth`. The default, `!none`, refuses
   * trust, peer and cert logins, which would admit a client for who the gateway is, whatever its password.
   */
  readonly requireAuth?: string | undefined
  /** Gets the failures that clients are not told about, such as an unreachable database. */
  onError?(error: unknown): void
}

/**
 * Serves the PostgreSQL server at `url` over XxSql. Each client gets a session of its own, opened with
 * the user and password that it sent. Those in `url` are never used.
 */
export async function startGateway(url: string, options: GatewayOptions = {}): Promise<Server> {
  const upstream = { url, requireAuth: options.requireAuth || '!none', report: reporter(options.onError) }
  await checkUpstream(url, upstream.requireAuth)
  return startServer<Backend>({
    ...options,
    host: await listenAddress(options.host || DEFAULT_HOST, Boolean(options.tls)),
    onLogin: (credentials, { signal }) => logIn(upstream, credentials, signal),
    async onQuery(query, { context: backend, connection, signal }) {
      try {
        return await backend.run(query, signal)
      } finally {
        // Reconnecting would drop the client's transaction and settings without its knowing.
        if (backend.closed) connection.close()
      }
    },
    onDisconnect: ({ session }) => session?.context.close(),
  })
}

/** Finds a bad URL now, not at the first login. A pool checks its settings and connects only when used. */
async function checkUpstream(url: string, requireAuth: string): Promise<void> {
  await createPool(url, { user: 'any', requireAuth }).close()
  if (/require_auth\s*=/.test(url) || (process.env.PGREQUIREAUTH ?? requireAuth) !== requireAuth) {
    throw new XxsqError(
      'INVALID_CONFIG',
      'The gateway would override require_auth in the URL or PGREQUIREAUTH. Move it to --require-auth (requireAuth).',
    )
  }
}
