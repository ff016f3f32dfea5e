import { createSecureContext, type SecureContext } from 'node:tls'
import { choice, invalidConfig, type Settings } from './keywords.js'
import {
  type ConnectOptions,
  SSL_MODES,
  SSL_NEGOTIATIONS,
  type SslMode,
  type SslOptions,
  TLS_VERSIONS,
} from './options.js'
import { decodeUserText, defaultPath, isPresent, readUserFile } from './user-files.js'

export interface TlsConfig {
  readonly mode: SslMode
  readonly direct: boolean
  readonly sendsServerName: boolean
  /** Reads the files anew, so that renewed certificates need no restart. A closure also hides the key. */
  readonly load: () => TlsMaterial
}

export interface TlsMaterial {
  readonly context: SecureContext
  /** As in libpq, the chain is checked in every mode once there is an authority to check it against. */
  readonly verifiesChain: boolean
}

const SSL_OPTION_NAMES: readonly string[] = [
  'ca',
  'crl',
  'cert',
  'key',
  'passphrase',
] satisfies (keyof SslOptions)[]

export function resolveTls(settings: Settings, ssl: ConnectOptions['ssl']): TlsConfig {
  const given = sslOptions(ssl)
  const usesSystemRoots = given.ca === undefined && settings.sslrootcert === 'system'
  const legacyMode = settings.requiressl?.startsWith('1') ? 'require' : 'prefer'
  const mode = choice(settings, 'sslmode', SSL_MODES) ?? (ssl || usesSystemRoots ? 'verify-full' : legacyMode)
  if (usesSystemRoots && mode !== 'verify-full') {
    throw invalidConfig('sslrootcert=system needs sslmode=verify-full: anyone can get a public certificate.')
  }
  const direct = choice(settings, 'sslnegotiation', SSL_NEGOTIATIONS) === 'direct'
  if (direct && SSL_MODES.indexOf(mode) < SSL_MODES.indexOf('require')) {
    throw invalidConfig('sslnegotiation=direct needs sslmode=require, verify-ca or verify-full.')
  }
  const sendsCertificate = choice(settings, 'sslcertmode', ['disable', 'allow']) !== 'disable'
  const minVersion = choice(settings, 'ssl_min_protocol_version', TLS_VERSIONS)
  const maxVersion = choice(settings, 'ssl_max_protocol_version', TLS_VERSIONS)

  function load(): TlsMaterial {
    const ca = usesSystemRoots ? undefined : pem(given.ca, settings.sslrootcert, 'root.crt', 'CA certificate')
    if (!ca && mode === 'verify-ca') {
      throw invalidConfig('sslmode=verify-ca needs a CA certificate, in sslrootcert or the option ssl.ca.')
    }
    const verifiesChain = ca !== undefined || mode === 'verify-full'
    const crl = ca || given.crl || settings.sslcrl ? revocationLists(given.crl, settings.sslcrl) : undefined
    if (crl && !verifiesChain)
      throw invalidConfig('A revocation list needs a CA certificate or sslmode=verify-full.')
    const cert = sendsCertificate
      ? pem(given.cert, settings.sslcert, 'postgresql.crt', 'client certificate')
      : undefined
    const key = cert && pem(given.key, settings.sslkey, 'postgresql.key', 'client key')
    if (cert && !key)
      throw invalidConfig('A client certificate needs its key, in sslkey or the option ssl.key.')
    const passphrase = given.passphrase ?? settings.sslpassword
    try {
      const context = createSecureContext({ ca, crl, cert, key, passphrase, minVersion, maxVersion })
      return { context, verifiesChain }
    } catch (cause) {
      throw invalidConfig(
        `The TLS certificate, key or passphrase cannot be used: ${(cause as Error).message}.`,
        cause,
      )
    }
  }

  return { mode, direct, sendsServerName: choice(settings, 'sslsni', ['0', '1']) !== '0', load }
}

function sslOptions(ssl: ConnectOptions['ssl']): SslOptions {
  if (ssl === undefined || typeof ssl === 'boolean') return {}
  if (typeof ssl !== 'object' || ssl === null) {
    throw invalidConfig('The option ssl must be a boolean or an object. A mode goes in sslMode.')
  }
  const unknown = Object.keys(ssl).find(name => !SSL_OPTION_NAMES.includes(name))
  if (unknown === undefined) return ssl
  throw invalidConfig(
    `The option ssl takes ${SSL_OPTION_NAMES.join(', ')}, not ${JSON.stringify(unknown)}. ` +
      "sslMode says what is verified: 'require' encrypts without checking the certificate.",
  )
}

/** Node reads one list from each string. */
function revocationLists(given: SslOptions['crl'], path: string | undefined): string[] | undefined {
  const lists = pem(given, path, 'root.crl', 'revocation list')?.match(
    /-----BEGIN X509 CRL-----[^-]*-----END X509 CRL-----/g,
  )
  if (lists === null) throw invalidConfig('The revocation list holds no X509 CRL.')
  return lists
}

/** PEM text from the options, else from the named file, else from libpq's default file if that exists. */
function pem(
  given: SslOptions['ca'],
  path: string | undefined,
  defaultName: string,
  what: string,
): string | undefined {
  const text = given === undefined ? pemFile(path, defaultName, what) : [given].flat().map(pemText).join('\n')
  if (text === undefined || text.includes('-----BEGIN ')) return text
  throw invalidConfig(`The ${what} is not in PEM form. The option ssl takes contents, not paths.`)
}

function pemFile(path: string | undefined, defaultName: string, what: string): string | undefined {
  const found = path || [defaultPath(`.postgresql/${defaultName}`, defaultName)].find(isPresent)
  return found === undefined ? undefined : readUserFile(found, what).text
}

function pemText(contents: string | Uint8Array): string {
  try {
    return decodeUserText(Buffer.from(contents))
  } catch {
    // Not text, so not PEM, which the caller reports.
    return ''
  }
}
