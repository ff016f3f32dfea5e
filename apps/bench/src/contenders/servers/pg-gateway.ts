import { createServer } from 'node:net'
import { BackendTag, FrontendTag, TypeOid } from '@rql/pg-wire'
import { PostgresConnection } from 'pg-gateway'
import { listen } from '../../load/listen.js'

const QUERY_TEXT_START = 5

/** pg-gateway leaves results to its user. These are encoded with its own writer and sent in one write. */
export function start(_: null): Promise<number> {
  return listen(
    createServer({ noDelay: true }, socket => {
      socket.on('error', () => socket.destroy())
      const connection: PostgresConnection = new PostgresConnection(socket, {
        authMode: 'none',
        onMessage(data, { isAuthenticated }) {
          if (!isAuthenticated || data[0] !== FrontendTag.Query) return false
          const sql = (data as Buffer).toString('utf8', QUERY_TEXT_START, data.length - 1)
          if (sql !== 'select 1') return false
          connection.sendData(encodeAnswer(connection.writer))
          return true
        },
      })
    }),
  )
}

function encodeAnswer(writer: PostgresConnection['writer']): Buffer {
  writer.addInt16(1).addCString('?column?').addInt32(0).addInt16(0)
  return Buffer.concat([
    writer.addInt32(TypeOid.int4).addInt16(4).addInt32(-1).addInt16(0).flush(BackendTag.RowDescription),
    writer.addInt16(1).addInt32(1).addString('1').flush(BackendTag.DataRow),
    writer.addCString('SELECT 1').flush(BackendTag.CommandComplete),
    writer.addString('I').flush(BackendTag.ReadyForQuery),
  ])
}
