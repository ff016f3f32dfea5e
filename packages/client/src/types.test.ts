import { generateTypes, openApiDocument } from '@rql/schema'
import { describe, expect, test } from 'vitest'
import { openEditor } from './test-support/compiler.js'
import { engine } from './test-support/shop.js'
import { generatedTables, queriesOnTables } from './test-support/tables.js'

const editor = openEditor('calls.ts')
const PRELUDE = `
  import { createClient } from '../index.js'
  import type { Source } from './source.js'
  const client = createClient<Source>({ url: '/' })
`

describe('with typeof engine', { timeout: 180_000 }, () => {
  test('results have the selected type, and mistakes are refused', () => {
    expect(editor.problems('calls.ts')).toEqual([])
  })

  test('a mistake is reported in place, with its cause', () => {
    editor.write('typing.ts', `${PRELUDE}client.query('listProducts', { select: {\nid: true,\nnam: true } })`)
    expect(editor.problems('typing.ts')).toEqual([expect.stringMatching(/^typing.ts:7 .*No such field/)])
  })

  const CONTRACTS = ['echo', 'getMaker', 'getProduct', 'listProducts', 'restock']
  const MAKER = ['id', 'name', 'products']
  test.each([
    [`client.query('|')`, CONTRACTS],
    [`client.query('restock', { params: { | }, select: {} })`, ['amount', 'at', 'tags']],
    [
      `client.query('listProducts', { params: { where: { OR: [{ | }] } }, select: {} })`,
      ['OR', 'name', 'price'],
    ],
    [`client.query('getMaker', { params: { id: 1 }, select: { id: true, | } })`, ['name', 'products']],
    [`client.query('listProducts', { select: { maker: { select: { | } } } })`, MAKER],
    [`client.execute({ a: { contract: '|' } })`, CONTRACTS],
    [`client.execute({ a: { contract: 'getMaker', params: { | }, select: {} } })`, ['id']],
    [`client.execute({ a: { contract: 'getMaker', params: { id: 1 }, select: { | } } })`, MAKER],
  ])('the editor completes %s', (call, names) => {
    expect(editor.completions(PRELUDE + call)).toEqual(names)
  })
})

describe('with generated types', () => {
  test('the same calls have the same types', async () => {
    editor.write('api.ts', generateTypes(openApiDocument(await engine.describe())))
    editor.write('source.ts', `export type { Api as Source } from './api.js'`)
    expect([...editor.problems('api.ts'), ...editor.problems('calls.ts')]).toEqual([])
  })

  test('tables whose filters refer to one another type-check', async () => {
    editor.write('api.ts', await generatedTables(8))
    editor.write('source.ts', '')
    editor.write('queries.ts', queriesOnTables(8))
    expect([...editor.problems('api.ts'), ...editor.problems('queries.ts')]).toEqual([])
  })
})
