import { randomBytes } from 'node:crypto'
import { installShop } from '@rql/demo'
import type { Database } from '@rql/pg'
import type { Environment } from '../measure/workload.js'
import { CHINOOK } from './chinook.js'
import type { Dataset, Selection } from './dataset.js'
import { DEMO } from './demo.js'
import { FIXTURES } from './fixtures.js'

export const MEMBER_ROLE = 'member'
const API_LOGIN = 'api'

/** Fills a new database with the demo's shop, or with Chinook when given its script. */
export async function install(db: Database, url: string, chinook: string | undefined): Promise<Environment> {
  const dataset = chinook === undefined ? DEMO : CHINOOK
  if (chinook === undefined) await installShop(db)
  else await installChinook(db, chinook)

  const restricted = new URL(url)
  restricted.username = API_LOGIN
  restricted.password = randomBytes(12).toString('hex')
  await db.simple(`${FIXTURES};
    create role ${MEMBER_ROLE} nologin;
    create role ${API_LOGIN} login noinherit password '${restricted.password}' in role ${MEMBER_ROLE};
    grant usage on schema ${dataset.schema} to ${MEMBER_ROLE};
    grant select on all tables in schema ${dataset.schema} to ${MEMBER_ROLE};
    ${policies(dataset)}`)
  await db.simple('vacuum analyze')
  return { url, restrictedUrl: restricted.href, dataset }
}

async function installChinook(db: Database, script: string): Promise<void> {
  // The published script first makes a database of its own, and enters it with a psql command.
  const tables = script.replace(/^(DROP DATABASE|CREATE DATABASE|\\c) .*$/gm, '')
  try {
    await db.simple(`create schema chinook; set local search_path = chinook; ${tables}`)
    await db.query(CHINOOK.oneRow, [1])
  } catch (cause) {
    throw new Error(`The file is not Chinook's PostgreSQL script: ${(cause as Error).message}`, { cause })
  }
}

/** Customers see their own rows and staff see all. The other tables are for anyone who is signed in. */
function policies({ schema, api, owners }: Dataset): string {
  // Each sub-select is evaluated once for a statement, not once for a row.
  const claims = `nullif(current_setting('request.jwt.claims', true), '')::jsonb`
  return [...new Set(Object.values(api).flatMap(tablesOf))]
    .map(table => {
      const owner = owners[table]
      const rule = owner
        ? `${owner}::text = (select ${claims} ->> 'sub') or (select ${claims} ->> 'team' = 'staff')`
        : `(select ${claims} ->> 'sub' is not null)`
      return `alter table ${schema}.${table} enable row level security;
        create policy readers on ${schema}.${table} for select to ${MEMBER_ROLE} using (${rule})`
    })
    .join(';')
}

function tablesOf({ table, relations = {} }: Selection): string[] {
  return [table, ...Object.values(relations).flatMap(tablesOf)]
}
