import type { Queryable } from '@rql/pg'
import type { GenerateOptions, TableOptions } from '@rql/pg-contracts'
import type { ServeFlags } from './flags.js'

const SCHEMAS_WITH_TABLES = `
select nspname::text as name from pg_namespace n
where nspname !~ '^pg_' and nspname <> 'information_schema' and exists (
  select from pg_class c
  where relnamespace = n.oid and relkind in ('r', 'p', 'f', 'v', 'm') and not relispartition and not exists (
    select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e'))
order by 1`

/** `public`, unless it is empty. Another schema may be private, so it is only assumed for this machine's eyes. */
export async function defaultSchema(db: Queryable, isLocal: boolean): Promise<string> {
  const { rows } = await db.query<{ name: string }>(SCHEMAS_WITH_TABLES)
  const names = rows.map(({ name }) => name)
  const [first] = names
  if (first === undefined || names.includes('public')) return 'public'
  if (names.length === 1 && isLocal) return first
  throw new Error(`The schema public has no tables. Choose with --schema from: ${names.join(', ')}.`)
}

/** What --exclude, --hide and --allow-bypass say of each table. */
export function tableOptions({
  exclude = [],
  hide = [],
  allowBypass = [],
}: ServeFlags): GenerateOptions['tables'] {
  const tables = new Map<string, TableOptions>(allowBypass.map(name => [name, { allowBypass: true }]))
  for (const path of hide) {
    const [, table, column] = /^(.+)\.([^.]+)$/.exec(path) ?? []
    if (table === undefined || column === undefined) {
      throw new Error(`--hide takes table.column, not ${JSON.stringify(path)}.`)
    }
    const earlier = tables.get(table)
    tables.set(table, { ...earlier, columns: { ...earlier?.columns, [column]: false } })
  }
  return Object.fromEntries([...tables, ...exclude.map(name => [name, false])])
}
