import { describe, expect, test, vi } from 'vitest'
import {
  BackendDecoder,
  BackendTag,
  encodeBackend,
  encodeFrontend,
  FrontendDecoder,
  ProtocolError,
} from './index.js'
import { codeOf, decodeChunks, drain, framed, raw, split } from './test-support/streams.js'

const READY = framed('Z', 'I')

function header(tag, length) {
  const bytes = framed(tag, '')
  new DataView(bytes.buffer).setInt32(tag.length, length)
  return bytes
}

describe('a malformed body throws, and the next message is still read', () => {
  test.each([
    ['UNKNOWN_TAG', '?', ''],
    ['MISSING_TERMINATOR', 'C', 'SELECT 1'],
    ['MISSING_TERMINATOR', 'E', 'Mno end\0'],
    ['SHORT_BODY', 'Z', ''],
    ['SHORT_BODY', 'D', '\0\x01\0\0\0\x05abc'],
    ['SHORT_BODY', 'D', '\xff\xff'],
    ['SHORT_BODY', 'R', '\0\0\0\x05abc'],
    ['BAD_LENGTH', 'D', '\0\x01\xff\xff\xff\xfe'],
    ['TRAILING_BYTES', '1', 'x'],
    ['TRAILING_BYTES', 'C', 'BEGIN\0\0'],
    ['BAD_VALUE', 'Z', 'X'],
    ['BAD_VALUE', 'R', '\0\0\0\x63'],
    ['BAD_VALUE', 'G', '\x02\0\0'],
    ['BAD_TEXT', 'C', 'caf\xe9\0'],
  ])('%s from a server: %s %j', (code, tag, body) => {
    const decoder = new BackendDecoder()
    decoder.push(Buffer.concat([framed(tag, body), READY]))
    expect(codeOf(() => decoder.next())).toBe(code)
    expect(drain(decoder)).toEqual([{ type: 'ReadyForQuery', status: 'I' }])
  })

  test.each([
    ['UNKNOWN_TAG', 'z', ''],
    ['MISSING_TERMINATOR', 'Q', 'select 1'],
    ['MISSING_TERMINATOR', '', '\0\x03\0\0user\0me\0'],
    ['SHORT_BODY', 'E', '\0\0\0'],
    ['TRAILING_BYTES', 'Q', 'select 1\0; drop table t\0'],
    ['BAD_VALUE', 'D', 'Xname\0'],
    ['BAD_TEXT', 'Q', "select '\xff'\0"],
  ])('%s from a client: %s %j', (code, tag, body) => {
    const decoder = new FrontendDecoder()
    decoder.push(Buffer.concat([framed(tag, body), framed('S', '')]))
    expect(codeOf(() => decoder.next())).toBe(code)
    expect(drain(decoder)).toEqual([{ type: 'Sync' }])
  })
})

describe('lengths', () => {
  test.each([
    ['a server', () => new BackendDecoder(), 'D', 2 ** 30],
    ['a client', () => new FrontendDecoder(), 'Q', 16 * 2 ** 20],
    ['a startup packet', () => new FrontendDecoder(), '', 10_000],
    ['a chosen limit', () => new BackendDecoder({ maxMessageSize: 100 }), 'D', 100],
  ])('the limit for %s is held from the header alone', (_, create, tag, limit) => {
    expect(decodeChunks(create(), [header(tag, limit)])).toEqual([])
    expect(codeOf(() => decodeChunks(create(), [header(tag, limit + 1)]))).toBe('MESSAGE_TOO_LARGE')
  })

  test('memory follows the bytes received, not the length stated', () => {
    const before = process.memoryUsage().arrayBuffers
    const decoder = new BackendDecoder()
    decodeChunks(decoder, [header('D', 2 ** 30), new Uint8Array(1000)])
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 20)
    expect(decoder.buffered).toBe(1005)
  })

  test.each([3, 0, -1, -(2 ** 31)])('the length %i ends the stream for good', length => {
    const decoder = new BackendDecoder()
    decoder.push(header('D', length))
    expect(codeOf(() => decoder.next())).toBe('BAD_LENGTH')
    decoder.push(READY)
    expect(codeOf(() => decoder.next())).toBe('BAD_LENGTH')
  })

  test('a limit that would let everything through is refused', () => {
    expect(() => new BackendDecoder({ maxMessageSize: Number.NaN })).toThrow(RangeError)
  })

  test('a 100 MB value in 16 KB chunks is copied less than twice over', () => {
    const value = Buffer.alloc(100_000_000, 'seven b')
    const chunks = split(encodeBackend({ type: 'DataRow', values: [value] }), [16_384])
    const set = vi.spyOn(Uint8Array.prototype, 'set')
    const [row] = decodeChunks(new BackendDecoder(), chunks)
    const copied = set.mock.calls.reduce((sum, [source]) => sum + source.length, 0)
    set.mockRestore()
    expect(value.equals(row.values[0])).toBe(true)
    expect(copied).toBeGreaterThanOrEqual(value.length)
    expect(copied).toBeLessThan(2 * value.length)
  })
})

