/** A catalog query to run on the connection before its types can be read or written. */
export interface TypeLookup {
  /** One statement with no parameters; it works as a simple query. */
  readonly sql: string
  /** Takes the answer, every cell as the server's text. */
  accept(rows: readonly (readonly (string | null)[])[]): void
}

export type TypeShape =
  | { readonly kind: 'plain' | 'enum' }
  | { readonly kind: 'domain'; readonly baseOid: number }
  | { readonly kind: 'array'; readonly elementOid: number; readonly delimiter: string }

export interface TypeInfo {
  readonly schema: string
  readonly name: string
  readonly shape: TypeShape
}

/** Finds `oids`, and every type that they are arrays of or domains over, and adds them to `known`. */
export function lookUpTypes(oids: readonly number[], known: Map<number, TypeInfo>): TypeLookup {
  // `typelem` alone does not make an array: point and name have one too. An array is what array_in reads.
  const sql = `with recursive wanted (oid) as (
  select pg_catalog.unnest('{${oids.map(oid => oid >>> 0).join()}}'::pg_catalog.oid[])
  union
  select case when t.typtype = 'd' then t.typbasetype else t.typelem end
  from wanted join pg_catalog.pg_type t on t.oid = wanted.oid
)
select t.oid, n.nspname, t.typname, t.typtype, t.typbasetype, element.oid, element.typdelim
from wanted
join pg_catalog.pg_type t on t.oid = wanted.oid
join pg_catalog.pg_namespace n on n.oid = t.typnamespace
left join pg_catalog.pg_type element
  on element.oid = t.typelem and t.typinput = 'pg_catalog.array_in'::pg_catalog.regproc`

  return {
    sql,
    accept(rows): void {
      for (const [oid, schema, name, kind, baseOid, elementOid, delimiter] of rows) {
        let shape: TypeShape = { kind: kind === 'e' ? 'enum' : 'plain' }
        if (kind === 'd') shape = { kind: 'domain', baseOid: Number(baseOid) }
        else if (elementOid && delimiter) shape = { kind: 'array', elementOid: Number(elementOid), delimiter }
        known.set(Number(oid), { schema: String(schema), name: String(name), shape })
      }
    },
  }
}
