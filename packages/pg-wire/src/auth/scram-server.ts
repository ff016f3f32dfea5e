import { ScramError } from './errors.js'
import { sameBytes } from './same-bytes.js'
import {
  attribute,
  BOUND_FLAG,
  badMessage,
  bindingAttribute,
  hmac,
  KEY_LENGTH,
  messageBytes,
  messageText,
  parseBase64,
  parseNonce,
  randomNonce,
  SCRAM,
  SCRAM_PLUS,
  sha256,
  xor,
} from './scram.js'
import { parseVerifier, type Verifier } from './scram-verifier.js'

export interface ScramServerOptions {
  /** From `createScramVerifier` or `pg_authid.rolpassword`. */
  readonly verifier: string
  /** `tlsServerEndPoint` of this server's certificate. With it, SCRAM-SHA-256-PLUS is offered. */
  readonly channelBinding?: Uint8Array | undefined
  /** Fixes the server's part of the nonce, to reproduce a recorded exchange. Never set it for a real login. */
  readonly nonce?: string | undefined
}

interface Challenge {
  readonly flag: string
  readonly nonce: string
  readonly transcript: string
}

/** The server's side of one SCRAM exchange: offer `mechanisms`, then `first`, then `final`. */
export class ScramServer {
  readonly mechanisms: readonly string[]
  readonly #verifier: Verifier
  readonly #channelBinding: Uint8Array | undefined
  #nonce: string | undefined
  #challenge: Challenge | undefined

  constructor(options: ScramServerOptions) {
    this.mechanisms = options.channelBinding ? [SCRAM_PLUS, SCRAM] : [SCRAM]
    this.#verifier = parseVerifier(options.verifier)
    this.#channelBinding = options.channelBinding
    this.#nonce = options.nonce ?? randomNonce()
  }

  /** Takes the fields of the SASLInitialResponse and gives the data of AuthenticationSASLContinue. */
  first(mechanism: string, clientFirst: Uint8Array | null): Uint8Array {
    const serverNonce = this.#nonce
    this.#nonce = undefined
    if (serverNonce === undefined) throw badMessage('the exchange has already begun')
    if (!this.mechanisms.includes(mechanism)) {
      throw new ScramError('UNSUPPORTED_MECHANISM', 'The client chose a SASL mechanism that was not offered.')
    }
    if (!clientFirst) throw badMessage('the initial response is missing')
    const [flag = '', authorization, ...bare] = messageText(clientFirst).split(',')
    if (authorization !== '') throw badMessage('it needs a header without an authorization identity')
    this.#checkFlag(mechanism, flag)
    attribute(bare[0], 'n')
    const nonce = parseNonce(bare[1]) + serverNonce
    const serverFirst = `r=${nonce},s=${this.#verifier.salt},i=${this.#verifier.iterations}`
    this.#challenge = { flag, nonce, transcript: `${bare.join(',')},${serverFirst}` }
    return messageBytes(serverFirst)
  }

  /**
   * Takes the data of the SASLResponse and gives that of AuthenticationSASLFinal. Throws `BAD_PROOF` for a
   * wrong password. An exchange allows one try.
   */
  final(clientFinal: Uint8Array): Uint8Array {
    const challenge = this.#challenge
    this.#challenge = undefined
    if (!challenge) throw badMessage('no challenge is waiting for a proof')
    const parts = messageText(clientFinal).split(',')
    const proof = parseBase64(attribute(parts.pop(), 'p'), 'proof', KEY_LENGTH)
    if (attribute(parts[0], 'c') !== bindingAttribute(challenge.flag, this.#channelBinding)) {
      throw new ScramError('BAD_CHANNEL_BINDING', 'The client is bound to another channel than this one.')
    }
    if (parseNonce(parts[1]) !== challenge.nonce) throw badMessage('the nonce has changed')

    const { storedKey, serverKey } = this.#verifier
    const transcript = `${challenge.transcript},${parts.join(',')}`
    if (!sameBytes(sha256(xor(proof, hmac(storedKey, transcript))), storedKey)) {
      throw new ScramError('BAD_PROOF', 'The password is wrong.')
    }
    return messageBytes(`v=${hmac(serverKey, transcript).toString('base64')}`)
  }

  #checkFlag(mechanism: string, flag: string): void {
    // "y" means that the client saw no offer of binding: if one was made, it was stripped on the way.
    const unbound = this.#channelBinding ? ['n'] : ['n', 'y']
    if ((mechanism === SCRAM_PLUS ? [BOUND_FLAG] : unbound).includes(flag)) return
    throw new ScramError('BAD_CHANNEL_BINDING', "The client's channel binding does not fit what was offered.")
  }
}
