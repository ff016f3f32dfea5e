import { testDatabase, VERSIONS } from '@rql/testing'
import fc from 'fast-check'
import pg from 'pg'
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import {
  arrayLiterals,
  type LiteralType,
  literals,
  recentTimestamps,
} from '../test-support/value-literals.js'
import { TypeOid } from '../type-oids.js'
import { codecFor, json, ValueError } from './index.js'

const TYPES = Object.keys(literals) as LiteralType[]
const ZONES = ['UTC', 'America/New_York', 'Europe/Berlin', 'Asia/Kathmandu', 'Pacific/Kiritimati']
const STYLES = ['ISO, DMY', 'SQL, MDY', 'SQL, DMY', 'Postgres, MDY', 'Postgres, DMY', 'German, DMY']

const read = (decode, bytes) => {
  // Set among digits, so that a decoder that strays past its bounds gets a wrong answer.
  const framed = Buffer.concat([Buffer.from('777'), Buffer.from(bytes), Buffer.from('777')])
  return decode(framed, 3, framed.length - 3)
}
const hex = bytes => Buffer.from(bytes).toString('hex')
const holds = (arbitrary, size, check, numRuns = 1) =>
  fc.assert(fc.asyncProperty(fc.array(arbitrary, { minLength: size, maxLength: size }), check), {
    numRuns,
    endOnFailure: true,
  })

