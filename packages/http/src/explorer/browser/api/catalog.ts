import type { OpenApiContract, OpenApiDocument, SchemaOverview } from '@rql/schema'
import { linkReferences } from '../schema/schema.js'
import { documentOf, request, type Target } from './request.js'

export type Contract = OpenApiContract

export interface Group {
  readonly name: string
  readonly description: string
  readonly contracts: readonly Contract[]
}

/** What the caller may see. */
export interface Catalog {
  readonly title: string
  readonly groups: readonly Group[]
  readonly contracts: ReadonlyMap<string, Contract>
}

/** OpenAPI is the one document that is exact through filters that refer to one another. */
export async function loadCatalog(target: Target, signal: AbortSignal): Promise<Catalog> {
  const [openApi, overview] = await Promise.all([
    request(target, '/openapi.json', signal).then(documentOf<OpenApiDocument>),
    request(target, '/schema', signal).then(documentOf<SchemaOverview>),
  ])
  linkReferences(openApi, openApi.components.schemas)
  const contracts = openApi['x-rql-contracts']
  const members = new Map<string | undefined, Contract[]>()
  for (const contract of contracts)
    members.set(contract.group, [...(members.get(contract.group) ?? []), contract])
  const groups = [
    ...overview.groups.map(({ name, description }) => ({
      name,
      description,
      contracts: members.get(name) ?? [],
    })),
    { name: '(no group)', description: '', contracts: members.get(undefined) ?? [] },
  ]
  return {
    title: openApi.info.title,
    groups: groups.filter(group => group.contracts.length > 0),
    contracts: new Map(contracts.map(contract => [contract.name, contract])),
  }
}

/** The groups, each with the contracts that have every word. Those with a word in their name come first. */
export function searchGroups(groups: readonly Group[], search: string): readonly Group[] {
  const words = search.toLowerCase().match(/\S+/g)
  if (!words) return groups
  const hasAll = (text: string): boolean => words.every(word => text.toLowerCase().includes(word))
  const rank = (contract?: Contract): number => {
    const name = contract?.name.toLowerCase() ?? ''
    return Number(name === words.join('')) + Number(hasAll(name))
  }
  return groups
    .map(group => ({
      ...group,
      contracts: group.contracts
        .filter(({ name, description = '' }) => hasAll(`${name} ${group.name} ${description}`))
        .sort((one, other) => rank(other) - rank(one)),
    }))
    .filter(group => group.contracts.length > 0)
    .sort((one, other) => rank(other.contracts[0]) - rank(one.contracts[0]))
}
