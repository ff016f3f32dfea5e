import type { Queryable } from '@rql/pg'
import { readModel, type Table } from '@rql/pg-model'

/** What the search path reaches. */
export interface Catalog {
  /** Where new objects go. */
  readonly schema: string | undefined
  /** By name. An earlier schema's table hides a later one's. */
  readonly tables: ReadonlyMap<string, Table>
  /** The schema of each enum and composite type, by name. */
  readonly types: ReadonlyMap<string, string>
}

const SEARCH_PATH = 'select unnest(current_schemas(false))::text as name'

const TYPES = `
select t.typname::text as name, n.nspname::text as schema
from pg_type t
join pg_namespace n on n.oid = t.typnamespace
left join pg_class c on c.oid = t.typrelid
where n.nspname = any(current_schemas(false)) and (t.typtype = 'e' or c.relkind = 'c')
order by array_position(current_schemas(false), n.nspname) desc`

export async function readCatalog(db: Queryable): Promise<Catalog> {
  const path = await db.query<{ name: string }>(SEARCH_PATH)
  const schemas = path.rows.map(row => row.name).filter(name => !name.startsWith('pg_'))
  const { tables } = await readModel(db, { schemas })
  const types = await db.query<{ name: string; schema: string }>(TYPES)
  return {
    schema: schemas[0],
    tables: new Map(tables.toReversed().map(table => [table.name, table])),
    types: new Map(types.rows.map(({ name, schema }) => [name, schema])),
  }
}
