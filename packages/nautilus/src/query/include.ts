import type { Select } from '@rql/pg-model'
import { keyBytes, type Link, type Model } from '../models/model.js'
import { isObject, type JsonObject } from '../rpc/json.js'
import { asObject, asStrings, invalidParams, isAbsent, MAX_DEPTH } from '../rpc/params.js'
import { parseOrderBy, parsePage } from './order.js'
import { parseWhere } from './where.js'

export interface Include {
  readonly key: Buffer
  readonly link: Link
  /** The related rows of any one parent. */
  readonly select: Select
  readonly includes: readonly Include[]
}

export function parseIncludes(model: Model, include: unknown, depth = 0): Include[] {
  if (isAbsent(include)) return []
  if (depth >= MAX_DEPTH) throw invalidParams(`include is nested past ${MAX_DEPTH} levels`)
  const entries = Array.isArray(include)
    ? pathEntries(model, asStrings(include, 'include'))
    : Object.entries(asObject(include, 'include'))
  return entries.flatMap(([name, options]) => {
    if (typeof options !== 'boolean' && !isObject(options)) {
      throw invalidParams('each value of include must be true, false or an object')
    }
    const link = model.findLink(name)
    return link && options !== false ? parseInclude(name, link, options === true ? {} : options, depth) : []
  })
}

/** Turns `["posts.tags", "*"]` into the entries of the object form. */
function pathEntries(model: Model, paths: readonly string[]): [string, JsonObject][] {
  const rests = new Map<string, string[]>()
  for (const path of paths) {
    const [head = ''] = path.split('.', 1)
    for (const name of path === '*' ? model.links.map(link => link.name) : [head]) {
      const list = rests.get(name) ?? []
      if (head !== path) list.push(path.slice(head.length + 1))
      rests.set(name, list)
    }
  }
  return [...rests].map(([name, rest]) => [name, rest.length > 0 ? { include: rest } : {}])
}

function parseInclude(name: string, link: Link, options: JsonObject, depth: number): Include {
  const { target } = link
  const { take, skip } = parsePage(options)
  const order = parseOrderBy(target, isObject(options.orderBy) ? [options.orderBy] : options.orderBy)
  const ties = link.toMany ? target.primaryKey.map(field => ({ by: field.column })) : []
  return {
    key: keyBytes(`${name}_json`),
    link,
    select: {
      table: target.table,
      columns: target.columns,
      where: parseWhere(target, options.where),
      orderBy: [...order, ...ties],
      take,
      skip,
    },
    includes: parseIncludes(target, options.include, depth + 1),
  }
}
