import { expect, test } from 'vitest'
import { encodeBackend, encodeFrontend, Reader, Writer, writeBackend, writeFrontend } from './index.js'
import { codeOf, framed, raw } from './test-support/streams.js'

const bind = parameters => ({
  type: 'Bind',
  portal: '',
  statement: '',
  parameterFormats: [],
  parameters,
  resultFormats: [],
})

test('primitives are big-endian and read back', () => {
  const bytes = new Writer(4)
    .byte(255)
    .int16(-2)
    .uint16(65_535)
    .int32(-3)
    .uint32(2 ** 32 - 2)
    .cstring('é')
    .value('a')
    .value(null)
    .take()
  expect(bytes).toEqual(
    raw('\xff\xff\xfe\xff\xff\xff\xff\xff\xfd\xff\xff\xff\xfe\xc3\xa9\0\0\0\0\x01a\xff\xff\xff\xff'),
  )
  const reader = new Reader(bytes)
  expect([reader.byte(), reader.int16(), reader.uint16(), reader.int32(), reader.uint32()]).toEqual([
    255,
    -2,
    65_535,
    -3,
    2 ** 32 - 2,
  ])
  expect([reader.cstring(), reader.value(), reader.value(), reader.remaining]).toEqual([
    'é',
    raw('a'),
    null,
    0,
  ])
})

// A real server never sends these, so the manual's layouts stand in for it.
test.each([
  [{ type: 'AuthenticationKerberosV5' }, 'R', '\0\0\0\x02'],
  [{ type: 'AuthenticationGSS' }, 'R', '\0\0\0\x07'],
  [{ type: 'AuthenticationGSSContinue', data: raw('x') }, 'R', '\0\0\0\x08x'],
  [{ type: 'AuthenticationSSPI' }, 'R', '\0\0\0\x09'],
  [{ type: 'CopyBothResponse', format: 1, columnFormats: [1] }, 'W', '\x01\0\x01\0\x01'],
])('lays out $type as the manual does', (message, tag, body) => {
  expect(encodeBackend(message)).toEqual(framed(tag, body))
})

test('bytes that were taken are never written again', () => {
  const writer = new Writer(64)
  const statements = Array.from({ length: 50 }, (_, index) => `select ${'9'.repeat(index * 3)}`)
  const taken = statements.map(sql => {
    writeFrontend(writer, { type: 'Query', sql })
    return writer.take()
  })
  expect(taken).toEqual(statements.map(sql => framed('Q', `${sql}\0`)))
})

test('65,535 parameters fit', () => {
  expect(encodeFrontend(bind(Array(65_535).fill(null))).subarray(9, 11)).toEqual(raw('\xff\xff'))
})

test.each([
  ['NUL_IN_STRING', writeFrontend, { type: 'Query', sql: 'select 1\0; drop table t' }],
  [
    'NUL_IN_STRING',
    writeFrontend,
    { type: 'StartupMessage', protocolVersion: 0x3_0000, parameters: { user: 'a\0options' } },
  ],
  ['NUL_IN_STRING', writeBackend, { type: 'ErrorResponse', fields: { message: 'a\0C00000' } }],
  ['TOO_MANY_VALUES', writeFrontend, bind(Array(65_536).fill(null))],
  [
    'TOO_MANY_VALUES',
    writeFrontend,
    { type: 'Parse', statement: '', sql: '', parameterTypes: Array(65_536).fill(0) },
  ],
  ['TOO_MANY_VALUES', writeBackend, { type: 'DataRow', values: Array(65_536).fill('') }],
  ['BAD_TEXT', writeFrontend, bind(['x'.repeat(100_000), 'half \ud83d'])],
  ['BAD_VALUE', writeFrontend, bind([undefined])],
  ['BAD_VALUE', writeFrontend, bind([7])],
  ['BAD_VALUE', writeFrontend, { type: 'Execute', portal: '', maxRows: 2 ** 31 }],
  ['BAD_VALUE', writeFrontend, { type: 'Execute', portal: '', maxRows: 1.5 }],
  ['BAD_VALUE', writeFrontend, { type: 'Describe', target: 'S', name: '' }],
  [
    'BAD_VALUE',
    writeFrontend,
    { type: 'StartupMessage', protocolVersion: 0x3_0000, parameters: { '': 'x' } },
  ],
  ['BAD_VALUE', writeFrontend, { type: 'DataRow', values: [] }],
  ['BAD_VALUE', writeBackend, { type: 'Query', sql: '' }],
  ['BAD_VALUE', writeBackend, { type: 'ReadyForQuery', status: 'idle' }],
  ['BAD_VALUE', writeBackend, { type: 'AuthenticationMD5Password', salt: raw('abc') }],
])('a message refused with %s leaves no bytes (%#)', (code, write, message) => {
  const writer = new Writer()
  write(writer, { type: 'CopyDone' })
  expect(codeOf(() => write(writer, message))).toBe(code)
  write(writer, { type: 'CopyDone' })
  expect(writer.take()).toEqual(raw('c\0\0\0\x04c\0\0\0\x04'))
})
