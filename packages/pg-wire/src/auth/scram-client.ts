import { ScramError } from './errors.js'
import { sameBytes } from './same-bytes.js'
import {
  attribute,
  BOUND_FLAG,
  badMessage,
  bindingAttribute,
  deriveKeys,
  hmac,
  messageBytes,
  messageText,
  parseBase64,
  parseNonce,
  randomNonce,
  SCRAM,
  SCRAM_PLUS,
  xor,
} from './scram.js'

export interface ScramClientOptions {
  readonly password: string
  /** The mechanisms that the server offered. */
  readonly mechanisms: readonly string[]
  /** `tlsServerEndPoint` of the server's certificate. With it, SCRAM-SHA-256-PLUS is chosen when offered. */
  readonly channelBinding?: Uint8Array | undefined
  /** The most hashing that a server may ask for. Default 1,000,000; PostgreSQL asks for 4,096. */
  readonly maxIterations?: number | undefined
  /** PostgreSQL takes the user from the StartupMessage and ignores this one. Default empty. */
  readonly user?: string | undefined
  /** Fixes the nonce, to reproduce a recorded exchange. Never set it for a real login. */
  readonly nonce?: string | undefined
}

/** The client's side of one SCRAM exchange: `first`, `final`, then `verify`, which must not be skipped. */
export class ScramClient {
  readonly mechanism: typeof SCRAM | typeof SCRAM_PLUS
  readonly #options: ScramClientOptions
  readonly #flag: string
  readonly #nonce: string
  readonly #firstBare: string
  #serverSignature: Buffer | undefined

  constructor(options: ScramClientOptions) {
    const { mechanisms, channelBinding, user = '' } = options
    this.mechanism = channelBinding && mechanisms.includes(SCRAM_PLUS) ? SCRAM_PLUS : SCRAM
    if (!mechanisms.includes(this.mechanism)) {
      throw new ScramError('UNSUPPORTED_MECHANISM', `The server does not offer ${SCRAM}.`)
    }
    // "y" says that we could have bound the channel, so a server notices if its offer was stripped.
    const unboundFlag = channelBinding ? 'y' : 'n'
    this.#flag = this.mechanism === SCRAM_PLUS ? BOUND_FLAG : unboundFlag
    this.#options = options
    this.#nonce = options.nonce ?? randomNonce()
    const name = messageText(Buffer.from(user.replaceAll('=', '=3D').replaceAll(',', '=2C')))
    this.#firstBare = `n=${name},r=${this.#nonce}`
  }

  /** The data of the SASLInitialResponse. */
  first(): Uint8Array {
    return messageBytes(`${this.#flag},,${this.#firstBare}`)
  }

  /** Takes the data of AuthenticationSASLContinue and gives that of the SASLResponse. */
  async final(serverFirst: Uint8Array): Promise<Uint8Array> {
    const { password, channelBinding, maxIterations = 1_000_000 } = this.#options
    const challenge = messageText(serverFirst)
    const parts = challenge.split(',')
    const nonce = parseNonce(parts[0])
    if (!nonce.startsWith(this.#nonce) || nonce === this.#nonce)
      throw badMessage('the nonce does not extend ours')
    const salt = parseBase64(attribute(parts[1], 's'), 'salt')
    const count = attribute(parts[2], 'i')
    if (!/^[1-9]\d{0,9}$/.test(count)) throw badMessage('the iteration count is not a positive number')
    if (Number(count) > maxIterations) {
      const message = `The server asks for ${count} SCRAM iterations; the limit is ${maxIterations}.`
      throw new ScramError('TOO_MANY_ITERATIONS', message)
    }

    const keys = await deriveKeys(password, salt, Number(count))
    const withoutProof = `c=${bindingAttribute(this.#flag, channelBinding)},r=${nonce}`
    const transcript = `${this.#firstBare},${challenge},${withoutProof}`
    this.#serverSignature = hmac(keys.serverKey, transcript)
    const proof = xor(keys.clientKey, hmac(keys.storedKey, transcript))
    return messageBytes(`${withoutProof},p=${proof.toString('base64')}`)
  }

  /** Takes the data of AuthenticationSASLFinal, and throws unless the server knows the password too. */
  verify(serverFinal: Uint8Array): void {
    if (!this.#serverSignature) throw badMessage('the signature came before the challenge')
    const signature = parseBase64(attribute(messageText(serverFinal).split(',')[0], 'v'), 'signature')
    if (!sameBytes(signature, this.#serverSignature)) {
      throw new ScramError(
        'BAD_SIGNATURE',
        "The server's SCRAM signature is wrong: it does not know the password.",
      )
    }
  }
}
