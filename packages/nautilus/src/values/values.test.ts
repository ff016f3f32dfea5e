import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { startEngine } from '../test-support/engine-process.js'

const MODELS = `
enum Mood { GLAD SAD }
type Point { label String? @map("tag") at DateTime? big BigInt? moods Mood[] }
model V {
  id Int @id @default(autoincrement())
  big BigInt? float Float? flag Boolean? text String? short VarChar(3)? char Char(3)? xml Xml?
  decimal Decimal(40, 10)? at DateTime? uuid Uuid? bytes Bytes? json Json? jsonb Jsonb?
  texts String[] ats DateTime[] jsons Json[] moods Mood[] point Point? points Point[]
}
model Parent { id BigInt @id children Child[] }
model Child { id BigInt @id parentId BigInt parent Parent @relation(fields: [parentId], references: [id]) }
`

let engine
beforeAll(async () => {
  engine = await startEngine(MODELS, { env: { TZ: 'America/New_York', PGTZ: 'Asia/Tokyo' } })
})

const exactly = (method, rest) => engine.request(`query.${method}`, `{"protocolVersion":1,${rest}}`)

test.each([
  ['big', '-9223372036854775808'],
  ['big', '"9007199254740993"', '9007199254740993'],
  ['float', '1.5e+300'],
  ['float', '100'],
  ['float', '"NaN"', 'null'],
  ['float', '"-Infinity"', 'null'],
  ['flag', 'false'],
  ['text', '"A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11"'],
  ['text', '"line\\nbreak \\u2028 😀"'],
  ['char', '"ab"', '"ab "'],
  ['xml', '"<a>b</a>"'],
  ['decimal', '12.5', '"12.5"'],
  ['decimal', '"100"'],
  ['decimal', '12345678901234567890.0123456789', '"12345678901234567890.0123456789"'],
  ['at', '"2030-01-02T03:04:05Z"'],
  ['at', '"2030-01-02T03:04:05.123456Z"'],
  ['at', '"2024-03-10 02:30:00.1"', '"2024-03-10T02:30:00.100Z"'],
  ['at', '"2030-01-01T03:04:05.1234+05:30"', '"2029-12-31T21:34:05.123400Z"'],
  ['at', '"0004-01-02T03:04:05-01:00"', '"0004-01-02T04:04:05Z"'],
  ['at', '"0044-03-15T12:00:00Z BC"'],
  ['at', '"infinity"'],
  ['uuid', '"A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11"', '"a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11"'],
  ['bytes', '"AP8="'],
  ['json', '"word"'],
  ['json', '{"n":123456789012345678901,"__proto__":[null]}'],
  ['jsonb', '"17"'],
  ['texts', '[null,"NULL","","a,\\"b\\\\"]'],
  ['ats', '["2030-01-02T03:00:00+01:00"]', '["2030-01-02T02:00:00Z"]'],
  ['jsons', '[[1],"a",{"b":2}]'],
  ['moods', '["SAD","GLAD"]'],
  ['point', '{"label":"","at":"2030-01-02T03:04:05Z","big":9007199254740993,"moods":["SAD","GLAD"]}'],
  ['points', '[{"tag":"(a, b)"},null]', '[{"label":"(a, b)","at":null,"big":null,"moods":null},null]'],
])('%s takes %s', async (field, given, stored = given) => {
  const expected = new RegExp(
    `"V__${field}":${stored.replace(/[^\w\s😀]/gu, c => (/[-":,<>]/.test(c) ? c : `\\${c}`))}[,}]`,
  )
  expect((await exactly('create', `"model":"V","data":{"${field}":${given}}`)).line).toMatch(expected)
  expect((await exactly('createMany', `"model":"V","data":[{"${field}":${given}}]`)).line).toMatch(expected)
})

test.each([
  { bytes: 'not base64!' },
  { bytes: { type: 'Buffer', data: [256] } },
  { at: '2030-02-30T00:00:00+01:00' },
  { at: 'Jan 2 2030 10:00 +02' },
  { short: 'four' },
  { text: 'a\0b' },
  { text: '\uD800' },
  { big: 1.5 },
  { texts: 'a' },
])('refuses %j rather than store something else', async data => {
  expect((await engine.errorOf('query.create', { model: 'V', data })).code).toBe(3000)
  expect((await engine.errorOf('query.createMany', { model: 'V', data: [data] })).code).toBe(3000)
})

test('keeps 64-bit keys exact in filters, cursors, includes, groups and raw statements', async () => {
  const [parent, child] = ['9007199254740993', '9007199254740995']
  await exactly('createMany', `"model":"Parent","data":[{"id":9007199254740992},{"id":${parent}}]`)
  await exactly('create', `"model":"Child","data":{"id":${child},"parentId":${parent}}`)
  const row = `[{"Parent__id":${parent},"children_json":[{"id":${child},"parentId":${parent}}]}]`
  for (const args of [`"where":{"id":{"in":[${parent}]}}`, `"cursor":{"id":${parent}}`]) {
    expect((await exactly('findMany', `"model":"Parent","args":{${args},"include":["*"]}`)).line).toContain(
      row,
    )
  }
  const groups = await exactly('groupBy', '"model":"Child","args":{"by":["parentId"],"sum":{"id":true}}')
  expect(groups.line).toContain(`{"parentId":${parent},"_sum":{"id":${child}}}`)
  expect((await exactly('rawStmtQuery', `"sql":"select $1::int8 n","params":[${parent}]`)).line).toContain(
    parent,
  )
})

test('stores the bytes that base64 stands for', async () => {
  await engine.call('query.create', { model: 'V', data: { id: -1, bytes: 'aGk=' } })
  expect(await engine.sql(`select encode(bytes, 'hex') as hex from "V" where id = -1`)).toEqual([
    { hex: '6869' },
  ])
})

test('keeps stored JSON on one line, and filters on it', async () => {
  await engine.sql(`insert into "V" (id, json) values (-2, E'{\\r\\n\\t"é": 1\\n}')`)
  const { data } = await engine.call('query.findUnique', { model: 'V', filter: { json: { eq: { é: 1 } } } })
  expect(data).toMatchObject([{ V__id: -2, V__json: { é: 1 } }])
})

test('any text survives inside an array of composites', async () => {
  const labels = fc.array(fc.string({ unit: fc.constantFrom(...'"\\(){}, \né') }), { minLength: 1 })
  await fc.assert(
    fc.asyncProperty(labels, async list => {
      const points = list.map(label => ({ label, at: null, big: 1, moods: [] }))
      const { data } = await engine.call('query.createMany', { model: 'V', data: [{ points }] })
      expect(data[0].V__points).toEqual(points)
    }),
    { numRuns: 30 },
  )
})

test('refuses a composite with a key that is no member, which would wipe the members', async () => {
  const data = { point: { set: { label: 'x' } } }
  expect(await engine.errorOf('query.update', { model: 'V', filter: {}, data })).toEqual({
    code: 3000,
    message: "Database execution error: the value of 'point' has no member 'set'",
  })
})
