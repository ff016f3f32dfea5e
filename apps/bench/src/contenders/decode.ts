import { BackendDecoder, BackendTag, decodeText, NULL_LENGTH, Reader } from '@rql/pg-wire'
import { Parser } from 'pg-protocol/dist/parser.js'
import { type Task, times } from '../load/drive.js'
import { encodeAll, RawClient } from '../load/raw-client.js'

type Row = (string | null)[]

/** Makes a string of every cell, and hands over each row. */
type Decode = (chunks: readonly Buffer[], onRow: (row: Row) => void) => void

const SOCKET_READ_SIZE = 64 * 1024

const DECODERS = {
  rql(chunks, onRow) {
    const decoder = new BackendDecoder()
    const reader = new Reader()
    for (const chunk of chunks) {
      decoder.push(chunk)
      for (let frame = decoder.nextFrame(); frame; frame = decoder.nextFrame()) {
        if (frame.tag !== BackendTag.DataRow) continue
        const row: Row = new Array(reader.reset(frame.buffer, frame.bodyStart, frame.end).uint16())
        for (let column = 0; column < row.length; column++) {
          const length = reader.int32()
          row[column] = length === NULL_LENGTH ? null : reader.text(length)
        }
        onRow(row)
      }
    }
  },

  'rql-next'(chunks, onRow) {
    const decoder = new BackendDecoder()
    for (const chunk of chunks) {
      decoder.push(chunk)
      for (let message = decoder.next(); message; message = decoder.next()) {
        if (message.type === 'DataRow') onRow(message.values.map(value => value && decodeText(value)))
      }
    }
  },

  'pg-protocol'(chunks, onRow) {
    const parser = new Parser()
    const onMessage = (message: { name: string; fields?: Row }): void => {
      if (message.name === 'dataRow') onRow(message.fields as Row)
    }
    for (const chunk of chunks) parser.parse(chunk, onMessage)
  },
} satisfies Record<string, Decode>

export type DecoderName = keyof typeof DECODERS

/** One operation decodes the rows that the server sent for `sql`, cut up as a socket would deliver them. */
export async function start(options: { decoder: DecoderName; url: string; sql: string }): Promise<Task> {
  const client = await RawClient.connect(options.url)
  const frames: Buffer[] = []
  await client.send(encodeAll({ type: 'Query', sql: options.sql }), frames)
  client.close()
  const stream = Buffer.concat(frames)
  const chunks = times(Math.ceil(stream.length / SOCKET_READ_SIZE), index =>
    stream.subarray(index * SOCKET_READ_SIZE, (index + 1) * SOCKET_READ_SIZE),
  )

  function decodeAll(): Row[] {
    const rows: Row[] = []
    DECODERS[options.decoder](chunks, row => rows.push(row))
    return rows
  }
  return { lanes: 1, operation: decodeAll, answer: async () => decodeAll() }
}
