import {
  BackendDecoder,
  type BackendMessage,
  BackendTag,
  FrontendDecoder,
  type FrontendMessage,
  FrontendTag,
  Reader,
  RequestCode,
} from '@rql/pg-wire'
import { Conversation } from './conversation.js'
import { type EventBody, now } from './events.js'
import { MAX_DECODED_SIZE, MessageStream, type Undecoded } from './message-stream.js'
import type { Totals } from './summary.js'

export type Emit = (event: EventBody, time?: number) => void

const SYNTAX_ERROR = '42601'

const SECRET_TAGS = {
  client: new Set<number>([FrontendTag.AuthenticationResponse]),
  server: new Set<number>([BackendTag.Authentication, BackendTag.BackendKeyData]),
}

/** Turns the bytes of one connection into events. It only watches: nothing here affects what is forwarded. */
export class Observer {
  readonly #emit: Emit
  readonly #conversation: Conversation
  readonly #frontend = new FrontendDecoder({ startup: true, maxMessageSize: MAX_DECODED_SIZE })
  readonly #streams: Readonly<Record<'client' | 'server', MessageStream<unknown>>>
  #time = 0
  #loggingIn = false

  constructor(totals: Totals, emit: Emit) {
    this.#emit = emit
    this.#conversation = new Conversation(totals)
    this.#streams = {
      client: new MessageStream<FrontendMessage>(this.#frontend, {
        message: message => this.#fromClient(message),
        undecoded: undecoded => this.#undecoded('client', undecoded),
      }),
      server: new MessageStream<BackendMessage>(new BackendDecoder({ maxMessageSize: MAX_DECODED_SIZE }), {
        message: message => this.#fromServer(message),
        undecoded: undecoded => this.#undecoded('server', undecoded),
      }),
    }
  }

  see(from: 'client' | 'server', chunk: Uint8Array): void {
    this.#time = now()
    this.#streams[from].push(chunk)
  }

  end(): void {
    this.#time = now()
    this.#streams.client.end()
    this.#streams.server.end()
  }

  #fromClient(message: FrontendMessage): void {
    if (message.type === 'StartupMessage') this.#loggingIn = true
    const types = this.#conversation.fromClient(message, this.#time)
    this.#emit({ kind: 'message', from: 'client', message, types }, this.#time)
  }

  #fromServer(message: BackendMessage): void {
    const { type } = message
    if (type === 'ReadyForQuery') this.#loggingIn = false
    if (type === 'AuthenticationSASL') this.#frontend.expectAuthentication('SASLInitialResponse')
    else if (type === 'AuthenticationGSS' || type === 'AuthenticationSSPI') {
      this.#frontend.expectAuthentication('GSSResponse')
    }
    const sensitive =
      type === 'ErrorResponse' && message.fields.code === SYNTAX_ERROR && this.#conversation.concernsPassword
    const types = this.#conversation.fromServer(message, this.#time)
    this.#emit({ kind: 'message', from: 'server', message, types, sensitive }, this.#time)
  }

  #undecoded(from: 'client' | 'server', { tag, ...rest }: Undecoded): void {
    const conversation = this.#conversation
    if (from === 'server') {
      if (tag === BackendTag.DataRow) conversation.fromServer({ type: 'DataRow', values: [] }, this.#time)
      if (tag === BackendTag.RowDescription)
        conversation.fromServer({ type: 'RowDescription', fields: [] }, this.#time)
      if (tag === BackendTag.ErrorResponse)
        conversation.fromServer({ type: 'ErrorResponse', fields: {} }, this.#time)
    } else {
      const type = (['Query', 'Parse', 'Bind'] as const).find(name => FrontendTag[name] === tag)
      if (type) conversation.unreadRequest(type, this.#time)
    }
    const sensitive =
      tag === undefined ? this.#loggingIn || isCancelRequest(rest.bytes) : SECRET_TAGS[from].has(tag)
    this.#emit({ kind: 'undecoded', from, ...rest, sensitive }, this.#time)
  }
}

function isCancelRequest(bytes: Uint8Array): boolean {
  return bytes.length > 8 && new Reader(bytes, 4).int32() === RequestCode.CancelRequest
}
