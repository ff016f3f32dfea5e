import { createRqlApp } from '@rql/http'
import { expect, test } from 'vitest'
import { databaseWith, query, select, serve } from './test-support/serve.js'

const DOC = '{"big": 12345678901234567890.123456789, "text": "a\\"b"}'

// The type, a stored value, its JSON text, and whether that JSON can be written back as it is.
const VALUES = [
  ['int2', '-32768', '-32768'],
  ['int8', '9007199254740993', '"9007199254740993"'],
  ['numeric', '0.10', '"0.10"'],
  ['float4', '0.1', '0.1'],
  ['float8', '-Infinity', '"-Infinity"'],
  ['float8[]', '{NaN,1.5}', '["NaN",1.5]'],
  ['bool', 'f', 'false'],
  ['text', 'a"\\\n\u0001é😀', JSON.stringify('a"\\\n\u0001é😀')],
  ['char(3)', 'a', '"a  "'],
  ['date', '2021-03-01', '"2021-03-01"'],
  ['date', 'infinity', '"infinity"'],
  ['timestamp', '2024-03-10 02:30:00.123456', '"2024-03-10T02:30:00.123456"'],
  ['timestamp', '-infinity', '"-infinity"'],
  ['timestamptz', '2024-02-29 23:00:00.123456-05', '"2024-03-01T04:00:00.123456Z"'],
  ['timestamptz', '0031-01-01 00:00+00', '"0031-01-01T00:00:00Z"'],
  ['timestamptz', '294276-12-31 00:00+00', '"294276-12-31T00:00:00Z"'],
  ['timestamptz', 'infinity', '"infinity"'],
  ['timestamptz[]', '{"2024-01-01 00:00+01",-infinity}', '["2023-12-31T23:00:00Z","-infinity"]'],
  ['bytea', '\\x00ff5c', '"AP9c"'],
  ['bytea[]', '{"\\\\x01",NULL}', '["AQ==",null]'],
  ['text[]', '{NULL,"NULL",""}', '[null,"NULL",""]'],
  ['int2[]', '[0:1]={5,NULL}', '[5,null]', false],
  ['int8[][]', '{{1,2},{3,4}}', '[["1","2"],["3","4"]]'],
  ['int4[]', '{{1},{2}}', '[[1],[2]]', false],
  ['jsonb', DOC, DOC, false],
  ['jsonb', '"17"', '"17"'],
  ['json[]', '{"1.00000000000000000001","[]"}', '[1.00000000000000000001,[]]', false],
  ['mood[]', '{"so so"}', '["so so"]'],
  ['moods', '{"so so"}', '["so so"]'],
  ['temper[]', '{sad}', '["sad"]'],
  ['pair', '(1,"a b")', '"(1,\\"a b\\")"'],
  ['pair[]', '{"(1,a)"}', '["(1,a)"]'],
  ['box[]', '{(1,1),(0,0);(2,2),(1,1)}', '["(1,1),(0,0)","(2,2),(1,1)"]'],
  ['int4range', '[1,3)', '"[1,3)"'],
  ['interval', '1 day', '"1 day"'],
  ['inet', '10.0.0.1', '"10.0.0.1"'],
  ['bit(3)', '101', '"101"'],
  ['xml', '<a/>', '"<a/>"'],
  ['ext.citext', 'Ab', '"Ab"'],
].map(([type, stored, json, writable = true], index) => ({
  type,
  stored,
  json,
  writable,
  field: `c${index}`,
}))

const { pool } = await databaseWith(
  `create schema ext; create extension citext schema ext;
  create type mood as enum ('sad', 'so so'); create domain moods as mood[]; create domain temper as mood;
  create type pair as (n int, s text);
  create table parent (id int8 primary key);
  create table sample (id int8 primary key, parent_id int8 references parent, ${VALUES.map(v => `${v.field} ${v.type}`)});
  create table pointer (id int primary key, sample_id int8 references sample);
  insert into parent values (9007199254740993);
  insert into sample values (9007199254740995, 9007199254740993, ${VALUES.map(v => `$v$${v.stored}$v$`)});
  insert into pointer values (1, 9007199254740995);
  set timezone = 'America/New_York'; set bytea_output = escape;`,
  { max: 1 },
)
const api = await serve(pool)
const app = createRqlApp(api.engine)
const id = '9007199254740995'

