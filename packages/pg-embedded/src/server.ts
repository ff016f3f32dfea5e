import { execFile } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { appendFile } from 'node:fs/promises'
import { type AddressInfo, createServer } from 'node:net'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { locateBinaries, type PostgresVersion } from './binaries.js'
import { Postmaster, type ShutdownMode } from './postmaster.js'
import { createScratch, writeServerFile } from './scratch.js'

export interface PostgresOptions {
  /** Default: 18. */
  readonly version?: PostgresVersion
  /** Lines of postgresql.conf. */
  readonly settings?: Readonly<Record<string, string | number | boolean>>
  /** Lines of pg_hba.conf, placed ahead of the default, which is SCRAM for everyone. */
  readonly hba?: readonly string[]
  /** Files for the data folder, such as `server.crt` and `server.key`. */
  readonly files?: Readonly<Record<string, string>>
}

export interface EmbeddedPostgres {
  /** The superuser's URL for the database `postgres`. */
  readonly url: string
  readonly host: string
  readonly port: number
  readonly user: string
  readonly password: string
  readonly socketDirectory: string
  /** All that the server has logged. */
  log(): string
  /** Shuts the server down and keeps its data. `immediate` is a crash. */
  halt(mode?: ShutdownMode): Promise<void>
  /** Starts a halted server on the same port. */
  start(): Promise<void>
  /** A streaming standby. This server restarts, to be copied. */
  startStandby(): Promise<EmbeddedPostgres>
  promote(): Promise<void>
  /** Shuts the server down and removes its files. */
  stop(): Promise<void>
}

const HOST = '127.0.0.1'
const USER = 'postgres'
const PORT_ATTEMPTS = 5

// The data is thrown away at the end, so nothing needs to reach the disk.
const DEFAULT_SETTINGS = { listen_addresses: HOST, fsync: false, full_page_writes: false }

/** Creates a cluster in a temporary folder and starts it on a free loopback port. */
export function startPostgres(options: PostgresOptions = {}): Promise<EmbeddedPostgres> {
  const password = randomBytes(12).toString('hex')
  return launch(options.version ?? 18, password, async (postmaster, folder) => {
    const passwordFile = join(folder, 'password')
    await writeServerFile(passwordFile, password)
    const login = ['-U', USER, '-A', 'scram-sha-256', '--pwfile', passwordFile]
    await postmaster.tool('initdb', [...login, '-E', 'UTF8', '--locale=C', '--no-sync'])
    await appendSettings(postmaster, { ...DEFAULT_SETTINGS, ...options.settings })
    const hba = ['all', 'replication'].flatMap(database => [
      `local ${database} all scram-sha-256`,
      `host ${database} all all scram-sha-256`,
    ])
    const files = { 'pg_hba.conf': `${[...(options.hba ?? []), ...hba].join('\n')}\n`, ...options.files }
    for (const [name, content] of Object.entries(files))
      await writeServerFile(join(postmaster.data, name), content)
  })
}

async function launch(
  version: PostgresVersion,
  password: string,
  createData: (postmaster: Postmaster, folder: string) => Promise<void>,
): Promise<EmbeddedPostgres> {
  const scratch = await createScratch()
  try {
    const postmaster = new Postmaster(await locateBinaries(version, scratch.path), scratch.path)
    await createData(postmaster, scratch.path)
    const port = await startOnFreePort(postmaster)
    let stopped: Promise<void> | undefined
    return {
      url: `postgres://${USER}:${password}@${HOST}:${port}/postgres`,
      host: HOST,
      port,
      user: USER,
      password,
      socketDirectory: scratch.path,
      log: () => postmaster.log(),
      halt: (mode = 'fast') => postmaster.halt(mode),
      start: () => postmaster.start(port),
      promote: () => postmaster.tool('pg_ctl', ['promote', '--wait']),
      startStandby: () =>
        launch(version, password, standby => copyAsStandby(postmaster, standby, port, password)),
      stop() {
        stopped ??= postmaster.halt('immediate').finally(scratch.remove)
        return stopped
      },
    }
  } catch (error) {
    await scratch.remove()
    throw error
  }
}

/** The binaries include no pg_basebackup, but a copy of a cleanly stopped cluster is as good. */
async function copyAsStandby(
  primary: Postmaster,
  standby: Postmaster,
  port: number,
  password: string,
): Promise<void> {
  await appendSettings(primary, { wal_keep_size: '256MB' })
  await primary.halt('fast')
  await promisify(execFile)('cp', ['-Rp', primary.data, standby.data])
  await primary.start(port)
  await writeServerFile(join(standby.data, 'standby.signal'), '')
  await appendSettings(standby, {
    primary_conninfo: `host=${HOST} port=${port} user=${USER} password=${password}`,
    wal_retrieve_retry_interval: '100ms',
  })
}

function appendSettings(
  postmaster: Postmaster,
  settings: NonNullable<PostgresOptions['settings']>,
): Promise<void> {
  const lines = Object.entries(settings).map(
    ([name, value]) => `${name} = '${String(value).replace(/['\\]/g, '$&$&')}'\n`,
  )
  return appendFile(join(postmaster.data, 'postgresql.conf'), lines.join(''))
}

/** Another process may take the port between our look and the server's bind. */
async function startOnFreePort(postmaster: Postmaster): Promise<number> {
  for (let attempt = 1; ; attempt++) {
    const port = await freePort()
    try {
      await postmaster.start(port)
      return port
    } catch (error) {
      if (attempt === PORT_ATTEMPTS || !postmaster.log().includes('could not bind')) throw error
    }
  }
}

/** A loopback port that nothing listens on at the moment. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST)
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}
