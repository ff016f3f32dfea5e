import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { BLOG } from '../test-support/blog.js'
import { parseSchema, validateSchema } from './schema.js'

const on = provider => `datasource db { provider = "${provider}" url = "x" }\n`
const model = members => `model A { id Int @id ${members} }`
const owner = (extra = '') => `a A @relation(${extra} fields: [aId], references: [id])`
const related = (back, forward = owner()) => `${model(back)} model B { id Int @id aId Int ${forward} }`

test.each([
  '',
  BLOG,
  'model A { first String second Int }',
  'datasource d { provider = "postgresql" url = "x" direct_url = env("D") extensions = [citext, "uuid-ossp"] preserve_extensions = true }',
  'generator g { provider = "nautilus-client-java" package = "a.b" group_id = "a" artifact_id = "b" mode = "jar" }',
  model(
    'a Citext @default("x") b Hstore? c Ltree d Geometry e Geography[] v Vector(3) @@index([v], type: Hnsw, opclass: vector_l2_ops, m: 16)',
  ),
  'model Vector { id Int shape Geometry @default(ROUND) } enum Geometry { ROUND }',
  '// note\nmodel /* inline */ Größe { 名前 String! type Int }',
  "model A { id String @id @default('it''s') @map(\"a\\\"b\") }",
  'generator g { provider = "nautilus-client-py" output = "o" interface = "asyncio" recursive_type_depth = 3 }',
  model('at DateTime @updatedAt @default(now()) u Uuid @default(uuid()) s Bytes @default(env("S"))'),
  model('a Int b Int @@unique([a b]) @@index([a], type: hASH, name: "n", map: "m")'),
  `enum R { X Y } ${model('r R @check(r in [X, Y] oR\n NOT (r = X And true)) @@check(id != 1 AND id > -5)')}`,
  model(
    'n Int @computed(\n-id * (2 + abs(id, 1.5)) % 3 / 2,\n Virtual) s String @computed("a" || id, Stored)',
  ),
  related('b B?', 'a A @relation(name: "N" fields: [aId] references: [id] onDelete: SetNull)'),
  related(
    'x B[] @relation(name: "X") y B[] @relation(name: "Y")',
    `${owner('name: "X"')} b${owner('name: "Y"')}`,
  ),
  model(
    'up Int? parent A? @relation(name: "T", fields: [up], references: [id]) kids A[] @relation(name: "T")',
  ),
  `${on('sqlite')}type T { a Int @map("b") } ${model('t T @store(json) l Int[] @store(json)')}`,
  `${on('mysql')}${model('s VarChar(9) @@index([s], type: FullText)')}`,
  `${on('postgresql')}${model('j Jsonb x Xml l Int[] @store(native) @@index([j], type: Gin)')}`,
  model('j Jsonb l Int[] @@index([j], type: FullText)'),
])('accepts %j', source => {
  expect(validateSchema(source)).toEqual([])
})

