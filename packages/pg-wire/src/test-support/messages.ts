import fc from 'fast-check'
import { ErrorFieldCode } from '../index.js'

const text = fc.oneof(
  fc.string({ maxLength: 80, size: 'max' }),
  fc.string({ unit: 'binary' }).map(value => value.replaceAll('\0', '')),
  fc.constantFrom('\ufeffbom', '\ufffd', '__proto__'),
)
const name = text.filter(value => value !== '')
const bytes = fc.uint8Array({ maxLength: 300 })
const value = fc.option(bytes)
const int16 = fc.integer({ min: -32_768, max: 32_767 })
const int32 = fc.integer()
const oid = fc.integer({ min: 0, max: 0xffff_ffff })
const format = fc.constantFrom(0, 1)
const formats = fc.array(format)
const target = fc.constantFrom('statement', 'portal')
const noticeFields = fc.record(
  {
    ...Object.fromEntries(Object.keys(ErrorFieldCode).map(field => [field, text])),
    unrecognized: fc.dictionary(fc.constantFrom('X', 'z', '?'), text, { minKeys: 1 }),
  },
  { requiredKeys: [] },
)
const copyResponse = { format, columnFormats: formats }

function anyOf(shapes) {
  return fc.oneof(
    ...Object.entries(shapes).map(([type, shape]) => fc.record({ type: fc.constant(type), ...shape })),
  )
}

export const startupMessage = anyOf({
  StartupMessage: {
    protocolVersion: fc.constantFrom(0x3_0000, 0x3_0002),
    parameters: fc.dictionary(name, text),
  },
})

export const startupRequest = anyOf({
  SSLRequest: {},
  GSSENCRequest: {},
  CancelRequest: { processId: int32, secretKey: bytes },
})

export const authenticationResponse = anyOf({
  PasswordMessage: { password: text },
  SASLInitialResponse: { mechanism: text, data: value },
  SASLResponse: { data: bytes },
  GSSResponse: { data: bytes },
})

export const frontendMessage = anyOf({
  Query: { sql: text },
  Parse: { statement: text, sql: text, parameterTypes: fc.array(oid) },
  Bind: {
    portal: text,
    statement: text,
    parameterFormats: formats,
    parameters: fc.array(value),
    resultFormats: formats,
  },
  Describe: { target, name: text },
  Execute: { portal: text, maxRows: int32 },
  Close: { target, name: text },
  Flush: {},
  Sync: {},
  FunctionCall: {
    functionOid: oid,
    argumentFormats: formats,
    arguments: fc.array(value),
    resultFormat: format,
  },
  CopyData: { data: bytes },
  CopyDone: {},
  CopyFail: { message: text },
  Terminate: {},
})

export const backendMessage = anyOf({
  AuthenticationOk: {},
  AuthenticationKerberosV5: {},
  AuthenticationCleartextPassword: {},
  AuthenticationMD5Password: { salt: fc.uint8Array({ minLength: 4, maxLength: 4 }) },
  AuthenticationSCMCredential: {},
  AuthenticationGSS: {},
  AuthenticationGSSContinue: { data: bytes },
  AuthenticationSSPI: {},
  AuthenticationSASL: { mechanisms: fc.array(name) },
  AuthenticationSASLContinue: { data: bytes },
  AuthenticationSASLFinal: { data: bytes },
  NegotiateProtocolVersion: { protocolVersion: oid, unrecognizedOptions: fc.array(text) },
  BackendKeyData: { processId: int32, secretKey: bytes },
  ParameterStatus: { name: text, value: text },
  ReadyForQuery: { status: fc.constantFrom('I', 'T', 'E') },
  ParseComplete: {},
  BindComplete: {},
  CloseComplete: {},
  ParameterDescription: { parameterTypes: fc.array(oid) },
  RowDescription: {
    fields: fc.array(
      fc.record({
        name: text,
        tableOid: oid,
        columnNumber: int16,
        typeOid: oid,
        typeSize: int16,
        typeModifier: int32,
        format,
      }),
    ),
  },
  NoData: {},
  DataRow: { values: fc.array(value) },
  PortalSuspended: {},
  CommandComplete: { tag: text },
  EmptyQueryResponse: {},
  FunctionCallResponse: { result: value },
  CopyInResponse: copyResponse,
  CopyOutResponse: copyResponse,
  CopyBothResponse: copyResponse,
  CopyData: { data: bytes },
  CopyDone: {},
  ErrorResponse: { fields: noticeFields },
  NoticeResponse: { fields: noticeFields },
  NotificationResponse: { processId: int32, channel: text, payload: text },
})
