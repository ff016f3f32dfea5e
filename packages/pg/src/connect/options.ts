export const SSL_MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'] as const
export const SSL_NEGOTIATIONS = ['postgres', 'direct'] as const
export const CHANNEL_BINDINGS = ['disable', 'prefer', 'require'] as const
export const SESSION_ATTRS = [
  'any',
  'read-write',
  'read-only',
  'primary',
  'standby',
  'prefer-standby',
] as const
export const LOAD_BALANCING = ['disable', 'random'] as const
export const PROTOCOL_VERSIONS = ['3.0', '3.2', 'latest'] as const
export const TLS_VERSIONS = ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'] as const

export type SslMode = (typeof SSL_MODES)[number]
export type SessionAttrs = (typeof SESSION_ATTRS)[number]

/** The login that a password is wanted for. */
export interface PasswordRequest {
  readonly host: string
  readonly port: number
  readonly user: string
  readonly database: string
  /** Fires when the attempt is given up. */
  readonly signal: AbortSignal
}

/** PEM contents. To name files instead, use `sslrootcert`, `sslcert` and `sslkey` in the connection string. */
export interface SslOptions {
  /** The authorities to trust, in place of Node's own. */
  readonly ca?: string | Uint8Array | readonly (string | Uint8Array)[] | undefined
  readonly crl?: string | Uint8Array | readonly (string | Uint8Array)[] | undefined
  readonly cert?: string | Uint8Array | undefined
  readonly key?: string | Uint8Array | undefined
  readonly passphrase?: string | undefined
}

/** Where and how to connect. Each field wins over the connection string, which wins over `PG*` variables. */
export interface ConnectOptions {
  /** Names, addresses or socket directories, tried in order. Default `localhost`. */
  readonly host?: string | readonly string[] | undefined
  /** One for all hosts, or one for each. Default 5432. */
  readonly port?: number | readonly number[] | undefined
  /** Default: the name of the operating system's user. */
  readonly user?: string | undefined
  /** A function is called each time that a server asks for a password, which suits short-lived tokens. */
  readonly password?: string | ((request: PasswordRequest) => string | Promise<string>) | undefined
  /** Default: the user's name. */
  readonly database?: string | undefined
  readonly applicationName?: string | undefined
  /** Server settings for the session, such as `{ search_path: 'app' }`. */
  readonly startupParameters?: Readonly<Record<string, string | number | boolean>> | undefined
  /** The time that each host has for lookup, TCP, TLS and login. Default 10,000; 0 for no limit. */
  readonly connectTimeoutMs?: number | undefined
  /** The idle time before TCP keepalive probes start. Default 60,000; 0 for no probes. */
  readonly keepAliveMs?: number | undefined
  /** Default `prefer`, or `verify-full` when `ssl` is given. */
  readonly sslMode?: SslMode | undefined
  /** Certificates and keys. `true` stands for the mode `verify-full` and `false` for `disable`. */
  readonly ssl?: boolean | SslOptions | undefined
  /** `direct` starts TLS without asking first, which needs PostgreSQL 17. Default `postgres`. */
  readonly sslNegotiation?: (typeof SSL_NEGOTIATIONS)[number] | undefined
  /** Default `prefer`. */
  readonly channelBinding?: (typeof CHANNEL_BINDINGS)[number] | undefined
  /** The login methods that the server may ask for, such as `scram-sha-256`, or may not: `!password,!md5`. */
  readonly requireAuth?: string | undefined
  /** The kind of server to settle for. Default `any`. */
  readonly targetSessionAttrs?: SessionAttrs | undefined
  /** `random` tries the hosts in a new order for each connection. Default `disable`. */
  readonly loadBalanceHosts?: (typeof LOAD_BALANCING)[number] | undefined
  /** The oldest protocol to step down to. Default `3.0`. */
  readonly minProtocolVersion?: (typeof PROTOCOL_VERSIONS)[number] | undefined
  /** The protocol to ask for. Default `3.0`. */
  readonly maxProtocolVersion?: (typeof PROTOCOL_VERSIONS)[number] | undefined
}
