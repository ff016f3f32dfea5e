import { lookup } from 'node:dns/promises'
import { BlockList } from 'node:net'
import { type Authenticator, createAuthenticator, type Identity, type RowSecurity } from '@rql/pg-contracts'
import type { ServeFlags } from './flags.js'

/** The engine's context: who a verified token says is calling. */
export type Caller = Identity | undefined

export interface Access {
  /** The IP address to listen on. */
  readonly address: string
  readonly isLoopback: boolean
  readonly authenticate: Authenticator | undefined
  readonly rowSecurity: RowSecurity<Caller> | undefined
}

const LOOPBACK = new BlockList()
LOOPBACK.addSubnet('127.0.0.0', 8)
LOOPBACK.addAddress('::1', 'ipv6')

/** Works out who can reach the server and as whom. Flags that would protect less than they seem to are refused. */
export async function resolveAccess(flags: ServeFlags): Promise<Access> {
  const roles = [...(flags.role ?? []), ...(flags.defaultRole === undefined ? [] : [flags.defaultRole])]
  const authenticate = authenticatorFor(flags, roles)
  const { address, family } = await lookUpHost(flags.host)
  const isLoopback = LOOPBACK.check(address, family === 6 ? 'ipv6' : 'ipv4')
  if (!isLoopback && !authenticate && !flags.public) {
    throw new Error(
      `--host ${flags.host} lets other machines in. Set RQL_JWT_SECRET or --jwks, or add --public to serve anyone.`,
    )
  }
  const rowSecurity =
    authenticate || flags.anonRole !== undefined
      ? { roles, anonymousRole: flags.anonRole, identity: (caller: Caller): Caller => caller }
      : undefined
  return { address, isLoopback, authenticate, rowSecurity }
}

function authenticatorFor(flags: ServeFlags, roles: readonly string[]): Authenticator | undefined {
  const { jwtSecret: secret, jwks, jwtIssuer: issuer, jwtAudience: audience } = flags
  const { jwtRoleClaim: roleClaim, defaultRole } = flags
  if (secret === undefined && jwks === undefined) {
    const [idle] =
      Object.entries({
        '--role': flags.role,
        '--default-role': defaultRole,
        '--jwt-issuer': issuer,
        '--jwt-audience': audience,
        '--jwt-role-claim': roleClaim,
      }).find(([, value]) => value !== undefined) ?? []
    if (idle) throw new Error(`${idle} applies to tokens. Set RQL_JWT_SECRET or --jwks to verify them.`)
    return undefined
  }
  // An unset shell variable must not turn a check off.
  if (issuer === '' || audience === '') throw new Error('--jwt-issuer and --jwt-audience cannot be empty.')
  const authenticate = createAuthenticator({ secret, jwks, issuer, audience, roleClaim, defaultRole })
  if (roles.length === 0) {
    throw new Error('Name the database roles that tokens may use, with --role or --default-role.')
  }
  return authenticate
}

async function lookUpHost(host: string): Promise<{ address: string; family: number }> {
  // To Node, an empty host means every address.
  if (host === '') throw new Error('--host cannot be empty.')
  try {
    return await lookup(host.replace(/^\[(.*)\]$/, '$1'))
  } catch (cause) {
    throw new Error(`--host ${host} is not an IP address or a known name.`, { cause })
  }
}
