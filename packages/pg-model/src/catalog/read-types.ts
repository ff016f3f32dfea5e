import type { Queryable } from '@rql/pg'
import type { ColumnType } from '../model.js'
import type { TypeRow } from './catalog-query.js'
import { ColumnTypes } from './column-types.js'

const TYPES_QUERY = `
with recursive wanted(oid) as (
  select unnest($1::oid[])
  union
  select greatest(t.typbasetype, t.typelem) from wanted join pg_type t using (oid)
)
select coalesce(json_agg(json_build_object(
  'oid', t.oid::int8, 'schema', n.nspname, 'name', t.typname, 'kind', t.typtype, 'delimiter', t.typdelim,
  'base', t.typbasetype::int8, 'element', (t.typinput = 'array_in'::regproc)::int * t.typelem::int8,
  'hasDefault', false, 'labels', null, 'operatorSchema', 'pg_catalog'
)), '[]')::text as types
from wanted join pg_type t using (oid) join pg_namespace n on n.oid = t.typnamespace`

/** Enough of each type to read and write its values, but not to compare them. An unknown OID is left out. */
export async function readTypes(
  db: Pick<Queryable, 'query'>,
  oids: readonly number[],
): Promise<Map<number, ColumnType>> {
  const result = await db.query<{ types: string }>(TYPES_QUERY, [`{${oids.join(',')}}`])
  const rows: TypeRow[] = JSON.parse((result.rows[0] as { types: string }).types)
  const types = new ColumnTypes(rows)
  return new Map(rows.map(({ oid }) => [oid, types.get(oid)]))
}
