import { BackendDecoder, FrontendDecoder, type FrontendMessage } from '@rql/pg-wire'
import { eventually, type ProxyOptions, startProxy, testDatabase } from '@rql/testing'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { type Connection, type ConnectionOptions, connect, createPool, type PoolOptions } from '../index.js'

export { VERSIONS } from '@rql/testing'

let names = 0

/** Roles belong to the whole server, so their names must differ between test files too. */
export function uniqueName(prefix: string) {
  return `${prefix}_${process.pid}_${Math.random().toString(36).slice(2, 8)}_${names++}`
}

/** The error that `work` rejects with. */
export function failure(work: Promise<unknown>) {
  return work.then(
    () => expect.unreachable('It did not reject.'),
    error => error,
  )
}

export function deferred<T = void>() {
  let resolve!: (value: T) => void
  const promise = new Promise<T>(settle => {
    resolve = settle
  })
  return { promise, resolve }
}

/** A database for the enclosing suite. What a test opens through it is closed when the test ends. */
export function useDatabase(version: 18 | 14 = 18) {
  const database = {
    url: '',
    admin: undefined as unknown as Connection,

    pool(options: PoolOptions = {}, url = database.url) {
      const pool = createPool(url, options)
      onTestFinished(() => pool.close({ timeoutMs: 2000 }))
      return pool
    },

    async connect(options: ConnectionOptions = {}, url = database.url) {
      const connection = await connect(url, options)
      onTestFinished(() => connection.close({ timeoutMs: 2000 }))
      return connection
    },

    async table(columns = 'id int primary key') {
      const name = uniqueName('t')
      await database.admin.query(`create table ${name} (${columns})`)
      return name
    },

    async ids(table: string) {
      const { rows } = await database.admin.query(`select id from ${table} order by id`)
      return rows.map(row => row.id)
    },

    /** The backends that are running a statement with `marker` in it. */
    async running(marker: string) {
      const { rows } = await database.admin.query<{ pid: number }>(
        `select pid from pg_stat_activity
         where state = 'active' and wait_event_type in ('Timeout', 'Lock') and strpos(query, $1) > 0`,
        [marker],
      )
      return rows.map(row => row.pid)
    },

    untilRunning(marker: string) {
      return eventually(async () => (await database.running(marker))[0] ?? expect.unreachable('Not running.'))
    },

    untilStopped(marker: string) {
      return eventually(async () => expect(await database.running(marker)).toEqual([]))
    },

    async terminate(processId: unknown) {
      await database.admin.query('select pg_terminate_backend($1)', [processId])
    },

    /** A statement that blocks until `open` is called, for tests that would otherwise have to sleep. */
    async gate() {
      const key = 1_000_000 + names++
      await database.admin.query('select pg_advisory_lock($1)', [key])
      return {
        sql: `select pg_advisory_xact_lock_shared(${key})`,
        reached: () => database.untilRunning(`(${key})`),
        left: () => database.untilStopped(`(${key})`),
        open: () => database.admin.query('select pg_advisory_unlock($1)', [key]),
      }
    },

    async proxy(relays: Omit<ProxyOptions, 'url'> = {}) {
      const proxy = await startProxy({ url: `${database.url}?sslmode=disable`, ...relays })
      onTestFinished(() => proxy.close())
      return proxy
    },

    /** A proxy that records what clients send after login, and can hold the server's replies back. */
    async spy() {
      const decoders: FrontendDecoder[] = []
      const logins: BackendDecoder[] = []
      const ready = new Set<number>()
      let held: ReturnType<typeof deferred<void>> | undefined
      const chunks: FrontendMessage[][] = []
      const proxy = await database.proxy({
        toServer(chunk, send, { index }) {
          if (ready.has(index)) {
            const decoder = decoders[index] as FrontendDecoder
            decoder.push(chunk)
            const messages: FrontendMessage[] = []
            for (let message = decoder.next(); message; message = decoder.next()) messages.push(message)
            chunks.push(messages)
          } else if (!decoders[index]) {
            const decoder = new FrontendDecoder()
            decoders[index] = decoder
            decoder.push(chunk)
            decoder.next()
          }
          send(chunk)
        },
        async toClient(chunk, send, { index }) {
          if (ready.has(index)) await held?.promise
          else {
            logins[index] ??= new BackendDecoder()
            const decoder = logins[index]
            decoder.push(chunk)
            for (let message = decoder.next(); message; message = decoder.next()) {
              if (message.type === 'ReadyForQuery') ready.add(index)
            }
          }
          send(chunk)
        },
      })
      return {
        url: proxy.url,
        links: proxy.links,
        chunks,
        types: () => chunks.flat().map(message => message.type),
        count: (type: FrontendMessage['type']) =>
          chunks.flat().filter(message => message.type === type).length,
        sql: () => chunks.flat().flatMap(message => ('sql' in message ? [message.sql] : [])),
        clear: () => void chunks.splice(0),
        hold() {
          held = deferred()
          onTestFinished(() => held?.resolve())
        },
        letGo: () => held?.resolve(),
      }
    },
  }
  beforeAll(async () => {
    database.url = (await testDatabase({ version })).url
    database.admin = await connect(database.url)
  })
  afterAll(() => database.admin.close())
  return database
}
