import { createPool, type Pool } from '@rql/pg'
import { configure, type Flags } from './configure.js'
import { createEngine } from './engine.js'
import { messageOf } from './errors.js'
import { readCatalog } from './models/catalog.js'
import { modelsFromCatalog } from './models/from-catalog.js'
import { modelsFromSchema } from './models/from-schema.js'
import { migrate } from './models/migrate.js'
import type { Models } from './models/model.js'
import { serve } from './rpc/serve.js'
import type { Schema } from './schema/schema.js'

/** Clients follow SIGTERM with SIGKILL after 5 s, which would leave statements running on the server. */
const GRACE_MS = 4000

const POOL_OPTIONS = { startupParameters: { TimeZone: 'UTC' } }

/** Serves this process's stdin and stdout until input ends or a signal comes. */
export async function run(flags: Flags, warn: (message: string) => void): Promise<void> {
  const { url, directUrl, schema } = await configure(flags)
  const pool = createPool(url, POOL_OPTIONS)
  const directPool = directUrl === undefined ? pool : createPool(directUrl, POOL_OPTIONS)
  const close = (options?: { timeoutMs: number }): Promise<unknown> =>
    Promise.all([...new Set([pool, directPool])].map(each => each.close(options)))
  const stopping = new AbortController()
  const stop = (graceMs: number): void => {
    process.off('SIGINT', onSignal).off('SIGTERM', onSignal)
    stopping.abort()
    setTimeout(() => void close({ timeoutMs: 1 }), graceMs).unref()
  }
  const onSignal = (): void => stop(GRACE_MS)

  try {
    await pool.query('select').catch(explained('Cannot connect to the database'))
    if (schema && flags.migrate)
      await migrate(directPool, schema).catch(explained('--migrate failed and created nothing'))
    const engine = createEngine({ pool, directPool, models: await loadModels(pool, schema, warn) }, warn)
    process.on('SIGINT', onSignal).on('SIGTERM', onSignal)
    process.stdout.on('error', () => stop(0))
    await serve(engine, { input: process.stdin, output: process.stdout, signal: stopping.signal })
  } finally {
    await close()
  }
}

async function loadModels(
  pool: Pool,
  schema: Schema | undefined,
  warn: (message: string) => void,
): Promise<Models> {
  const catalog = await readCatalog(pool)
  if (!schema) return modelsFromCatalog(catalog)
  const models = modelsFromSchema(schema, catalog)
  for (const { table, columns } of models.values()) {
    const existing = catalog.tables.get(table.name)
    const missing = columns.filter(({ name }) => existing?.columns.every(column => column.name !== name))
    for (const { name } of missing) {
      warn(`The table ${table.name} has no column ${name}. Add it yourself: --migrate never alters a table.`)
    }
  }
  return models
}

function explained(what: string): (cause: unknown) => never {
  return cause => {
    throw new Error(`${what}: ${messageOf(cause)}`, { cause })
  }
}
