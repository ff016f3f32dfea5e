import type { ContractType, DescribedContract, Description } from '@rql/core'
import { type JsonSchema, withoutUndefined } from './json.js'
import { Library } from './library.js'
import { rawDefinition } from './raw.js'
import { type Selectable, selectableOf } from './selectable.js'
import { standalone } from './standalone.js'

export interface ContractDefinition {
  readonly name: string
  readonly description: string
  readonly type: ContractType
  /** A standalone JSON Schema, or zod's definition tree when `raw` is set. */
  readonly params: JsonSchema
  readonly selectable: Selectable
  readonly group?: string
  /** The result is a list of rows. */
  readonly list: boolean
}

export interface SchemaOverview {
  /** The contracts that are in no group. */
  readonly contracts: readonly ContractDefinition[]
  readonly groups: readonly {
    readonly name: string
    readonly description: string
    readonly contractCount: number
  }[]
}

export interface DiscoveryOptions {
  /** Gives `params` as zod's definition tree in place of JSON Schema. */
  readonly raw?: boolean
}

/** In a longer document, contracts leave out what they would repeat of one another. */
const MAX_FULL_DEFINITIONS = 1000

/** The answer to `GET /schema`. */
export function schemaOverview(description: Description, options: DiscoveryOptions = {}): SchemaOverview {
  const all = [...description.contracts.values()]
  const counts = new Map<string | undefined, number>()
  for (const { contract } of all) counts.set(contract.group, (counts.get(contract.group) ?? 0) + 1)
  const ungrouped = all.filter(({ contract }) => contract.group === undefined)
  return {
    contracts: define(ungrouped, description, options),
    groups: description.groups.map(group => ({ ...group, contractCount: counts.get(group.name) ?? 0 })),
  }
}

/** The answer to `GET /schema/all` or, given a `group`, to `GET /schema/:groupName`. */
export function contractDefinitions(
  description: Description,
  options: DiscoveryOptions & { readonly group?: string } = {},
): ContractDefinition[] {
  const chosen = [...description.contracts.values()].filter(
    ({ contract }) => options.group === undefined || contract.group === options.group,
  )
  return define(chosen, description, options)
}

function define(
  chosen: readonly DescribedContract[],
  description: Description,
  { raw }: DiscoveryOptions,
): ContractDefinition[] {
  const library = new Library('#/$defs/', description.contracts)
  const brief = chosen.length > MAX_FULL_DEFINITIONS
  return chosen.map(described => {
    const { name, type, params, group } = described.contract
    return withoutUndefined({
      name,
      description: described.contract.description ?? '',
      type,
      params: raw
        ? (rawDefinition(params, description.contracts) as JsonSchema)
        : standalone(library.convert(params, 'input'), brief),
      selectable: selectableOf(described, description, brief),
      group,
      list: described.output.list,
    })
  })
}
