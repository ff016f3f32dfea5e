import { once } from 'node:events'
import { connect } from 'node:net'
import { expect, onTestFinished } from 'vitest'
import { ScramClient } from '../auth/index.js'
import { BackendDecoder, encodeBackend, encodeFrontend, ProtocolVersion } from '../index.js'

/** A bare client, which also checks that each message encodes back to the very bytes that the server sent. */
export async function dial({ host, port }) {
  const socket = connect({ host, port, noDelay: true })
  onTestFinished(() => socket.destroy())
  await once(socket, 'connect')
  const chunks = socket[Symbol.asyncIterator]()
  const decoder = new BackendDecoder()

  async function receive() {
    let frame = decoder.nextFrame()
    for (; !frame; frame = decoder.nextFrame()) decoder.push((await chunks.next()).value)
    const message = decoder.decode(frame)
    expect([...encodeBackend(message)]).toEqual([...frame.buffer.subarray(frame.start, frame.end)])
    return message
  }

  const send = (...messages) => socket.write(Buffer.concat(messages.map(encodeFrontend)))

  /** Sends the messages, and gathers the answers up to ReadyForQuery. */
  async function exchange(...messages) {
    send(...messages)
    const answers = [await receive()]
    while (answers.at(-1).type !== 'ReadyForQuery') answers.push(await receive())
    return answers
  }

  return { decoder, send, receive, exchange }
}

export async function logIn(server, protocolVersion = ProtocolVersion['3.0'], extra = {}) {
  const client = await dial(server)
  const { user, database, password } = server
  client.send({ type: 'StartupMessage', protocolVersion, parameters: { user, database, ...extra } })
  const first = await client.receive()
  const { mechanisms } = first.type === 'AuthenticationSASL' ? first : await client.receive()
  const scram = new ScramClient({ password, mechanisms })
  client.send({ type: 'SASLInitialResponse', mechanism: scram.mechanism, data: scram.first() })
  const [signature, ...rest] = await client.exchange({
    type: 'SASLResponse',
    data: await scram.final((await client.receive()).data),
  })
  scram.verify(signature.data)
  return { ...client, first, key: rest.find(message => message.type === 'BackendKeyData') }
}

export async function selectRows(client, sql) {
  const answers = await client.exchange({ type: 'Query', sql })
  expect(answers.filter(message => message.type === 'ErrorResponse')).toEqual([])
  const rows = answers.filter(message => message.type === 'DataRow')
  return rows.map(row => row.values.map(value => value && Buffer.from(value).toString()))
}
