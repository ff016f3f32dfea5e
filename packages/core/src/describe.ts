import { Access } from './access.js'
import type { AnyContract, Relation } from './contract.js'
import { toResponseError } from './failure.js'
import { getOrCreate } from './objects.js'
import type { Definition } from './registry.js'
import type { Runtime } from './runtime.js'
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

const MAX_KEPT = 8

/** Callers who see the same contracts get the same object, so documents made from it can be cached. */
export function createDescriber(runtime: Runtime): (context: unknown) => Promise<Description> {
  const all = [...runtime.registry.definitions.values()]
  const kept = new Map<string, Description>()
  return async context => {
    const hidden = await hiddenAmong(all, runtime, context)
    const key = JSON.stringify(Array.from(hidden, ({ contract }) => contract.name))
    if (kept.size >= MAX_KEPT && !kept.has(key)) kept.clear()
    return getOrCreate(kept, key, () => describe(all, hidden, runtime))
  }
}

function describe(
  all: readonly Definition[],
  hidden: ReadonlySet<Definition>,
  runtime: Runtime,
): Description {
  const visible = all.filter(definition => !hidden.has(definition))
  const groupsOf = (definitions: Iterable<Definition>): Set<string | undefined> =>
    new Set(Array.from(definitions, ({ contract }) => contract.group))
  const [shownGroups, hiddenGroups] = [groupsOf(visible), groupsOf(hidden)]
  return {
    contracts: new Map(
      visible.map(definition => [definition.contract.name, describeContract(definition, hidden)]),
    ),
    groups: [...runtime.registry.groups]
      .filter(([name]) => shownGroups.has(name) || !hiddenGroups.has(name))
      .map(([name, description]) => ({ name, description })),
  }
}

/** A hook that fails hides its contracts, and leaves the rest of discovery whole. */
async function hiddenAmong(
  all: readonly Definition[],
  runtime: Runtime,
  context: unknown,
): Promise<Set<Definition>> {
  const access = new Access(context)
  const guarded = all.filter(({ contract }) => contract.authorize)
  const verdicts = await Promise.allSettled(guarded.map(definition => access.allows(definition)))
  const failures = verdicts.flatMap(verdict => (verdict.status === 'rejected' ? [verdict.reason] : []))
  for (const error of new Set(failures)) toResponseError(error, '', context, runtime)
  return new Set(
    guarded.filter((_, index) => {
      const verdict = verdicts[index]
      return verdict?.status !== 'fulfilled' || !verdict.value
    }),
  )
}

function describeContract(
  { contract, output, links }: Definition,
  hidden: ReadonlySet<Definition>,
): DescribedContract {
  const relations = [...links].filter(([, link]) => !hidden.has(link.target))
  // A relation takes the place of a field of the same name.
  const fields = (): OutputShape['fields'] => new Map([...output.fields].filter(([name]) => !links.has(name)))
  return {
    contract,
    output: [...links.keys()].some(name => output.fields.has(name))
      ? { ...output, fields: fields() }
      : output,
    relations: new Map(relations.map(([name, link]) => [name, link.relation])),
  }
}
