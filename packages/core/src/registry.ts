import { z } from 'zod'
import { isLimit } from './budgets.js'
import type { AnyContract, Batch, Relation } from './contract.js'
import type { Group } from './engine-types.js'
import { getOrCreate, getOwn, type Row } from './objects.js'
import { type OutputShape, outputShapeOf } from './shape.js'
import { didYouMean, refuseMisspelt } from './suggest.js'
import { compileTemplate, isWholeTemplate, step, type Template } from './template.js'
import { definitionOf, propertySchemas, type Schema } from './zod-tree.js'

/** A contract, checked and linked to the others. */
export interface Definition {
  readonly contract: AnyContract
  readonly output: OutputShape
  readonly links: ReadonlyMap<string, Link>
}

export interface Link {
  readonly relation: Relation
  readonly target: Definition
  readonly params: Template
  /** The params that are the same for every parent. */
  readonly fixedParams: Row
  /** Checks the templated params alone. Undefined when the target's schema judges its params together. */
  readonly templatedSchema: () => Schema | undefined
  /** Parents differ only in the batch's key, which is a field of theirs and a param of the target, as it is. */
  readonly isPlainKey: boolean
}

export interface Registry {
  readonly definitions: ReadonlyMap<string, Definition>
  /** Descriptions by name. */
  readonly groups: ReadonlyMap<string, string>
}

const TYPES = ['GET', 'POST', 'UPDATE', 'DELETE', 'ACTION']

/** Checks the contracts against one another, and throws a TypeError that names the one at fault. */
export function createRegistry(
  contracts: readonly AnyContract[],
  declaredGroups: readonly Group[],
): Registry {
  const groups = new Map<string, string>()
  for (const { name, description = '' } of declaredGroups) {
    const problem = groups.has(name) ? `The group "${name}" is declared twice.` : groupNameProblem(name)
    if (problem) throw new TypeError(problem)
    groups.set(name, description)
  }

  const definitions = new Map<string, Definition & { links: Map<string, Link> }>()
  for (const [index, contract] of contracts.entries()) {
    if (!contract) throw new TypeError(`contracts[${index}] is ${contract}. Check its import for a cycle.`)
    naming(`Contract "${contract.name}"`, () => {
      if (definitions.has(contract.name)) throw new Error('Another contract has the same name.')
      definitions.set(contract.name, { contract, output: checkContract(contract), links: new Map() })
      if (contract.group !== undefined) getOrCreate(groups, contract.group, () => '')
    })
  }
  for (const { contract, links } of definitions.values()) {
    for (const [name, relation] of Object.entries(contract.relations ?? {})) {
      naming(`Contract "${contract.name}", relation "${name}"`, () =>
        links.set(name, link(relation, definitions)),
      )
    }
  }
  return { definitions, groups }
}

function naming(place: string, check: () => unknown): void {
  try {
    check()
  } catch (cause) {
    throw new TypeError(`${place}: ${(cause as Error).message}`)
  }
}

function groupNameProblem(name: string): string | undefined {
  if (name === 'all') return 'A group cannot be called "all", because /schema/all lists every contract.'
  return name ? undefined : 'A group needs a name.'
}

function checkContract(contract: AnyContract): OutputShape {
  if (typeof contract.name !== 'string' || !contract.name) throw new Error('It needs a name.')
  if (!TYPES.includes(contract.type)) throw new Error(`Its type must be one of ${TYPES.join(', ')}.`)
  if (typeof contract.resolve !== 'function') throw new Error('It needs a resolve function.')
  // Either slip would leave the contract open to everyone.
  if (contract.authorize !== undefined && typeof contract.authorize !== 'function')
    throw new Error('Its authorize must be a function.')
  refuseMisspelt(contract, ['authorize'])
  if (!contract.params?._zod || !contract.output?._zod)
    throw new Error('Its params and output must be zod 4 schemas.')
  if (!isLimit(contract.maxBatchSize ?? 1, 1))
    throw new Error('Its maxBatchSize must be 1 or more, or Infinity.')
  const problem = contract.group === undefined ? undefined : groupNameProblem(contract.group)
  if (problem) throw new Error(problem)
  const output = outputShapeOf(contract.output)
  if (output) return output
  throw new Error(
    'Its output must be an object or an array of objects, with transforms only on their fields.',
  )
}

function link(relation: Relation, definitions: ReadonlyMap<string, Definition>): Link {
  const { contractName, params = {}, clientParams = [], batch } = relation
  const target = definitions.get(contractName)
  if (!target) {
    throw new Error(
      `There is no contract "${contractName}".${didYouMean(String(contractName), definitions.keys())}`,
    )
  }
  if (target.contract.type !== 'GET')
    throw new Error(`"${contractName}" is a write, and a relation only reads.`)

  const fixed = Object.entries(params).filter(([, value]) => !isTemplated(value))
  for (const name of clientParams) {
    if (isTemplated(getOwn(params, name)))
      throw new Error(`The param "${name}" is templated, so clients cannot set it.`)
    if (propertySchemas(target.contract.params, name).length === 0)
      throw new Error(`"${contractName}" has no param "${name}" to open to clients.`)
  }
  if (batch) checkBatch(batch, params, target)
  const template = compileTemplate(params, 'parent')
  let templated: Schema | undefined
  return {
    relation,
    target,
    params: template,
    isPlainKey:
      batch !== undefined && template.references.length === 1 && isWholeTemplate(getOwn(params, batch.param)),
    fixedParams: compileTemplate(Object.fromEntries(fixed), 'parent').fill(() => undefined) as Row,
    templatedSchema: () => {
      templated ??= pickTemplated(target.contract.params, params)
      return templated
    },
  }
}

function pickTemplated(schema: Schema, params: Row): Schema | undefined {
  const definition = definitionOf(schema)
  if (definition.type !== 'object' || definition.checks?.length) return undefined
  const names = Object.keys(params).filter(name => isTemplated(params[name]))
  if (!names.every(name => Object.hasOwn(definition.shape, name))) return undefined
  return z.object(Object.fromEntries(names.map(name => [name, definition.shape[name] as Schema])))
}

function checkBatch({ param, as }: Batch, params: Row, target: Definition): void {
  const { name, resolveBatch } = target.contract
  if (!param || !as) throw new Error('Its batch needs both param and as.')
  if (!isTemplated(param.split('.').reduce<unknown>(step, params))) {
    throw new Error(`The batch param "${param}" must be among its params, with a parent template.`)
  }
  if (resolveBatch && !takes(target, param)) throw new Error(`"${name}" has no param "${param}" to batch on.`)
  if (!resolveBatch && !takes(target, as)) {
    throw new Error(`"${name}" cannot take a batch: give it a resolveBatch, or a param "${as}".`)
  }
  if (!resolveBatch && param !== as && requires(target, param)) {
    throw new Error(`"${name}" cannot take a batch: give it a resolveBatch, or make "${param}" optional.`)
  }
}

function isTemplated(value: unknown): boolean {
  return compileTemplate(value, 'parent').references.length > 0
}

function requires({ contract }: Definition, name: string): boolean {
  const definition = definitionOf(contract.params)
  const schema = definition.type === 'object' && (getOwn(definition.shape, name) as Schema | undefined)
  return schema ? schema._zod.optin === undefined : false
}

function takes({ contract }: Definition, path: string): boolean {
  const schemas = path
    .split('.')
    .reduce<readonly Schema[]>(
      (found, name) => found.flatMap(schema => propertySchemas(schema, name)),
      [contract.params],
    )
  return schemas.length > 0
}
