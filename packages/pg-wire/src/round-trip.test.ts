import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  BackendDecoder,
  encodeBackend,
  encodeFrontend,
  FrontendDecoder,
  ProtocolError,
  Writer,
  writeBackend,
  writeFrontend,
} from './index.js'
import {
  authenticationResponse,
  backendMessage,
  frontendMessage,
  startupMessage,
  startupRequest,
} from './test-support/messages.js'
import { decodeChunks, drain, split } from './test-support/streams.js'

const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 500 })), {
  minLength: 1,
})

test('server messages survive any split', () => {
  fc.assert(
    fc.property(fc.array(backendMessage), sizes, (messages, chunkSizes) => {
      const writer = new Writer(32)
      for (const message of messages) writeBackend(writer, message)
      const decoder = new BackendDecoder()
      expect(decodeChunks(decoder, split(writer.take(), chunkSizes))).toEqual(messages)
      expect(decoder.buffered).toBe(0)
    }),
    { numRuns: 200 },
  )
})

test('a client stream survives any split, from its startup packets on', () => {
  const stream = fc.tuple(
    fc.array(startupRequest, { maxLength: 2 }),
    startupMessage,
    fc.array(frontendMessage),
  )
  fc.assert(
    fc.property(stream, sizes, fc.constantFrom(true, undefined), (parts, chunkSizes, startup) => {
      const messages = parts.flat()
      const writer = new Writer(32)
      for (const message of messages) writeFrontend(writer, message)
      expect(decodeChunks(new FrontendDecoder({ startup }), split(writer.take(), chunkSizes))).toEqual(
        messages,
      )
    }),
    { numRuns: 200 },
  )
})

test('each authentication response is read as the one expected', () => {
  fc.assert(
    fc.property(authenticationResponse, sizes, (message, chunkSizes) => {
      const decoder = new FrontendDecoder()
      decoder.expectAuthentication(message.type)
      expect(decodeChunks(decoder, split(encodeFrontend(message), chunkSizes))).toEqual([message])
    }),
  )
})

test('chunks may pile up before anything is read', () => {
  fc.assert(
    fc.property(fc.array(backendMessage), sizes, (messages, chunkSizes) => {
      const decoder = new BackendDecoder()
      for (const chunk of split(Buffer.concat(messages.map(encodeBackend)), chunkSizes)) decoder.push(chunk)
      expect(drain(decoder)).toEqual(messages)
    }),
  )
})

function damaged(message, encode) {
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 4, 0x7f, 0x80, 0xff)), { maxLength: 4 })
  return fc.tuple(fc.array(message, { minLength: 1, maxLength: 3 }), edits).map(([messages, changes]) => {
    const bytes = Buffer.concat(messages.map(encode))
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte
    return bytes
  })
}

const noiseInFrames = fc
  .tuple(fc.integer({ min: 0x30, max: 0x7a }), fc.uint8Array({ maxLength: 40 }))
  .map(([tag, body]) => Uint8Array.of(tag, 0, 0, 0, body.length + 4, ...body))

test.each([
  ['server', BackendDecoder, damaged(backendMessage, encodeBackend)],
  [
    'client',
    FrontendDecoder,
    damaged(fc.oneof(frontendMessage, startupMessage, startupRequest), encodeFrontend),
  ],
])(
  'arbitrary %s bytes give messages or a typed error, the same under any split',
  (_, Decoder, nearlyRight) => {
    function outcome(chunks) {
      const decoder = new Decoder()
      const seen = []
      try {
        for (const chunk of chunks) {
          decoder.push(chunk)
          for (let message = decoder.next(); message; message = decoder.next()) seen.push(message)
        }
      } catch (error) {
        if (!(error instanceof ProtocolError)) throw error
        seen.push(error.code)
      }
      return seen
    }
    fc.assert(
      fc.property(fc.oneof(fc.uint8Array(), noiseInFrames, nearlyRight), sizes, (bytes, chunkSizes) => {
        expect(outcome(split(bytes, chunkSizes))).toEqual(outcome([bytes]))
      }),
      { numRuns: 1000 },
    )
  },
)
