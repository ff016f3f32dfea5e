import { type BackendMessage, type NoticeFields, ProtocolVersion } from '@rql/pg-wire'
import { DriverError, PostgresError } from '../errors.js'
import { authenticate } from './authenticate.js'
import type { Channel } from './channel.js'
import type { ConnectConfig } from './config.js'
import { describeHost, type Host } from './hosts.js'

export interface BackendKey {
  readonly processId: number
  readonly secretKey: Uint8Array
}

/** PostgreSQL sends about twenty. */
const MAX_MESSAGES = 1000
const MAX_SECRET_KEY_LENGTH = 256
/** protocol_violation and feature_not_supported. */
const VERSION_REFUSALS = ['08P01', '0A000']

/** The conversation from the StartupMessage to ReadyForQuery, and what the server says along the way. */
export class Startup {
  readonly channel: Channel
  readonly parameters = new Map<string, string>()
  readonly notices: NoticeFields[] = []
  protocolVersion: number
  /** Some poolers send none. */
  key: BackendKey | undefined
  readonly #config: ConnectConfig
  readonly #host: Host
  #received = 0

  constructor(channel: Channel, config: ConnectConfig, host: Host, protocolVersion: number) {
    this.channel = channel
    this.protocolVersion = protocolVersion
    this.#config = config
    this.#host = host
  }

  async logIn(signal: AbortSignal): Promise<void> {
    const { channel } = this
    const { user, database, auth, password, startupParameters } = this.#config
    const { host, port } = this.#host
    channel.send({
      type: 'StartupMessage',
      protocolVersion: this.protocolVersion,
      parameters: startupParameters,
    })
    let message = await this.#receive()
    if (message.type === 'NegotiateProtocolVersion') {
      this.#stepDown(message.protocolVersion)
      message = await this.#receive()
    }
    await authenticate(
      {
        channel,
        receive: () => this.#receive(),
        policy: auth,
        user,
        password: () => password({ host, port, user, database, signal }),
      },
      message,
    )

    for (message = await this.#receive(); message.type !== 'ReadyForQuery'; message = await this.#receive()) {
      if (message.type === 'ParameterStatus') this.parameters.set(message.name, message.value)
      else if (message.type === 'BackendKeyData') this.#keepKey(message)
      else throw channel.unexpected(message)
    }
    if (!/^(utf-?8|unicode)$/i.test(this.parameters.get('client_encoding') ?? 'UTF8')) {
      throw channel.violation('did not accept client_encoding UTF8.')
    }
  }

  /** Older poolers do not negotiate: their first word to a newer protocol is an error. */
  refusesVersion(error: unknown): boolean {
    return this.#received === 1 && error instanceof PostgresError && VERSION_REFUSALS.includes(error.code)
  }

  /** Runs a query that returns one boolean. */
  async ask(sql: string): Promise<boolean> {
    this.channel.send({ type: 'Query', sql })
    let answer: boolean | undefined
    for (
      let message = await this.#receive();
      message.type !== 'ReadyForQuery';
      message = await this.#receive()
    ) {
      if (message.type === 'DataRow') answer = message.values[0]?.[0] === 't'.charCodeAt(0)
      else if (message.type === 'ParameterStatus') this.parameters.set(message.name, message.value)
    }
    if (answer === undefined) throw this.channel.violation(`returned no row for "${sql}".`)
    return answer
  }

  async #receive(): Promise<BackendMessage> {
    while (++this.#received <= MAX_MESSAGES) {
      const message = await this.channel.receive()
      if (message.type === 'ErrorResponse') throw new PostgresError(message.fields)
      if (message.type !== 'NoticeResponse') return message
      this.notices.push(message.fields)
    }
    throw this.channel.violation(`sent over ${MAX_MESSAGES} messages without becoming ready.`)
  }

  #stepDown(offered: number): void {
    // PostgreSQL sends the whole version; a server that follows the manual to the letter sends the minor.
    const version = offered < 0x1_0000 ? ProtocolVersion['3.0'] + offered : offered
    if (version > this.protocolVersion || !Object.values<number>(ProtocolVersion).includes(version)) {
      throw this.channel.violation(
        `offers protocol ${versionName(version)} in place of ${versionName(this.protocolVersion)}.`,
      )
    }
    const least = this.#config.minProtocolVersion
    if (version < least) {
      const speaks = `${describeHost(this.#host)} speaks protocol ${versionName(version)}`
      throw new DriverError('CONNECT_FAILED', `${speaks}, and min_protocol_version is ${versionName(least)}.`)
    }
    this.protocolVersion = version
  }

  #keepKey({ processId, secretKey }: BackendKey): void {
    const longest = this.protocolVersion === ProtocolVersion['3.0'] ? 4 : MAX_SECRET_KEY_LENGTH
    if (secretKey.length < 4 || secretKey.length > longest) {
      throw this.channel.violation(`sent a cancel key of ${secretKey.length} bytes.`)
    }
    // A copy, because the view would pin the whole chunk that it arrived in.
    this.key = { processId, secretKey: secretKey.slice() }
  }
}

function versionName(version: number): string {
  return `${version >>> 16}.${version & 0xffff}`
}
