import { once } from 'node:events'
import { connect } from 'node:net'
import { connect as connectTls } from 'node:tls'
import { BackendDecoder, encodeFrontend, ProtocolVersion } from '@rql/pg-wire'
import { ScramClient } from '@rql/pg-wire/auth'
import { onTestFinished } from 'vitest'

export const query = sql => ({ type: 'Query', sql })
export const parse = (sql, statement = '', parameterTypes = []) => ({
  type: 'Parse',
  statement,
  sql,
  parameterTypes,
})
export const bind = (rest = {}) => ({
  type: 'Bind',
  portal: '',
  statement: '',
  parameterFormats: [],
  parameters: [],
  resultFormats: [],
  ...rest,
})
export const describeStatement = (name = '') => ({ type: 'Describe', target: 'statement', name })
export const describePortal = (name = '') => ({ type: 'Describe', target: 'portal', name })
export const execute = (portal = '', maxRows = 0) => ({ type: 'Execute', portal, maxRows })
export const close = (target, name) => ({ type: 'Close', target, name })
export const run = sql => [parse(sql), bind(), execute()]
export const copyData = data => ({ type: 'CopyData', data })
export const copyDone = { type: 'CopyDone' }
export const flush = { type: 'Flush' }
export const sync = { type: 'Sync' }
export const startup = (parameters, protocolVersion = ProtocolVersion['3.0']) => ({
  type: 'StartupMessage',
  protocolVersion,
  parameters,
})

/** A tagged message with any body, and any stated length. */
export function frame(tag, body = '', length = body.length + 4) {
  const header = Buffer.from(`${tag}0000`)
  header.writeInt32BE(length, 1)
  return Buffer.concat([header, Buffer.from(body, 'latin1')])
}

/** A message in a few words, without what may differ between two correct servers. */
export function brief(message) {
  switch (message.type) {
    case 'ErrorResponse':
    case 'NoticeResponse':
      return `${message.fields.severity} ${message.fields.code}`
    case 'ReadyForQuery':
      return `Ready ${message.status}`
    case 'CommandComplete':
      return message.tag
    case 'DataRow':
      return `Row ${message.values.map(value => value && Buffer.from(value).toString('latin1'))}`
    case 'CopyData':
      return `CopyData ${Buffer.from(message.data)}`
    case 'RowDescription':
      return `Columns ${message.fields.map(field => [field.name, field.typeOid, field.typeSize, field.format].join('/'))}`
    case 'ParameterDescription':
      return `Parameters ${message.parameterTypes}`
    default:
      return message.type
  }
}

/** A client that sends exactly what it is given. It is closed when the test ends. */
export class RawClient {
  decoder = new BackendDecoder()
  #ended = false
  #wake = () => {}

  constructor(socket) {
    this.#use(socket)
    onTestFinished(() => void this.socket.destroy())
  }

  static open({ host, port }) {
    return new RawClient(connect({ host, port, noDelay: true }))
  }

  static async logIn(target, protocolVersion = undefined) {
    const client = RawClient.open(target)
    await client.logIn(target, protocolVersion)
    return client
  }

  async logIn({ user = 'ada', database = user, password = '' } = {}, protocolVersion = undefined) {
    this.send(startup({ user, database }, protocolVersion))
    let scram
    for (let message = await this.next(); message?.type !== 'ReadyForQuery'; message = await this.next()) {
      if (!message || message.type === 'ErrorResponse') throw new Error(message ? brief(message) : 'closed')
      if (message.type === 'BackendKeyData') this.key = message
      if (message.type === 'AuthenticationSASL') {
        scram = new ScramClient({ password, mechanisms: message.mechanisms })
        this.send({ type: 'SASLInitialResponse', mechanism: scram.mechanism, data: scram.first() })
      }
      if (message.type === 'AuthenticationSASLContinue') {
        this.send({ type: 'SASLResponse', data: await scram.final(message.data) })
      }
    }
  }

  async request(type) {
    this.decoder.expectEncryptionResponse()
    this.send({ type })
    return (await this.next()).answer
  }

  async startTls(options = {}) {
    this.socket.removeAllListeners('data')
    this.#use(connectTls({ socket: this.socket, rejectUnauthorized: false, ...options }))
    await once(this.socket, 'secureConnect')
  }

  send(...messages) {
    this.socket.write(
      Buffer.concat(messages.map(item => (item instanceof Uint8Array ? item : encodeFrontend(item)))),
    )
  }

  /** Undefined once the server has closed. */
  async next() {
    for (;;) {
      const message = this.decoder.next()
      if (message || this.#ended) return message
      await new Promise(resolve => {
        this.#wake = resolve
      })
    }
  }

  /** Messages up to the first that passes `isLast`, or to the end. */
  async until(isLast) {
    const messages = []
    for (let message = await this.next(); message; message = await this.next()) {
      messages.push(message)
      if (isLast(message)) break
    }
    return messages
  }

  /** Sends, and gives the replies up to the next ReadyForQuery or the end, in brief. */
  async ask(...messages) {
    if (messages.length > 0) this.send(...messages)
    return (await this.until(message => message.type === 'ReadyForQuery')).map(brief)
  }

  #use(socket) {
    this.socket = socket
    socket.on('error', () => socket.destroy())
    socket.on('data', chunk => {
      this.decoder.push(chunk)
      this.#wake()
    })
    socket.on('close', () => {
      this.#ended = true
      this.#wake()
    })
  }
}

/** Sends a cancel request and waits for the server to hang up. */
export function cancel(target, { processId, secretKey }) {
  return RawClient.open(target).ask({ type: 'CancelRequest', processId, secretKey })
}
