import type { BackendMessage, FormatCode, FrontendMessage } from '@rql/pg-wire'

/** What the conversation so far has said about one parameter or column. */
export interface ValueType {
  /** 0 when it is not known. */
  readonly typeOid: number
  readonly format: FormatCode
}

/** Who a message came from. The tap itself answers a request for encryption. */
export type Sender = 'client' | 'server' | 'tap'

export type EventBody =
  | {
      readonly kind: 'message'
      readonly from: Sender
      readonly message: FrontendMessage | BackendMessage
      /** For each value of a Bind or DataRow. */
      readonly types?: readonly ValueType[] | undefined
      /** Whether it is an error whose message may quote a password. */
      readonly sensitive?: boolean | undefined
    }
  /** Unknown, malformed, or too large to hold. It is forwarded all the same. */
  | {
      readonly kind: 'undecoded'
      readonly from: Sender
      readonly reason: string
      readonly size: number
      /** The message with its header, or the start of it. */
      readonly bytes: Uint8Array
      /** Whether the bytes may hold a credential. */
      readonly sensitive: boolean
    }
  | { readonly kind: 'note'; readonly name: 'Connected' | 'Closed' | 'Warning'; readonly text: string }

/** Something that the tap saw. It holds secrets as they were sent; a formatter hides them. */
export type TapEvent = EventBody & {
  /** Counted from 1. */
  readonly connection: number
  /** Milliseconds since 1970, with a fraction. */
  readonly time: number
}

export function now(): number {
  return performance.timeOrigin + performance.now()
}
