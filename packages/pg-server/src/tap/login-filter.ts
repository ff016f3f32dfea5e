import { BackendDecoder, type BackendMessage, encodeBackend, type Frame } from '@rql/pg-wire'

const BINDING_ADVICE =
  'Channel binding cannot cross a proxy that ends TLS. Connect with channel_binding=disable (PGCHANNELBINDING=disable).'
const MAX_LOGIN_MESSAGE = 65_535

/**
 * The only changes that the tap makes, both to the server's side of a login that offers channel binding.
 * A client without TLS is not shown the offer, because libpq takes it for an attack and gives up. A client
 * with TLS must see it: the server would refuse one that could have bound and did not. When that client's
 * binding fails, the error gains a hint.
 */
export class LoginFilter {
  readonly #clientHasTls: boolean
  readonly #warn: (text: string) => void
  /** Absent once the login is over. */
  #decoder: BackendDecoder | undefined = new BackendDecoder({ maxMessageSize: MAX_LOGIN_MESSAGE })
  #offered = false

  constructor(clientHasTls: boolean, warn: (text: string) => void) {
    this.#clientHasTls = clientHasTls
    this.#warn = warn
  }

  /** What to send to the client for `chunk`. */
  pass(chunk: Uint8Array): Uint8Array {
    const decoder = this.#decoder
    if (!decoder) return chunk
    decoder.push(chunk)
    const parts: Uint8Array[] = []
    let frame: Frame | undefined
    try {
      for (frame = decoder.nextFrame(); frame; frame = this.#decoder?.nextFrame()) {
        parts.push(frame.buffer.subarray(frame.start, frame.end))
        const changed = this.#change(decoder.decode(frame))
        if (changed) parts[parts.length - 1] = encodeBackend(changed)
      }
    } catch {
      // What cannot be read is forwarded as it is, and so is all that follows.
      this.#decoder = undefined
    }
    if (!this.#decoder) parts.push(decoder.takeBuffered())
    return Buffer.concat(parts)
  }

  /** The start of a message that the server never finished. */
  rest(): Uint8Array {
    return this.#decoder?.takeBuffered() ?? new Uint8Array()
  }

  #change(message: BackendMessage): BackendMessage | undefined {
    if (message.type === 'AuthenticationOk') this.#decoder = undefined
    if (message.type === 'AuthenticationSASL') {
      const mechanisms = message.mechanisms.filter(name => !name.endsWith('-PLUS'))
      this.#offered = mechanisms.length < message.mechanisms.length
      if (!this.#offered || this.#clientHasTls) return undefined
      this.#warn('The client has no TLS, so it is not shown the offer of channel binding.')
      return { ...message, mechanisms }
    }
    if (message.type === 'ErrorResponse' && this.#offered && this.#clientHasTls) {
      if (message.fields.code !== '28000') return undefined
      this.#warn(BINDING_ADVICE)
      return { ...message, fields: { ...message.fields, hint: BINDING_ADVICE } }
    }
    return undefined
  }
}
