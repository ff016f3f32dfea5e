import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createFormatter } from './index.js'

const time = Date.UTC(2024, 1, 29, 12) + 0.5
const event = (message, types = undefined) => ({
  connection: 3,
  time,
  kind: 'message',
  from: 'client',
  message,
  types,
})
const line = (message, options = {}, types = undefined) =>
  createFormatter(options).event(event(message, types))
const row = (...values) => ({ type: 'DataRow', values: values.map(value => Buffer.from(value)) })

test('gives connection, direction, time, name and fields, as text, in colour or as JSON', () => {
  const message = { type: 'Execute', portal: 'p', maxRows: 5 }
  expect(line(message)).toBe('12:00:00.000500 #3 C→S Execute portal="p" maxRows=5')
  expect(line(message, { color: true })).toContain('\x1b[36mC→S Execute\x1b[0m')
  expect(JSON.parse(line(message, { json: true, color: true }))).toEqual({
    connection: 3,
    from: 'client',
    time: '2024-02-29T12:00:00.000500Z',
    name: 'Execute',
    fields: { portal: 'p', maxRows: 5 },
  })
})

test('shows a value that does not fit its type as text or hex, and shortens long ones', () => {
  const int4 = format => ({ typeOid: 23, format })
  expect(line(row('x', [0, 1], [0xff]), {}, [int4(0), int4(1)])).toContain('values=["x", \\x0001, \\xff]')
  expect(line(row('aéééé', Buffer.alloc(9)), { maxValueLength: 4 })).toContain(
    '["aé… (9 bytes)", \\x0000… (9 bytes)]',
  )
  expect(line(row('x'.repeat(70_000)), { maxValueLength: Infinity })).toContain('x'.repeat(70_000))
})

test('no control character in any field reaches the output', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a"\\ \x1b\r\n\x07\x7f\x9b\u202e\u2028'), minLength: 1 })
  fc.assert(
    fc.property(text, fc.boolean(), (value, json) => {
      const formatter = createFormatter({ json })
      const messages = [
        row(value),
        { type: 'Query', sql: value },
        { type: 'StartupMessage', protocolVersion: 0, parameters: { [value]: value } },
        { type: 'ErrorResponse', fields: { message: value, unrecognized: { [value[0]]: value } } },
        { type: 'ParameterStatus', name: value, value },
      ]
      const lines = messages.map(message => formatter.event(event(message)))
      lines.push(formatter.event({ connection: 1, time, kind: 'note', name: 'Closed', text: value }))
      const statement = { sql: value, calls: 1, errors: 0, rows: 0, totalMs: 0, maxMs: 0, roundTrips: 1 }
      const summary = formatter
        .summary({ connections: 1, roundTrips: 1, statements: [statement] })
        .split('\n')
      expect(summary).toHaveLength(json ? 1 : 3)
      expect([...lines, ...summary].join('')).not.toMatch(/[\p{Cc}\u202e\u2028]/u)
      if (json) expect(JSON.parse(lines[1]).fields.sql).toBe(value)
    }),
  )
})

test.each([
  { type: 'PasswordMessage', password: 'hunter2' },
  { type: 'SASLInitialResponse', mechanism: 'OAUTHBEARER', data: Buffer.from('n,,\x01auth=Bearer hunter2') },
  { type: 'StartupMessage', protocolVersion: 0, parameters: { password: 'hunter2' } },
  { type: 'Query', sql: "alter role ada with PASSWORD /* new */ E'hunter2'" },
  { type: 'Query', sql: "do $$ begin create role ada password 'hunter2'; end $$" },
  { type: 'Parse', statement: '', parameterTypes: [], sql: "select dblink('host=a password=hunter2', 'x')" },
  { type: 'Query', sql: "create subscription s connection 'postgres://ada:hunter2@a/b' publication p" },
  { type: 'ErrorResponse', fields: { internalQuery: "create role ada password 'hunter2'" } },
  { type: 'ErrorResponse', fields: { where: `SQL statement "create role ada password 'hunter2'"` } },
])('hides the secret in %j', message => {
  expect(line(message)).toContain('<hidden>')
  expect(line(message)).not.toContain('hunter2')
  expect(line(message, { showSecrets: true })).toContain('hunter2')
})

test('filters by name, and refuses a name that no message has', () => {
  const shows = options => ['Sync', 'CopyDone', 'Flush'].filter(type => line({ type }, options))
  expect(shows({ only: ['sync', 'Copy*'] })).toEqual(['Sync', 'CopyDone'])
  expect(shows({ except: ['Flush'] })).toEqual(['Sync', 'CopyDone'])
  expect(() => createFormatter({ only: ['Querry'] })).toThrow(/No message is called "Querry". Try .*Query/)
})

test('lays out the summary as a table', () => {
  const statements = [
    { sql: 'select ?', calls: 4, errors: 1, rows: 12, totalMs: 10, maxMs: 7, roundTrips: 2 },
  ]
  expect(createFormatter().summary({ connections: 1, roundTrips: 2, statements }).split('\n')).toEqual([
    '1 connection, 4 statements, 2 round trips',
    'calls  errors  rows  total ms  mean ms  max ms  round trips  statement',
    '    4       1    12     10.00     2.50    7.00            2  select ?',
  ])
})
