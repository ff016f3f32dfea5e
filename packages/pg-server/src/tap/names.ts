import type { BackendMessage, FrontendMessage } from '@rql/pg-wire'
import type { TapEvent } from './events.js'

type Name =
  (FrontendMessage | BackendMessage)['type'] | Extract<TapEvent, { kind: 'note' }>['name'] | 'Undecoded'

/** A record, so that the compiler finds a name that is missing. */
const NAMES: Readonly<Record<Name, 0>> = {
  AuthenticationCleartextPassword: 0,
  AuthenticationGSS: 0,
  AuthenticationGSSContinue: 0,
  AuthenticationKerberosV5: 0,
  AuthenticationMD5Password: 0,
  AuthenticationOk: 0,
  AuthenticationSASL: 0,
  AuthenticationSASLContinue: 0,
  AuthenticationSASLFinal: 0,
  AuthenticationSCMCredential: 0,
  AuthenticationSSPI: 0,
  BackendKeyData: 0,
  Bind: 0,
  BindComplete: 0,
  CancelRequest: 0,
  Close: 0,
  CloseComplete: 0,
  Closed: 0,
  CommandComplete: 0,
  Connected: 0,
  CopyBothResponse: 0,
  CopyData: 0,
  CopyDone: 0,
  CopyFail: 0,
  CopyInResponse: 0,
  CopyOutResponse: 0,
  DataRow: 0,
  Describe: 0,
  EmptyQueryResponse: 0,
  EncryptionResponse: 0,
  ErrorResponse: 0,
  Execute: 0,
  Flush: 0,
  FunctionCall: 0,
  FunctionCallResponse: 0,
  GSSENCRequest: 0,
  GSSResponse: 0,
  NegotiateProtocolVersion: 0,
  NoData: 0,
  NoticeResponse: 0,
  NotificationResponse: 0,
  ParameterDescription: 0,
  ParameterStatus: 0,
  Parse: 0,
  ParseComplete: 0,
  PasswordMessage: 0,
  PortalSuspended: 0,
  Query: 0,
  ReadyForQuery: 0,
  RowDescription: 0,
  SASLInitialResponse: 0,
  SASLResponse: 0,
  SSLRequest: 0,
  StartupMessage: 0,
  Sync: 0,
  Terminate: 0,
  Undecoded: 0,
  Warning: 0,
}

export function nameOf(event: TapEvent): Name {
  if (event.kind === 'message') return event.message.type
  return event.kind === 'note' ? event.name : 'Undecoded'
}

/** The names to show. Case does not matter, and a `*` at the end stands for any ending. */
export function selectNames(
  only: readonly string[] | undefined,
  except: readonly string[] = [],
): Set<string> {
  const selected = new Set(only ? only.flatMap(matching) : Object.keys(NAMES))
  for (const name of except.flatMap(matching)) selected.delete(name)
  return selected
}

function matching(pattern: string): string[] {
  const wanted = pattern.trim().toLowerCase()
  const all = Object.keys(NAMES)
  const found = all.filter(name =>
    wanted.endsWith('*') ? name.toLowerCase().startsWith(wanted.slice(0, -1)) : name.toLowerCase() === wanted,
  )
  if (found.length > 0) return found
  const near = all.filter(name => name.toLowerCase().includes(wanted.slice(0, 3)))
  throw new RangeError(`No message is called "${pattern}". Try ${(near.length > 0 ? near : all).join(', ')}.`)
}
