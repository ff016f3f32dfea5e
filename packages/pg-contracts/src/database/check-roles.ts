import type { Pool } from '@rql/pg'
import type { Entity } from '../entities/entity.js'

interface RoleRow {
  readonly name: string
  readonly usable: boolean
  readonly bypasses: boolean
  /** The protected tables whose policies spare this role because it owns them. */
  readonly owns: string[]
}

const ROLES_QUERY = `
select rolname::text as name, pg_has_role(session_user, r.oid, 'member') as usable,
  rolsuper or rolbypassrls as bypasses,
  array(
    select n.nspname || '.' || c.relname from pg_class c join pg_namespace n on n.oid = c.relnamespace
    where c.relrowsecurity and not c.relforcerowsecurity and pg_has_role(r.oid, c.relowner, 'usage')
  ) as owns
from pg_roles r where rolname = any(coalesce($1::text[], array[current_user::text]))`

/** Throws for a role that requests could not take, and warns of one that the policies do not bind. */
export async function checkRoles(
  pool: Pool,
  roles: readonly string[] | undefined,
  entities: readonly Entity[],
): Promise<string[]> {
  const guarded = entities.flatMap(({ table }) => (table.rowSecurity ? `${table.schema}.${table.name}` : []))
  if (!roles && guarded.length === 0) return []
  const { rows } = await pool.query<RoleRow>(ROLES_QUERY, [roles ?? null])
  for (const role of roles ?? []) {
    const row = rows.find(({ name }) => name === role)
    if (!row) throw new Error(`The role ${JSON.stringify(role)} does not exist.`)
    if (!row.usable)
      throw new Error(`The database user is not a member of the role ${JSON.stringify(role)}. Grant it.`)
  }
  return rows.flatMap(({ name, bypasses, owns }) => {
    const [first, ...others] = bypasses ? guarded : guarded.filter(table => owns.includes(table))
    if (first === undefined) return []
    const tables = JSON.stringify(first) + (others.length > 0 ? ` and ${others.length} more` : '')
    return `Requests can run as ${JSON.stringify(name)}, which the row security of ${tables} does not bind.`
  })
}