describe('frames', () => {
  test('point into the pushed chunk, through one reused object', () => {
    const chunk = Buffer.concat([framed('?', 'abc'), READY])
    const decoder = new BackendDecoder()
    decoder.push(chunk)
    const frame = decoder.nextFrame()
    expect(frame).toMatchObject({ tag: 0x3f, start: 0, bodyStart: 5, end: 8 })
    expect(frame.buffer).toBe(chunk)
    expect(decoder.nextFrame()).toBe(frame)
    expect(frame).toMatchObject({ tag: BackendTag.ReadyForQuery, start: 8, bodyStart: 13, end: 14 })
    expect(decoder.decode(frame)).toEqual({ type: 'ReadyForQuery', status: 'I' })
    expect(decoder.nextFrame()).toBeUndefined()
  })

  test('a drained decoder no longer needs the chunk', () => {
    const decoder = new BackendDecoder()
    const shared = new Uint8Array(3)
    const messages = split(framed('C', 'SELECT 12\0'), [3]).flatMap(chunk => {
      shared.set(chunk)
      return decodeChunks(decoder, [shared])
    })
    expect(messages).toEqual([{ type: 'CommandComplete', tag: 'SELECT 12' }])
  })

  test('buffered bytes can be taken back, even after a bad length', () => {
    const decoder = new FrontendDecoder({ startup: true })
    for (const part of ['GE', 'T / HT', 'TP/1.1']) decoder.push(raw(part))
    expect(codeOf(() => decoder.nextFrame())).toBe('MESSAGE_TOO_LARGE')
    expect(decoder.takeBuffered()).toEqual(raw('GET / HTTP/1.1'))
    expect(decodeChunks(decoder, [encodeFrontend({ type: 'SSLRequest' })])).toEqual([{ type: 'SSLRequest' }])
  })
})

describe('what depends on the conversation', () => {
  test('startup lasts until the StartupMessage, on the frame path too', () => {
    const decoder = new FrontendDecoder({ startup: true })
    const phases = [
      { type: 'SSLRequest' },
      { type: 'StartupMessage', protocolVersion: 0x3_0000, parameters: {} },
    ].map(message => {
      decoder.push(encodeFrontend(message))
      return [decoder.nextFrame().tag, decoder.inStartup]
    })
    expect(phases).toEqual([
      [-1, true],
      [-1, false],
    ])
  })

  test('a SASLResponse follows a SASLInitialResponse', () => {
    const messages = [
      { type: 'SASLInitialResponse', mechanism: 'SCRAM-SHA-256', data: raw('first') },
      { type: 'SASLResponse', data: raw('final') },
    ]
    const decoder = new FrontendDecoder()
    decoder.expectAuthentication('SASLInitialResponse')
    expect(decodeChunks(decoder, messages.map(encodeFrontend))).toEqual(messages)
  })

  test.each([
    { type: 'EncryptionResponse', answer: 'N' },
    { type: 'ErrorResponse', fields: { message: 'out of processes' } },
  ])('an encryption request may be answered by $type', message => {
    const decoder = new BackendDecoder()
    decoder.expectEncryptionResponse()
    expect(decodeChunks(decoder, [encodeBackend(message), READY])).toEqual([
      message,
      { type: 'ReadyForQuery', status: 'I' },
    ])
  })
})

test('an error in another encoding is still delivered', () => {
  const [error] = decodeChunks(new BackendDecoder(), [framed('E', 'C28P01\0M\xe9chec\0\0')])
  expect(error.fields).toEqual({ code: '28P01', message: '\ufffdchec' })
})

test('a ProtocolError is recognised by a second copy of the package', async () => {
  vi.resetModules()
  const copy = await import('./errors.js')
  expect(copy.ProtocolError).not.toBe(ProtocolError)
  expect(new copy.ProtocolError('BAD_LENGTH', 'x') instanceof ProtocolError).toBe(true)
  expect(new Error('x') instanceof ProtocolError).toBe(false)
})
