import type { Queryable } from '@rql/pg'
import type { CatalogColumn, CatalogRelation, Constraint, Model, Table } from '../model.js'
import { CATALOG_QUERY, type Catalog, type ConstraintRow, type TableRow } from './catalog-query.js'
import { ColumnTypes } from './column-types.js'
import { Dependencies } from './dependencies.js'

export interface ReadModelOptions {
  /** Default: `['public']`. */
  readonly schemas?: readonly string[] | undefined
}

interface Draft extends Table {
  readonly columns: CatalogColumn[]
  primaryKey: CatalogColumn[]
  readonly uniqueKeys: CatalogColumn[][]
  readonly deferrableKeys: CatalogColumn[][]
  readonly relations: CatalogRelation[]
  readonly constraints: Constraint[]
}

const TABLE_KINDS: Readonly<Record<TableRow['kind'], Table['kind']>> = {
  r: 'table',
  p: 'partitioned table',
  f: 'foreign table',
  v: 'view',
  m: 'materialized view',
}

/** Reads the tables and views of some schemas. Partitions, and tables that belong to extensions, are left out. */
export async function readModel(
  db: Pick<Queryable, 'query'>,
  { schemas = ['public'] }: ReadModelOptions = {},
): Promise<Model> {
  const { rows } = await db.query<{ catalog: string }>(CATALOG_QUERY, [schemas])
  const catalog: Catalog = JSON.parse((rows[0] as { catalog: string }).catalog)
  const missing = schemas.find(schema => !catalog.schemas.includes(schema))
  if (missing !== undefined) {
    throw new Error(
      `The database has no schema ${JSON.stringify(missing)}. It has: ${catalog.schemas.join(', ')}.`,
    )
  }
  return { tables: buildTables(catalog) }
}

function buildTables(catalog: Catalog): Table[] {
  const rows = new Map(catalog.tables.map(row => [row.oid, row]))
  const dependencies = new Dependencies(rows, catalog.dependencies)
  const types = new ColumnTypes(catalog.types)
  const tables = new Map<number, Draft>()

  for (const row of catalog.tables) {
    if (!row.chosen) continue
    tables.set(row.oid, {
      schema: row.schema,
      name: row.name,
      kind: TABLE_KINDS[row.kind],
      description: row.description ?? undefined,
      columns: [],
      primaryKey: [],
      uniqueKeys: [],
      deferrableKeys: [],
      relations: [],
      constraints: [],
      rowSecurity: row.rowSecurity,
      ...dependencies.of(row),
    })
  }
  for (const row of catalog.columns) {
    const column: CatalogColumn = {
      name: row.name,
      type: types.get(row.type),
      nullable: !row.notNull,
      description: row.description ?? undefined,
      // A trigger that runs before the insert may fill in any column.
      hasDefault: row.hasDefault || types.hasDefault(row.type) || rows.get(row.table)?.insertTrigger === true,
      writable: row.writable,
      dimensions: row.dimensions,
      collation: row.collation ?? undefined,
    }
    tables.get(row.table)?.columns.push(column)
  }
  for (const row of catalog.constraints) {
    addConstraint(tables.get(row.root) as Draft, rows.get(row.table) as TableRow, row)
  }
  for (const row of catalog.constraints) {
    const [source, target] = [tables.get(row.table), tables.get(row.target)]
    if (row.kind === 'foreign' && source && target) addRelations(source, target, row)
  }
  return [...tables.values()]
}

function columnsNamed(table: Table, names: readonly string[]): CatalogColumn[] {
  return names.flatMap(name => table.columns.find(column => column.name === name) ?? [])
}

function addConstraint(table: Draft, { schema, name }: TableRow, row: ConstraintRow): void {
  const columns = columnsNamed(table, [...new Set(row.columns)])
  table.constraints.push({ name: row.name, table: { schema, name }, columns })
  if (row.table !== row.root) return
  if (row.deferrable) table.deferrableKeys.push(columns)
  const same = (key: readonly CatalogColumn[]): boolean =>
    key.length === columns.length && covers(columns, key)
  if (row.kind === 'primary') {
    table.primaryKey = columns
    const twin = table.uniqueKeys.findIndex(same)
    if (twin >= 0) table.uniqueKeys.splice(twin, 1)
  } else if (row.kind === 'unique' && !same(table.primaryKey) && !table.uniqueKeys.some(same)) {
    table.uniqueKeys.push(columns)
  }
}

function covers(columns: readonly CatalogColumn[], key: readonly CatalogColumn[]): boolean {
  return key.length > 0 && key.every(column => columns.includes(column))
}

function isUnique(table: Table, columns: readonly CatalogColumn[]): boolean {
  return [table.primaryKey, ...table.uniqueKeys].some(key => covers(columns, key))
}

function addRelations(source: Draft, target: Draft, row: ConstraintRow): void {
  const from = columnsNamed(source, row.columns)
  const to = columnsNamed(target, row.targetColumns)
  // A temporal foreign key matches by overlap, not by equality.
  if (!isUnique(target, to)) return
  const on = from.map((source, index) => {
    const target = to[index] as CatalogColumn
    const [own, referenced] = [source.collation, target.collation]
    const differ = own && referenced && (own.name !== referenced.name || own.schema !== referenced.schema)
    return differ ? { source, target, collation: referenced } : { source, target }
  })
  source.relations.push({ target, on, constraint: row.name, direction: 'references', toMany: false })
  target.relations.push({
    target: source,
    on: on.map(pair => ({ ...pair, source: pair.target, target: pair.source })),
    constraint: row.name,
    direction: 'referencedBy',
    toMany: !isUnique(source, from),
  })
}
