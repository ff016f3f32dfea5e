import { filterSql, relationSql } from './filter-sql.js'
import type { Join, KeyList, Order, Select, Statement, Value, Window } from './query.js'
import {
  columnSql,
  comparableSql,
  itemSql,
  listSql,
  nameSql,
  operandSql,
  operatorSql,
  SqlWriter,
} from './sql-writer.js'

/** The clauses of a select, before they are put together alone or for many keys. */
interface Clauses {
  readonly alias: string
  readonly distinct: string
  readonly outputs: readonly string[]
  readonly from: string
  readonly conditions: readonly string[]
  readonly grouping: string
  readonly order: readonly SortKey[]
  readonly window: string
}

interface SortKey {
  readonly sql: string
  readonly descending: boolean | undefined
}

/** Compiles a read: its columns, joins, filter, groups, order and window, for one key or many. */
export function compileSelect(select: Select): Statement {
  const writer = new SqlWriter()
  const clauses = clausesOf(writer, select)
  const text = select.per ? perKeySql(writer, clauses, select.per) : selectSql(clauses)
  const limited = select.take !== undefined && !select.per
  return writer.finish(
    limited || select.maxRows === undefined ? text : `${text} limit ${BigInt(select.maxRows)}`,
  )
}

/** Compiles a count of the rows in a window. */
export function compileCount({ table, where, take, skip }: Window): Statement {
  const { text, values } = compileSelect({ table, where, take, skip, columns: [] })
  return { text: `select count(*) from (${text}) counted`, values }
}

function clausesOf(writer: SqlWriter, select: Select): Clauses {
  const { groupBy, having, distinct = [] } = select
  const alias = writer.alias()
  const outputs = select.columns.map(column =>
    groupBy || 'aggregate' in column ? operandSql(alias, column) : columnSql(alias, column),
  )
  const from = `${nameSql(select.table)} ${alias}${joinsSql(writer, alias, select.joins, outputs)}`
  const conditions = select.where ? [filterSql(writer, alias, select.where)] : []
  const groups = groupBy?.map(column => operandSql(alias, column))
  const grouping =
    (groups ? ` group by ${groups.join(', ') || '()'}` : '') +
    (having ? ` having ${filterSql(writer, alias, having)}` : '')
  const distinctOn = distinct.map(column => operandSql(alias, column)).join(', ')
  return {
    alias,
    distinct: distinctOn && `distinct on (${distinctOn}) `,
    outputs,
    from,
    conditions,
    grouping,
    order: orderOf(select).map(order => sortKeyOf(writer, alias, order)),
    window: valueClause(writer, 'limit', select.take) + valueClause(writer, 'offset', select.skip),
  }
}

function sortKeyOf(writer: SqlWriter, alias: string, { by, distance, descending }: Order): SortKey {
  const sql = operandSql(alias, by)
  if (!distance) return { sql, descending }
  const operator = operatorSql(distance.operator, 'type' in by ? by.type : undefined)
  return { sql: `${sql} ${operator} ${writer.parameter(distance.from)}`, descending }
}

function orderOf({ distinct = [], orderBy = [] }: Select): readonly Order[] {
  const leading = distinct.map(column => orderBy.find(order => order.by === column) ?? { by: column })
  return [...leading, ...orderBy.filter(order => !leading.includes(order))]
}

/** Also adds the joined columns to `outputs`. */
function joinsSql(
  writer: SqlWriter,
  parent: string,
  joins: readonly Join[] | undefined,
  outputs: string[],
): string {
  let sql = ''
  for (const join of joins ?? []) {
    const alias = writer.alias()
    for (const column of join.columns) outputs.push(columnSql(alias, column))
    sql += ` left join ${nameSql(join.relation.target)} ${alias} on ${relationSql(parent, alias, join.relation)}`
    if (join.where) sql += ` and ${filterSql(writer, alias, join.where)}`
    sql += joinsSql(writer, alias, join.joins, outputs)
  }
  return sql
}

function valueClause(writer: SqlWriter, keyword: string, value: Value): string {
  return value === undefined ? '' : ` ${keyword} ${writer.parameter(value)}`
}

function selectSql({ distinct, outputs, from, conditions, grouping, order, window }: Clauses): string {
  const where = conditions.length > 0 ? ` where ${conditions.join(' and ')}` : ''
  const keys = order.map(({ sql, descending }) => (descending ? `${sql} desc` : sql))
  const orderBy = keys.length > 0 ? ` order by ${keys.join(', ')}` : ''
  return `select ${distinct}${outputs.join(', ')} from ${from}${where}${grouping}${orderBy}${window}`
}

// Rows are matched to keys by position, since equal keys can differ in text: 1.0 and 1.00, or citext.
function perKeySql(writer: SqlWriter, clauses: Clauses, per: readonly KeyList[]): string {
  const lists = per.map(({ column, type = column.type, values }) => listSql(writer.parameter(values), type))
  const keys = `unnest(${lists.join(', ')}) with ordinality keys(${per.map((_, index) => `k${index}`).join(', ')}, n)`
  const matches = per.map(({ column, type = column.type }, index) => {
    const key = comparableSql(itemSql(`keys.k${index}`, type), type)
    return `${operandSql(clauses.alias, column)} ${operatorSql('=', column.type)} ${key}`
  })
  const conditions = [...matches, ...clauses.conditions]
  const position: SortKey = { sql: 'keys.n', descending: false }

  // A plain join leaves the planner free to hash when the key has no index.
  if (!clauses.window && !clauses.distinct && !clauses.grouping) {
    return selectSql({
      ...clauses,
      outputs: [position.sql, ...clauses.outputs],
      from: `${keys}, ${clauses.from}`,
      conditions,
      order: [position, ...clauses.order],
    })
  }
  const inner = selectSql({
    ...clauses,
    outputs: [
      ...clauses.outputs.map((sql, index) => `${sql} c${index}`),
      ...clauses.order.map(({ sql }, index) => `${sql} o${index}`),
    ],
    conditions,
  })
  return selectSql({
    alias: 'page',
    distinct: '',
    outputs: [position.sql, ...clauses.outputs.map((_, index) => `page.c${index}`)],
    from: `${keys}, lateral (${inner}) page`,
    conditions: [],
    grouping: '',
    order: [
      position,
      ...clauses.order.map(({ descending }, index) => ({ sql: `page.o${index}`, descending })),
    ],
    window: '',
  })
}
