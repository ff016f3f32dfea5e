import type { AnyContract } from '@rql/core'
import {
  type Column,
  compileDelete,
  compileInsert,
  compileUpdate,
  type Filter,
  type Statement,
  type Table,
} from '@rql/pg-model'
import { z } from 'zod'
import { outsideRowFilter, violation } from '../database/client-errors.js'
import type { Runner } from '../database/session.js'
import { type Entity, fieldOf } from '../entities/entity.js'
import { answerJson, answerObjects } from '../fetch/answer.js'
import { authorizeFilters, type Bound, bindBranches, explained } from '../fetch/bind.js'
import { Budget, type Call } from '../fetch/call.js'
import { Loader } from '../fetch/load.js'
import { type Fetch, planRows } from '../fetch/plan.js'
import { Bindings, type Origin, refuse, within } from '../params/bindings.js'
import type { Params } from '../params/criteria.js'
import { assignmentsOf, DATA, insertedRows, presetOf, updatedColumns } from '../params/data.js'
import { both, matchFilter, rowFilter, writeFilter } from '../params/where.js'
import type { ContractFactory, Declaration, Operation } from './contract-factory.js'

interface Writing {
  readonly list?: boolean
  /** It always writes a row, unless the row filter forbids that. */
  readonly certain?: boolean
  /** Undefined when there is nothing to write. */
  compile(bindings: Bindings, params: Params, target: Target): Statement | undefined
}

interface Target {
  readonly table: Table
  readonly returning: readonly Column[]
  /** The row filter. */
  readonly check: Filter | undefined
}

const KEY: Origin = { place: 'params', strict: true }

/** The contracts that create, update and delete. Those that need a key are left out without one. */
export function writeContracts(factory: ContractFactory, entity: Entity): AnyContract<unknown>[] {
  const { singular, plural, primaryKey, table } = entity
  const { row, where, create, update } = factory.schemas.of(entity)
  const rows = z.array(row)
  const contracts: AnyContract<unknown>[] = []
  const add = (declaration: Declaration, writing: Writing): void => {
    contracts.push(factory.contract(entity, declaration, operationOf(factory, entity, writing)))
  }
  const createParams = (): z.ZodType => z.strictObject({ data: create })

  add(
    {
      name: `create${singular}`,
      type: 'POST',
      description: `Adds a row to ${table.name}.`,
      params: createParams,
      output: row,
    },
    { compile: (bindings, { data }, target) => insert(bindings, entity, [[data, DATA]], target) },
  )
  add(
    {
      name: `createMany${plural}`,
      type: 'POST',
      description: `Adds rows to ${table.name}, all or none.`,
      params: () => z.strictObject({ data: z.array(create) }),
      output: rows,
    },
    {
      list: true,
      compile(bindings, { data }, target) {
        const given = (data as unknown[]).map((item, index) => [item, within(DATA, index)] as const)
        return given.length > 0 ? insert(bindings, entity, given, target) : undefined
      },
    },
  )
  if (upsertKeys(entity).length > 0) {
    const description = `Adds a row to ${table.name}, or updates the one that has the same key.`
    add(
      { name: `upsert${singular}`, type: 'POST', description, params: createParams, output: row },
      { certain: true, compile: (bindings, { data }, target) => upsert(bindings, entity, data, target) },
    )
  }
  if (primaryKey) {
    // A key field called `data` keeps its name, and the changes give way.
    const changes = primaryKey.fields.some(field => field.name === 'data') ? '_data' : 'data'
    // Part of a key would match many rows, and a program that wraps the resolver passes no schema.
    const noKey = Object.fromEntries(primaryKey.fields.map(({ name }) => [name, undefined]))
    const byKey = (bindings: Bindings, key: Params, { check }: Target): Filter =>
      both(matchFilter(bindings, entity, { ...noKey, ...key }, KEY), check)
    add(
      {
        name: `update${singular}`,
        type: 'UPDATE',
        description: `Changes a row of ${table.name}. Gives null when there is none.`,
        params: () => factory.schemas.keyParams(primaryKey, { [changes]: update }),
        output: row.nullable(),
      },
      {
        compile: (bindings, { [changes]: data, ...key }, target) =>
          compileUpdate({
            ...target,
            set: updatedColumns(bindings, entity, data),
            where: byKey(bindings, key, target),
          }),
      },
    )
    add(
      {
        name: `delete${singular}`,
        type: 'DELETE',
        description: `Removes a row from ${table.name}. Gives null when there is none.`,
        params: () => factory.schemas.keyParams(primaryKey),
        output: row.nullable(),
      },
      {
        compile: (bindings, key, target) =>
          compileDelete({ table, returning: target.returning, where: byKey(bindings, key, target) }),
      },
    )
  }
  add(
    {
      name: `updateMany${plural}`,
      type: 'UPDATE',
      description: `Changes the rows of ${table.name} that pass \`where\`, which may not be empty.`,
      params: () => z.strictObject({ where, data: update }),
      output: rows,
    },
    {
      list: true,
      compile: (bindings, params, target) =>
        compileUpdate({
          ...target,
          where: both(writeFilter(bindings, entity, params.where), target.check),
          set: updatedColumns(bindings, entity, params.data),
        }),
    },
  )
  add(
    {
      name: `deleteMany${plural}`,
      type: 'DELETE',
      description: `Removes the rows of ${table.name} that pass \`where\`, which may not be empty.`,
      params: () => z.strictObject({ where }),
      output: rows,
    },
    {
      list: true,
      compile: (bindings, params, { returning, check }) =>
        compileDelete({ table, returning, where: both(writeFilter(bindings, entity, params.where), check) }),
    },
  )
  return contracts
}

