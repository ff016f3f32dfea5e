import { spawn } from 'node:child_process'
import { createHmac } from 'node:crypto'
import { once } from 'node:events'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { createPool } from '@rql/pg'
import { eventually, testDatabase } from '@rql/testing'
import { afterAll } from 'vitest'

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url))

export const SECRET = 'a secret that is at least 32 bytes long'

export const LIBRARY = `
  create table author (id int primary key, name text, password text);
  create table book (id int primary key, author_id int references author, title text, extra jsonb);
  insert into author values (1, 'Zoë', 'hunter2');
  insert into book values (1, 1, 'One', '{"n": 9007199254740993}'), (2, 1, 'Two', null);`

export const COUNT = { q: { contract: 'countBooks', select: { count: true } } }

const cleanups = []
afterAll(() => Promise.all(cleanups.map(cleanup => cleanup())))

export async function databaseWith(script) {
  const database = await testDatabase()
  const db = createPool(database.url, { max: 3 })
  cleanups.push(() => db.close({ timeoutMs: 1000 }))
  await db.simple(script)
  return { ...database, db }
}

/** Starts the built command, with none of this process's database or token settings. */
export function spawnCli(args, env = {}) {
  const child = spawn(process.execPath, [CLI, ...args], { env })
  cleanups.push(() => child.kill('SIGKILL'))
  const run = { child, stdout: '', stderr: '', exited: once(child, 'close').then(([status]) => status) }
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', chunk => {
      run[name] += chunk
    })
  }
  return run
}

export async function runCli(args, { env, input } = {}) {
  const run = spawnCli(args, env)
  run.child.stdin.on('error', () => {}).end(input)
  const status = await run.exited
  return { status, stdout: run.stdout, stderr: run.stderr }
}

/** Runs `rql serve` on a free port until the file's tests end. */
export async function startServe(args, env) {
  const run = spawnCli(['serve', '--port', '0', ...args], env)
  await Promise.race([once(run.child.stdout, 'data'), run.exited])
  const port = /^Serving .*:(\d+)$/m.exec(run.stdout)?.[1]
  if (!port) throw new Error(`rql serve did not start: ${run.stderr}`)
  const url = `http://127.0.0.1:${port}`

  /** On node:http, since fetch cannot set Host. */
  async function send(path, { body, ...options } = {}) {
    const [response] = await once(request(url + path, { agent: false, ...options }).end(body), 'response')
    const content = await text(response)
    return { status: response.statusCode, headers: response.headers, ...(content && JSON.parse(content)) }
  }
  const post = (payload, { path = '/', headers, agent = false } = {}) =>
    send(path, {
      method: 'POST',
      agent,
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(payload),
    })
  const contracts = async () => (await (await fetch(`${url}/schema/all`)).json()).map(({ name }) => name)
  return Object.assign(run, { url, port: Number(port), send, post, contracts })
}

/** Locks `table`, so that queries on it wait until `release`. */
export async function lockTable(db, table) {
  const transaction = await db.begin()
  await transaction.query(`lock table ${table}`)
  const waiters = `select count(*)::int as n from pg_locks where not granted
    and database = (select oid from pg_database where datname = current_database())`
  return {
    release: () => transaction.rollback(),
    untilWaiting: count =>
      eventually(async () => {
        const { rows } = await db.query(waiters)
        if (rows[0].n !== count) throw new Error(`${rows[0].n} queries are waiting, not ${count}`)
      }),
  }
}

export function bearer(
  claims,
  { alg = 'HS256', sign = data => createHmac('sha256', SECRET).update(data).digest() } = {},
) {
  const data = [{ alg }, claims]
    .map(part => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.')
  return { authorization: `Bearer ${data}.${sign(data).toString('base64url')}` }
}
