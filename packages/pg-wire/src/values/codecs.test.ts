import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ProtocolError } from '../errors.js'
import { literals } from '../test-support/value-literals.js'
import { TypeOid } from '../type-oids.js'
import { builtinType, codecFor, json, ValueError } from './index.js'

const codec = (type, options?) => codecFor(TypeOid[type], options)
const read = (decode, bytes) => decode(bytes, 0, bytes.length)
const readText = (type, text, options?) => read(codec(type, options).decodeText, Buffer.from(text))
const cyclic = { self: {} }
cyclic.self = cyclic

describe('writing', () => {
  test.each([
    ['int2', 32_768],
    ['int4', 1.5],
    ['int4', 2n ** 31n],
    ['int4', true],
    ['int4', Number.NaN],
    ['int8', 2 ** 53],
    ['int8', 2n ** 63n],
    ['oid', -1],
    ['numeric', 2 ** 60],
    ['float4', 1e39],
    ['float4', 1e-46],
    ['float8', 2n ** 53n + 1n],
    ['bool', 2],
    ['text', {}],
    ['text', ['a']],
    ['text', new Uint8Array(1)],
    ['text', 'half \ud83d'],
    ['bytea', [1, 2]],
    ['uuid', 7],
    ['date', new Date('2021-03-01T00:00:00+09:00')],
    ['timestamp', new Date(Number.NaN)],
    ['timestamptz', 1_700_000_000_000],
    ['jsonb', Number.NaN],
    ['jsonb', { deep: [Infinity] }],
    ['jsonb', { when: new Date(Number.NaN) }],
    ['jsonb', json(new Date(Number.NaN))],
    ['jsonb', { tags: new Set(['a']) }],
    ['jsonb', new Map([['a', 1]])],
    ['jsonb', [undefined]],
    ['jsonb', { id: 1n }],
    ['jsonb', json(undefined)],
    ['jsonb', new Uint8Array(1)],
    ['jsonb', cyclic],
    ['_int4', 1],
    ['_int4', [1, undefined]],
    ['_int4', new Array(2)],
    ['_int4', [[1], [2, 3]]],
    ['_int4', [[1], 2]],
    ['_int4', [1, [2]]],
    ['_int4', [[], []]],
    ['_int4', [[[[[[[1]]]]]]]],
  ])('%s refuses %o in both formats', (type, value) => {
    expect(() => codec(type).encodeText(value)).toThrow(ValueError)
    expect(() => codec(type).binary.encode(value)).toThrow(ValueError)
  })

  test.each([
    ['int4', '1.5'],
    ['numeric', '1e131072'],
    ['numeric', '.'],
    ['uuid', 'abcd'],
    ['date', '2023-02-29'],
    ['date', '4714-11-23 BC'],
    ['timestamp', '294277-01-01'],
  ])('%s refuses the text %j in binary', (type, text) => {
    expect(() => codec(type).binary.encode(text)).toThrow(ValueError)
  })

  test('an error names the kind of value and never the value', () => {
    expect(() => codec('int4').encodeText(4111.1111)).toThrow(
      /^Cannot write this number as int4. Pass a whole number from -2147483648 to 2147483647.$/,
    )
  })

  test('an array literal goes to binary without passing through JavaScript values', () => {
    const bytes = codec('_timestamptz').binary.encode('{"2024-02-29 12:00:00.123456+01",NULL}')
    expect(read(codec('_timestamptz', { timestamps: 'string' }).binary.decode, bytes)).toEqual([
      '2024-02-29T11:00:00.123456Z',
      null,
    ])
  })

  test('an inner array of a JSON array is a JSON value', () => {
    expect(codec('_jsonb').encodeText([[1, 2], { a: null }, null, json(null)])).toBe(
      '{"[1,2]","{\\"a\\":null}",NULL,"null"}',
    )
  })

  test('a json marker cannot come out of parsed JSON', () => {
    expect(() => codec('text').encodeText(JSON.parse(JSON.stringify(json({}))))).toThrow(ValueError)
  })
})

