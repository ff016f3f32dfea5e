import type { BackendMessage, NoticeFields } from '@rql/pg-wire'
import type { Notification } from '../api/streams.js'
import { notify } from '../calls/failures.js'
import { DriverError, PostgresError } from '../errors.js'
import type { Settings } from '../settings.js'

export interface Listener {
  deliver(notification: Notification): void
  /** The connection is gone. */
  end(error: Error): void
}

/** What the server says of its own accord, and whether the session is still as it was found. */
export class SessionState {
  readonly parameters: Map<string, string>
  listener: Listener | undefined
  /** A statement was sent that may have left something on the session. */
  touched = false
  /** The clean value of each reported setting that now has another. */
  readonly #changed = new Map<string, string | undefined>()
  readonly #settings: Settings

  constructor(parameters: Map<string, string>, settings: Settings) {
    this.parameters = parameters
    this.#settings = settings
  }

  get dirty(): boolean {
    return this.touched || this.#changed.size > 0
  }

  markClean(): void {
    this.touched = false
    this.#changed.clear()
  }

  receive(message: BackendMessage): void {
    if (message.type === 'NoticeResponse') this.notice(message.fields)
    else if (message.type === 'ParameterStatus') this.#setParameter(message.name, message.value)
    else if (message.type === 'NotificationResponse') {
      const { channel, payload, processId } = message
      this.listener?.deliver({ type: 'notification', channel, payload, processId })
    }
  }

  notice(fields: NoticeFields): void {
    if (!this.#settings.onNotice) return
    const error = new PostgresError(fields)
    const { name: _name, ...notice } = error
    notify(this.#settings.onNotice, { ...notice, message: error.message })
  }

  #setParameter(name: string, value: string): void {
    if (name === 'client_encoding' && !/^(UTF8|UNICODE)$/.test(value)) {
      throw new DriverError(
        'PROTOCOL_VIOLATION',
        'client_encoding was changed. It must stay UTF8, or text is misread.',
      )
    }
    const before = this.parameters.get(name)
    if (before === value) return
    if (!this.#changed.has(name)) this.#changed.set(name, before)
    else if (this.#changed.get(name) === value) this.#changed.delete(name)
    this.parameters.set(name, value)
    notify(this.#settings.onParameterChange, name, value)
  }
}
