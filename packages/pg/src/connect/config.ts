import { userInfo } from 'node:os'
import { ProtocolVersion } from '@rql/pg-wire'
import { type AuthPolicy, resolveAuthPolicy } from './auth-policy.js'
import { parseConnectionString } from './connection-string.js'
import { type Host, resolveHosts } from './hosts.js'
import {
  choice,
  integer,
  invalidConfig,
  KEYWORDS,
  type Keyword,
  type Settings,
  UNSUPPORTED,
} from './keywords.js'
import {
  type ConnectOptions,
  LOAD_BALANCING,
  PROTOCOL_VERSIONS,
  SESSION_ATTRS,
  type SessionAttrs,
} from './options.js'
import { type PasswordSource, passwordSource } from './password.js'
import { readService } from './service-file.js'
import { resolveStartupParameters } from './startup-parameters.js'
import { resolveTls, type TlsConfig } from './tls-config.js'

export type { ConnectOptions, PasswordRequest, SslMode, SslOptions } from './options.js'

/** Everything needed to open a session. Safe to inspect: secrets are held in closures. */
export interface ConnectConfig {
  readonly hosts: readonly Host[]
  readonly user: string
  readonly database: string
  readonly password: PasswordSource
  /** All parameters of the StartupMessage, `user` and `database` included. */
  readonly startupParameters: Readonly<Record<string, string>>
  readonly tls: TlsConfig
  readonly auth: AuthPolicy
  readonly targetSessionAttrs: SessionAttrs
  readonly shufflesHosts: boolean
  readonly minProtocolVersion: number
  readonly maxProtocolVersion: number
  /** 0 for no limit. */
  readonly connectTimeoutMs: number
  /** 0 for no probes. */
  readonly keepAliveMs: number
}

export const DEFAULT_CONNECT_TIMEOUT_MS = 10_000
const DEFAULT_KEEP_ALIVE_MS = 60_000
/** A longer timer would fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1

const OPTION_KEYWORDS = {
  host: 'host',
  port: 'port',
  user: 'user',
  database: 'dbname',
  applicationName: 'application_name',
  sslMode: 'sslmode',
  sslNegotiation: 'sslnegotiation',
  channelBinding: 'channel_binding',
  requireAuth: 'require_auth',
  targetSessionAttrs: 'target_session_attrs',
  loadBalanceHosts: 'load_balance_hosts',
  minProtocolVersion: 'min_protocol_version',
  maxProtocolVersion: 'max_protocol_version',
} as const satisfies { [Name in keyof ConnectOptions]?: Keyword }

/** Options of other drivers. Ignoring one would connect to the wrong server, or less safely than meant. */
const FOREIGN_OPTIONS: Readonly<Record<string, string>> = {
  connectionString: 'the first argument',
  hostname: 'host',
  username: 'user',
  pass: 'password',
  db: 'database',
  connectionTimeoutMillis: 'connectTimeoutMs',
  ...Object.fromEntries(Object.keys(KEYWORDS).map(keyword => [keyword, 'the connection string'])),
  ...Object.fromEntries(Object.entries(OPTION_KEYWORDS).map(([name, keyword]) => [keyword, name])),
  password: 'password',
}

/**
 * Merges, field by field and from strongest to weakest: `options`, the URL or keyword=value string in
 * `target`, the service that either names, `PG*` variables, defaults. Throws `INVALID_CONFIG`.
 */
export function resolveConfig(target: string | undefined, options: ConnectOptions = {}): ConnectConfig {
  const settings = mergeSettings(target, options)
  const user = settings.user || systemUser()
  const database = settings.dbname || user
  const minProtocolVersion = protocolVersion(settings, 'min_protocol_version') ?? ProtocolVersion['3.0']
  const maxProtocolVersion = protocolVersion(settings, 'max_protocol_version') ?? minProtocolVersion
  if (minProtocolVersion > maxProtocolVersion) {
    throw invalidConfig('min_protocol_version is newer than max_protocol_version.')
  }
  return {
    hosts: resolveHosts(settings),
    user,
    database,
    password: passwordSource(options.password, settings),
    startupParameters: resolveStartupParameters({ user, database }, settings, options.startupParameters),
    tls: resolveTls(settings, options.ssl),
    auth: resolveAuthPolicy(settings),
    targetSessionAttrs: choice(settings, 'target_session_attrs', SESSION_ATTRS) ?? 'any',
    shufflesHosts: choice(settings, 'load_balance_hosts', LOAD_BALANCING) === 'random',
    minProtocolVersion,
    maxProtocolVersion,
    connectTimeoutMs:
      milliseconds(options, 'connectTimeoutMs') ??
      seconds(settings, 'connect_timeout') ??
      DEFAULT_CONNECT_TIMEOUT_MS,
    keepAliveMs: milliseconds(options, 'keepAliveMs') ?? keepAlive(settings),
  }
}

