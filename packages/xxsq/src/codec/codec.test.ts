import { describe, expect, test } from 'vitest'
import { decodeMessage, encodeMessage, FrameDecoder, type Message, type TypedValue } from '../index.js'
import { HANDSHAKE, hex, LOGIN, messagesIn, query } from '../test-support/peers.js'
import { EXTENSIONS } from './messages.js'
import { toTyped } from './values.js'

const LIMIT = 10_485_760
const ALL = [...EXTENSIONS]
const code = (expected: string, message?: string) =>
  expect.objectContaining({ code: expected, ...(message && { message: expect.stringContaining(message) }) })
const decode = (typeCode: number, payload: string, extensions: string[] = []) =>
  decodeMessage({ typeCode, seq: 1, payload: hex(payload) }, extensions)

const outcome = {
  status: 0,
  message: '',
  columns: [{ name: 'id', type: 'INT', nullable: true }],
  rowCount: 1,
  affected: 0,
  lastInsertId: 0n,
  executeTimeMs: 5,
}

describe("the original's bytes", () => {
  test.each<[Message, string]>([
    [
      { ...HANDSHAKE, extensions: ['x'] },
      '58585351 0000001d 01 00000001 0003 0003312e30 00027473 0001 000178',
    ],
    [
      {
        type: 'HandshakeResponse',
        seq: 1,
        version: 2,
        serverVersion: '0.0.1',
        supported: true,
        downgrade: false,
        challenge: new Uint8Array(20),
        extensions: [],
      },
      `58585351 0000002f 02 00000001 0002 0005302e302e31 01 00 14 ${'00'.repeat(20)} 0000`,
    ],
    [LOGIN, '58585351 00000018 03 00000002 03626f62 027077 00026462'],
    [
      { type: 'AuthResponse', seq: 2, status: 0, message: 'OK', sessionId: 's1', permissions: 15 },
      '58585351 0000001a 04 00000002 00 00024f4b 00027331 0000000f',
    ],
    [
      { ...query('SELECT ?'), params: [{ type: 'opaque', value: Uint8Array.of(0x37) }] },
      '58585351 00000020 05 00000003 0000000853454c454354203f 00 0001 000137 00',
    ],
    [
      { type: 'QueryResponse', seq: 3, ...outcome },
      '58585351 00000030 06 00000003 00 0000 0001 00026964 0003494e54 01 00000001 00000000 0000000000000000 00000005',
    ],
    [{ type: 'Ping', seq: 4 }, '58585351 0000000d 07 00000004'],
    [{ type: 'Pong', seq: 4 }, '58585351 0000000d 08 00000004'],
    [
      { type: 'Error', seq: 5, code: 0, message: 'unknown message type: 11', detail: '' },
      '58585351 0000002d 09 00000005 00000000 0018756e6b6e6f776e206d65737361676520747970653a203131 0000',
    ],
    [{ type: 'Close', seq: 6 }, '58585351 0000000d 0a 00000006'],
  ])('$type', (message, bytes) => {
    expect(encodeMessage(message)).toEqual(hex(bytes))
    expect(messagesIn(hex(bytes))).toEqual([message])
  })

  test.each([
    [1, 6],
    [3, 2],
    [4, 9],
    [5, 7],
    [6, 25],
    [9, 8],
  ])('type %i takes a payload of %i bytes and no fewer', (type, size) => {
    expect(decode(type, '00'.repeat(size))).toMatchObject({ seq: 1 })
    expect(() => decode(type, '00'.repeat(size - 1))).toThrow(code('BAD_PAYLOAD'))
  })

  test('a payload may end just before an optional field, but not inside it', () => {
    expect(decode(2, '0002 000161 01 00 00')).toMatchObject({ extensions: [] })
    expect(() => decode(2, '0002 0000 01 00 00')).toThrow(code('BAD_PAYLOAD', 'at least 8'))
    expect(decode(3, '0161 0162')).toMatchObject({ user: 'a', password: 'b', database: '' })
    expect(decode(9, '00000000 00026e6f')).toMatchObject({ message: 'no', detail: '' })
    expect(() => decode(3, '0161 0162 0005 61')).toThrow(code('BAD_PAYLOAD', 'database'))
  })

  test('a bool is true only when it is 1', () => {
    expect(decode(2, '0002 000161 02 01 00')).toMatchObject({ supported: false, downgrade: true })
  })

  test('invalid UTF-8 is refused, not replaced', () => {
    expect(() => decode(3, '0161 01ff')).toThrow(code('BAD_PAYLOAD', 'password is not valid UTF-8'))
  })
})

