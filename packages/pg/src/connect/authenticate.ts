import { TLSSocket } from 'node:tls'
import type { AuthenticationRequest, BackendMessage } from '@rql/pg-wire'
import { md5Response, ScramClient, ScramError, tlsServerEndPoint } from '@rql/pg-wire/auth'
import { DriverError } from '../errors.js'
import type { AuthMethod, AuthPolicy } from './auth-policy.js'
import type { Channel } from './channel.js'

export interface Login {
  readonly channel: Channel
  /** The next message that is neither an error nor a notice. */
  readonly receive: () => Promise<BackendMessage>
  readonly policy: AuthPolicy
  readonly user: string
  readonly password: () => Promise<string>
}

const METHODS: Partial<Record<BackendMessage['type'], AuthMethod>> = {
  AuthenticationOk: 'none',
  AuthenticationCleartextPassword: 'password',
  AuthenticationMD5Password: 'md5',
  AuthenticationSASL: 'scram-sha-256',
  AuthenticationGSS: 'gss',
  AuthenticationSSPI: 'sspi',
} satisfies Partial<Record<AuthenticationRequest['type'], AuthMethod>>

/** Answers the server's request, through to AuthenticationOk. The policy is checked before any secret is sent. */
export async function authenticate(login: Login, request: BackendMessage): Promise<void> {
  const { channel, policy, user } = login
  const method = METHODS[request.type]
  if (!method) throw channel.unexpected(request)
  const asked = method === 'none' ? 'lets us in without authentication' : `asks for ${method} authentication`
  if (!policy.methods.includes(method))
    throw refusal(`The server ${asked}, which require_auth does not allow.`)
  if (policy.channelBinding === 'require' && method !== 'scram-sha-256') {
    throw refusal(`The server ${asked}, and channel_binding=require needs SCRAM.`)
  }

  switch (request.type) {
    case 'AuthenticationOk':
      return
    case 'AuthenticationCleartextPassword':
      channel.send({ type: 'PasswordMessage', password: await login.password() })
      break
    case 'AuthenticationMD5Password':
      channel.send({
        type: 'PasswordMessage',
        password: md5Response(user, await login.password(), request.salt),
      })
      break
    case 'AuthenticationSASL':
      await exchangeScram(login, request.mechanisms).catch((cause: unknown) => {
        throw cause instanceof ScramError
          ? new DriverError('AUTHENTICATION_FAILED', cause.message, { cause })
          : cause
      })
      break
    default:
      throw refusal(`The server ${asked}, which this driver does not support.`)
  }
  const outcome = await login.receive()
  if (outcome.type !== 'AuthenticationOk') throw channel.unexpected(outcome)
}

async function exchangeScram(login: Login, mechanisms: readonly string[]): Promise<void> {
  const { channel, policy } = login
  const { socket } = channel
  const isEncrypted = socket instanceof TLSSocket
  const offersBinding = mechanisms.includes('SCRAM-SHA-256-PLUS')
  if (offersBinding && !isEncrypted) {
    throw refusal(
      'The server offers channel binding without TLS, so something on the way has removed the encryption.',
    )
  }
  const certificate =
    isEncrypted && policy.channelBinding !== 'disable' ? socket.getPeerCertificate()?.raw : undefined
  const channelBinding = certificate && tlsServerEndPoint(certificate)
  if (policy.channelBinding === 'require' && !(offersBinding && channelBinding)) {
    const lack = offersBinding
      ? "the server's certificate has no hash to bind to"
      : 'the server does not offer it'
    throw refusal(`channel_binding is require, but ${isEncrypted ? lack : 'the connection has no TLS'}.`)
  }

  const scram = new ScramClient({ password: await login.password(), mechanisms, channelBinding })
  channel.send({ type: 'SASLInitialResponse', mechanism: scram.mechanism, data: scram.first() })
  const challenge = await receiveScramData(login, 'AuthenticationSASLContinue')
  channel.send({ type: 'SASLResponse', data: await scram.final(challenge) })
  scram.verify(await receiveScramData(login, 'AuthenticationSASLFinal'))
}

async function receiveScramData(
  login: Login,
  type: 'AuthenticationSASLContinue' | 'AuthenticationSASLFinal',
): Promise<Uint8Array> {
  const message = await login.receive()
  if (message.type === type) return message.data
  throw refusal(
    `The server left the SCRAM exchange with ${message.type}, before proving that it knows the password.`,
  )
}

function refusal(message: string): DriverError {
  return new DriverError('AUTHENTICATION_FAILED', message)
}