describe('reading', () => {
  test.each([
    ['bool', ' TRUE', true],
    ['bool', 'off', false],
    ['int4', ' +17 ', 17],
    ['int4', '-0', 0],
    ['int8', '007', '7'],
    ['float8', '-inf', -Infinity],
    ['date', '2024-02-29 +09', '2024-02-29'],
    ['timestamp', '2024-02-29T12:00:00.000+09:00', new Date('2024-02-29T12:00Z')],
    ['timestamptz', '2024-02-29T12:00+0530', new Date('2024-02-29T06:30Z')],
    ['timestamptz', '2024-02-29 23:59:59.9999999Z', new Date('2024-03-01T00:00Z')],
    ['_text', ' { a b , "c" , nUll, N\\ULL, "null" } ', ['a b', 'c', null, 'NULL', 'null']],
    ['_int4', '[2]={"1",2}', [1, 2]],
  ])('%s takes %j as clients write it', (type, text, expected) => {
    expect(readText(type, text)).toEqual(expected)
  })

  test.each([
    ['bool', 'o'],
    ['int2', '32768'],
    ['int4', ''],
    ['int8', '9223372036854775808'],
    ['float8', '0x10'],
    ['float8', '1e999'],
    ['bytea', '\\x1'],
    ['bytea', '\\400'],
    ['json', '{'],
    ['date', '2024-13-01'],
    ['date', '0000-01-01'],
    ['date', '01/02/2024'],
    ['timestamp', '2024-01-01 25:00'],
    ['_int4', '{1,}'],
    ['_int4', '{1,2'],
    ['_int4', '{{1},{2,3}}'],
    ['_int4', '{{1},2}'],
    ['_int4', '[1:3]={1}'],
    ['_int4', '{'.repeat(100_000)],
  ])('%s refuses malformed text (%#)', (type, text) => {
    expect(() => readText(type, text)).toThrow(ValueError)
  })

  test('int8 is a bigint on request', () => {
    const { binary } = codec('int8', { int8: 'bigint' })
    expect(readText('_int8', '{1,-9223372036854775808}', { int8: 'bigint' })).toEqual([1n, -(2n ** 63n)])
    expect(read(binary.decode, binary.encode(2n ** 53n + 1n))).toBe(2n ** 53n + 1n)
  })

  test.each([3, 300])('%i bytes of bytea are a copy', length => {
    const source = Buffer.alloc(length, 1)
    const value = read(codec('bytea').binary.decode, source)
    source.fill(2)
    expect(value).toStrictEqual(new Uint8Array(length).fill(1))
  })

  test('an array that claims billions of elements is refused before any is made', () => {
    const header = Buffer.from('00000001' + '00000000' + '00000017' + '7fffffff' + '00000001', 'hex')
    expect(() => read(codec('_int4').binary.decode, header)).toThrow(ValueError)
  })

  test('damaged bytes give a value or one of our errors', () => {
    const types = Object.keys(literals).filter(type => codec(type).binary)
    const samples = fc.constantFrom(...types).chain(type => fc.tuple(fc.constant(type), literals[type]))
    fc.assert(
      fc.property(samples, fc.nat(), fc.nat(255), fc.nat(3), ([type, literal], at, byte, cut) => {
        const { decodeText, encodeText, binary } = codec(`_${type}`)
        const value = [literal, null]
        for (const [decode, bytes] of [
          [decodeText, Buffer.from(encodeText(value))],
          [binary.decode, binary.encode(value)],
        ]) {
          bytes[at % bytes.length] = byte
          try {
            expect(decode(bytes, 0, bytes.length - cut)).toBeInstanceOf(Array)
          } catch (error) {
            if (!(error instanceof ValueError || error instanceof ProtocolError)) throw error
          }
        }
      }),
      { numRuns: 1000 },
    )
  })
})

test('built-in arrays know their element and delimiter', () => {
  expect(builtinType(TypeOid._box)).toEqual({ name: '_box', elementOid: TypeOid.box, delimiter: ';' })
  expect(builtinType(100_000)).toBeUndefined()
})
