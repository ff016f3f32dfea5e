import type { ErrorFieldCode, FormatCode } from './constants.js'

/** What may be given as a parameter or column value when encoding. A string is written as UTF-8. */
export type EncodableValue = Uint8Array | string

/** Idle, in a transaction, or in a failed transaction. */
export type TransactionStatus = 'I' | 'T' | 'E'

/** One column of a RowDescription. */
export interface FieldDescription {
  readonly name: string
  /** The table and attribute number that the column comes from, or zeros. */
  readonly tableOid: number
  readonly columnNumber: number
  readonly typeOid: number
  /** Negative for a type of variable width. */
  readonly typeSize: number
  readonly typeModifier: number
  readonly format: FormatCode
}

/** The fields of an error or notice. PostgreSQL always sends `severity`, `code` and `message`. */
export type NoticeFields = { readonly [Name in keyof typeof ErrorFieldCode]?: string } & {
  /** Fields that protocol 3.2 does not define, by their letter. */
  readonly unrecognized?: Readonly<Record<string, string>>
}

/** The messages that share the tag `p`. Only the server's last request tells them apart. */
export type AuthenticationResponse =
  | { readonly type: 'PasswordMessage'; readonly password: string }
  | { readonly type: 'SASLInitialResponse'; readonly mechanism: string; readonly data: Uint8Array | null }
  | { readonly type: 'SASLResponse'; readonly data: Uint8Array }
  | { readonly type: 'GSSResponse'; readonly data: Uint8Array }

/** The messages that open a connection. They have no tag. */
export type StartupPacket =
  | {
      readonly type: 'StartupMessage'
      readonly protocolVersion: number
      readonly parameters: Readonly<Record<string, string>>
    }
  | { readonly type: 'SSLRequest' }
  | { readonly type: 'GSSENCRequest' }
  | { readonly type: 'CancelRequest'; readonly processId: number; readonly secretKey: Uint8Array }

/** What a client sends. `type` is the message's name in the PostgreSQL manual. */
export type FrontendMessage<Value = Uint8Array> =
  | StartupPacket
  | AuthenticationResponse
  | { readonly type: 'Query'; readonly sql: string }
  | {
      readonly type: 'Parse'
      readonly statement: string
      readonly sql: string
      readonly parameterTypes: readonly number[]
    }
  | {
      readonly type: 'Bind'
      readonly portal: string
      readonly statement: string
      /** None for all text, one for all parameters, or one for each. Likewise `resultFormats`. */
      readonly parameterFormats: readonly FormatCode[]
      readonly parameters: readonly (Value | null)[]
      readonly resultFormats: readonly FormatCode[]
    }
  | { readonly type: 'Describe'; readonly target: 'statement' | 'portal'; readonly name: string }
  | { readonly type: 'Execute'; readonly portal: string; readonly maxRows: number }
  | { readonly type: 'Close'; readonly target: 'statement' | 'portal'; readonly name: string }
  | { readonly type: 'Flush' }
  | { readonly type: 'Sync' }
  | {
      readonly type: 'FunctionCall'
      readonly functionOid: number
      readonly argumentFormats: readonly FormatCode[]
      readonly arguments: readonly (Value | null)[]
      readonly resultFormat: FormatCode
    }
  | { readonly type: 'CopyData'; readonly data: Value }
  | { readonly type: 'CopyDone' }
  | { readonly type: 'CopyFail'; readonly message: string }
  | { readonly type: 'Terminate' }

/** The messages that share the tag `R`. */
export type AuthenticationRequest =
  | { readonly type: 'AuthenticationOk' }
  | { readonly type: 'AuthenticationKerberosV5' }
  | { readonly type: 'AuthenticationCleartextPassword' }
  | { readonly type: 'AuthenticationMD5Password'; readonly salt: Uint8Array }
  | { readonly type: 'AuthenticationSCMCredential' }
  | { readonly type: 'AuthenticationGSS' }
  | { readonly type: 'AuthenticationGSSContinue'; readonly data: Uint8Array }
  | { readonly type: 'AuthenticationSSPI' }
  | { readonly type: 'AuthenticationSASL'; readonly mechanisms: readonly string[] }
  | { readonly type: 'AuthenticationSASLContinue'; readonly data: Uint8Array }
  | { readonly type: 'AuthenticationSASLFinal'; readonly data: Uint8Array }

interface CopyResponse<Type> {
  readonly type: Type
  readonly format: FormatCode
  readonly columnFormats: readonly FormatCode[]
}

/** What a server sends. `type` is the message's name in the PostgreSQL manual. */
export type BackendMessage<Value = Uint8Array> =
  | AuthenticationRequest
  /** The lone byte that answers an SSLRequest or GSSENCRequest, which the manual leaves unnamed. */
  | { readonly type: 'EncryptionResponse'; readonly answer: 'S' | 'G' | 'N' }
  | {
      readonly type: 'NegotiateProtocolVersion'
      /** The manual says "minor version"; PostgreSQL sends the whole version, as in a StartupMessage. */
      readonly protocolVersion: number
      readonly unrecognizedOptions: readonly string[]
    }
  | { readonly type: 'BackendKeyData'; readonly processId: number; readonly secretKey: Uint8Array }
  | { readonly type: 'ParameterStatus'; readonly name: string; readonly value: string }
  | { readonly type: 'ReadyForQuery'; readonly status: TransactionStatus }
  | { readonly type: 'ParseComplete' }
  | { readonly type: 'BindComplete' }
  | { readonly type: 'CloseComplete' }
  | { readonly type: 'ParameterDescription'; readonly parameterTypes: readonly number[] }
  | { readonly type: 'RowDescription'; readonly fields: readonly FieldDescription[] }
  | { readonly type: 'NoData' }
  | { readonly type: 'DataRow'; readonly values: readonly (Value | null)[] }
  | { readonly type: 'PortalSuspended' }
  | { readonly type: 'CommandComplete'; readonly tag: string }
  | { readonly type: 'EmptyQueryResponse' }
  | { readonly type: 'FunctionCallResponse'; readonly result: Value | null }
  | CopyResponse<'CopyInResponse'>
  | CopyResponse<'CopyOutResponse'>
  | CopyResponse<'CopyBothResponse'>
  | { readonly type: 'CopyData'; readonly data: Value }
  | { readonly type: 'CopyDone' }
  | { readonly type: 'ErrorResponse'; readonly fields: NoticeFields }
  | { readonly type: 'NoticeResponse'; readonly fields: NoticeFields }
  | {
      readonly type: 'NotificationResponse'
      readonly processId: number
      readonly channel: string
      readonly payload: string
    }
