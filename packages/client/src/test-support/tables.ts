import { createEngine, defineContract } from '@rql/core'
import { generateTypes, openApiDocument } from '@rql/schema'
import { z } from 'zod'

const VERBS = 'get count aggregate create createMany upsert update delete updateMany deleteMany'.split(' ')
const COLUMNS = Array.from({ length: 12 }, (_, column) => `column${column}`)

/** Generated types for so many tables of eleven contracts, each linked to three others, filters included. */
export async function generatedTables(count: number) {
  const filter = z.union([z.string(), z.strictObject({ in: z.array(z.string()) })]).meta({ title: 'Filter' })
  const neighbours = (table: number) => [1, 7, 31].map(step => (table + step) % count)
  const columns = (table: number, schema: z.ZodType) =>
    Object.fromEntries([...COLUMNS, `own${table}`].map(name => [name, schema]))
  const wheres: z.ZodType[] = Array.from({ length: count }, (_, table) =>
    z
      .lazy(() =>
        z.strictObject({
          ...columns(table, filter.optional()),
          OR: z.array(wheres[table]).optional(),
          ...Object.fromEntries(
            neighbours(table).map((other, at) => [`link${at}`, wheres[other].optional()]),
          ),
        }),
      )
      .meta({ title: `Table${table}Where` }),
  )
  const contracts = wheres.flatMap((where, table) => {
    const row = z.object(columns(table, z.string()))
    const relations = Object.fromEntries(
      neighbours(table).map((other, at) => [
        `link${at}`,
        { contractName: `list${other}`, clientParams: ['where'] },
      ]),
    )
    return ['list', ...VERBS].map(verb =>
      defineContract({
        name: `${verb}${table}`,
        type: 'GET',
        params: z.object({ where: where.optional(), [verb]: z.number().optional() }),
        output: z.array(row),
        relations,
        resolve: () => [],
      }),
    )
  })
  return generateTypes(openApiDocument(await createEngine({ contracts }).describe()))
}

/** A module of so many hand-written tables of two contracts, and their engine. */
export function handWrittenTables(count: number) {
  const contracts = Array.from({ length: count }, (_, table) => {
    const fields = [...COLUMNS, `own${table}`].map(name => `${name}: z.string()`)
    const links = [1, 7, 31].map(
      (step, at) => `link${at}: { contractName: 'list${(table + step) % count}', clientParams: ['where'] }`,
    )
    return ['list', 'get'].map(
      verb => `defineContract({
        name: '${verb}${table}', type: 'GET', params: z.object({ where: where.optional() }),
        output: z.array(z.object({ ${fields} })), relations: { ${links} }, resolve: () => [],
      })`,
    )
  })
  return `
    import { createEngine, defineContract } from '@rql/core'
    import { z } from 'zod'
    const where = z.object({ column0: z.string().optional(), get OR() { return z.array(where).optional() },
      get link0() { return where.optional() } })
    const engine = createEngine({ contracts: [${contracts}] })
    export type Api = typeof engine`
}

/** A query on each table, two relations deep, and a mistake that shows that the types are in force. */
export function queriesOnTables(count: number) {
  const queries = Array.from(
    { length: count },
    (_, table) => `
      export const rows${table}: { own${table}: string; link0: { link1: { column1: string }[] }[] }[] =
        await client.query('list${table}', {
          params: { where: { OR: [{ column0: 'a' }, { link0: { link0: { column0: 'b' } } }] } },
          select: {
            own${table}: true,
            link0: { params: { where: { column0: 'c' } }, select: { link1: { select: { column1: true } } } },
          },
        })`,
  )
  return `
    import { createClient, ref } from '../index.js'
    import type { Api } from './api.js'
    const client = createClient<Api>({ url: '/' })
    ${queries.join('')}
    await client.execute({
      a: { contract: 'list1', select: { own1: true } },
      b: { contract: 'get2', params: { where: { column0: ref('a', 0, 'own1') } }, select: { own2: true } },
    })
    // @ts-expect-error
    client.query('list0', { select: { own1: true } })`
}
