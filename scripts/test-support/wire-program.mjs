// A user of @rql/pg-wire alone: logs in over a plain socket, and prints one value.
import { connect } from 'node:net'
import { BackendDecoder, decodeText, encodeFrontend, ProtocolVersion } from '@rql/pg-wire'
import { ScramClient } from '@rql/pg-wire/auth'

const { DATABASE_URL } = process.env
const { hostname, port, username, password, pathname } = new URL(DATABASE_URL)
const socket = connect(Number(port), hostname)
const send = message => socket.write(encodeFrontend(message))
const decoder = new BackendDecoder()
let scram

send({
  type: 'StartupMessage',
  protocolVersion: ProtocolVersion['3.0'],
  parameters: { user: username, database: pathname.slice(1) },
})
for await (const chunk of socket) {
  decoder.push(chunk)
  for (let message = decoder.next(); message; message = decoder.next()) {
    switch (message.type) {
      case 'AuthenticationSASL':
        scram = new ScramClient({ password: decodeURIComponent(password), mechanisms: message.mechanisms })
        send({ type: 'SASLInitialResponse', mechanism: scram.mechanism, data: scram.first() })
        break
      case 'AuthenticationSASLContinue':
        send({ type: 'SASLResponse', data: await scram.final(message.data) })
        break
      case 'AuthenticationSASLFinal':
        scram.verify(message.data)
        break
      case 'AuthenticationOk':
        send({ type: 'Query', sql: 'select 6 * 7' })
        send({ type: 'Terminate' })
        break
      case 'DataRow':
        console.log(decodeText(message.values[0]))
        break
      case 'ErrorResponse':
        throw new Error(JSON.stringify(message))
    }
  }
}
