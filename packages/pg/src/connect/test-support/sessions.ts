import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { decodeText, encodeFrontend } from '@rql/pg-wire'
import { beforeEach, onTestFinished, vi } from 'vitest'
import { PostgresError } from '../../errors.js'
import { Channel } from '../channel.js'
import { resolveConfig } from '../config.js'
import { openSession } from '../open-session.js'

/** Gives each test an empty home and no PG* variables. Returns a function that writes a file there. */
export function useEmptyHome() {
  let home = ''
  beforeEach(() => {
    home = mkdtempSync(join(tmpdir(), 'rql-home-'))
    vi.stubEnv('HOME', home)
    for (const name of Object.keys(process.env)) if (name.startsWith('PG')) vi.stubEnv(name, undefined)
    return () => {
      vi.unstubAllEnvs()
      rmSync(home, { recursive: true })
    }
  })
  return (name, contents, mode = 0o600) => {
    const path = join(home, name)
    mkdirSync(dirname(path), { recursive: true })
    rmSync(path, { force: true })
    writeFileSync(path, contents, { mode })
    return path
  }
}

export async function open(target, options = {}, signal = undefined) {
  const session = await openSession(resolveConfig(target, { connectTimeoutMs: 50_000, ...options }), {
    signal,
  })
  onTestFinished(() => session.socket.destroy())
  return session
}

/** The error with which opening a session fails. */
export function refusal(target, options = {}, signal = undefined) {
  return open(target, options, signal).then(
    () => Promise.reject(new Error('The session opened.')),
    error => error,
  )
}

/** The last row of a simple query, as text. */
export async function selectRow(session, sql, onNotice = () => {}) {
  const channel = new Channel(session.socket, 'The server')
  session.socket.write(encodeFrontend({ type: 'Query', sql }))
  let row
  let error
  for (
    let message = await channel.receive();
    message.type !== 'ReadyForQuery';
    message = await channel.receive()
  ) {
    if (message.type === 'DataRow') row = message.values.map(value => value && decodeText(value))
    if (message.type === 'NoticeResponse') onNotice()
    if (message.type === 'ErrorResponse') error = new PostgresError(message.fields)
  }
  channel.release()
  if (error) throw error
  return row
}

/** Starts a long query, cancels it once it runs, and gives the SQLSTATE that it ends with. */
export async function cancelledCode(session) {
  let cancelled
  const sql = "do $$ begin raise notice 'running'; perform pg_sleep(50); end $$"
  const error = await selectRow(session, sql, () => {
    cancelled = session.cancel()
  }).catch(reason => reason)
  await cancelled
  return error?.code
}

/** Runs SQL from a `beforeAll`, outside any test. */
export async function setUp(url, sql) {
  const session = await openSession(resolveConfig(url, { ssl: false, connectTimeoutMs: 50_000 }))
  await selectRow(session, sql).finally(() => session.socket.destroy())
}