test.each([
  ['model A { id Int @id # }', "Unexpected character: '#' (line 1, column 22)"],
  ['model A { id Int \u001b }', "Unexpected character: 'U+001B'"],
  ['model A { x Foo @map("a\n") }', 'Unterminated string literal (line 1, column 22)'],
  ['model A { x Foo } /* ', 'Lexer error: Unterminated block comment'],
  ['model A\n{ id Int }', "Parse error: Expected '{', found the end of the line"],
  [model('x Int\n@unique'), "Parse error: Expected a field or '}', found '@'"],
  [model('model String'), "found the reserved word 'model'"],
  ['enum E { A, B }', "Expected a variant or '}'"],
  [model('x Int @foo'), "Unknown field attribute 'foo'"],
  [model('@@foo'), "Unknown model attribute 'foo'"],
  [model('x Int @map("a") @map("b")'), '@map is given twice'],
  [model('@@unique([id], name: "n")'), "Expected ')'"],
  [model('@@index([id], sort: Desc)'), 'Unknown @@index argument'],
  [model('x Int[] @store(xml)'), 'Unknown storage strategy'],
  [model('x Int @computed(id, Lazy)'), 'Unknown computed kind'],
  [related('b B[]', owner('onDelete: Drop')), 'Unknown referential action'],
  [model(`@@check(${'('.repeat(100)}`), 'Nested past 64 levels'],
  [model(`x Int @computed(${'1 + '.repeat(10_000)}1, Stored)`), 'More than 256 operators'],
  ['datasource d { provider = "oracle" url = "x" }', "'provider' in datasource 'd' must be one of"],
  ['datasource d { provider = "mysql" }', "Missing 'url'"],
  ['datasource d { provider = "mysql" url = env(X) }', 'must be a string or env("NAME")'],
  ['datasource d { provider = "mysql" url = "x" pool = 1 }', "Unknown key 'pool'"],
  ['datasource d { provider = "mysql" url = "x" extensions = [] }', 'only for the provider "postgresql"'],
  ['datasource d { provider = "postgresql" url = "x" extensions = citext }', 'must be a list of names'],
  ['generator g { provider = "nautilus-client-js" mode = "jar" }', 'only for the provider'],
  [model('v Vector'), 'Expected Vector(dimension)'],
  ['generator g { output = "x" }', "Missing 'provider'"],
  ['generator g { provider = "nautilus-client-js" recursive_type_depth = 1 }', 'only for the provider'],
  ['model A { x Foo } enum A { X }', "Duplicate name 'A'"],
  [model('id String'), "Duplicate field 'id' in model 'A'"],
  [model('x Int @map("id")'), "Column 'id' of field 'x'"],
  [`${model('')} model B { id Int @@map("A") }`, "Table 'A' of model 'B'"],
  ['enum E { X X }', "Duplicate variant 'X'"],
  ['model A { }', 'has no fields'],
  [
    'model A { x Foo }',
    "Validation error: Unknown type 'Foo' for field 'x' in model 'A' (line 1, column 13)",
  ],
  [model('x Decimal'), 'Expected Decimal(precision, scale)'],
  [model('x Decimal(0, 0)'), 'precision must be greater than 0'],
  [model('x Decimal(2, 3)'), 'scale 3 is above its precision 2'],
  [on('sqlite') + model('x Char(1)'), "Provider 'sqlite' has no type Char"],
  [on('mysql') + model('x Jsonb'), "Provider 'mysql' has no type Jsonb"],
  [on('mysql') + model('x Int[]'), 'needs @store(json)'],
  [on('postgresql') + model('x Int[] @store(json)'), 'remove @store(json)'],
  [on('postgresql') + model('x Int @computed(id, Virtual)'), 'has no Virtual columns'],
  [on('sqlite') + model('@@index([id], type: Hash)'), 'has no index type Hash'],
  [model('@@index([id], type: Trie)'), "Unknown index type 'Trie'"],
  [model('x Int @id'), 'more than one primary key'],
  [model('@@unique([x])'), "@@unique names the unknown field 'x'"],
  ['model A { x Int[] @@id([x]) }', '@@id names the array field'],
  [model('x Int @default("1")'), 'A default of string does not fit the type Int'],
  [model('x VarChar(3) @default("a")'), 'does not fit the type VarChar'],
  [model('x String @default(uuid())'), 'A default of uuid() does not fit'],
  [model('x String @default(cuid())'), "Unknown default function 'cuid()'"],
  [model('x Int @default(-1)'), 'cannot be negative'],
  [model('x Int[] @default([1])'), 'An array cannot be the default'],
  [`enum E { X } ${model('e E @default(Y)')}`, "Unknown variant 'Y' of enum 'E'"],
  [model('x Int @updatedAt'), '@updatedAt needs a DateTime'],
  ['model A { x DateTime @id @updatedAt }', 'cannot go with @id'],
  [model('x Int @relation(name: "N")'), 'whose type is not a model'],
  [related('b B[]', owner().replace('A', 'A!')), "'!' is not allowed"],
  [related('b B[] @relation(onDelete: Cascade)'), 'belong on the other side'],
  [related('b B[]', owner().replace('[aId]', '[aId, id]')), 'has 2 fields but 1 references'],
  [related('b B[]', owner().replace('aId', 'nope')), "unknown field 'nope'"],
  [related('n Int b B[]', owner().replace('[id]', '[n]')), 'not the primary key or a unique key'],
  [related(''), "has no opposite field in model 'A'"],
  [related('b B[]', ''), "has no opposite field: model 'B' needs"],
  [related('b B[] c B[]'), 'ambiguous opposite field'],
  [related('b B'), 'to be B[] or B?'],
  [related('b B[]', `${owner('name: "X"')} b${owner('name: "Y"')}`), 'already paired'],
  [related('b B[]', `${owner()} @@check(a = 1)`), "@@check names the relation field 'a'"],
  [model('x Int @check(id > 1)'), "mentions 'id'"],
  [model('x Int[] @check(x > 1)'), '@check is not allowed on the array'],
  [`enum E { X } ${model('e E @check(e IN [Z])')}`, "Unknown variant 'Z'"],
  [model('x Int @default(1) @computed(id, Stored)'), '@computed cannot go with @default'],
  [model('x Int @computed(nope, Stored)'), "unknown field 'nope'"],
  [`${model('')} type T { a A }`, 'holds only scalars and enums'],
  ['type T { a Int @unique }', 'only @map and @store are'],
  [' '.repeat(4 * 1024 * 1024 + 1), 'at most 4 MiB'],
])('gives one error for case %#', (source, error) => {
  expect(validateSchema(source)).toEqual([expect.stringContaining(error)])
})

