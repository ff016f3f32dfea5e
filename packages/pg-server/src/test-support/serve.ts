import { execFile } from 'node:child_process'
import { setTimeout as sleep } from 'node:timers/promises'
import { onTestFinished } from 'vitest'
import { createServer, SqlError, TypeOid } from '../index.js'

/** What `toy` imitates. */
export const TOY_TABLE = 'create temp table t (n int4 unique deferrable initially deferred)'

const columns = [{ name: 'n', type: TypeOid.int4 }]

function* series(last) {
  for (let n = 1; n <= last; n++) yield [n]
}

async function* divisions() {
  yield [3]
  yield [6]
  throw new SqlError('22012', 'division by zero')
}

const STATEMENTS = [
  [/^select (\d+) as n$/, { columns }, ([, n]) => ({ rows: [{ n: Number(n) }] })],
  [
    /^select \$1(?:::int4)? as n$/,
    { columns, parameters: [TypeOid.int4] },
    (_, { parameters }) => ({ rows: [parameters] }),
  ],
  [/^select generate_series\(1, (\d+)\) as n$/, { columns }, ([, last]) => ({ rows: series(Number(last)) })],
  [/^select 6 \/ \(3 - generate_series\(1, 5\)\) as n$/, { columns }, () => ({ rows: divisions() })],
  [/^select n from t$/, { columns }, (_, { session }) => ({ rows: session.state.rows.map(n => [n]) })],
  [/^select pg_sleep\(600\)$/, { columns }, (_, { signal }) => sleep(600_000, undefined, { signal })],
  [/^insert into t values \((\d+)\)$/, {}, ([, n], { session }) => insert(session, n)],
  [
    /^insert into t values \((\d+)\) returning n$/,
    { columns },
    ([, n], { session }) => ({ ...insert(session, n), rows: [[n]] }),
  ],
  [/^discard all$/, {}, () => ({ command: 'DISCARD ALL' })],
]

function insert({ state }, n) {
  state.rows = [...state.rows, Number(n)]
  return { rowCount: 1 }
}

/** A database of one table for each session, which answers a few statements as PostgreSQL does. */
export const toy = {
  authenticate: () => ({ method: 'trust' }),
  connect: () => ({ rows: [], committed: [], savepoints: [] }),
  describe({ sql }) {
    for (const [pattern, description, run] of STATEMENTS) {
      const match = pattern.exec(sql)
      if (match) return { ...description, plan: query => run(match, query) }
    }
    throw new SqlError('42P01', 'relation does not exist', { position: sql.indexOf('missing') + 1 })
  },
  execute: query => query.plan(query),
  copy({ sql, session }) {
    if (sql === 'copy t to stdout') return { columnCount: 1, chunks: session.state.rows.map(n => `${n}\n`) }
    return {
      columnCount: 1,
      async receive(chunks) {
        let text = ''
        for await (const chunk of chunks) {
          text += Buffer.from(chunk)
          if (/[a-z]/.test(text)) throw new SqlError('22P02', 'invalid input syntax for type integer')
        }
        const lines = text.match(/\d+/g) ?? []
        for (const line of lines) insert(session, line)
        return lines.length
      },
    }
  },
  transaction({ action, savepoint, session: { state } }) {
    const index = state.savepoints.findLastIndex(({ name }) => name === savepoint)
    if (action === 'savepoint') state.savepoints.push({ name: savepoint, rows: state.rows })
    if (action === 'release') state.savepoints.length = index
    if (action === 'rollbackTo')
      state.rows = state.savepoints.splice(index + 1) && state.savepoints[index].rows
    if (action !== 'commit' && action !== 'rollback') return
    const clash = action === 'commit' && new Set(state.rows).size < state.rows.length
    if (action === 'commit' && !clash) state.committed = state.rows
    state.rows = state.committed
    state.savepoints = []
    if (clash) throw new SqlError('23505', 'duplicate key value')
  },
}

/** Starts `toy`, with `overrides`, for the length of a test. */
export async function serve(overrides = {}) {
  const errors = []
  const server = createServer({ ...toy, onError: error => errors.push(error), ...overrides })
  const address = await server.listen()
  onTestFinished(() => server.close({ timeoutMs: 0 }))
  return { ...address, server, errors, url: `postgres://ada:lovelace@${address.host}:${address.port}/ada` }
}

/** Runs a program to its end, whatever its exit status, away from the user's PG* settings. */
export function runProgram(file, args, input = '') {
  return new Promise(resolve => {
    const options = { env: { PATH: process.env.PATH, LC_ALL: 'C.UTF-8' }, maxBuffer: 2 ** 26 }
    const child = execFile(file, args, options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    )
    child.stdin.on('error', () => {}).end(input)
  })
}

export function psql(url, commands, input = '') {
  return runProgram('psql', ['-XwAt', url, ...[commands].flat().flatMap(command => ['-c', command])], input)
}

export function deferred() {
  let resolve
  const promise = new Promise(settle => {
    resolve = settle
  })
  return { promise, resolve }
}
