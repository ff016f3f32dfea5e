import { AuthenticationCode, BackendTag, type FormatCode } from './constants.js'
import { Decoder, type DecoderOptions, Header, NO_TAG } from './decoder.js'
import { describeByte, ProtocolError } from './errors.js'
import { checkFormat, readFormats, readList, readParameterTypes, readValues } from './fields.js'
import type { AuthenticationRequest, BackendMessage, FieldDescription } from './messages.js'
import { readNoticeFields } from './notice-fields.js'
import type { Reader } from './reader.js'

/** Decodes what a server sends. The default `maxMessageSize` is PostgreSQL's own, 1 GiB. */
export class BackendDecoder extends Decoder<BackendMessage> {
  #awaitsEncryptionResponse = false

  constructor(options: DecoderOptions = {}) {
    super(options.maxMessageSize ?? 2 ** 30)
  }

  /** Call after an SSLRequest or GSSENCRequest: the next message is one byte long, unless it is an error. */
  expectEncryptionResponse(): void {
    this.#awaitsEncryptionResponse = true
  }

  protected headerFor(firstByte: number): Header {
    return this.#awaitsEncryptionResponse && firstByte !== BackendTag.ErrorResponse
      ? Header.loneByte
      : Header.tagged
  }

  protected framed(): void {
    this.#awaitsEncryptionResponse = false
  }

  protected read(tag: number, reader: Reader): BackendMessage {
    return readMessage(tag, reader)
  }
}

function readMessage(tag: number, reader: Reader): BackendMessage {
  switch (tag) {
    case BackendTag.DataRow:
      return { type: 'DataRow', values: readValues(reader) }
    case BackendTag.BindComplete:
      return { type: 'BindComplete' }
    case BackendTag.CommandComplete:
      return { type: 'CommandComplete', tag: reader.cstring() }
    case BackendTag.ReadyForQuery:
      return { type: 'ReadyForQuery', status: readLetter(reader, STATUSES, 'a transaction status') }
    case BackendTag.CopyData:
      return { type: 'CopyData', data: reader.bytes() }
    case BackendTag.ParseComplete:
      return { type: 'ParseComplete' }
    case BackendTag.RowDescription:
      return { type: 'RowDescription', fields: readList(reader, reader.uint16(), readFieldDescription) }
    case BackendTag.ParameterDescription:
      return { type: 'ParameterDescription', parameterTypes: readParameterTypes(reader) }
    case BackendTag.NoData:
      return { type: 'NoData' }
    case BackendTag.CloseComplete:
      return { type: 'CloseComplete' }
    case BackendTag.PortalSuspended:
      return { type: 'PortalSuspended' }
    case BackendTag.EmptyQueryResponse:
      return { type: 'EmptyQueryResponse' }
    case BackendTag.ErrorResponse:
      return { type: 'ErrorResponse', fields: readNoticeFields(reader) }
    case BackendTag.NoticeResponse:
      return { type: 'NoticeResponse', fields: readNoticeFields(reader) }
    case BackendTag.NotificationResponse:
      return {
        type: 'NotificationResponse',
        processId: reader.int32(),
        channel: reader.cstring(),
        payload: reader.cstring(),
      }
    case BackendTag.ParameterStatus:
      return { type: 'ParameterStatus', name: reader.cstring(), value: reader.cstring() }
    case BackendTag.CopyInResponse:
      return { type: 'CopyInResponse', ...readCopyFormats(reader) }
    case BackendTag.CopyOutResponse:
      return { type: 'CopyOutResponse', ...readCopyFormats(reader) }
    case BackendTag.CopyBothResponse:
      return { type: 'CopyBothResponse', ...readCopyFormats(reader) }
    case BackendTag.CopyDone:
      return { type: 'CopyDone' }
    case BackendTag.FunctionCallResponse:
      return { type: 'FunctionCallResponse', result: reader.value() }
    case BackendTag.Authentication:
      return readAuthentication(reader)
    case BackendTag.BackendKeyData:
      return { type: 'BackendKeyData', processId: reader.int32(), secretKey: reader.bytes() }
    case BackendTag.NegotiateProtocolVersion:
      return {
        type: 'NegotiateProtocolVersion',
        protocolVersion: reader.uint32(),
        unrecognizedOptions: readList(reader, reader.uint32(), from => from.cstring()),
      }
    case NO_TAG:
      return {
        type: 'EncryptionResponse',
        answer: readLetter(reader, ANSWERS, 'an answer to an encryption request'),
      }
    default:
      throw new ProtocolError('UNKNOWN_TAG', `No server message has the tag ${describeByte(tag)}.`)
  }
}

const STATUSES = ['I', 'T', 'E'] as const
const ANSWERS = ['S', 'G', 'N'] as const
const AUTHENTICATION_TYPES = new Map(
  Object.entries(AuthenticationCode).map(([type, code]) => [
    code as number,
    type as AuthenticationRequest['type'],
  ]),
)

function readAuthentication(reader: Reader): AuthenticationRequest {
  const code = reader.int32()
  const type = AUTHENTICATION_TYPES.get(code)
  switch (type) {
    case undefined:
      throw new ProtocolError('BAD_VALUE', `No authentication request has the code ${code}.`)
    case 'AuthenticationMD5Password':
      return { type, salt: reader.bytes(4) }
    case 'AuthenticationSASL': {
      const mechanisms: string[] = []
      for (let name = reader.cstring(); name !== ''; name = reader.cstring()) mechanisms.push(name)
      return { type, mechanisms }
    }
    case 'AuthenticationGSSContinue':
    case 'AuthenticationSASLContinue':
    case 'AuthenticationSASLFinal':
      return { type, data: reader.bytes() }
    default:
      return { type }
  }
}

function readFieldDescription(reader: Reader): FieldDescription {
  return {
    name: reader.cstring(),
    tableOid: reader.uint32(),
    columnNumber: reader.int16(),
    typeOid: reader.uint32(),
    typeSize: reader.int16(),
    typeModifier: reader.int32(),
    format: checkFormat(reader.int16()),
  }
}

function readCopyFormats(reader: Reader): { format: FormatCode; columnFormats: FormatCode[] } {
  return { format: checkFormat(reader.byte()), columnFormats: readFormats(reader) }
}

function readLetter<Letter extends string>(reader: Reader, allowed: readonly Letter[], what: string): Letter {
  const byte = reader.byte()
  const letter = String.fromCharCode(byte) as Letter
  if (allowed.includes(letter)) return letter
  throw new ProtocolError('BAD_VALUE', `${describeByte(byte)} is not ${what}.`)
}
