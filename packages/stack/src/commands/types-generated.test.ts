import { execFile } from 'node:child_process'
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import ts from 'typescript'
import { expect, onTestFinished, test } from 'vitest'
import { databaseWith, runCli, startServe } from '../test-support/cli.js'

// The names are ones that TypeScript, or the generated file itself, has a use for.
const SCHEMA = `
  create type mood as enum ('it''s', '*/');
  create table api (id int8 primary key, mood mood not null, tags text[], doc jsonb, "größe" float8);
  comment on table api is 'Ends a comment: */';
  create table "Record" (id serial primary key, api_id int8 references api, price numeric not null);
  create table "Date" (id int primary key); create table "Array" (id int primary key); create table "1" ("2" int)`

const PROGRAM = `
import { createClient, ref } from '@rql/client'
import type { Api } from './api.js'

const client = createClient<Api>({ url: URL })
const { errors } = await client.execute(
  {
    api: {
      contract: 'createApi',
      params: { data: { id: '9007199254740993', mood: "it's", doc: { a: [1] }, größe: 'NaN' } },
      select: { id: true },
    },
    record: { contract: 'createRecord', params: { data: { apiId: ref('api', 'id'), price: 1.5 } }, select: {} },
  },
  { atomic: true },
)
const apis: { id: string; mood: "it's" | '*/'; records: { price: string; api: { id: string } | null }[] }[] =
  await client.query('listApis', {
    params: { where: { records: { some: { price: { gt: 1 }, api: { mood: "it's" } } } }, orderBy: { id: 'desc' } },
    select: {
      id: true,
      mood: true,
      records: { params: { take: 1, orderBy: [{ price: 'asc' }] }, select: { price: true, api: { select: { id: true } } } },
    },
  })
const totals: { count: number; sum: { price: string | null } }[] = await client.query('aggregateRecords', {
  params: { by: ['apiId'], having: { count: { gt: 0 } }, orderBy: { sum: { price: 'desc' } } },
  select: { count: true, sum: { select: { price: true } } },
})
const counted: { count: number } = await client.query('countRecords', { select: { count: true } })
console.log(JSON.stringify({ errors, apis, totals, counted }))

export function mistakes() {
  // @ts-expect-error: no such field
  client.query('listApis', { select: { moods: true } })
  // @ts-expect-error: no such label
  client.query('listRecords', { params: { where: { api: { mood: 'sad' } } }, select: { id: true } })
  // @ts-expect-error: the price is required
  client.query('createRecord', { params: { data: {} }, select: {} })
  // @ts-expect-error: the condition is required
  client.query('deleteManyRecords', { params: {}, select: {} })
}
`

test('a client typed by rql types compiles and runs against rql serve', { timeout: 120_000 }, async () => {
  const server = await startServe([(await databaseWith(SCHEMA)).url, '--write'])
  // Here the program finds the built client.
  const folder = await mkdtemp(fileURLToPath(new URL('../../node_modules/.types-', import.meta.url)))
  onTestFinished(() => rm(folder, { recursive: true }))
  expect(await runCli(['types', server.url, '-o', join(folder, 'api.ts')])).toMatchObject({ status: 0 })
  await writeFile(join(folder, 'package.json'), '{ "type": "module" }')
  await writeFile(join(folder, 'main.ts'), PROGRAM.replace('URL', JSON.stringify(server.url)))

  const program = ts.createProgram([join(folder, 'main.ts')], {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
    customConditions: ['@rql/source'],
  })
  const [main, api] = ['main.ts', 'api.ts'].map(name => program.getSourceFile(join(folder, name)))
  const problems = [main, api].flatMap(file => ts.getPreEmitDiagnostics(program, file))
  expect(ts.formatDiagnostics(problems, ts.createCompilerHost({}))).toBe('')
  program.emit(main)

  const { stdout } = await promisify(execFile)(process.execPath, [join(folder, 'main.js')])
  const id = '9007199254740993'
  expect(JSON.parse(stdout)).toEqual({
    errors: [],
    apis: [{ id, mood: "it's", records: [{ price: '1.5', api: { id } }] }],
    totals: [{ count: 1, sum: { price: '1.5' } }],
    counted: { count: 1 },
  })
})