test('wants distinct names on several relations to one model', () => {
  const errors = validateSchema(related('b B[]', `${owner()} b${owner()}`))
  expect(errors.filter(error => error.includes('needs a distinct name'))).toHaveLength(2)
})

test('reports errors of every stage at once, and does not blame the users of a broken model', () => {
  const source = 'model A {\n  id Int @id $\n  b B\n}\nmodel B {\n  id Int\ntype T {\n  x Foo\n}'
  expect(validateSchema(source)).toEqual([
    "Unexpected character: '$' (line 2, column 14)",
    "Parse error: Expected '}', found 'type' (line 7, column 1)",
    "Validation error: Unknown type 'Foo' for field 'x' in type 'T' (line 8, column 5)",
  ])
})

test('says how many errors it leaves out', () => {
  expect(validateSchema('#'.repeat(130)).slice(100)).toEqual([
    'Validation error: 30 more errors are not shown',
  ])
})

describe('properties', () => {
  const pieces = BLOG.match(/"[^"]*"|\w+|@@|>=|\n|\S/g)
  const edits = fc.array(
    fc.tuple(fc.nat(pieces.length), fc.nat(3), fc.oneof(fc.constantFrom(...pieces), fc.string())),
  )
  const damaged = edits.map(list => {
    const copy = [...pieces]
    for (const [index, removed, added] of list) copy.splice(index, removed, added)
    return copy.join(' ')
  })

  test('any text gives errors of the five kinds, each at a place in the text', () => {
    const kinds =
      /^(Validation error: |Parse error: |Lexer error: |Unexpected character: |Unterminated string)/
    fc.assert(
      fc.property(fc.oneof(damaged, fc.string({ unit: 'binary' })), source => {
        const lines = source.split(/\r\n?|\n/)
        for (const error of validateSchema(source).slice(0, 100)) {
          expect(error).toMatch(kinds)
          const [, line, column] = /\(line (\d+), column (\d+)\)$/.exec(error)
          expect(column - 1).toBeLessThanOrEqual(lines[line - 1].length)
        }
      }),
      { numRuns: 300 },
    )
  })

  test('a byte-order mark and CRLF change nothing', () => {
    fc.assert(
      fc.property(damaged, source => {
        expect(validateSchema(`\uFEFF${source.replaceAll('\n', '\r\n')}`)).toEqual(validateSchema(source))
      }),
    )
  })

  test('spaces and comments between tokens change nothing', () => {
    const shape = source =>
      JSON.stringify(parseSchema(source).schema.models, (key, v) => (key === 'at' ? 0 : v))
    const gaps = fc.array(fc.constantFrom(' ', '\t', '\u00A0', ' /* } \n */ '), { minLength: 1 })
    fc.assert(
      fc.property(gaps, list => {
        const spaced = pieces.map((piece, index) => piece + list[index % list.length]).join('')
        expect(shape(spaced.replaceAll('\n\t', ' // }\n'))).toBe(shape(BLOG))
      }),
      { numRuns: 30 },
    )
  })

  test('any text survives as a string literal', () => {
    const escapes = { '\n': '\\n', '\r': '\\r' }
    fc.assert(
      fc.property(fc.string({ unit: 'binary-ascii' }), fc.constantFrom('"', "'"), (text, quote) => {
        const literal = text.replace(/["'\\\n\r]/g, character => escapes[character] ?? `\\${character}`)
        const { schema } = parseSchema(model(`@@map(${quote}${literal}${quote})`))
        expect(schema.models[0].attributes.map).toBe(text)
      }),
    )
  })
})
