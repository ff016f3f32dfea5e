import type { AnyContract, Batch } from '@rql/core'
import { z } from 'zod'
import type { Sessions } from '../database/session.js'
import { aggregatesOf } from '../entities/aggregates.js'
import type { Entity, Key } from '../entities/entity.js'
import { answerJson, answerObjects } from '../fetch/answer.js'
import {
  authorizeFilters,
  bindSelect,
  explained,
  filtersThroughRelations,
  type KeyColumn,
} from '../fetch/bind.js'
import { Budget, type Call } from '../fetch/call.js'
import { Loader } from '../fetch/load.js'
import type { Page } from '../fetch/page.js'
import { type Fetch, planGroups, planRows } from '../fetch/plan.js'
import type { Bindings, Origin } from '../params/bindings.js'
import { type Criteria, filtersOf, keyCriteria, listCriteria, type Params } from '../params/criteria.js'
import { groupCriteria } from '../params/group-criteria.js'
import { COUNT_OUTPUT } from '../schemas/entity-schemas.js'
import { equalityBatch, withKey } from './batch-keys.js'
import type { ContractFactory, Operation } from './contract-factory.js'

interface Reading {
  readonly list: boolean
  /** For `get`, whose params are these fields. */
  readonly key?: Key
  readonly plan: Operation['plan']
  criteria(bindings: Bindings, params: Params, fetch: Fetch): Criteria
}

const PARAMS: Origin = { place: 'params' }

export function describe(summary: string, { table }: Entity): string {
  return table.description ? `${summary} ${table.description}` : summary
}

/** `get…`, `list…`, `count…` and `aggregate…`. */
export function readContracts(factory: ContractFactory, entity: Entity): AnyContract<unknown>[] {
  const { schemas, sessions } = factory
  const { row, listedRows, listParams, where, match } = schemas.of(entity)
  const { plural, table } = entity
  const aggregates = aggregatesOf(entity)
  const rows: Operation['plan'] = (chosen, format, inline) =>
    planRows(entity, chosen, { format, inline, join: true })
  const groups: Operation['plan'] = (chosen, format) => planGroups(entity, aggregates, chosen, format)

  const getters = entity.keys.map(key =>
    factory.contract(
      entity,
      {
        name: key.contractName,
        type: 'GET',
        description: describe(`One row of ${table.name}, or null.`, entity),
        params: () => schemas.keyParams(key),
        output: row.nullable(),
      },
      reading(sessions, {
        list: false,
        key,
        plan: rows,
        criteria: (bindings, params) => keyCriteria(bindings, entity, params, PARAMS),
      }),
    ),
  )
  const list = factory.contract(
    entity,
    {
      name: `list${plural}`,
      type: 'GET',
      description: describe(`Rows of ${table.name}.`, entity),
      params: () => listParams,
      output: listedRows,
    },
    reading(sessions, {
      list: true,
      plan: rows,
      criteria: (bindings, params, fetch) =>
        listCriteria(bindings, entity, params, PARAMS, fetch.wantsCursor),
    }),
  )
  const count = factory.contract(
    entity,
    {
      name: `count${plural}`,
      type: 'GET',
      description: `Counts rows of ${table.name}.`,
      params: () => z.strictObject({ where: where.optional(), match }),
      output: COUNT_OUTPUT,
    },
    reading(sessions, {
      list: false,
      plan: groups,
      criteria: (bindings, params) => ({ filters: filtersOf(bindings, entity, params, PARAMS), groupBy: [] }),
    }),
    false,
  )
  const aggregate = factory.contract(
    entity,
    {
      name: `aggregate${plural}`,
      type: 'GET',
      description: `Counts and totals for each group of rows of ${table.name}. Without \`by\` there is one group.`,
      params: () => schemas.groupParams(entity, aggregates),
      output: schemas.groupRows(aggregates),
    },
    reading(sessions, {
      list: true,
      plan: groups,
      criteria: (bindings, params, fetch) =>
        groupCriteria(bindings, entity, aggregates, fetch.columns, params, PARAMS),
    }),
    false,
  )
  return [...getters, list, count, aggregate]
}

function reading(sessions: Sessions, { list, key, plan, criteria }: Reading): Operation {
  async function load(
    fetch: Fetch,
    params: Params,
    call: Call,
    budget: Budget,
    batch?: { columns: readonly KeyColumn[]; lists: readonly (string | null)[][] },
  ): Promise<Page> {
    const bound = bindSelect(
      call,
      budget,
      fetch,
      bindings => criteria(bindings, params, fetch),
      batch?.columns,
    )
    if (filtersThroughRelations(bound)) await authorizeFilters(bound, call.info)
    const { request } = call.info
    const loader = new Loader(sessions.of(request), budget)
    // In a transaction, a statement that proved needless could still fail it.
    return request.atomic || batch ? loader.load(bound, batch?.lists) : loader.loadAhead(bound)
  }

  async function loadAll(
    fetch: Fetch,
    shared: Params,
    keys: readonly unknown[],
    call: Call,
  ): Promise<unknown[]> {
    const budget = new Budget(call.info)
    const batch = call.info.batch as Batch
    const equality = equalityBatch(fetch.entity, batch, keys, key !== undefined)
    if (equality) return answerObjects(await load(fetch, shared, call, budget, equality), list, budget)

    // Keys that are not plain equalities, such as a pattern for each parent, take a statement each.
    const answers: unknown[] = []
    let fetched = 0
    for (const one of keys) {
      const page = await load(fetch, withKey(shared, batch.param.split('.'), one), call, budget)
      fetched += page.rowCount
      budget.check(fetched, 0)
      answers.push(...answerObjects(page, list, budget))
    }
    return answers
  }

  return {
    plan,
    async run(fetch, format, params, call) {
      const budget = new Budget(call.info)
      const page = await load(fetch, params, call, budget)
      return format === 'json'
        ? answerJson(page, list, budget, call.info)
        : answerObjects(page, list, budget)[0]
    },
    async runBatch(fetch, params, call) {
      const { [(call.info.batch as Batch).as]: keys, ...shared } = params
      const answers = await loadAll(fetch, shared, keys as unknown[], call)
      return new Map((keys as unknown[]).map((one, index) => [one, answers[index]]))
    },
    explain(fetch, params, { info }) {
      // Params that wait on another result are left out, except for a key, whose value the text does not need.
      const batched = info.batch && fetch.entity.fields.get(info.batch.param.split('.').at(-1) ?? '')
      const columns = batched
        ? [{ name: batched.name, column: batched.column, type: batched.column.type }]
        : []
      const criteriaOf = (bindings: Bindings): Criteria => {
        if (params || !key) return criteria(bindings, params ?? { by: groupedNames(fetch) }, fetch)
        const unknown = key.fields.filter(field => field !== batched)
        return {
          unique: true,
          filters: unknown.map(({ column }) => ({
            kind: 'compare',
            operand: column,
            operator: 'eq',
            value: 0,
          })),
        }
      }
      const bound = bindSelect({ info, cache: undefined }, new Budget(info), fetch, criteriaOf, columns)
      return explained(bound, info)
    },
  }
}

function groupedNames({ members }: Fetch): string[] {
  return members.filter(({ kind, name }) => kind === 'value' && name !== 'count').map(({ name }) => name)
}
