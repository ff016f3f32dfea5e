import Fastify from 'fastify'
import mercurius, { type MercuriusLoaders } from 'mercurius'
import postgres, { type Row } from 'postgres'
import { type ApiQuery, camelCase, isList, type Relation, type Selection } from '../../data/dataset.js'
import { POOL_SIZE } from '../../data/fixtures.js'
import { listen } from '../../load/listen.js'
import { template } from '../drivers/postgres.js'
import { argumentType } from './requests.js'

type Loader = (queries: readonly { obj: Row }[]) => Promise<unknown[]>

/** Mercurius with JIT, and a loader for each relation that reads only the columns this query needs. */
export async function start(options: { url: string; schema: string; query: ApiQuery }): Promise<number> {
  const { url, schema, query } = options
  const sql = postgres(url, { max: POOL_SIZE })
  const types: string[] = []
  const loaders: MercuriusLoaders = {}

  function select({ table, columns, relations = {} }: Selection, ...keys: string[]): string {
    const needed = new Set([
      ...Object.keys(columns),
      ...Object.values(relations).map(({ on }) => on[0]),
      ...keys,
    ])
    return `select ${[...needed].map(column => `${column} as "${camelCase(column)}"`)} from ${schema}.${table}`
  }

  function loaderFor(relation: Relation): Loader {
    const [parentField, childField] = [camelCase(relation.on[0]), camelCase(relation.on[1])]
    const isMany = relation.kind === 'many'
    const order = isMany ? `order by ${relation.key}` : ''
    const statement = template(
      `${select(relation, relation.on[1])} where ${relation.on[1]} = any($1) ${order}`,
    )
    return async queries => {
      const keys = queries.map(({ obj }) => obj[parentField])
      const groups = new Map<unknown, Row[]>(keys.map(key => [key, []]))
      for (const row of await sql(statement, [...groups.keys()] as never))
        groups.get(row[childField])?.push(row)
      return keys.map(key => (isMany ? groups.get(key) : (groups.get(key)?.[0] ?? null)))
    }
  }

  function defineType(selection: Selection): string {
    const fields = Object.entries(selection.columns).map(([column, type]) => `${camelCase(column)}: ${type}`)
    const own: MercuriusLoaders[string] = {}
    for (const [name, relation] of Object.entries(selection.relations ?? {})) {
      const type = defineType(relation)
      fields.push(`${name}: ${relation.kind === 'many' ? `[${type}]` : type}`)
      // Its cache serializes each parent to find repeats, which costs more than the Map in the loader.
      own[name] = { loader: loaderFor(relation), opts: { cache: false } }
    }
    types.push(`type ${selection.table} { ${fields.join(' ')} }`)
    loaders[selection.table] = own
    return selection.table
  }

  const root = defineType(query)
  const many = isList(query)
  const statement = template(
    `${select(query)} ${many ? `order by ${query.key} limit $1` : `where ${query.key} = $1`}`,
  )
  async function result(_: unknown, { argument }: { argument: string | number }): Promise<unknown> {
    const rows = await sql(statement, argument)
    return many ? rows : rows[0]
  }

  const settings = {
    schema: `${types.join(' ')} type Query { result(argument: ${argumentType(query)}): ${many ? `[${root}]` : root} }`,
    resolvers: { Query: { result } },
    loaders,
    jit: 1,
    compilerOptions: { disableLeafSerialization: true },
  }
  const app = Fastify().register(mercurius, settings)
  await app.ready()
  return listen(app.server)
}