function mergeSettings(target: string | undefined, options: ConnectOptions): Settings {
  if (target !== undefined && typeof target !== 'string') {
    throw invalidConfig('The connection target must be a URL or a keyword=value string.')
  }
  const explicit = { ...parseConnectionString(target ?? ''), ...fromOptions(options) }
  const environment = fromEnvironment()
  const service = explicit.service ?? environment.service
  const inherited = { ...environment, ...(service ? readService(service) : {}) }
  const settings = { ...inherited, ...explicit }

  for (const [keyword, value] of Object.entries(settings)) {
    if (/[\0\p{Surrogate}]/u.test(value))
      throw invalidConfig(`${keyword} holds a NUL or half of a surrogate pair.`)
  }
  const unsupported = UNSUPPORTED.find(keyword => settings[keyword])
  if (unsupported) throw invalidConfig(`This driver does not support ${unsupported}.`)
  choice(settings, 'gssencmode', ['disable', 'prefer'])
  return settings
}

function fromOptions(options: ConnectOptions): Settings {
  for (const [name, instead] of Object.entries(FOREIGN_OPTIONS)) {
    if (name !== instead && name in options)
      throw invalidConfig(`There is no option ${name}. Use ${instead}.`)
  }
  const settings: Settings = {}
  if (typeof options.ssl === 'boolean') settings.sslmode = options.ssl ? 'verify-full' : 'disable'
  const { password } = options
  if (typeof password === 'string') settings.password = password
  else if (password !== undefined && typeof password !== 'function') {
    throw invalidConfig('The option password must be a string or a function.')
  }
  for (const [name, keyword] of Object.entries(OPTION_KEYWORDS)) {
    const value = options[name as keyof typeof OPTION_KEYWORDS]
    if (value === undefined) continue
    const items: unknown[] = [value].flat()
    if (!items.every(item => typeof item === 'string' || typeof item === 'number')) {
      throw invalidConfig(`The option ${name} must be a ${name === 'port' ? 'number' : 'string'}.`)
    }
    settings[keyword] = items.join(',')
  }
  return settings
}

function fromEnvironment(): Settings {
  const settings: Settings = {}
  for (const [keyword, variable] of Object.entries(KEYWORDS)) {
    const value = variable && process.env[variable]
    if (value) settings[keyword as Keyword] = value
  }
  return settings
}

function systemUser(): string {
  try {
    return userInfo().username
  } catch (cause) {
    throw invalidConfig('No user is given, and the operating system has no name for this one.', cause)
  }
}

function protocolVersion(settings: Settings, keyword: Keyword): number | undefined {
  const name = choice(settings, keyword, PROTOCOL_VERSIONS)
  return name && ProtocolVersion[name === 'latest' ? '3.2' : name]
}

function keepAlive(settings: Settings): number {
  if (integer(settings, 'keepalives') === 0) return 0
  return seconds(settings, 'keepalives_idle') || DEFAULT_KEEP_ALIVE_MS
}

function seconds(settings: Settings, keyword: Keyword): number | undefined {
  const value = integer(settings, keyword)
  return value === undefined ? undefined : Math.min(Math.max(value, 0) * 1000, MAX_TIMER_MS)
}

function milliseconds(options: ConnectOptions, name: 'connectTimeoutMs' | 'keepAliveMs'): number | undefined {
  const value = options[name]
  if (value === undefined) return undefined
  if (typeof value === 'number' && value >= 0) return Math.min(Math.ceil(value), MAX_TIMER_MS)
  throw invalidConfig(`The option ${name} must be a number of milliseconds, 0 or more.`)
}