async function post(payload) {
  const headers = { 'content-type': 'application/json' }
  return (await app.request('/', { method: 'POST', headers, body: JSON.stringify(payload) })).text()
}

test.each(VALUES)('$type $stored has one form at every depth, over HTTP', async ({ field, json }) => {
  const row = `{"id":"${id}","${field}":${json}}`
  const payload = {
    top: query('getSample', { id }, 'id', field),
    joined: query('getPointer', { id: 1 }, { sample: select('id', field) }),
    batched: query('getParent', { id: '9007199254740993' }, { samples: select('id', field) }),
  }
  const data = `"top":${row},"joined":{"sample":${row}},"batched":{"samples":[${row}]}`
  expect(await post(payload)).toBe(`{"data":{${data}},"errors":[]}`)
  // A template makes the engine ask for objects.
  const needed = await post({ ...payload, uses: query('getSample', { id: '{{ data.top.id }}' }, 'id') })
  expect(needed).toContain(data)
  expect((await api.engine.execute(payload)).data).toEqual(JSON.parse(`{${data}}`))
})

test.each(VALUES.filter(value => value.writable))(
  '$type $json can be written, found and sorted',
  async ({ field, json }) => {
    const value = JSON.parse(json)
    const data = [1, 2].map(id => ({ id, [field]: value }))
    expect(await api.data(query('createManySamples', { data }, field))).toEqual([
      { [field]: value },
      { [field]: value },
    ])
    expect(await api.data(query('updateSample', { id: 1, data: { [field]: value } }, field))).toEqual({
      [field]: value,
    })
    const params = { where: { [field]: { eq: value, in: [value] } }, orderBy: { [field]: 'desc' } }
    const [first, ...rest] = await api.data(query('listSamples', params, 'id', '_cursor'))
    expect(rest.map(row => row.id)).toEqual(['2', id])
    expect(
      await api.data(query('listSamples', { ...params, after: first._cursor }, 'id', '_cursor')),
    ).toEqual(rest)
    await pool.query('delete from sample where id < 3')
  },
)

const fieldOf = type => VALUES.find(value => value.type === type).field
const matches = async where => (await api.data(query('countSamples', { where }, 'count'))).count

test("a time without an offset is in UTC, and an extension's type compares as it should", async () => {
  expect(await matches({ [fieldOf('timestamptz')]: '2024-03-01T04:00:00.123456' })).toBe(1)
  expect(await matches({ [fieldOf('timestamptz')]: '2024-03-01T04:00:00.123Z' })).toBe(0)
  expect(await matches({ [fieldOf('ext.citext')]: 'aB' })).toBe(1)
})

test('contains is containment for arrays and JSON', async () => {
  expect(
    await matches({
      [fieldOf('text[]')]: { contains: ['NULL'] },
      [fieldOf('jsonb')]: { contains: { text: 'a"b' } },
    }),
  ).toBe(1)
  expect(await matches({ [fieldOf('text[]')]: { contains: ['other'] } })).toBe(0)
})

test.each([
  ['int8', 2 ** 53],
  ['int8', '9223372036854775808'],
  ['date', '2023-02-30'],
  ['date', '01/02/2023'],
  ['timestamp', '2024-01-01T00:00:00+02:00'],
  ['bytea', 'not base64'],
  ['mood[]', ['glad']],
  ['inet', 'nowhere'],
  ['jsonb', { eq: null }],
])('%s refuses %j and names the field', async (type, value) => {
  const error = await api.error(query('countSamples', { where: { [fieldOf(type)]: value } }, 'count'))
  expect(error).toMatchObject({ code: 'INVALID_PARAMS', message: expect.stringContaining(fieldOf(type)) })
})
