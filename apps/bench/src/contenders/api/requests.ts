import { type ApiQuery, type Argument, camelCase, isList, type Selection } from '../../data/dataset.js'
import type { HttpRequest } from '../../load/http-client.js'

export function rqlRequest(contract: string, params: object, select: object): HttpRequest {
  return { path: '/data', body: { result: { contract, params, select } } }
}

export function asRql(query: ApiQuery, argument: Argument): HttpRequest {
  const param = isList(query) ? 'take' : camelCase(query.key.join())
  return rqlRequest(query.contract, { [param]: argument }, rqlSelect(query))
}

function rqlSelect({ columns, relations = {} }: Selection): object {
  return Object.fromEntries([
    ...Object.keys(columns).map(column => [camelCase(column), true]),
    ...Object.entries(relations).map(([name, relation]) => [name, { select: rqlSelect(relation) }]),
  ])
}

/** The text is the same for every argument, so that it is compiled once. */
export function asGraphql(query: ApiQuery, argument: Argument): HttpRequest {
  const text = `query ($argument: ${argumentType(query)}) { result(argument: $argument) ${selectionSet(query)} }`
  return { path: '/graphql', body: { query: text, variables: { argument } } }
}

export function argumentType(query: ApiQuery): string {
  return typeof query.arguments[0] === 'number' ? 'Int!' : 'String!'
}

function selectionSet({ columns, relations = {} }: Selection): string {
  const nested = Object.entries(relations).map(([name, relation]) => `${name} ${selectionSet(relation)}`)
  return `{ ${[...Object.keys(columns).map(camelCase), ...nested].join(' ')} }`
}
