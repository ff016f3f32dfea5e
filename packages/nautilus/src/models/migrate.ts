import type { Database } from '@rql/pg'
import { compileCreate, type Definition } from '@rql/pg-model'
import type { Schema } from '../schema/schema.js'
import { type Catalog, readCatalog } from './catalog.js'
import { definitionsOf } from './definitions.js'

/** Engines that start together take turns, so the later one finds what the earlier one made. */
const TAKE_TURN = "select pg_advisory_xact_lock(hashtext('nautilus-engine --migrate'))"

const INDEXES = `
select tablename::text as table, indexname::text as name
from pg_indexes where schemaname = any(current_schemas(false))`

/** Creates the extensions, types, tables and indexes that are missing, all or none. What exists is left as it is. */
export function migrate(db: Database, schema: Schema): Promise<void> {
  return db.transaction(
    async transaction => {
      await transaction.query(TAKE_TURN)
      const catalog = await readCatalog(transaction)
      const { rows: indexes } = await transaction.query<{ table: string; name: string }>(INDEXES)
      const statements = definitionsOf(schema, catalog)
        .filter(definition => isMissing(definition, catalog, indexes))
        .map(compileCreate)
      if (statements.length > 0) await transaction.simple(statements.join(';\n'))
    },
    { isolation: 'read committed' },
  )
}

function isMissing(
  definition: Definition,
  { tables, types }: Catalog,
  indexes: readonly { table: string; name: string }[],
): boolean {
  switch (definition.kind) {
    case 'extension':
      return true // Its statement does the checking.
    case 'enum':
    case 'composite':
      return !types.has(definition.name.name)
    case 'table':
      return !tables.has(definition.name.name)
    case 'foreign key':
      return !tables.has(definition.table.name)
    case 'index': {
      const table = tables.get(definition.table.name)
      if (!table) return true
      const fits = definition.columns.every(name => table.columns.some(column => column.name === name))
      const exists = indexes.some(index => index.table === table.name && index.name === definition.name)
      return fits && !exists && table.kind !== 'view'
    }
  }
}
