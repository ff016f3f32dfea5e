import { readdir } from 'node:fs/promises'
import type { Value } from './schema/ast.js'
import type { Schema } from './schema/schema.js'
import { readSchemaFile } from './schema/schema-file.js'
import { variableOf } from './schema/validate-settings.js'

export interface Flags {
  readonly schema?: string | undefined
  readonly databaseUrl?: string | undefined
  readonly migrate?: boolean | undefined
}

export interface Configuration {
  readonly url: string
  /** For migrations and raw SQL, where the datasource names a way around a pooler. */
  readonly directUrl: string | undefined
  /** Without one, the models come from the catalog. */
  readonly schema: Schema | undefined
}

/** Settles the schema and the database from the flags, the environment and the working directory. */
export async function configure(flags: Flags): Promise<Configuration> {
  if (flags.databaseUrl === '') throw new Error('--database-url is empty.')
  const path = flags.schema ?? (flags.databaseUrl ? undefined : await findSchemaFile())
  if (path === undefined && flags.migrate)
    throw new Error('--migrate needs a schema. Give one with --schema.')
  const schema = path === undefined ? undefined : await readSchemaFile(path)
  if (schema && !schema.datasource) {
    throw new Error(`${path} has no datasource. Add one whose provider is "postgresql".`)
  }
  const provider = schema?.datasource?.provider ?? 'postgresql'
  if (provider !== 'postgresql') {
    throw new Error(`This engine runs only on PostgreSQL, and the provider in ${path} is "${provider}".`)
  }

  const url = flags.databaseUrl ?? (process.env.DATABASE_URL || declaredUrl(schema))
  const other = /^(sqlite|mysql|mariadb|file):/i.exec(url)?.[1]
  if (other)
    throw new Error(`This engine runs only on PostgreSQL, and the database URL starts with "${other}:".`)
  // When `url` has been overridden, `direct_url` leads to another database than the one asked for.
  const { url: declared, directUrl } = schema?.datasource ?? {}
  return { url, directUrl: url === resolved(declared) ? resolved(directUrl) : undefined, schema }
}

async function findSchemaFile(): Promise<string | undefined> {
  const entries = await readdir('.', { withFileTypes: true })
  const files = entries.filter(entry => !entry.isDirectory() && /^[^.].*\.nautilus$/.test(entry.name))
  return files.map(entry => entry.name).sort()[0]
}

function resolved(value: Value | undefined): string | undefined {
  const variable = variableOf(value)
  return (variable === undefined ? value?.text : process.env[variable]) || undefined
}

function declaredUrl(schema: Schema | undefined): string {
  const value = schema?.datasource?.url
  if (!value)
    throw new Error('Give a schema with --schema, or a database with --database-url or DATABASE_URL.')
  const variable = variableOf(value)
  const url = resolved(value)
  if (url) return url
  const cause = variable === undefined ? 'is empty' : `comes from ${variable}, which is not set`
  throw new Error(`The datasource's url ${cause}. Set it, or pass --database-url.`)
}