function insert(
  bindings: Bindings,
  entity: Entity,
  given: readonly (readonly [data: unknown, origin: Origin])[],
  target: Target,
): Statement {
  const preset = presetOf(bindings, entity)
  const rows = given.map(([data, origin]) => new Map([...assignmentsOf(entity, data, origin), ...preset]))
  return compileInsert({ ...target, ...insertedRows(bindings, entity, rows) })
}

function upsertKeys({ table }: Entity): Table['uniqueKeys'] {
  const isDeferrable = (key: Table['primaryKey']): boolean =>
    table.deferrableKeys.some(
      other => other.length === key.length && other.every(column => key.includes(column)),
    )
  return [table.primaryKey, ...table.uniqueKeys].filter(
    key => key.length > 0 && key.every(column => column.writable) && !isDeferrable(key),
  )
}

function upsert(bindings: Bindings, entity: Entity, data: unknown, target: Target): Statement {
  const row = new Map([...assignmentsOf(entity, data, DATA), ...presetOf(bindings, entity)])
  const keys = upsertKeys(entity)
  const key = keys.find(columns =>
    columns.every(column => typeof row.get(fieldOf(entity, column))?.text === 'string'),
  )
  if (!key) {
    const names = keys
      .map(columns => columns.map(column => fieldOf(entity, column)).filter(field => !field.hidden))
      .flatMap(fields => fields.map(field => field.name).join(' and ') || [])
      .join(', or ')
    refuse(DATA, `must hold a whole key to find the row by${names && `: ${names}`}`, 'MISSING_KEY')
  }
  return compileInsert({
    ...target,
    ...insertedRows(bindings, entity, [row]),
    onConflict: { key, where: target.check },
  })
}

function operationOf(
  { sessions, entities }: ContractFactory,
  entity: Entity,
  { list = false, certain, compile }: Writing,
): Operation {
  function bind(fetch: Fetch, params: Params, call: Call, budget: Budget): Bound | undefined {
    const bindings = new Bindings(call.info.context)
    const returning = fetch.columns as readonly Column[]
    const statement = compile(bindings, params, {
      table: entity.table,
      returning,
      check: rowFilter(bindings, entity),
    })
    const branches = bindBranches(call, budget, fetch)
    const unkeyed = { keySlots: [], keying: 'one', padded: false, expectedKeys: [] } as const
    return statement && { fetch, statement, bindings, ...unkeyed, cursor: undefined, branches }
  }

  return {
    // A join in the writing statement would see the tables as they were before it.
    plan: (chosen, format, inline) => planRows(entity, chosen, { format, inline, join: false }),

    async run(fetch, format, params, call) {
      const budget = new Budget(call.info)
      const bound = bind(fetch, params, call, budget)
      if (!bound) return format === 'json' ? Buffer.from('[]') : []
      await authorizeFilters(bound, call.info)

      const write = async (runner: Runner): Promise<unknown> => {
        const page = await new Loader(runner, budget).load(bound)
        if (certain && page.rowCount === 0) throw outsideRowFilter()
        return format === 'json'
          ? answerJson(page, list, budget, call.info)
          : answerObjects(page, list, budget)[0]
      }
      const session = sessions.of(call.info.request)
      session.entities = entities
      try {
        // When a budget or a relation could fail after the write, the write is undone with it.
        return await (list || fetch.branches.length > 0 ? session.atomically(write) : write(session))
      } catch (error) {
        throw sessions.reported(violation(error, entities, entity)) ?? error
      }
    },

    explain(fetch, params, call) {
      const bound = params && bind(fetch, params, call, new Budget(call.info))
      return bound ? explained(bound, call.info) : []
    },
  }
}
