import { createHmac, randomBytes } from 'node:crypto'
import type { AuthenticationResponse } from '@rql/pg-wire'
import {
  createMd5Verifier,
  createScramVerifier,
  ScramError,
  ScramServer,
  tlsServerEndPoint,
  verifyMd5Response,
} from '@rql/pg-wire/auth'
import { fatal } from '../errors.js'
import type { Login } from '../handlers.js'
import type { Link } from './link.js'
import { readLoginMessage } from './startup.js'
import { settle, type Task } from './task.js'

type SecretLogin = Extract<Login, { method: 'md5' | 'scram-sha-256' }>

/** Gives each user a steady salt, so that a salt which changes does not give away an unknown one. */
const SALT_KEY = randomBytes(32)

/** Runs the exchange that `login` asks for, and throws unless the client passes. */
export function* logIn(link: Link, user: string, login: Login): Task {
  if (!(yield* exchange(link, user, login))) {
    throw fatal('28P01', `password authentication failed for user "${user}"`)
  }
}

function* exchange(link: Link, user: string, login: Login): Task<boolean> {
  switch (login?.method) {
    case 'trust':
      return true
    case 'cleartext': {
      link.send({ type: 'AuthenticationCleartextPassword' })
      const { password } = yield* response(link, 'PasswordMessage')
      return password !== '' && (yield* settle(login.verify(password))) === true
    }
    case 'md5':
      return yield* md5(link, user, login)
    case 'scram-sha-256':
      return yield* scram(link, user, login)
    default:
      throw new TypeError('authenticate must return a method: trust, cleartext, md5 or scram-sha-256.')
  }
}

function* md5(link: Link, user: string, login: SecretLogin): Task<boolean> {
  const verifier = login.verifier || createMd5Verifier(user, login.password || unguessable())
  const salt = randomBytes(4)
  link.send({ type: 'AuthenticationMD5Password', salt })
  const { password } = yield* response(link, 'PasswordMessage')
  return verifyMd5Response(password, verifier, salt)
}

function* scram(link: Link, user: string, login: SecretLogin): Task<boolean> {
  const salt = createHmac('sha256', SALT_KEY).update(user).digest().subarray(0, 16)
  // Derived even beside a stored verifier, so that every user takes equally long.
  const derived = yield* settle(createScramVerifier(login.password || unguessable(), { salt }))
  const certificate = link.tls?.getCertificate() as { raw?: Buffer } | null | undefined
  const server = new ScramServer({
    verifier: login.verifier || derived,
    channelBinding: certificate?.raw && tlsServerEndPoint(certificate.raw),
  })
  try {
    link.send({ type: 'AuthenticationSASL', mechanisms: server.mechanisms })
    const first = yield* response(link, 'SASLInitialResponse')
    link.send({ type: 'AuthenticationSASLContinue', data: server.first(first.mechanism, first.data) })
    const final = yield* response(link, 'SASLResponse')
    link.send({ type: 'AuthenticationSASLFinal', data: server.final(final.data) })
    return true
  } catch (error) {
    if (!(error instanceof ScramError)) throw error
    if (error.code === 'BAD_PROOF') return false
    throw error.code === 'BAD_CHANNEL_BINDING'
      ? fatal('28000', 'SCRAM channel binding check failed', { detail: error.message })
      : fatal('08P01', 'malformed SCRAM message', { detail: error.message })
  }
}

function* response<Type extends AuthenticationResponse['type']>(
  link: Link,
  type: Type,
): Task<Extract<AuthenticationResponse, { type: Type }>> {
  link.decoder.expectAuthentication(type)
  const message = yield* readLoginMessage(link)
  if (message.type !== type) throw fatal('08P01', `expected ${type}, got ${message.type}`)
  return message as Extract<AuthenticationResponse, { type: Type }>
}

function unguessable(): string {
  return randomBytes(24).toString('base64')
}