describe('extensions', () => {
  const seven: TypedValue = { type: 'int32', value: 7 }

  // docs/xxsq.md gives these to implementers.
  test.each<[Message, string]>([
    [
      { ...query('?'), params: [seven, toTyped('é', ''), toTyped(null, '')] },
      '58585351 00000023 05 00000003 000000013f 00 0003 0600000007 0300000002c3a9 00 00',
    ],
    [
      { ...query('?'), params: [-2n, 1.5, true, Uint8Array.of(255), [null]].map(each => toTyped(each, '')) },
      '58585351 00000036 05 00000003 000000013f 00 0005 01fffffffffffffffe 023ff8000000000000 0401 0500000001ff 070000000100 00',
    ],
    [
      { type: 'QueryResponse', seq: 3, ...outcome, rows: [[seven]] },
      '58585351 00000037 06 00000003 00 0000 0001 00026964 0003494e54 01 00000001 00000000 0000000000000000 00000005 0001 0600000007',
    ],
    [
      { type: 'BatchRequest', seq: 4, queries: [{ sql: '?', flags: 0, params: [] }] },
      '58585351 0000001c 0b 00000004 0001 00000009 000000013f 00 0000 00',
    ],
    [
      {
        type: 'BatchResponse',
        seq: 4,
        outcomes: [{ ...outcome, columns: [], rowCount: 0, affected: 2, rows: [] }],
      },
      '58585351 0000002c 0c 00000004 0001 00000019 00 0000 0000 00000000 00000002 0000000000000000 00000005',
    ],
    [
      { type: 'Broadcast', seq: 0, topic: 't', text: 'hi' },
      '58585351 00000016 80 00000000 000174 000000026869',
    ],
  ])('$type', (message, bytes) => {
    expect(encodeMessage(message, ALL)).toEqual(hex(bytes))
    expect(messagesIn(hex(bytes), ALL)).toEqual([message])
    expect(() => encodeMessage(message)).toThrow(code('EXTENSION_REQUIRED'))
  })

  test.each([0x0b, 0x0c, 0x80, 0x00, 0xff])('type %i is unknown when none is agreed', type => {
    expect(() => decode(type, '0000')).toThrow(code('UNKNOWN_TYPE', `unknown message type: ${type}`))
  })

  test('a false row count, a ragged row, an unknown tag and deep nesting are refused', () => {
    const counts = `ffffffff ${'00'.repeat(16)}`
    expect(() => decode(6, `00 0000 0000 ${counts} 0000`, ALL)).toThrow(code('BAD_PAYLOAD', 'ends inside'))
    expect(() => decode(6, `00 0000 0000 ${counts} 0001 00`, ALL)).toThrow(code('BAD_PAYLOAD', '0 columns'))
    expect(() => decode(5, '00000000 00 0001 08', ALL)).toThrow(code('BAD_PAYLOAD', 'tag 8'))
    const nested = (depth: number) => `00000000 00 0001 ${'0700000001'.repeat(depth)} 00`
    expect(decode(5, nested(16), ALL).type).toBe('QueryRequest')
    expect(() => decode(5, nested(17), ALL)).toThrow(code('BAD_PAYLOAD', 'nested'))
  })

  test.each([
    [2 ** 31 - 1, 'int32'],
    [-(2 ** 31), 'int32'],
    [2 ** 31, 'float64'],
    [-0, 'float64'],
    [Number.NaN, 'float64'],
  ])('the number %d travels as %s', (value, type) => {
    expect(toTyped(value, 'x')).toEqual({ type, value })
  })

  test('a value with no wire type is refused', () => {
    const cycle: unknown[] = []
    cycle.push(cycle)
    for (const value of [undefined, new Date(0), { a: 1 }, { type: 'user' }, new Array(1), cycle]) {
      expect(() => toTyped(value as never, 'params[0]')).toThrow(code('BAD_VALUE', 'params[0]'))
    }
  })
})

