import { AuthenticationCode, BackendTag } from './constants.js'
import { ProtocolError } from './errors.js'
import {
  checkFormat,
  unknownMessage,
  writeCount,
  writeData,
  writeFormats,
  writeListedName,
  writeParameterTypes,
  writeValues,
  writeWhole,
} from './fields.js'
import type { AuthenticationRequest, BackendMessage, EncodableValue, FieldDescription } from './messages.js'
import { writeNoticeFields } from './notice-fields.js'
import { Writer } from './writer.js'

type Message = BackendMessage<EncodableValue>
type TaggedMessage = Exclude<Message, { type: 'EncryptionResponse' }>

const TAGS: Partial<Record<Message['type'], number>> = BackendTag

/** The bytes of one server message, in a buffer of their own. */
export function encodeBackend(message: Message): Uint8Array {
  const writer = new Writer(64)
  writeBackend(writer, message)
  return writer.take().slice()
}

/** Appends a server message to `writer`. A refused message throws and leaves nothing behind. */
export function writeBackend(writer: Writer, message: Message): void {
  if (message.type === 'EncryptionResponse') {
    writeLetter(writer, message.answer, ['S', 'G', 'N'])
    return
  }
  writeWhole(writer, TAGS[message.type] ?? BackendTag.Authentication, message, writeBody)
}

function writeBody(writer: Writer, message: TaggedMessage): void {
  switch (message.type) {
    case 'DataRow':
      writeValues(writer, message.values, 'columns')
      break
    case 'ParseComplete':
    case 'BindComplete':
    case 'CloseComplete':
    case 'NoData':
    case 'PortalSuspended':
    case 'EmptyQueryResponse':
    case 'CopyDone':
      break
    case 'CommandComplete':
      writer.cstring(message.tag)
      break
    case 'ReadyForQuery':
      writeLetter(writer, message.status, ['I', 'T', 'E'])
      break
    case 'RowDescription':
      writeCount(writer, message.fields.length, 'columns')
      for (const field of message.fields) writeFieldDescription(writer, field)
      break
    case 'ParameterDescription':
      writeParameterTypes(writer, message.parameterTypes)
      break
    case 'CopyData':
      writeData(writer, message.data)
      break
    case 'CopyInResponse':
    case 'CopyOutResponse':
    case 'CopyBothResponse':
      writer.byte(checkFormat(message.format))
      writeFormats(writer, message.columnFormats)
      break
    case 'ErrorResponse':
    case 'NoticeResponse':
      writeNoticeFields(writer, message.fields)
      break
    case 'NotificationResponse':
      writer.int32(message.processId).cstring(message.channel).cstring(message.payload)
      break
    case 'ParameterStatus':
      writer.cstring(message.name).cstring(message.value)
      break
    case 'FunctionCallResponse':
      writer.value(message.result)
      break
    case 'BackendKeyData':
      writer.int32(message.processId).bytes(message.secretKey)
      break
    case 'NegotiateProtocolVersion':
      writer.uint32(message.protocolVersion).uint32(message.unrecognizedOptions.length)
      for (const option of message.unrecognizedOptions) writer.cstring(option)
      break
    default:
      writeAuthentication(writer, message)
  }
}

function writeAuthentication(writer: Writer, message: AuthenticationRequest): void {
  if (!Object.hasOwn(AuthenticationCode, message.type)) throw unknownMessage(message as never, 'server')
  writer.int32(AuthenticationCode[message.type])
  switch (message.type) {
    case 'AuthenticationMD5Password':
      if (message.salt.length !== 4) throw new ProtocolError('BAD_VALUE', 'An MD5 salt has four bytes.')
      writer.bytes(message.salt)
      break
    case 'AuthenticationSASL':
      for (const mechanism of message.mechanisms) writeListedName(writer, mechanism)
      writer.byte(0)
      break
    case 'AuthenticationGSSContinue':
    case 'AuthenticationSASLContinue':
    case 'AuthenticationSASLFinal':
      writer.bytes(message.data)
  }
}

function writeFieldDescription(writer: Writer, field: FieldDescription): void {
  writer
    .cstring(field.name)
    .uint32(field.tableOid)
    .int16(field.columnNumber)
    .uint32(field.typeOid)
    .int16(field.typeSize)
    .int32(field.typeModifier)
    .int16(checkFormat(field.format))
}

function writeLetter(writer: Writer, letter: string, allowed: readonly string[]): void {
  if (!allowed.includes(letter)) {
    throw new ProtocolError('BAD_VALUE', `${JSON.stringify(letter)} is not one of ${allowed.join(', ')}.`)
  }
  writer.text(letter)
}
