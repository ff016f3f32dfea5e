import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decodeMessage, encodeMessage, type Frame, FrameDecoder, XxsqError } from '../index.js'
import { conversation } from '../test-support/arbitraries.js'
import { messagesIn } from '../test-support/peers.js'

const RUNS = { numRuns: 200 }

function frameOf(bytes: Uint8Array): Frame {
  const decoder = new FrameDecoder()
  decoder.push(bytes)
  return decoder.next() as Frame
}

/** Whether it succeeded. Any failure but the package's own error fails the test. */
function attempt(read: () => unknown): boolean {
  try {
    read()
    return true
  } catch (error) {
    if (error instanceof XxsqError) return false
    throw error
  }
}

test('messages survive the round trip wherever the stream is split, and when chunks are reused', () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 })
  const property = fc.property(conversation, sizes, ({ extensions, messages }, chunkSizes) => {
    const stream = Buffer.concat(messages.map(message => encodeMessage(message, extensions)))
    const decoder = new FrameDecoder()
    const frames = []
    for (let at = 0, turn = 0; at < stream.length; turn++) {
      const chunk = stream.subarray(at, at + (chunkSizes[turn % chunkSizes.length] as number))
      at += chunk.length
      decoder.push(chunk)
      chunk.fill(0xee)
      for (let frame = decoder.next(); frame; frame = decoder.next()) frames.push(frame)
    }
    expect(frames.map(frame => decodeMessage(frame, extensions))).toEqual(messages)
    expect(decoder.buffered).toBe(0)
  })
  fc.assert(property, RUNS)
})

test('bytes after the last field are ignored', () => {
  const property = fc.property(conversation, fc.uint8Array(), ({ extensions, messages }, extra) => {
    for (const message of messages) {
      const frame = frameOf(encodeMessage(message, extensions))
      const padded = { ...frame, payload: Buffer.concat([frame.payload, extra]) }
      expect(decodeMessage(padded, extensions)).toEqual(message)
    }
  })
  fc.assert(property, RUNS)
})

test('a payload cut short is refused, unless only its optional end is missing', () => {
  const withOptionalEnd = ['HandshakeRequest', 'HandshakeResponse', 'AuthRequest', 'QueryRequest', 'Error']
  const property = fc.property(conversation, ({ extensions, messages: [message] }) => {
    if (!message) return
    const frame = frameOf(encodeMessage(message, extensions))
    const accepted = [...frame.payload.keys()].filter(length =>
      attempt(() => decodeMessage({ ...frame, payload: frame.payload.subarray(0, length) }, extensions)),
    )
    expect(accepted.length).toBeLessThanOrEqual(withOptionalEnd.includes(message.type) ? 1 : 0)
  })
  fc.assert(property)
})

test("a corrupted stream gives messages or the package's own error", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 })
  const results = new Set<boolean>()
  const property = fc.property(conversation, edits, ({ extensions, messages }, changes) => {
    const stream = Buffer.concat(messages.map(message => encodeMessage(message, extensions)))
    for (const [at, byte] of changes) stream[at % stream.length] = byte
    results.add(attempt(() => messagesIn(stream, extensions)))
  })
  fc.assert(property, { numRuns: 500 })
  expect(results).toEqual(new Set([true, false]))
})