describe('limits', () => {
  test('a prefix counts bytes, and a value too long for it is refused without being shown', () => {
    expect(encodeMessage({ ...LOGIN, password: `${'é'.repeat(127)}x` })).toHaveLength(277)
    expect(() => encodeMessage({ ...LOGIN, password: 'é'.repeat(128) })).toThrow(
      /^password has 256 bytes, and its prefix allows 255\.$/,
    )
    expect(encodeMessage({ ...LOGIN, database: 'x'.repeat(65_535) })).toHaveLength(65_557)
  })

  test.each<[string, Message, string[]?]>([
    ['database', { ...LOGIN, database: 'x'.repeat(65_536) }],
    ['extensions', { ...HANDSHAKE, extensions: Array(65_536).fill('') }],
    ['params[0]', { ...query(''), params: [{ type: 'opaque', value: new Uint8Array(65_536) }] }],
    ['params[0]', { ...query(''), params: [{ type: 'int64', value: 2n ** 63n }] }, ALL],
    ['params[0]', { ...query(''), params: [{ type: 'int32', value: 1.5 }] }, ALL],
    ['params[0]', { ...query(''), params: [{ type: 'opaque', value: new Uint8Array() }] }, ALL],
    ['version', { ...HANDSHAKE, version: 65_536 }],
    ['seq', { type: 'Ping', seq: -1 }],
    ['type', { type: 'Hello', seq: 1 } as never],
    ['sql', query('\ud800')],
    ['lastInsertId', { type: 'QueryResponse', seq: 1, ...outcome, lastInsertId: -1n }],
    ['rowCount', { type: 'QueryResponse', seq: 1, ...outcome, rows: [] }, ALL],
    ['a row', { type: 'QueryResponse', seq: 1, ...outcome, rows: [[]] }, ALL],
  ])('refuses a bad %s', (field, message, extensions) => {
    expect(() => encodeMessage(message, extensions)).toThrow(code('BAD_VALUE', field))
  })

  test('a frame may be 10 MiB and no more', () => {
    const largest = encodeMessage(query('x'.repeat(LIMIT - 21)))
    expect(largest.length).toBe(LIMIT)
    const decoder = new FrameDecoder()
    for (let at = 0; at < LIMIT; at += 1000) decoder.push(largest.subarray(at, at + 1000))
    expect(decoder.next()?.payload.length).toBe(LIMIT - 13)
    expect(() => encodeMessage(query('x'.repeat(LIMIT - 20)))).toThrow(code('FRAME_TOO_LARGE'))
  })

  test.each([
    ['58585351 00a00001', 'FRAME_TOO_LARGE'],
    ['58585351 0000000c', 'BAD_FRAME'],
    ['58585352 0000000d', 'BAD_FRAME'],
  ])('the header %s is refused before the rest arrives, and for good', (header, expected) => {
    const decoder = new FrameDecoder()
    decoder.push(hex(header))
    expect(() => decoder.next()).toThrow(code(expected))
    decoder.push(encodeMessage({ type: 'Ping', seq: 1 }))
    expect(() => decoder.next()).toThrow(code(expected))
  })
})
