import { FrontendTag, RequestCode } from './constants.js'
import { Decoder, type DecoderOptions, type Frame, Header, NO_TAG } from './decoder.js'
import { describeByte, ProtocolError } from './errors.js'
import { checkFormat, readFormats, readParameterTypes, readValues } from './fields.js'
import type { AuthenticationResponse, FrontendMessage, StartupPacket } from './messages.js'
import { int32At, type Reader } from './reader.js'

export interface FrontendDecoderOptions extends DecoderOptions {
  /**
   * Whether the stream opens with startup packets. A server sets `true`. By default the first byte decides,
   * which is zero in every startup packet and in no tag.
   */
  readonly startup?: boolean | undefined
}

/** Decodes what a client sends. The default `maxMessageSize` is 16 MiB; a startup packet has 10,000 bytes. */
export class FrontendDecoder extends Decoder<FrontendMessage> {
  #startup: boolean | undefined
  #expected: AuthenticationResponse['type'] = 'PasswordMessage'

  constructor(options: FrontendDecoderOptions = {}) {
    super(options.maxMessageSize ?? 16 * 2 ** 20)
    this.#startup = options.startup
  }

  /** True until the StartupMessage, or a tagged message in its place, has been read. */
  get inStartup(): boolean {
    return this.#startup !== false
  }

  /**
   * Says what the tag `p` means from now on; at first it is a PasswordMessage. After a SASLInitialResponse
   * the decoder expects a SASLResponse by itself.
   */
  expectAuthentication(type: AuthenticationResponse['type']): void {
    this.#expected = type
  }

  protected headerFor(firstByte: number): Header {
    return (this.#startup ?? firstByte === 0) ? Header.untagged : Header.tagged
  }

  protected framed(frame: Frame): void {
    if (this.#startup === false) return
    this.#startup = frame.tag === NO_TAG && REQUEST_CODES.has(int32At(frame.buffer, frame.bodyStart))
  }

  protected read(tag: number, reader: Reader): FrontendMessage {
    if (tag !== FrontendTag.AuthenticationResponse) return readMessage(tag, reader)
    const message = readAuthenticationResponse(this.#expected, reader)
    if (message.type === 'SASLInitialResponse') this.#expected = 'SASLResponse'
    return message
  }
}

const REQUEST_CODES = new Set<number>(Object.values(RequestCode))

function readMessage(tag: number, reader: Reader): FrontendMessage {
  switch (tag) {
    case FrontendTag.Bind:
      return {
        type: 'Bind',
        portal: reader.cstring(),
        statement: reader.cstring(),
        parameterFormats: readFormats(reader),
        parameters: readValues(reader),
        resultFormats: readFormats(reader),
      }
    case FrontendTag.Execute:
      return { type: 'Execute', portal: reader.cstring(), maxRows: reader.int32() }
    case FrontendTag.Sync:
      return { type: 'Sync' }
    case FrontendTag.Query:
      return { type: 'Query', sql: reader.cstring() }
    case FrontendTag.Parse:
      return {
        type: 'Parse',
        statement: reader.cstring(),
        sql: reader.cstring(),
        parameterTypes: readParameterTypes(reader),
      }
    case FrontendTag.Describe:
      return { type: 'Describe', target: readTarget(reader), name: reader.cstring() }
    case FrontendTag.Close:
      return { type: 'Close', target: readTarget(reader), name: reader.cstring() }
    case FrontendTag.Flush:
      return { type: 'Flush' }
    case FrontendTag.CopyData:
      return { type: 'CopyData', data: reader.bytes() }
    case FrontendTag.CopyDone:
      return { type: 'CopyDone' }
    case FrontendTag.CopyFail:
      return { type: 'CopyFail', message: reader.cstring() }
    case FrontendTag.FunctionCall:
      return {
        type: 'FunctionCall',
        functionOid: reader.uint32(),
        argumentFormats: readFormats(reader),
        arguments: readValues(reader),
        resultFormat: checkFormat(reader.int16()),
      }
    case FrontendTag.Terminate:
      return { type: 'Terminate' }
    case NO_TAG:
      return readStartupPacket(reader)
    default:
      throw new ProtocolError('UNKNOWN_TAG', `No client message has the tag ${describeByte(tag)}.`)
  }
}

function readStartupPacket(reader: Reader): StartupPacket {
  const code = reader.uint32()
  if (code === RequestCode.SSLRequest) return { type: 'SSLRequest' }
  if (code === RequestCode.GSSENCRequest) return { type: 'GSSENCRequest' }
  if (code === RequestCode.CancelRequest) {
    return { type: 'CancelRequest', processId: reader.int32(), secretKey: reader.bytes() }
  }
  const entries: [string, string][] = []
  for (let name = reader.cstring(); name !== ''; name = reader.cstring())
    entries.push([name, reader.cstring()])
  // Unlike assignment, fromEntries treats `__proto__` as any other name.
  return { type: 'StartupMessage', protocolVersion: code, parameters: Object.fromEntries(entries) }
}

function readAuthenticationResponse(
  type: AuthenticationResponse['type'],
  reader: Reader,
): AuthenticationResponse {
  switch (type) {
    case 'PasswordMessage':
      return { type, password: reader.cstring() }
    case 'SASLInitialResponse':
      return { type, mechanism: reader.cstring(), data: reader.value() }
    case 'SASLResponse':
    case 'GSSResponse':
      return { type, data: reader.bytes() }
  }
}

function readTarget(reader: Reader): 'statement' | 'portal' {
  const byte = reader.byte()
  const letter = String.fromCharCode(byte)
  if (letter === 'S') return 'statement'
  if (letter === 'P') return 'portal'
  throw new ProtocolError(
    'BAD_VALUE',
    `${describeByte(byte)} names neither a statement (S) nor a portal (P).`,
  )
}
