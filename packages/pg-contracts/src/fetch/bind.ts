import {
  type Column,
  type ColumnType,
  compileSelect,
  type Join,
  type Statement,
  type TypeKind,
} from '@rql/pg-model'
import type { Link } from '../entities/entity.js'
import { Bindings, type Origin, type Slot } from '../params/bindings.js'
import { type Criteria, type CursorSource, listCriteria } from '../params/criteria.js'
import { allOf } from '../params/operators.js'
import { refuseUnknown, rowFilter } from '../params/where.js'
import type { Budget, Call, Info } from './call.js'
import type { Branch, Fetch, JoinPlan } from './plan.js'

/** A statement with the values of one call, and those that follow it. Only keys are still to come. */
export interface Bound {
  readonly fetch: Fetch
  /** Its values are slots of `bindings`. */
  readonly statement: Statement
  readonly bindings: Bindings
  /** For a statement that answers many keys, a slot for each column of the key. */
  readonly keySlots: readonly Slot[]
  /** Rows start with their key itself and come in any order of keys. Otherwise they start with its position. */
  readonly byValue: boolean
  readonly cursor: CursorSource | undefined
  readonly branches: readonly Bound[]
}

export interface KeyColumn {
  readonly name: string
  readonly column: Column
  readonly type: ColumnType
  readonly origin?: Origin | undefined
  /** Keys and the column's values are equal only when their texts are. */
  readonly canonical?: boolean
}

const CANONICAL_KINDS: readonly TypeKind[] = ['int2', 'int4', 'int8', 'uuid']

export function bindSelect(
  call: Call,
  budget: Budget,
  fetch: Fetch,
  criteriaOf: (bindings: Bindings) => Criteria,
  key: readonly KeyColumn[] = [],
): Bound {
  const bindings = new Bindings(call.info.context)
  const criteria = criteriaOf(bindings)
  const { filters, orderBy, groupBy, having, cursor } = criteria
  const scope = rowFilter(bindings, fetch.entity)
  const joins = bindJoins(bindings, fetch.joins)
  const keySlots = key.map(({ origin }) => bindings.bindText(null, origin))
  const maxRows = budget.rowCeiling
  const bindCount = (count: number | undefined): Slot | undefined =>
    count === undefined ? undefined : bindings.bindText(String(count))
  const take = bindCount(criteria.take && Math.min(criteria.take, maxRows ?? criteria.take))
  const skip = bindCount(criteria.skip)

  // `= any` costs the server a quarter less than a join on the keys, but cannot page each key apart.
  const listed =
    key.length === 1 && key[0]?.canonical && (take ?? skip) === undefined ? key[0].column : undefined

  const compile = (): Statement => {
    const conditions = scope ? [...filters, scope] : [...filters]
    if (listed) conditions.unshift({ kind: 'compare', operand: listed, operator: 'in', value: keySlots[0] })
    const per = listed
      ? []
      : key.map(({ column, type }, index) => ({ column, type, values: keySlots[index] }))
    return compileSelect({
      table: fetch.entity.table,
      columns: [...(listed ? [listed] : []), ...(cursor?.columns ?? []), ...fetch.columns],
      joins,
      where: conditions.length > 0 ? allOf(conditions) : undefined,
      groupBy,
      having,
      orderBy,
      take,
      skip,
      maxRows,
      per: per.length > 0 ? per : undefined,
    })
  }
  const shape = `${bindings.shape} ${take} ${skip} ${maxRows} ${key.map(({ name }) => name)}`
  const statement = call.cache ? call.cache.get(fetch, shape, compile) : compile()
  const branches = bindBranches(call, budget, fetch)
  return { fetch, statement, bindings, keySlots, byValue: listed !== undefined, cursor, branches }
}

function bindJoins(bindings: Bindings, joins: readonly JoinPlan[]): Join[] {
  return joins.map(({ link, columns, joins }) => ({
    relation: link.relation,
    columns,
    where: rowFilter(bindings, link.target),
    joins: bindJoins(bindings, joins),
  }))
}

export function bindBranches(call: Call, budget: Budget, { branches }: Fetch): Bound[] {
  return branches.map(branch => {
    // The keys have the parent's types, which may be wider than the child's.
    const key = branch.link.relation.on.map(({ source, target }) => ({
      name: '',
      column: target,
      type: source.type,
      canonical: source.type.kind === target.type.kind && CANONICAL_KINDS.includes(source.type.kind),
    }))
    return bindSelect(
      call,
      budget,
      branch.fetch,
      bindings => branchCriteria(bindings, branch, call.info),
      key,
    )
  })
}

function branchCriteria(bindings: Bindings, { link, relation, path, fetch }: Branch, info: Info): Criteria {
  if (!link.relation.toMany) return { filters: [] }
  const origin = { place: `${path.join('.')}.params` }
  return listCriteria(bindings, link.target, info.paramsOf?.(relation) ?? {}, origin, fetch.wantsCursor)
}

function flatten(bound: Bound): Bound[] {
  return [bound, ...bound.branches.flatMap(flatten)]
}

export function filtersThroughRelations({ bindings, branches }: Bound): boolean {
  return bindings.reached.length > 0 || branches.some(filtersThroughRelations)
}

/** A filter could read a table one bit at a time, so it needs the same right as selecting from it. */
export async function authorizeFilters(bound: Bound, info: Info): Promise<void> {
  for (const { link, origin } of reachedBy(bound)) {
    if ((await mayRead(link, info)) !== true) refuseUnknown(origin)
  }
}

/** The SQL to show. It cannot wait for a hook, so there is none when a filter reaches a table that has one. */
export function explained(bound: Bound, info: Info): string[] {
  const isOpen = (link: Link): boolean => {
    const verdict = mayRead(link, info)
    Promise.resolve(verdict).catch(() => {})
    return verdict === true
  }
  const shown = reachedBy(bound).every(({ link }) => isOpen(link))
  return shown ? flatten(bound).map(({ statement }) => statement.text) : []
}

function reachedBy(bound: Bound): Bindings['reached'] {
  return flatten(bound).flatMap(({ bindings }) => bindings.reached)
}

function mayRead({ contractName, target }: Link, info: Info): boolean | PromiseLike<boolean> {
  if (info.authorized) return info.authorized(contractName)
  return target.options.authorize ? target.options.authorize({ context: info.context, write: false }) : true
}
