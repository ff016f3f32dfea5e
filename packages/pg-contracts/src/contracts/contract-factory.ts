import type { AnyContract, Prepared, Relation, SelectedRelation } from '@rql/core'
import { z } from 'zod'
import type { Sessions } from '../database/session.js'
import { keyOf } from '../entities/build-links.js'
import { type Entity, fieldOf, type Link, visibleLinks } from '../entities/entity.js'
import type { Call, Info } from '../fetch/call.js'
import type { Chosen, Fetch, Format, Inliner } from '../fetch/plan.js'
import { StatementCache } from '../fetch/statement-cache.js'
import type { Params } from '../params/criteria.js'
import { Schemas } from '../schemas/entity-schemas.js'

/** What one contract does. `run` gives JSON or objects, as the plan was made for. */
export interface Operation {
  plan(chosen: Chosen, format: Format, inline: Inliner): Fetch
  run(fetch: Fetch, format: Format, params: Params, call: Call): Promise<unknown>
  runBatch?(fetch: Fetch, params: Params, call: Call): Promise<Map<unknown, unknown>>
  /** `params` is undefined when they are not known yet. */
  explain(fetch: Fetch, params: Params | undefined, call: Call): string[]
}

export interface Declaration extends Pick<AnyContract, 'name' | 'type' | 'description' | 'output'> {
  /** Called on first use: most contracts of a large database are never asked for. */
  readonly params: () => z.ZodType
}

const CLIENT_PARAMS = ['where', 'orderBy', 'take', 'skip', 'after']

/** What the contracts of one database share. */
export class ContractFactory {
  readonly sessions: Sessions
  readonly entities: readonly Entity[]
  readonly schemas = new Schemas()
  readonly #cache = new StatementCache()
  readonly #links = new WeakMap<Relation, Link>()
  readonly #relations = new Map<Entity, Record<string, Relation>>()
  /** By name: a contract whose resolver is another has been replaced by the program. */
  readonly #resolvers = new Map<string, unknown>()

  constructor(sessions: Sessions, entities: readonly Entity[]) {
    this.sessions = sessions
    this.entities = entities
  }

  /** `related` is false when the rows are not the table's, and so have none of its relations. */
  contract(
    entity: Entity,
    declaration: Declaration,
    operation: Operation,
    related = true,
  ): AnyContract<unknown> {
    const { authorize } = entity.options
    const write = declaration.type !== 'GET'
    const planAlone = (info: Info): Fetch =>
      operation.plan({ select: info.select, fields: info.fields, relations: [] }, 'objects', () => undefined)
    const resolve = async (params: Params, info: Info): Promise<unknown> =>
      operation.run(planAlone(info), 'objects', params, { info, cache: undefined })
    const resolveBatch = async (params: Params, info: Info): Promise<unknown> =>
      operation.runBatch?.(planAlone(info), params, { info, cache: undefined })
    this.#resolvers.set(declaration.name, resolve)

    const { name, type, description, output } = declaration
    return {
      name,
      type,
      description,
      group: entity.group,
      params: z.lazy(declaration.params),
      output,
      relations: related ? this.#relationsOf(entity) : undefined,
      authorize: authorize && (({ context }) => authorize({ context, write })),
      resolve,
      resolveBatch: operation.runBatch && resolveBatch,
      maxBatchSize: Number.POSITIVE_INFINITY,
      prepare: selection =>
        selection.contract.resolve === resolve ? this.#prepare(operation, selection) : undefined,
    }
  }

  #prepare(operation: Operation, chosen: Chosen): Prepared {
    const cache = this.#cache
    const inlined = new Set<SelectedRelation>()
    const inline: Inliner = (source, relation) => {
      const link = this.#links.get(relation.definition)
      if (link?.source !== source) return undefined
      if (relation.target.contract.resolve !== this.#resolvers.get(link.contractName)) return undefined
      inlined.add(relation)
      return link
    }
    const json = operation.plan(chosen, 'json', inline)
    let planned: Fetch | undefined
    const objects = (): Fetch => (planned ??= operation.plan(chosen, 'objects', inline))
    return {
      inlined,
      resolve: (params, info) => operation.run(objects(), 'objects', params, { info, cache }),
      resolveBatch: (params, info) => operation.runBatch?.(objects(), params, { info, cache }),
      resolveJson: (params, info) =>
        operation.run(json, 'json', params, { info, cache }) as Promise<Uint8Array>,
      explain: (params, info) => {
        const direct = !info.batch && allInlined(chosen, inlined)
        return operation.explain(direct ? json : objects(), params, { info, cache })
      },
    }
  }

  #relationsOf(entity: Entity): Record<string, Relation> {
    const known = this.#relations.get(entity)
    if (known) return known
    const relations: Record<string, Relation> = {}
    for (const link of visibleLinks(entity)) {
      const definition = definitionOf(link)
      this.#links.set(definition, link)
      relations[link.name] = definition
    }
    for (const [name, setting] of Object.entries(entity.options.relations ?? {})) {
      if (typeof setting === 'object') relations[name] = setting
    }
    this.#relations.set(entity, relations)
    return relations
  }
}

function allInlined({ relations }: Chosen, inlined: ReadonlySet<SelectedRelation>): boolean {
  return relations.every(relation => inlined.has(relation) && allInlined(relation.target, inlined))
}

/** An ordinary relation, which the engine can follow by itself when the program replaces either end. */
function definitionOf({ relation, source, target, contractName }: Link): Relation {
  const pairs = relation.on.map(
    pair => [fieldOf(target, pair.target).name, `{{ parent.${fieldOf(source, pair.source).name} }}`] as const,
  )
  if (relation.toMany) {
    return {
      contractName,
      params: { match: Object.fromEntries(pairs) },
      clientParams: CLIENT_PARAMS,
      batch: { param: 'match', as: 'matches' },
    }
  }
  const fields = keyOf(target, relation)?.fields.map(field => field.name) ?? []
  const params = Object.fromEntries(pairs.filter(([name]) => fields.includes(name)))
  const [param] = fields as [string]
  return fields.length === 1
    ? { contractName, params, batch: { param, as: `${param}s` } }
    : { contractName, params }
}
