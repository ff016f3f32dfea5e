import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { freePort } from '@rql/pg-embedded'
import { expect } from 'vitest'
import { testDatabase } from './database.js'
import { eventually, findCommand } from './environment.js'

export const pgbouncer = findCommand('pgbouncer')

/** A real PgBouncer in transaction mode, with two backends on a new database. */
export async function startPgBouncer(version: 18 | 14 = 18): Promise<{ url: string; stop(): Promise<void> }> {
  const { host, port, user, password, database } = await testDatabase({ version })
  const folder = mkdtempSync(join(tmpdir(), 'rql-pgbouncer-'))
  const listenPort = await freePort()
  const lines = [
    '[databases]',
    `pooled = host=${host} port=${port} dbname=${database}`,
    '[pgbouncer]',
    `listen_addr = ${host}`,
    `listen_port = ${listenPort}`,
    'unix_socket_dir =',
    'pool_mode = transaction',
    'default_pool_size = 2',
    'auth_type = scram-sha-256',
    `auth_file = ${folder}/users`,
  ]
  writeFileSync(join(folder, 'users'), `"${user}" "${password}"\n`)
  writeFileSync(join(folder, 'pgbouncer.ini'), lines.join('\n'))
  // PgBouncer will not run as root.
  chmodSync(folder, 0o755)
  const identity = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : {}
  const child = spawn(pgbouncer as string, [join(folder, 'pgbouncer.ini')], identity)
  const closed = once(child, 'close')
  let log = ''
  child.stderr.on('data', chunk => {
    log += chunk
  })
  await eventually(() => expect(log).toContain('process up'))
  const url = `postgres://${user}:${password}@${host}:${listenPort}/pooled`
  const stop = async (): Promise<void> => {
    child.kill('SIGKILL')
    await closed
    rmSync(folder, { recursive: true })
  }
  return { url, stop }
}
