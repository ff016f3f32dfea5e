import {
  type CatalogColumn,
  type Column,
  type ColumnType,
  compileSelect,
  type Filter,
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
  readonly keying: Keying
  /** Spare keys cost next to nothing, since no page or group is made for each. */
  readonly padded: boolean
  /** For each branch, the key that this statement's one row should have for it, if the params tell. */
  readonly expectedKeys: readonly (readonly string[] | undefined)[]
  readonly cursor: CursorSource | undefined
  readonly branches: readonly Bound[]
}

/** How rows are matched to keys: there is just `one`, or each row starts with its key's `value` or `position`. */
export type Keying = 'one' | 'value' | 'position'

export interface KeyColumn {
  readonly name: string
  readonly column: Column
  readonly type: ColumnType
  readonly origin?: Origin | undefined
  /** Keys and the column's values are equal only when their texts are. */
  readonly canonical?: boolean
}

const CANONICAL_KINDS: readonly TypeKind[] = ['int2', 'int4', 'int8', 'uuid']
/** The server cannot always tell such a type from a bare parameter. */
const CAST_KINDS: readonly TypeKind[] = ['array', 'json', 'other']

export function bindSelect(
  call: Call,
  budget: Budget,
  fetch: Fetch,
  criteriaOf: (bindings: Bindings) => Criteria,
  key: readonly KeyColumn[] = [],
  oneKey = key.length === 0,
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

  const unpaged = (take ?? skip) === undefined
  // `= any` costs the server a quarter less than a join on the keys, but cannot page each key apart.
  const keying = oneKey ? 'one' : key.length === 1 && key[0]?.canonical && unpaged ? 'value' : 'position'

  const compile = (): Statement => {
    const operator = keying === 'one' ? 'eq' : 'in'
    const matches = (keying === 'position' ? [] : key).map(
      ({ column }, index): Filter => ({ kind: 'compare', operand: column, operator, value: keySlots[index] }),
    )
    const conditions = [...matches, ...filters, ...(scope ? [scope] : [])]
    const keyColumns = keying === 'value' ? key.map(({ column }) => column) : []
    const per = key.map(({ column, type }, index) => ({ column, type, values: keySlots[index] }))
    return compileSelect({
      table: fetch.entity.table,
      columns: [...keyColumns, ...(cursor?.columns ?? []), ...fetch.columns],
      joins,
      where: conditions.length > 0 ? allOf(conditions) : undefined,
      groupBy,
      having,
      orderBy,
      take,
      skip,
      maxRows,
      per: keying === 'position' ? per : undefined,
    })
  }
  const shape = `${bindings.shape} ${take} ${skip} ${maxRows} ${keying} ${key.map(({ name }) => name)}`
  const statement = call.cache ? call.cache.get(fetch, shape, compile) : compile()
  const padded = unpaged && groupBy === undefined
  const oneRow = criteria.unique === true && keying === 'one'
  const branches = bindBranches(call, budget, fetch, oneRow)
  const expectedKeys = oneRow
    ? fetch.branches.map(branch => expectedKey(fetch, branch, filters, bindings))
    : []
  return { fetch, statement, bindings, keySlots, keying, padded, expectedKeys, cursor, branches }
}

function expectedKey(
  { columns }: Fetch,
  { keyCells }: Branch,
  filters: readonly Filter[],
  { values }: Bindings,
): string[] | undefined {
  const parts = filters[0]?.kind === 'and' ? filters[0].filters : []
  const texts = keyCells.map(cell => {
    const part = parts.find(filter => filter.kind === 'compare' && filter.operand === columns[cell])
    return part?.kind === 'compare' ? values[part.value as Slot] : undefined
  })
  return texts.every(text => typeof text === 'string') ? texts : undefined
}

function bindJoins(bindings: Bindings, joins: readonly JoinPlan[]): Join[] {
  return joins.map(({ link, columns, joins }) => ({
    relation: link.relation,
    columns,
    where: rowFilter(bindings, link.target),
    joins: bindJoins(bindings, joins),
  }))
}

export function bindBranches(call: Call, budget: Budget, { branches }: Fetch, oneParent = false): Bound[] {
  return branches.map(branch => {
    // The keys have the parent's types, which may be wider than the child's.
    const key = branch.link.relation.on.map(({ source, target }) => ({
      name: '',
      column: target,
      type: source.type,
      canonical: source.type.kind === target.type.kind && isCanonical(source) && isCanonical(target),
    }))
    return bindSelect(
      call,
      budget,
      branch.fetch,
      bindings => branchCriteria(bindings, branch, call.info),
      key,
      // With a plain `=`, the server knows that there is one key, and so can keep its plan.
      oneParent && key.every(takesBareKey),
    )
  })
}

/** Unlike a database's own collation, a column's may hold different texts to be equal. So do char(n) and citext. */
function isCanonical({ type, collation }: CatalogColumn): boolean {
  if (type.kind !== 'text') return CANONICAL_KINDS.includes(type.kind)
  return (type.name === 'text' || type.name === 'varchar') && collation === undefined
}

function takesBareKey({ column, type }: KeyColumn): boolean {
  return (
    type.name === column.type.name && type.schema === column.type.schema && !CAST_KINDS.includes(type.kind)
  )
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
