import type { Queryable } from '@rql/pg'
import { readModel, type Table } from '@rql/pg-model'

/** What the search path reaches. */
export interface Catalog {
  /** Where new objects go. */
  readonly schema: string | undefined
  /** By name. An earlier schema's table hides a later one's. */
  readonly tables: ReadonlyMap<string, Table>
  /** The enums and composite types, by name. */
  readonly types: ReadonlyMap<string, CatalogType>
}

type CatalogType = {
  readonly name: string
  readonly schema: string
  /** A composite's, in their order. */
  readonly members: readonly string[]
}

const SEARCH_PATH = 'select unnest(current_schemas(false))::text as name'

const TYPES = `
select t.typname::text as name, n.nspname::text as schema, array(
  select attname::text from pg_attribute where attrelid = t.typrelid and attnum > 0 and not attisdropped order by attnum
) as members
from pg_type t
join pg_namespace n on n.oid = t.typnamespace
left join pg_class c on c.oid = t.typrelid
where n.nspname = any(current_schemas(false)) and (t.typtype = 'e' or c.relkind = 'c')
order by array_position(current_schemas(false), n.nspname) desc`

export async function readCatalog(db: Queryable): Promise<Catalog> {
  const path = await db.query<{ name: string }>(SEARCH_PATH)
  const schemas = path.rows.map(row => row.name).filter(name => !name.startsWith('pg_'))
  const { tables } = await readModel(db, { schemas })
  const types = await db.query<CatalogType>(TYPES)
  return {
    schema: schemas[0],
    tables: new Map(tables.toReversed().map(table => [table.name, table])),
    types: new Map(types.rows.map(type => [type.name, type])),
  }
}
