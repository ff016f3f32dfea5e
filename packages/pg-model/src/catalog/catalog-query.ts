import type { QualifiedName } from '../model.js'

export interface TableRow {
  readonly oid: number
  readonly schema: string
  readonly name: string
  readonly kind: 'r' | 'p' | 'f' | 'v' | 'm'
  /** It is in a chosen schema, and is neither a partition nor part of an extension. */
  readonly chosen: boolean
  readonly rowSecurity: boolean
  readonly securityInvoker: boolean
  readonly insertTrigger: boolean
  readonly description: string | null
}

export interface ColumnRow {
  readonly table: number
  readonly name: string
  readonly type: number
  readonly notNull: boolean
  readonly hasDefault: boolean
  readonly writable: boolean
  readonly dimensions: number
  /** Null for the database's default. */
  readonly collation: QualifiedName | null
  readonly description: string | null
}

export interface TypeRow {
  readonly oid: number
  readonly schema: string
  readonly name: string
  readonly kind: 'b' | 'c' | 'd' | 'e' | 'm' | 'p' | 'r'
  /** Zero unless it is a domain. */
  readonly base: number
  /** Zero unless it is an array. */
  readonly element: number
  readonly delimiter: string
  readonly hasDefault: boolean
  readonly labels: readonly string[] | null
  /** The schema of its own default B-tree operator class, when it has one. */
  readonly operatorSchema: string | null
}

export interface ConstraintRow {
  /** For a partition's constraint, the partitioned table. */
  readonly root: number
  readonly table: number
  readonly name: string
  readonly kind: 'primary' | 'unique' | 'foreign' | 'other'
  /** It is a unique index that can be checked at commit. */
  readonly deferrable: boolean
  readonly columns: readonly string[]
  readonly target: number
  readonly targetColumns: readonly string[]
}

/** The rows of `source` show through `reader`. */
export interface DependencyRow {
  readonly reader: number
  readonly source: number
  readonly inherited: boolean
}

export interface Catalog {
  readonly schemas: readonly string[]
  readonly tables: readonly TableRow[]
  readonly columns: readonly ColumnRow[]
  readonly types: readonly TypeRow[]
  readonly constraints: readonly ConstraintRow[]
  readonly dependencies: readonly DependencyRow[]
}

function columnNames(table: string, numbers: string): string {
  return `array(
    select a.attname from unnest(${numbers}) with ordinality listed(attnum, position)
    join pg_attribute a on a.attrelid = ${table} and a.attnum = listed.attnum
    order by listed.position)`
}

