import { DriverError } from '../errors.js'

/** Every keyword of libpq 18, with the environment variable that gives its default. */
export const KEYWORDS = {
  host: 'PGHOST',
  hostaddr: 'PGHOSTADDR',
  port: 'PGPORT',
  dbname: 'PGDATABASE',
  user: 'PGUSER',
  password: 'PGPASSWORD',
  passfile: 'PGPASSFILE',
  service: 'PGSERVICE',
  options: 'PGOPTIONS',
  application_name: 'PGAPPNAME',
  fallback_application_name: undefined,
  replication: undefined,
  // PGCLIENTENCODING describes a terminal, and JavaScript strings have no encoding to match it.
  client_encoding: undefined,
  connect_timeout: 'PGCONNECT_TIMEOUT',
  keepalives: undefined,
  keepalives_idle: undefined,
  target_session_attrs: 'PGTARGETSESSIONATTRS',
  load_balance_hosts: 'PGLOADBALANCEHOSTS',
  min_protocol_version: 'PGMINPROTOCOLVERSION',
  max_protocol_version: 'PGMAXPROTOCOLVERSION',
  require_auth: 'PGREQUIREAUTH',
  channel_binding: 'PGCHANNELBINDING',
  sslmode: 'PGSSLMODE',
  requiressl: 'PGREQUIRESSL',
  sslnegotiation: 'PGSSLNEGOTIATION',
  sslrootcert: 'PGSSLROOTCERT',
  sslcrl: 'PGSSLCRL',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  sslpassword: undefined,
  sslcertmode: 'PGSSLCERTMODE',
  sslsni: 'PGSSLSNI',
  ssl_min_protocol_version: 'PGSSLMINPROTOCOLVERSION',
  ssl_max_protocol_version: 'PGSSLMAXPROTOCOLVERSION',
  gssencmode: 'PGGSSENCMODE',
  // Accepted without effect: Node cannot set them, or they tune a method that the driver lacks.
  keepalives_interval: undefined,
  keepalives_count: undefined,
  tcp_user_timeout: undefined,
  sslcompression: undefined,
  krbsrvname: undefined,
  gsslib: undefined,
  gssdelegation: undefined,
  // See UNSUPPORTED.
  requirepeer: 'PGREQUIREPEER',
  sslcrldir: 'PGSSLCRLDIR',
  sslkeylogfile: undefined,
  scram_client_key: undefined,
  scram_server_key: undefined,
  oauth_issuer: undefined,
  oauth_client_id: undefined,
  oauth_client_secret: undefined,
  oauth_scope: undefined,
} as const

export type Keyword = keyof typeof KEYWORDS
export type Settings = { [Name in Keyword]?: string }

/** Refused, because ignoring one would leave out a check or a login that the user counts on. */
export const UNSUPPORTED: readonly Keyword[] = [
  'requirepeer',
  'sslcrldir',
  'sslkeylogfile',
  'scram_client_key',
  'scram_server_key',
  'oauth_issuer',
  'oauth_client_id',
  'oauth_client_secret',
  'oauth_scope',
]

export function invalidConfig(message: string, cause?: unknown): DriverError {
  return new DriverError('INVALID_CONFIG', message, cause === undefined ? undefined : { cause })
}

/** Checks the keywords of a connection string or service. Of two equal ones, the later wins. */
export function toSettings(pairs: readonly (readonly [string, string])[]): Settings {
  const settings: Settings = {}
  let previous = ''
  for (const [keyword, value] of pairs) {
    if (keyword === 'requiressl') settings.sslmode = value.startsWith('1') ? 'require' : 'prefer'
    else if (Object.hasOwn(KEYWORDS, keyword)) settings[keyword as Keyword] = value
    else {
      // A password with an unescaped separator spills into what looks like the next keyword.
      const mayBeSecret = previous.endsWith('password') || value.includes('@') || !/^\w{1,40}$/.test(keyword)
      const name = mayBeSecret ? '(not shown, in case it is part of a password)' : `"${keyword}"`
      throw invalidConfig(
        `Unknown connection keyword ${name}. Server settings go in "options=-c name=value".`,
      )
    }
    previous = keyword
  }
  return settings
}

/** A setting that must be one of a few words, or `undefined` when it is unset. */
export function choice<Word extends string>(
  settings: Settings,
  keyword: Keyword,
  words: readonly Word[],
): Word | undefined {
  const value = settings[keyword]
  if (!value) return undefined
  if (words.includes(value as Word)) return value as Word
  throw invalidConfig(`${keyword} must be one of ${words.join(', ')}.`)
}

export function integer(settings: Settings, keyword: Keyword): number | undefined {
  const value = settings[keyword]
  if (!value) return undefined
  if (/^\s*[+-]?\d{1,9}\s*$/.test(value)) return Number(value)
  throw invalidConfig(`${keyword} must be a whole number.`)
}
