import {
  createTableRelationsHelpers,
  DefaultLogger,
  type DrizzleConfig,
  type ExtractTablesWithRelations,
  extractTablesRelationalConfig,
} from 'drizzle-orm'
import { type MigrationConfig, readMigrationFiles } from 'drizzle-orm/migrator'
import { PgDatabase, PgDialect, type PgSession } from 'drizzle-orm/pg-core'
import type { Database, Transaction } from '../api/handles.js'
import { type DrizzleResult, DrizzleSession } from './drizzle-session.js'

export type DrizzleDatabase<Schema extends Record<string, unknown> = Record<string, never>> = PgDatabase<
  DrizzleResult,
  Schema
>

/** Drizzle on a pool, a connection or a transaction. Closing that stays with you. */
export function drizzle<Schema extends Record<string, unknown> = Record<string, never>>(
  target: Database | Transaction,
  { schema: fullSchema, casing, cache, logger: logging }: DrizzleConfig<Schema> = {},
): DrizzleDatabase<Schema> {
  type Tables = ExtractTablesWithRelations<Schema>
  const dialect = new PgDialect({ casing })
  const logger = logging === true ? new DefaultLogger() : logging || undefined
  const relational =
    fullSchema && extractTablesRelationalConfig<Tables>(fullSchema, createTableRelationsHelpers)
  const schema = relational && {
    fullSchema,
    schema: relational.tables,
    tableNamesMap: relational.tableNamesMap,
  }
  const session = new DrizzleSession<Schema, Tables>(target, { dialect, schema, logger, cache })
  const db = new PgDatabase<DrizzleResult, Schema>(dialect, session, schema)
  if (cache) db.$cache = { invalidate: mutation => cache.onMutate(mutation) }
  return db
}

/** Applies the migrations that drizzle-kit wrote and the database has not had yet. */
export function migrate<Schema extends Record<string, unknown>>(
  db: DrizzleDatabase<Schema>,
  config: MigrationConfig,
): Promise<void> {
  return new PgDialect().migrate(readMigrationFiles(config), db._.session as unknown as PgSession, config)
}
