import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { testDatabase } from '@rql/testing'
import { afterAll } from 'vitest'

const BIN = fileURLToPath(new URL('../../dist/nautilus-engine.js', import.meta.url))

export const DATASOURCE = 'datasource db {\n  provider = "postgresql"\n  url = env("APP_URL")\n}\n'

const cleanups = []
afterAll(() => {
  for (const cleanup of cleanups.splice(0).reverse()) cleanup()
})

/** A new folder that holds `files`. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'nautilus-'))
  cleanups.push(() => rmSync(folder, { recursive: true }))
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content)
  return folder
}

/** Spawns the built engine and talks to it as a client does. */
export function spawnEngine(args, { files = {}, env = {} } = {}) {
  const child = spawn(process.execPath, [BIN, ...args], {
    cwd: folderWith(files),
    env: { ...process.env, DATABASE_URL: undefined, ...env },
  })
  cleanups.push(() => child.kill('SIGKILL'))
  const listeners = new Map()
  /** Responses to lines that `request` did not send. */
  const others = []
  let stderr = ''
  let nextId = 1

  child.stdin.on('error', () => {})
  child.stderr.setEncoding('utf8').on('data', text => {
    stderr += text
  })
  createInterface({ input: child.stdout }).on('line', line => {
    const response = Object.defineProperty(JSON.parse(line), 'line', { value: line })
    const listener = listeners.get(response.id)
    if (listener) listener(response)
    else others.push(response)
  })
  const exited = once(child, 'close').then(([code]) => ({ code, stderr }))
  const death = exited.then(() => Promise.reject(new Error(`The engine has exited: ${stderr}`)))
  death.catch(() => {})

  /** The final response. `params` may be JSON text, for numbers that JavaScript would round. */
  function request(method, params = {}, onPartial = _ => {}) {
    const id = nextId++
    const text = typeof params === 'string' ? params : JSON.stringify({ protocolVersion: 1, ...params })
    child.stdin.write(`{"jsonrpc":"2.0","id":${id},"method":"${method}","params":${text}}\n`)
    const answer = new Promise(resolve =>
      listeners.set(id, response => (response.partial ? onPartial(response) : resolve(response))),
    )
    return Promise.race([answer, death])
  }

  async function call(method, params = {}) {
    const { result, error } = await request(method, params)
    if (error) throw Object.assign(new Error(error.message), error)
    return result
  }

  return {
    child,
    others,
    exited,
    request,
    call,
    errorOf: async (method, params = {}) => (await request(method, params)).error,
    sql: async sql => (await call('query.rawQuery', { sql })).data,
    end() {
      child.stdin.end()
      return exited
    },
  }
}

/** An engine that has migrated `models` into a new database, or into that of `url`. */
export async function startEngine(models, { url = undefined, env = {} } = {}) {
  const APP_URL = url ?? (await testDatabase()).url
  const engine = spawnEngine(['--schema', 'app.nautilus', '--migrate'], {
    files: { 'app.nautilus': DATASOURCE + models },
    env: { APP_URL, ...env },
  })
  await engine.call('engine.handshake', { clientName: 'nautilus-js', clientVersion: '0.1.6' })
  return { ...engine, url: APP_URL }
}
