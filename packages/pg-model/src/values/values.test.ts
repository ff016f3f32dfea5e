import { connect } from '@rql/pg'
import { testDatabase } from '@rql/testing'
import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { ByteBuffer, jsonWriter, toText } from '../index.js'

const db = await connect((await testDatabase()).url)
afterAll(() => db.close())

const typeOf = kind => ({ kind, name: kind })

function toJson(type, text) {
  const source = Buffer.from(`junk${text}junk`)
  const out = new ByteBuffer(0)
  jsonWriter(type)(out, source, 4, source.length - 4)
  return JSON.parse(out.written().toString())
}

async function serverText(expression, value) {
  return (await db.query(`select ${expression}`, [value], { rowMode: 'text' })).rows[0][0]
}

test('any array of text comes back from the server as it was', async () => {
  const type = { kind: 'array', name: 'text', element: typeOf('text') }
  const awkward = fc.string({ unit: fc.constantFrom(...'"\\{},; \n\u0001\u007fé😀', 'NULL', 'null') })
  await fc.assert(
    fc.asyncProperty(fc.array(fc.option(awkward)), async items => {
      expect(toJson(type, await serverText('$1::text[]', toText(type, items, expect.fail)))).toEqual(items)
    }),
  )
})

test.each(['Asia/Kathmandu', 'America/St_Johns', 'Pacific/Kiritimati'])(
  'a time read in %s is written in UTC',
  async zone => {
    await db.query(`set timezone = '${zone}'`)
    const years = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -4000, max: 290_000 }))
    const days = fc.constantFrom('01-01T00:00:00', '03-01T00:10:00.000001', '12-31T23:59:59.5')
    await fc.assert(
      fc.asyncProperty(years, days, async (year, day) => {
        const utc = `${String(year < 1 ? 1 - year : year).padStart(4, '0')}-${day}Z${year < 1 ? ' BC' : ''}`
        expect(toJson(typeOf('timestamptz'), await serverText('$1::timestamptz', utc))).toBe(utc)
      }),
    )
  },
)

test.each([
  ['date', '01/03/2021'],
  ['timestamp', 'Mon Mar 01 00:00:00 2021'],
  ['timestamptz', '01.03.2021 00:00:00 CET'],
])('a %s in another style is an error, not a guess', (kind, text) => {
  expect(() => toJson(typeOf(kind), text)).toThrow('DateStyle')
})

test.each([
  [
    'tstzrange',
    '[2024-01-01, 2024-01-02T12:00:00.5)',
    '["2024-01-01 00:00:00+00","2024-01-02 12:00:00.5+00")',
  ],
  ['tstzrange', '["0001-01-01 09:00+09 BC",infinity]', '["0001-01-01 00:00:00+00 BC",infinity]'],
  ['tstzrange', 'empty', 'empty'],
  ['tstzmultirange', '{(,"2024-01-01 10:00"]}', '{(,"2024-01-01 10:00:00+00"]}'],
])('the %s %s does not depend on the time zone', async (name, given, expected) => {
  await db.query("set timezone = 'Asia/Tokyo'")
  const type = { kind: 'other', name }
  expect(toJson(type, await serverText(`$1::${name}`, toText(type, given, expect.fail)))).toBe(expected)
})
