import { connect, DriverError, PostgresError } from '@rql/pg'
import { XxsqError } from '../errors.js'
import type { Credentials, Login } from '../server/options.js'
import { Backend, describeServerError } from './backend.js'
import { DRIVER_VALUES } from './values.js'

/** The original's `admin` role. The bits inform the client; PostgreSQL does the enforcing. */
const ADMIN_PERMISSIONS = 0x7fff

/** The SQLSTATE class for a bad password, an unknown role or a refusal in pg_hba.conf. */
const INVALID_AUTHORIZATION = '28'
/** No such database, no right to it, too many connections, starting or stopping. */
const TOLD_TO_CLIENT = new Set(['3D000', '42501', '53300', '57P03'])

export interface Upstream {
  readonly url: string
  readonly requireAuth: string
  report(error: unknown): void
}

/** Logs in to PostgreSQL with the client's credentials and no others. Gives nothing if they are refused. */
export async function logIn(
  { url, requireAuth, report }: Upstream,
  { user, password, database }: Credentials,
  signal: AbortSignal,
): Promise<Login<Backend> | undefined> {
  // The driver fills in an empty user or password from the URL, the environment or ~/.pgpass.
  if (user === '' || password === '' || `${user}${password}${database}`.includes('\0')) return undefined
  try {
    const connection = await connect(url, {
      user,
      password: () => password,
      database: database || undefined,
      requireAuth,
      values: DRIVER_VALUES,
      signal,
    })
    const backend = await Backend.on(connection, signal)
    return { context: backend, permissions: backend.isSuperuser ? ADMIN_PERMISSIONS : undefined }
  } catch (cause) {
    if (signal.aborted) throw cause
    if (cause instanceof PostgresError) {
      if (cause.code.startsWith(INVALID_AUTHORIZATION)) return undefined
      if (TOLD_TO_CLIENT.has(cause.code)) throw new XxsqError('LOGIN_FAILED', describeServerError(cause))
    }
    report(cause)
    if (cause instanceof DriverError && cause.code === 'AUTHENTICATION_FAILED') return undefined
    throw new XxsqError('LOGIN_FAILED', '08001: the gateway cannot connect to the database')
  }
}
