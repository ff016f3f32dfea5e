/** Protocol versions as they travel: the major version in the high 16 bits, the minor in the low. */
export const ProtocolVersion = { '3.0': 0x3_0000, '3.2': 0x3_0002 } as const

/** What stands in place of the protocol version in a startup packet that is not a StartupMessage. */
export const RequestCode = { CancelRequest: 80877102, SSLRequest: 80877103, GSSENCRequest: 80877104 } as const

export const FormatCode = { text: 0, binary: 1 } as const
export type FormatCode = (typeof FormatCode)[keyof typeof FormatCode]

/** The length that stands for NULL in front of a parameter or column value. */
export const NULL_LENGTH = -1

/** The most parameters, columns or formats in one message: their count travels as 16 bits. */
export const MAX_PARAMETERS = 65_535

/** The first byte of each message that a client sends. The four authentication responses share one. */
export const FrontendTag = {
  Bind: 0x42, // B
  Close: 0x43, // C
  CopyData: 0x64, // d
  CopyDone: 0x63, // c
  CopyFail: 0x66, // f
  Describe: 0x44, // D
  Execute: 0x45, // E
  Flush: 0x48, // H
  FunctionCall: 0x46, // F
  Parse: 0x50, // P
  Query: 0x51, // Q
  Sync: 0x53, // S
  Terminate: 0x58, // X
  AuthenticationResponse: 0x70, // p
} as const

/** The first byte of each message that a server sends. The authentication requests share one. */
export const BackendTag = {
  Authentication: 0x52, // R
  BackendKeyData: 0x4b, // K
  BindComplete: 0x32, // 2
  CloseComplete: 0x33, // 3
  CommandComplete: 0x43, // C
  CopyBothResponse: 0x57, // W
  CopyData: 0x64, // d
  CopyDone: 0x63, // c
  CopyInResponse: 0x47, // G
  CopyOutResponse: 0x48, // H
  DataRow: 0x44, // D
  EmptyQueryResponse: 0x49, // I
  ErrorResponse: 0x45, // E
  FunctionCallResponse: 0x56, // V
  NegotiateProtocolVersion: 0x76, // v
  NoData: 0x6e, // n
  NoticeResponse: 0x4e, // N
  NotificationResponse: 0x41, // A
  ParameterDescription: 0x74, // t
  ParameterStatus: 0x53, // S
  ParseComplete: 0x31, // 1
  PortalSuspended: 0x73, // s
  ReadyForQuery: 0x5a, // Z
  RowDescription: 0x54, // T
} as const

export const AuthenticationCode = {
  AuthenticationOk: 0,
  AuthenticationKerberosV5: 2,
  AuthenticationCleartextPassword: 3,
  AuthenticationMD5Password: 5,
  AuthenticationSCMCredential: 6,
  AuthenticationGSS: 7,
  AuthenticationGSSContinue: 8,
  AuthenticationSSPI: 9,
  AuthenticationSASL: 10,
  AuthenticationSASLContinue: 11,
  AuthenticationSASLFinal: 12,
} as const

/** The letter that introduces each field of an ErrorResponse or NoticeResponse, in PostgreSQL's order. */
export const ErrorFieldCode = {
  severity: 'S',
  severityNonLocalized: 'V',
  code: 'C',
  message: 'M',
  detail: 'D',
  hint: 'H',
  where: 'W',
  schema: 's',
  table: 't',
  column: 'c',
  dataType: 'd',
  constraint: 'n',
  position: 'P',
  internalPosition: 'p',
  internalQuery: 'q',
  file: 'F',
  line: 'L',
  routine: 'R',
} as const
