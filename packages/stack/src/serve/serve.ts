import { getRequestListener } from '@hono/node-server'
import { connect } from '@rql/pg'
import { messageOf, untilStopped } from '../command-line.js'
import { resolveAccess } from './access.js'
import { apiLoader } from './api.js'
import type { ServeFlags } from './flags.js'
import { createGates } from './gate.js'
import { inTurns, Listener } from './listener.js'
import { Log } from './log.js'
import { Servers } from './servers.js'
import { defaultSchema, tableOptions } from './tables.js'

const EXIT_GRACE_MS = 1000

/** Runs `rql serve` until it is told to stop. */
export async function serve(url: string | undefined, flags: ServeFlags): Promise<void> {
  if (!url?.trim())
    throw new Error('Give a database URL, such as postgres://me@localhost/shop, or set DATABASE_URL.')
  const access = await resolveAccess(flags)
  const gates = createGates(flags, access.isLoopback)
  const tables = tableOptions(flags)
  const servers = new Servers(url, flags)
  const log = new Log()
  const onHangUp = holdHangUps()

  const schemas = await chooseSchemas(url, flags, access.isLoopback && !flags.allowHost)
  const generate = { schemas, tables, include: flags.include, write: flags.write }
  const load = apiLoader({ flags, generate, access, servers, log })
  let api = await load()

  const answer = inTurns(getRequestListener((request, bindings) => api.fetch(request, bindings)))
  const listener = new Listener((request, response) => {
    if (flags.requestLog) log.request(request, response)
    for (const gate of gates) if (!gate(request, response)) return
    answer(request, response)
  })
  const address = await listener.start(access.address, flags.port)
  listener.on('error', error => log.error(error))
  const stopped = untilStopped()
  log.info(`Serving ${api.summary}, at ${address}`)

  onHangUp(async () => {
    try {
      api = await load()
      log.info(`Reloaded ${api.summary}`)
    } catch (error) {
      log.warn(`Could not reload, so the earlier schema is still served: ${messageOf(error)}`)
    }
  })

  await stopped
  const drained = listener.drain(flags.drainTimeoutMs)
  log.info('Stopping once running requests have finished')
  if (!(await drained)) {
    log.warn(`Requests still running after ${flags.drainTimeoutMs} ms were cut off.`)
    process.exitCode = 1
  }
  await servers.close()
  // A log that nobody reads would keep the process alive.
  setTimeout(() => process.exit(), EXIT_GRACE_MS).unref()
}

/** This is the first login, on a connection of its own so that a failure is reported as what it is. */
async function chooseSchemas(url: string, flags: ServeFlags, isLocal: boolean): Promise<readonly string[]> {
  const connection = await connect(url, { prepare: false })
  try {
    return flags.schema ?? [await defaultSchema(connection, isLocal)]
  } finally {
    await connection.close()
  }
}

/**
 * Keeps SIGHUP from ending the process. Once given a handler, it runs it one call at a time; signals that arrive
 * before that, or during a call, lead to one more.
 */
function holdHangUps(): (handler: () => Promise<void>) => void {
  let handler: (() => Promise<void>) | undefined
  let due = false
  let running = false
  async function run(): Promise<void> {
    if (running || !handler) return
    running = true
    while (due) {
      due = false
      await handler()
    }
    running = false
  }
  process.on('SIGHUP', () => {
    due = true
    void run()
  })
  return given => {
    handler = given
    void run()
  }
}