describe.each(VERSIONS)('PostgreSQL %i', version => {
  let client: pg.Client
  const settings = new Map<string, string>()
  const exact = type => codecFor(TypeOid[type], { timestamps: 'string', settings })
  const rows = async (text, values = []) => (await client.query({ text, values, rowMode: 'array' })).rows
  const senders = new Map()

  beforeAll(async () => {
    const { url } = await testDatabase({ version })
    client = new pg.Client({ connectionString: url, types: { getTypeParser: () => text => text } })
    client.connection.on('parameterStatus', status =>
      settings.set(status.parameterName, status.parameterValue),
    )
    await client.connect()
    for (const [name, send] of await rows('select typname, typsend from pg_type')) senders.set(name, send)
  })
  beforeEach(() => client.query("reset all; set timezone = 'UTC'"))
  afterAll(() => client.end())

  /** What the server makes of each input: its text, its binary form in hex, and `extra` of it. */
  async function output(type, inputs, extra = 'null') {
    const answer = await rows(
      `select v, encode(${senders.get(type)}(v), 'hex'), ${extra}
       from unnest($1::text[]) input, lateral (select input::${type} as v) parsed`,
      [inputs],
    )
    return answer.map(([text, binary, more]) => ({ text, binary, extra: more }))
  }

  /** Both formats read alike, and writing the result in either gives the server the value it began with. */
  async function expectRoundTrips(type, inputs) {
    const codec = exact(type)
    const sent = await output(type, inputs)
    const values = sent.map(({ text }) => read(codec.decodeText, text))
    const returned = await output(type, values.map(codec.encodeText))
    expect(returned).toEqual(sent)
    if (!codec.binary) return
    expect(sent.map(({ binary }) => read(codec.binary.decode, Buffer.from(binary, 'hex')))).toStrictEqual(
      values,
    )
    expect(values.map(value => hex(codec.binary.encode(value)))).toEqual(sent.map(({ binary }) => binary))
  }

  const plainTypes = TYPES.filter(type => !type.startsWith('json'))

  test.each(plainTypes)('%s survives both formats', type =>
    holds(literals[type], 400, inputs => expectRoundTrips(type, inputs)),
  )

  test.each(plainTypes)('arrays of %s survive both formats, with their bounds', type =>
    holds(arrayLiterals(type), 30, inputs => expectRoundTrips(`_${type}`, inputs)),
  )

  test.each(['json', 'jsonb'] as const)('%s is parsed and serialised in both formats', type =>
    holds(literals[type], 100, async inputs => {
      const { decodeText, encodeText, binary } = exact(type)
      const values = inputs.map(input => JSON.parse(input))
      const sent = await output(
        type,
        values.map(value => encodeText(json(value))),
      )
      expect(sent.map(({ text }) => read(decodeText, text))).toEqual(values)
      expect(sent.map(cell => read(binary.decode, Buffer.from(cell.binary, 'hex')))).toEqual(values)

      const array = exact(`_${type}`)
      const marked = values.map(json)
      for (const parameter of [array.encodeText(marked), Buffer.from(array.binary.encode(marked))]) {
        const [[text, bytes]] = await rows(`select $1::${type}[], encode(array_send($1), 'hex')`, [parameter])
        expect(read(array.decodeText, text)).toEqual(values)
        expect(read(array.binary.decode, Buffer.from(bytes, 'hex'))).toEqual(values)
      }
    }),
  )

  test.each(['int2', 'int4', 'float4', 'float8'] as const)(
    '%s reads as the number that the server prints',
    type =>
      holds(literals[type], 1000, async inputs => {
        const sent = await output(type, inputs)
        const numbers = sent.map(({ binary }) => read(exact(type).binary.decode, Buffer.from(binary, 'hex')))
        expect(numbers).toEqual(sent.map(({ text }) => Number(text)))
        expect(sent.map(({ text }) => read(exact(type).decodeText, text))).toEqual(numbers)
      }),
  )

  test.each(['int8', 'numeric', 'date', 'uuid', 'oid'] as const)("%s reads as the server's own text", type =>
    holds(literals[type], 200, async inputs => {
      const { binary } = exact(type)
      const sent = await output(type, inputs)
      expect(sent.map(cell => read(binary.decode, Buffer.from(cell.binary, 'hex')))).toEqual(
        sent.map(cell => cell.text),
      )
      expect(inputs.map(input => hex(binary.encode(input)))).toEqual(sent.map(cell => cell.binary))
    }),
  )

  test('numeric holds its largest and smallest values', () =>
    expectRoundTrips('numeric', [`-${'9'.repeat(131_072)}.${'9'.repeat(16_383)}`, '1e131071', '1e-16383']))

  test('bytea is read under bytea_output = escape', async () => {
    await client.query("set bytea_output = 'escape'")
    await holds(literals.bytea, 100, inputs => expectRoundTrips('bytea', inputs))
    await holds(arrayLiterals('bytea'), 20, inputs => expectRoundTrips('_bytea', inputs))
  })

  test.each(ZONES)("timestamps are the server's instant under TimeZone %s", async zone => {
    await client.query(`set timezone = '${zone}'`)
    for (const type of ['timestamp', 'timestamptz'] as const) {
      await holds(literals[type], 150, async inputs => {
        await expectRoundTrips(type, inputs)
        const utc = type === 'timestamp' ? 'v' : "v at time zone 'UTC'"
        const oracle = `json_build_array(${utc}, floor(extract(epoch from v) * 1000)::text)`
        for (const { text, binary, extra } of await output(type, inputs, oracle)) {
          const [wallClock, epoch] = JSON.parse(extra)
          const string = type === 'timestamp' ? wallClock : wallClock.replace(/T\S+/, '$&Z')
          const milliseconds = Number(epoch)
          const date = new Date(milliseconds)
          const expected = !Number.isFinite(milliseconds) ? milliseconds : Number.isNaN(+date) ? string : date
          const codec = codecFor(TypeOid[type])
          expect(read(exact(type).decodeText, text)).toBe(string)
          expect(read(codec.decodeText, text)).toEqual(expected)
          expect(read(codec.binary.decode, Buffer.from(binary, 'hex'))).toEqual(expected)
          expect(read(codec.decodeText, codec.encodeText(expected))).toEqual(expected)
        }
      })
    }
  })

  test.each(STYLES)('dates and times survive under DateStyle %s', async style => {
    await client.query(`set datestyle = '${style}'`)
    for (const type of ['date', 'timestamp', 'timestamptz']) {
      await holds(literals[type], 100, inputs => expectRoundTrips(type, inputs))
    }
    for (const zone of ZONES) {
      await client.query(`set timezone = '${zone}'`)
      await holds(recentTimestamps, 30, inputs => expectRoundTrips('timestamptz', inputs))
    }
  })

  test.each([
    ['America/New_York', '1800-01-01 00:00+00', 'local mean time'],
    ['Europe/Moscow', '2014-10-25 22:30+00', 'an hour that came twice under one name'],
    ['UTC+3', '2024-01-01 00:00+00', 'a POSIX zone that calls itself UTC'],
    ['+03:00', '2024-01-01 00:00+00', 'a zone with no name'],
  ])('SQL-style text in %s at %s is refused, not guessed: %s', async (zone, input) => {
    await client.query(`set datestyle = 'SQL'; set timezone = '${zone}'`)
    const [{ text }] = await output('timestamptz', [input])
    expect(() => read(exact('timestamptz').decodeText, text)).toThrow(ValueError)
    expect(() => read(exact('timestamptz').decodeText, text)).toThrow('Set DateStyle to ISO')
  })
})
