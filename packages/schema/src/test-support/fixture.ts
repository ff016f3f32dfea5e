import { createEngine, defineContract } from '@rql/core'
import { Ajv2020 } from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'
import { z } from 'zod'

export const contract = (name, more = {}) =>
  defineContract({
    name,
    type: 'GET',
    params: z.object({}),
    output: z.object({ id: z.number() }),
    resolve: () => ({ id: 1 }),
    ...more,
  })

export const describeAll = (...contracts) => createEngine({ contracts }).describe()

/** What a client gets. */
export const overTheWire = value => JSON.parse(JSON.stringify(value))

/** Strict about keywords and formats, as Ajv is by default. */
export function validator(options = {}) {
  return addFormats(new Ajv2020({ strictTypes: false, strictTuples: false, ...options }))
}

/** One list contract for each table, whose filter and relations lead to the tables that `links` gives. */
export function linkedTables(count, links) {
  const filter = z.union([z.string(), z.strictObject({ ne: z.string() })]).meta({ title: 'TextFilter' })
  const wheres = Array.from({ length: count }, (_, table) =>
    z
      .lazy(() =>
        z.strictObject({
          [`name${table}`]: filter.optional(),
          OR: z.array(wheres[table]).optional(),
          ...Object.fromEntries(
            links(table).map(other => [`to${other}`, z.looseObject({}).pipe(wheres[other]).optional()]),
          ),
        }),
      )
      .meta({ title: `Where${table}` }),
  )
  return wheres.map((where, table) =>
    contract(`list${table}`, {
      params: z.object({ where: where.optional() }),
      output: z.array(z.object({ id: z.number(), [`name${table}`]: z.string() })),
      relations: Object.fromEntries(
        links(table).map(other => [`to${other}`, { contractName: `list${other}`, clientParams: ['where'] }]),
      ),
      resolve: () => [],
    }),
  )
}
