import { FrontendTag, RequestCode } from './constants.js'
import { ProtocolError } from './errors.js'
import {
  checkFormat,
  unknownMessage,
  writeData,
  writeFormats,
  writeListedName,
  writeParameterTypes,
  writeValues,
  writeWhole,
} from './fields.js'
import type { EncodableValue, FrontendMessage } from './messages.js'
import { Writer } from './writer.js'

type Message = FrontendMessage<EncodableValue>

const TAGS: Record<Message['type'], number | undefined> = {
  ...FrontendTag,
  StartupMessage: undefined,
  SSLRequest: undefined,
  GSSENCRequest: undefined,
  CancelRequest: undefined,
  PasswordMessage: FrontendTag.AuthenticationResponse,
  SASLInitialResponse: FrontendTag.AuthenticationResponse,
  SASLResponse: FrontendTag.AuthenticationResponse,
  GSSResponse: FrontendTag.AuthenticationResponse,
}

/** The bytes of one client message, in a buffer of their own. */
export function encodeFrontend(message: Message): Uint8Array {
  const writer = new Writer(64)
  writeFrontend(writer, message)
  return writer.take().slice()
}

/** Appends a client message to `writer`. A refused message throws and leaves nothing behind. */
export function writeFrontend(writer: Writer, message: Message): void {
  writeWhole(writer, TAGS[message.type], message, writeBody)
}

function writeBody(writer: Writer, message: Message): void {
  switch (message.type) {
    case 'Bind':
      writer.cstring(message.portal).cstring(message.statement)
      writeFormats(writer, message.parameterFormats)
      writeValues(writer, message.parameters, 'parameters')
      writeFormats(writer, message.resultFormats)
      break
    case 'Execute':
      writer.cstring(message.portal).int32(message.maxRows)
      break
    case 'Sync':
    case 'Flush':
    case 'CopyDone':
    case 'Terminate':
      break
    case 'Parse':
      writer.cstring(message.statement).cstring(message.sql)
      writeParameterTypes(writer, message.parameterTypes)
      break
    case 'Describe':
    case 'Close':
      writer.text(targetLetter(message.target)).cstring(message.name)
      break
    case 'Query':
      writer.cstring(message.sql)
      break
    case 'CopyData':
    case 'SASLResponse':
    case 'GSSResponse':
      writeData(writer, message.data)
      break
    case 'CopyFail':
      writer.cstring(message.message)
      break
    case 'FunctionCall':
      writer.uint32(message.functionOid)
      writeFormats(writer, message.argumentFormats)
      writeValues(writer, message.arguments, 'arguments')
      writer.int16(checkFormat(message.resultFormat))
      break
    case 'StartupMessage':
      writer.uint32(message.protocolVersion)
      for (const [name, value] of Object.entries(message.parameters)) {
        writeListedName(writer, name)
        writer.cstring(value)
      }
      writer.byte(0)
      break
    case 'SSLRequest':
    case 'GSSENCRequest':
      writer.int32(RequestCode[message.type])
      break
    case 'CancelRequest':
      writer.int32(RequestCode.CancelRequest).int32(message.processId).bytes(message.secretKey)
      break
    case 'PasswordMessage':
      writer.cstring(message.password)
      break
    case 'SASLInitialResponse':
      writer.cstring(message.mechanism).value(message.data)
      break
    default:
      throw unknownMessage(message, 'client')
  }
}

function targetLetter(target: string): string {
  if (target === 'statement') return 'S'
  if (target === 'portal') return 'P'
  throw new ProtocolError(
    'BAD_VALUE',
    `The target must be "statement" or "portal", not ${JSON.stringify(target)}.`,
  )
}
