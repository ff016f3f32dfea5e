import type { AnyContract, Relation } from './contract.js'
import type { OutputShape } from './shape.js'

export interface DescribedContract {
  readonly contract: AnyContract
  readonly output: OutputShape
  /** Only relations whose targets this caller may see. */
  readonly relations: ReadonlyMap<string, Relation>
}

export interface Description {
  /** By name, in the order given to the engine. */
  readonly contracts: ReadonlyMap<string, DescribedContract>
  /** Only groups with a contract that this caller may see, or with no contract at all. */
  readonly groups: readonly { readonly name: string; readonly description: string }[]
}
