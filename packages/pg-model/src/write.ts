import { quoteIdentifier } from '@rql/pg'
import { filterSql } from './filter-sql.js'
import type { Column } from './model.js'
import type { CheckedWrite, Delete, Insert, Statement, Update } from './query.js'
import { columnSql, itemSql, listSql, nameSql, SqlWriter } from './sql-writer.js'

const CHECK_MARKER = 'rql: a written row fails its check'
const INVALID_TEXT_REPRESENTATION = '22P02'

/** Compiles an insert of any number of rows, or an upsert. */
export function compileInsert(insert: Insert): Statement {
  const writer = new SqlWriter()
  const alias = writer.alias()
  const columns = insert.columns.length > 0 ? ` (${namesSql(insert.columns)})` : ''
  return writer.finish(
    `insert into ${nameSql(insert.table)} as ${alias}${columns} ${rowsSql(writer, insert)}` +
      conflictSql(writer, alias, insert) +
      returningSql(writer, alias, insert),
  )
}

/** Compiles an update of the rows that pass `where`. */
export function compileUpdate(update: Update): Statement {
  if (update.set.length === 0) throw new RangeError('An update must set at least one column.')
  const writer = new SqlWriter()
  const alias = writer.alias()
  const set = update.set.map(
    ({ column, value }) => `${quoteIdentifier(column.name)} = ${writer.parameter(value)}`,
  )
  return writer.finish(
    `update ${nameSql(update.table)} ${alias} set ${set.join(', ')} where ${filterSql(writer, alias, update.where)}` +
      returningSql(writer, alias, update),
  )
}

/** Compiles a delete of the rows that pass `where`. */
export function compileDelete(deletion: Delete): Statement {
  const writer = new SqlWriter()
  const alias = writer.alias()
  return writer.finish(
    `delete from ${nameSql(deletion.table)} ${alias} where ${filterSql(writer, alias, deletion.where)}` +
      returningSql(writer, alias, deletion),
  )
}

/** Whether a statement failed because a written row did not pass its `check`. */
export function isCheckFailure(error: unknown): boolean {
  return (
    error instanceof Error &&
    'code' in error &&
    error.code === INVALID_TEXT_REPRESENTATION &&
    error.message.includes(CHECK_MARKER)
  )
}

function namesSql(columns: readonly Column[]): string {
  return columns.map(column => quoteIdentifier(column.name)).join(', ')
}

function rowsSql(writer: SqlWriter, { columns, rows }: Insert): string {
  if ('arrays' in rows) {
    const lists = columns.map(({ type }, index) => listSql(writer.parameter(rows.arrays[index]), type))
    const items = columns.map(({ type }, index) => itemSql(`c${index}`, type))
    const names = columns.map((_, index) => `c${index}`)
    return `select ${items.join(', ')} from unnest(${lists.join(', ')}) given(${names.join(', ')})`
  }
  if (rows.length === 0) throw new RangeError('An insert must have at least one row.')
  if (columns.length === 0) return `select from generate_series(1, ${rows.length})`
  const tuples = rows.map(row =>
    columns
      .map((_, index) => (row[index] === undefined ? 'default' : writer.parameter(row[index])))
      .join(', '),
  )
  return `values (${tuples.join('), (')})`
}

function conflictSql(writer: SqlWriter, alias: string, { columns, onConflict }: Insert): string {
  if (!onConflict) return ''
  const { key, where } = onConflict
  const others = columns.filter(column => !key.includes(column))
  // `do nothing` would return no row, so a key given alone is set to itself.
  const set = (others.length > 0 ? others : key).map(
    column => `${quoteIdentifier(column.name)} = ${columnSql('excluded', column)}`,
  )
  const condition = where ? ` where ${filterSql(writer, alias, where)}` : ''
  return ` on conflict (${namesSql(key)}) do update set ${set.join(', ')}${condition}`
}

function returningSql(writer: SqlWriter, alias: string, { returning = [], check }: CheckedWrite): string {
  const outputs = returning.map(column => columnSql(alias, column))
  if (check) {
    // Plain SQL cannot raise, but a cast can fail. `concat` keeps the planner from trying it ahead of time.
    const condition = filterSql(writer, alias, check)
    outputs.push(`(case when ${condition} then null else concat('${CHECK_MARKER}') end)::int4`)
  }
  return outputs.length > 0 ? ` returning ${outputs.join(', ')}` : ''
}
