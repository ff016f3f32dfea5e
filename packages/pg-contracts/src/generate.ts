import type { AnyContract, Group } from '@rql/core'
import { readModel } from '@rql/pg-model'
import { ContractFactory } from './contracts/contract-factory.js'
import { readContracts } from './contracts/reads.js'
import { writeContracts } from './contracts/writes.js'
import { checkRoles } from './database/check-roles.js'
import { type Database, internalsOf } from './database/database.js'
import { buildEntities } from './entities/build-entities.js'
import { chooseTables } from './entities/choose-tables.js'
import type { Entity } from './entities/entity.js'
import { checkKnownOptions } from './known-options.js'
import type { GenerateOptions } from './options.js'

export interface Generated<Context = unknown> {
  readonly contracts: AnyContract<Context>[]
  /** A group for each table, described by its comment. */
  readonly groups: Group[]
  /** What was left out and why, and where row security does not hold. Show them to whoever runs the server. */
  readonly warnings: string[]
}

/** Reads the database's schema and makes contracts of its tables. Call it again after a migration. */
export async function generateContracts<Context = unknown>(
  database: Database<Context>,
  options: GenerateOptions<NoInfer<Context>> = {},
): Promise<Generated<Context>> {
  const { sessions, roles } = internalsOf(database)
  checkKnownOptions(options, { schemas: true, write: true, include: true, tables: true }, 'generateContracts')
  const { primary } = sessions.router
  const warnings: string[] = []
  const model = await readModel(primary, { schemas: options.schemas })
  const entities = buildEntities(chooseTables(model, options as GenerateOptions, warnings))
  warnings.push(...(await checkRoles(primary, roles, entities)))

  const factory = new ContractFactory(sessions, entities)
  const contracts = entities.flatMap(entity => [
    ...readContracts(factory, entity),
    ...(isWritable(entity, options.write) ? writeContracts(factory, entity) : []),
  ])
  const descriptions = new Map(entities.map(entity => [entity.group, entity.table.description]))
  return {
    contracts,
    groups: [...descriptions].map(([name, description]) => ({ name, description })),
    warnings,
  }
}

/** Whether a view takes writes depends on its rules and triggers, so it has to be asked for by name. */
function isWritable({ table, options }: Entity, write = false): boolean {
  return options.write ?? (write && table.kind !== 'view' && table.kind !== 'materialized view')
}
