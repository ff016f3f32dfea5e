export { BackendDecoder } from './backend-decoder.js'
export {
  BackendTag,
  ErrorFieldCode,
  FormatCode,
  FrontendTag,
  MAX_PARAMETERS,
  NULL_LENGTH,
  ProtocolVersion,
  RequestCode,
} from './constants.js'
export type { DecoderOptions, Frame } from './decoder.js'
export { encodeBackend, writeBackend } from './encode-backend.js'
export { encodeFrontend, writeFrontend } from './encode-frontend.js'
export { ProtocolError, type ProtocolErrorCode } from './errors.js'
export { FrontendDecoder, type FrontendDecoderOptions } from './frontend-decoder.js'
export type {
  AuthenticationRequest,
  AuthenticationResponse,
  BackendMessage,
  EncodableValue,
  FieldDescription,
  FrontendMessage,
  NoticeFields,
  StartupPacket,
  TransactionStatus,
} from './messages.js'
export { Reader } from './reader.js'
export { decodeText } from './text.js'
export { TextWindow } from './text-window.js'
export { TypeOid } from './type-oids.js'
export { Writer } from './writer.js'
