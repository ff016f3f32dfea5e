import {
  createLocalJWKSet,
  createRemoteJWKSet,
  errors,
  type JSONWebKeySet,
  type JWTVerifyGetKey,
  jwtVerify,
} from 'jose'
import { unauthenticated } from './database/client-errors.js'
import type { Identity } from './database/row-security.js'
import { checkKnownOptions } from './known-options.js'

export interface AuthenticatorOptions {
  /** For HS256, HS384 and HS512. At least 32 bytes. */
  readonly secret?: string | Uint8Array | undefined
  /** For public keys: the URL of a JSON Web Key Set, or the set itself. */
  readonly jwks?: string | URL | { readonly keys: readonly object[] } | undefined
  readonly issuer?: string | undefined
  readonly audience?: string | undefined
  /** The claim that names the role. Default: `role`. */
  readonly roleClaim?: string | undefined
  /** The role of a token that names none. Default: the anonymous role. */
  readonly defaultRole?: string | undefined
}

/** Takes an `Authorization` header. Gives undefined when there is none, and rejects a bad one. */
export type Authenticator = (authorization: string | null | undefined) => Promise<Identity | undefined>

const MIN_SECRET_BYTES = 32
const MAX_TOKEN_LENGTH = 16_384
const HASHES: Readonly<Record<string, string>> = { HS256: 'SHA-256', HS384: 'SHA-384', HS512: 'SHA-512' }
/** Checking a signature costs as much as a small query, and a client sends one token many times. */
const REMEMBERED_TOKENS = 1000
const REMEMBER_MS = 30_000
const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g

/** Verifies bearer tokens. A bad one is an `RqlError` with the reason UNAUTHENTICATED. */
export function createAuthenticator(options: AuthenticatorOptions): Authenticator {
  checkKnownOptions(
    options,
    { secret: true, jwks: true, issuer: true, audience: true, roleClaim: true, defaultRole: true },
    'createAuthenticator',
  )
  const { issuer, audience, roleClaim = 'role', defaultRole } = options
  const keyFor = keySource(options)
  const algorithms = options.secret === undefined ? undefined : Object.keys(HASHES)
  const verified = new Map<string, { readonly identity: Identity; readonly until: number }>()

  return async authorization => {
    if (authorization === undefined || authorization === null) return undefined
    const known = verified.get(authorization)
    if (known && Date.now() < known.until) return known.identity
    verified.delete(authorization)

    const token =
      authorization.length > MAX_TOKEN_LENGTH ? undefined : /^Bearer +(\S+)$/i.exec(authorization)?.[1]
    if (!token)
      throw unauthenticated(
        `Send "Authorization: Bearer <token>", in at most ${MAX_TOKEN_LENGTH} characters.`,
      )
    const { payload } = await jwtVerify(token, keyFor, { issuer, audience, algorithms }).catch(refuse)
    const claims = exactClaims(token)
    const role = Object.hasOwn(claims, roleClaim) ? claims[roleClaim] : defaultRole
    if (role !== undefined && typeof role !== 'string') {
      throw unauthenticated(`The token's ${JSON.stringify(roleClaim)} claim is not a string.`)
    }

    const identity = deepFreeze({ role, claims })
    const until = Math.min(Date.now() + REMEMBER_MS, (payload.exp ?? Number.POSITIVE_INFINITY) * 1000)
    if (verified.size >= REMEMBERED_TOKENS) verified.delete(verified.keys().next().value as string)
    verified.set(authorization, { identity, until })
    return identity
  }
}

/** Rounded to a double, a 64-bit id would be another user's, so a large integer becomes a string. */
function exactClaims(token: string): Record<string, unknown> {
  const json = new TextDecoder().decode(Buffer.from(token.split('.')[1] as string, 'base64url'))
  const keepDigits = (literal: string): string =>
    /^-?\d+$/.test(literal) && !Number.isSafeInteger(Number(literal)) ? `"${literal}"` : literal
  return JSON.parse(json.replace(STRING_OR_NUMBER, keepDigits))
}

function keySource({ secret, jwks }: AuthenticatorOptions): JWTVerifyGetKey {
  if (secret !== undefined && jwks === undefined) return secretSource(Buffer.from(secret))
  if (secret !== undefined || jwks === undefined) throw new TypeError('Give either a JWT secret or a JWKS.')
  const remote = typeof jwks === 'string' || jwks instanceof URL
  const keys = remote ? createRemoteJWKSet(jwksUrl(jwks)) : createLocalJWKSet(jwks as JSONWebKeySet)
  return (header, token) =>
    keys(header, token).catch(cause => {
      const { JWKSNoMatchingKey, JWKSMultipleMatchingKeys, JOSENotSupported } = errors
      if ([JWKSNoMatchingKey, JWKSMultipleMatchingKeys, JOSENotSupported].some(kind => cause instanceof kind))
        throw cause
      // Not the caller's fault, so not a 401, on which a client would throw its token away.
      throw new KeysUnavailable('The JSON Web Key Set could not be read.', { cause })
    })
}

class KeysUnavailable extends Error {}

function jwksUrl(given: string | URL): URL {
  const url = URL.canParse(String(given)) ? new URL(given) : undefined
  const local = url?.protocol === 'http:' && ['localhost', '127.0.0.1', '[::1]'].includes(url.hostname)
  if (url && (local || url.protocol === 'https:')) return url
  throw new TypeError('The JWKS address must be an https URL, or an http one on this machine.')
}

function secretSource(secret: Buffer<ArrayBuffer>): JWTVerifyGetKey {
  if (secret.length < MIN_SECRET_BYTES)
    throw new TypeError(`A JWT secret must have at least ${MIN_SECRET_BYTES} bytes.`)
  const keys = new Map<string, ReturnType<typeof crypto.subtle.importKey>>()
  return ({ alg }) => {
    const key =
      keys.get(alg) ??
      crypto.subtle.importKey('raw', secret, { name: 'HMAC', hash: HASHES[alg] as string }, false, ['verify'])
    keys.set(alg, key)
    return key
  }
}

function refuse(error: unknown): never {
  if (error instanceof KeysUnavailable) throw error
  if (error instanceof errors.JWTExpired) throw unauthenticated('The token has expired.', error)
  if (error instanceof errors.JWTClaimValidationFailed) {
    throw unauthenticated(`The token's ${JSON.stringify(error.claim)} claim is not accepted.`, error)
  }
  throw unauthenticated('The token is malformed, or its signature is wrong.', error)
}

/** Requests share a remembered identity, so none may change it. */
function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(value).forEach(deepFreeze)
  return Object.freeze(value)
}
