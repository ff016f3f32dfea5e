import { eventually } from '@rql/testing'
import { beforeAll, beforeEach, expect, test } from 'vitest'
import { startEngine } from '../test-support/engine-process.js'

let engine
beforeAll(async () => {
  engine = await startEngine('')
})
beforeEach(() => {
  engine.others.length = 0
})

const HANDSHAKE = '"method":"engine.handshake","params":{"protocolVersion":1}'

async function answerTo(line) {
  engine.child.stdin.write(Buffer.concat([Buffer.from(line), Buffer.from('\n')]))
  await eventually(() => expect(engine.others).toHaveLength(1))
  return engine.others.pop()
}

test('shakes hands', async () => {
  expect(await engine.call('engine.handshake')).toEqual({
    engineVersion: expect.any(String),
    protocolVersion: 1,
  })
})

test.each([
  ['{', -32700, null],
  [`[{"jsonrpc":"2.0","id":"a",${HANDSHAKE}}]`, -32700, null],
  [`{"jsonrpc":"2.0","id":1.5,${HANDSHAKE}}`, -32700, null],
  [`{"id":"a",${HANDSHAKE}}`, -32700, null],
  ['{"jsonrpc":"2.0","id":"a","params":{}}', -32700, null],
  ['{"jsonrpc":"2.0","id":"a","method":"engine.handshake"}', -32700, null],
  [Buffer.from(`{"jsonrpc":"2.0","id":"\xE9",${HANDSHAKE}}`, 'latin1'), -32700, null],
  [`{"jsonrpc":"1.0","id":"a",${HANDSHAKE}}`, -32600, 'a'],
  ['{"jsonrpc":"2.0","id":"a","method":"constructor","params":{}}', 9002, 'a'],
  ['{"jsonrpc":"2.0","id":"a","method":"engine.handshake","params":{}}', 9003, 'a'],
])('answers %s with %i and goes on', async (line, code, id) => {
  expect(await answerTo(line)).toEqual({ jsonrpc: '2.0', id, error: { code, message: expect.any(String) } })
})

test('sends an id back as it came, and null for none', async () => {
  const { line } = await answerTo(`{"jsonrpc":"2.0","id":9007199254740993,${HANDSHAKE}}`)
  expect(line).toContain('"id":9007199254740993,"result"')
  const padded = `\n \r\n\uFEFF {"jsonrpc":"2.0",${HANDSHAKE}} \r`
  expect(await answerTo(padded)).toMatchObject({ id: null, result: { protocolVersion: 1 } })
})

test('refuses another protocol version', async () => {
  expect(await engine.errorOf('query.count', { protocolVersion: 2 })).toEqual({
    code: 9001,
    message: 'Unsupported protocol version: 2, expected 1',
    data: { actual: 2, expected: 1 },
  })
})

test('takes a line of 64 MiB, and refuses a longer one once', async () => {
  const line = size =>
    Buffer.alloc(size, ' ').fill(`{"jsonrpc":"2.0","id":"a",${HANDSHAKE}}`.padEnd(99), 0, 99)
  expect(await answerTo(line(2 ** 26))).toHaveProperty('result')
  expect(await answerTo(line(2 ** 26 + 200_000))).toMatchObject({
    id: 'a',
    error: { code: -32700, message: 'Parse error: the line is longer than 64 MiB' },
  })
  await engine.call('engine.handshake')
  expect(engine.others).toEqual([])
})

test('answers while an earlier request is blocked', async () => {
  const { id } = await engine.call('transaction.start', { timeoutMs: 60_000 })
  const sql = 'select 1 as n from pg_advisory_xact_lock(1)'
  await engine.call('query.rawQuery', { sql, transactionId: id })
  const blocked = engine.sql(sql)
  expect(await engine.sql('select 2 as n')).toEqual([{ n: 2 }])
  await engine.call('transaction.commit', { id })
  expect(await blocked).toEqual([{ n: 1 }])
})

test('answers a flood, each request with its own result', async () => {
  const numbers = Array.from({ length: 11_000 }, (_, n) => n)
  const sql = 'select $1::int as n'
  const results = await Promise.all(numbers.map(n => engine.call('query.rawStmtQuery', { sql, params: [n] })))
  expect(results.map(({ data }) => data[0].n)).toEqual(numbers)
})

test('validates a schema for any provider', async () => {
  const schema = 'datasource db { provider = "sqlite" url = "sqlite::memory:" }'
  expect(await engine.call('schema.validate', { schema })).toEqual({ valid: true })
  expect(await engine.call('schema.validate', { schema: `${schema}\nmodel A { x Xml }` })).toEqual({
    valid: false,
    errors: [
      "Validation error: Provider 'sqlite' has no type Xml for field 'x' in model 'A' (line 2, column 13)",
    ],
  })
})

test('answers a last line that has no newline, and exits with 0', async () => {
  engine.child.stdin.write(`{"jsonrpc":"2.0","id":"last",${HANDSHAKE}}`)
  expect(await engine.end()).toEqual({ code: 0, stderr: '' })
  expect(engine.others).toMatchObject([{ id: 'last' }])
})