/** One statement, so that a migration that runs meanwhile is seen whole or not at all. */
export const CATALOG_QUERY = `
with recursive
tables as (
  select c.oid::int8, n.nspname as schema, c.relname as name, c.relkind as kind,
    n.nspname = any($1::text[]) and not c.relispartition and e.objid is null as chosen,
    c.relrowsecurity as "rowSecurity",
    coalesce((select option_value::bool from pg_options_to_table(c.reloptions)
      where option_name = 'security_invoker'), false) as "securityInvoker",
    c.oid in (select tgrelid from pg_trigger where tgtype & 7 = 7) as "insertTrigger",
    d.description
  from pg_class c
  join pg_namespace n on n.oid = c.relnamespace
  left join pg_depend e on e.classid = 'pg_class'::regclass and e.objid = c.oid and e.deptype = 'e'
  left join pg_description d on d.classoid = 'pg_class'::regclass and d.objoid = c.oid and d.objsubid = 0
  where c.relkind in ('r', 'p', 'f', 'v', 'm')
),
columns as (
  select t.oid as "table", a.attname as name, a.atttypid::int8 as type,
    a.attnotnull and (a.attrelid, a.attnum) not in (
      select conrelid, conkey[1] from pg_constraint where contype = 'n' and conrelid <> 0 and not convalidated
    ) as "notNull",
    case when a.attcollation <> 0 then (
      select json_build_object('schema', nspname, 'name', collname)
      from pg_collation c join pg_namespace n on n.oid = c.collnamespace
      where c.oid = a.attcollation and c.collprovider <> 'd') end as "collation",
    a.atthasdef or a.attidentity <> '' as "hasDefault",
    a.attgenerated = '' and a.attidentity <> 'a' as writable,
    a.attndims as dimensions, d.description, a.attnum
  from tables t
  join pg_attribute a on a.attrelid = t.oid::oid and a.attnum > 0 and not a.attisdropped
  left join pg_description d
    on d.classoid = 'pg_class'::regclass and d.objoid = a.attrelid and d.objsubid = a.attnum
  where t.chosen
),
used_types(oid) as (
  select distinct type::oid from columns
  union
  select case t.typtype when 'd' then t.typbasetype else t.typelem end
  from used_types join pg_type t using (oid)
),
types as (
  select t.oid::int8, n.nspname as schema, t.typname as name, t.typtype as kind, t.typbasetype::int8 as base,
    case when t.typinput = 'array_in'::regproc then t.typelem::int8 else 0 end as element,
    t.typdelim as delimiter, t.typdefault is not null as "hasDefault",
    (select array_agg(enumlabel order by enumsortorder) from pg_enum where enumtypid = t.oid) as labels,
    (select nspname from pg_opclass o
      join pg_am m on m.oid = o.opcmethod join pg_namespace s on s.oid = o.opcnamespace
      where o.opcintype = t.oid and o.opcdefault and m.amname = 'btree') as "operatorSchema"
  from used_types join pg_type t using (oid) join pg_namespace n on n.oid = t.typnamespace
),
constraints as (
  select c.conrelid as relation, c.conname as name,
    case when c.contype = 'f' and c.conparentid = 0 then 'foreign' else 'other' end as kind,
    c.conkey as numbers, c.confrelid as target, c.confkey as target_numbers, false as "deferrable"
  from pg_constraint c where c.contype in ('c', 'f') and c.conrelid <> 0
  union all
  select i.indrelid, c.relname,
    case when i.indisexclusion or not i.indisvalid or i.indpred is not null or i.indexprs is not null then 'other'
      when i.indisprimary then 'primary' else 'unique' end,
    (i.indkey::int2[])[0:i.indnkeyatts - 1] || case when i.indexprs is not null then array(
      select refobjsubid::int2 from pg_depend
      where classid = 'pg_class'::regclass and objid = i.indexrelid and refobjid = i.indrelid) end,
    0, null, i.indisunique and not i.indimmediate
  from pg_index i join pg_class c on c.oid = i.indexrelid where i.indisunique or i.indisexclusion
),
named_constraints as (
  select t.oid as root, c.relation::int8 as "table", c.name, c.kind, c."deferrable", c.target::int8,
    ${columnNames('c.relation', 'c.numbers')} as columns,
    ${columnNames('c.target', 'c.target_numbers')} as "targetColumns"
  from constraints c
  join tables t on t.oid = coalesce(pg_partition_root(c.relation)::oid, c.relation)::int8 and t.chosen
),
dependencies as (
  select r.ev_class::int8 as reader, d.refobjid::int8 as source, false as inherited
  from pg_rewrite r
  join pg_depend d on d.classid = 'pg_rewrite'::regclass and d.objid = r.oid
  where r.ev_type = '1' and d.refclassid = 'pg_class'::regclass and d.refobjid <> r.ev_class
  union
  select inhparent::int8, inhrelid::int8, true from pg_inherits
)
select json_build_object(
  'schemas', array(select nspname from pg_namespace where nspname !~ '^pg_' order by 1),
  'tables', array(select t from tables t order by array_position($1::text[], t.schema::text), t.name),
  'columns', array(select c from columns c order by c.attnum),
  'types', array(select t from types t),
  'constraints', array(select c from named_constraints c order by c.name),
  'dependencies', array(select d from dependencies d)
)::text as catalog`
