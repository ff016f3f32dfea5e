import { setImmediate, setTimeout } from 'node:timers/promises'
import { startPostgres } from '@rql/pg-embedded'
import { eventually, type Relay, startProxy } from '@rql/testing'
import { expect, onTestFinished, test } from 'vitest'
import { type CancelOptions, connect, createPool, type Queryable } from '../index.js'
import { VERSIONS } from '../test-support/harness.js'

const OPERATIONS = 20_000
const WORKERS = 48
const SEED = Number(process.env.FAULT_SEED ?? 1)

/** What a fault may look like to a caller. Anything else is a neighbour's error, or the driver's. */
const FAULTS = /^(CONNECTION_LOST|CONNECT_FAILED|CONNECT_TIMEOUT|57P0[123])$/

function seeded(seed: number) {
  let state = seed
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0
    return state / 2 ** 32
  }
}

test.each(VERSIONS)(
  `${OPERATIONS} operations through cuts, stalls, splits, terminations and restarts on PostgreSQL %i`,
  async version => {
    const server = await startPostgres({ version, hba: ['host all all 127.0.0.1/32 trust'] })
    onTestFinished(() => server.stop())
    const direct = createPool(server.url, { max: 1 })
    onTestFinished(() => direct.close())
    await direct.simple('create table marks (id int); create role guest; grant all on marks to guest')

    let faulty = true
    const chance = seeded(SEED)
    const relay: Relay = async (chunk, send, link) => {
      const roll = faulty ? chance() : 1
      if (roll >= 0.05) return send(chunk)
      const at = Math.floor(chance() * chunk.length)
      send(chunk.subarray(0, at))
      await (roll > 0.045 ? setTimeout(chance() * 20) : setImmediate())
      return roll < 0.001 ? link.cut() : send(chunk.subarray(at))
    }
    const proxy = await startProxy({ url: server.url, toServer: relay, toClient: relay })
    onTestFinished(() => proxy.close())
    const pool = createPool(proxy.url, { max: 6, applicationName: 'faulty', sslMode: 'disable' })

    const acknowledged: number[] = []
    const undone = new Set<number>()
    const wrong: unknown[] = []
    const codes = new Map<string, number>()
    const insert = (id: number) => ({
      text: 'insert into marks values ($1) returning id, current_user as who',
      values: [id],
    })
    const echo = (id: number) => ({ text: 'select $1::int4 as id, current_user as who', values: [id] })
    const check = (rows: unknown, id: number, who = 'postgres') => {
      if (JSON.stringify(rows) !== JSON.stringify([{ id, who }])) wrong.push({ id, rows })
    }
    const write = async (on: Queryable, id: number, options?: CancelOptions, who?: string) =>
      check((await on.query(insert(id), options)).rows, id, who)

    async function operate(id: number, kind: number, options: CancelOptions) {
      if (kind < 0.4) check((await pool.query(echo(id), options)).rows, id)
      else if (kind < 0.405) await pool.query('select pg_sleep(0.03)', [], options)
      else if (kind < 0.45) {
        const typed = await pool.query('select ($1::int4[])[1] as id, current_user as who', [[id]], options)
        check(typed.rows, id)
      } else if (kind < 0.5) {
        for (const each of await pool.batch([echo(id), echo(id)], options)) {
          if (each.status === 'rejected') throw each.reason
          check(each.value.rows, id)
        }
      } else if (kind < 0.51) {
        for await (const row of pool.stream(echo(id), options)) check([row], id)
      } else if (kind < 0.55) {
        undone.add(id)
        await pool.pipelinedTransaction([insert(id), 'select 1 / 0'], { ...options, role: 'guest' })
      } else if (kind < 0.57) {
        undone.add(id)
        await pool.transaction(tx => write(tx, id).then(() => tx.query('select 1 / 0')), options)
      } else {
        if (kind < 0.8) await write(pool, id, options)
        else if (kind < 0.94) {
          check(
            (await pool.pipelinedTransaction([insert(id)], { ...options, role: 'guest' }))[0]?.rows,
            id,
            'guest',
          )
        } else await pool.transaction(tx => write(tx, id, undefined, 'guest'), { ...options, role: 'guest' })
        acknowledged.push(id)
      }
    }

    const terminate = `select pg_terminate_backend(pid) from pg_stat_activity where application_name = 'faulty' limit 2`
    let upheaval: Promise<unknown> = Promise.resolve()
    function disturb(id: number) {
      const restart = () => server.halt(id === 7000 ? 'fast' : 'immediate').then(() => server.start())
      if (id % 7000 === 0) upheaval = upheaval.then(restart)
      else if (id % 500 === 0) upheaval = upheaval.then(() => direct.query(terminate))
    }

    const choice = seeded(SEED + 1)
    let issued = 0
    async function work() {
      while (issued < OPERATIONS) {
        const id = ++issued
        const [kind, limit, delay] = [choice(), choice(), 1 + Math.floor(choice() * 25)]
        const options =
          limit < 0.02 ? { timeoutMs: delay } : limit < 0.04 ? { signal: AbortSignal.timeout(delay) } : {}
        disturb(id)
        const code = await operate(id, kind, options).then(
          () => 'ok',
          error => String(error.code ?? error),
        )
        codes.set(code, (codes.get(code) ?? 0) + 1)
        const own = (limit < 0.04 && /^(TIMEOUT|ABORTED)$/.test(code)) || (undone.has(id) && code === '22012')
        if (code !== 'ok' && !own && !FAULTS.test(code)) wrong.push({ id, code })
        // Or the workers would use up their operations while the server is down.
        if (FAULTS.test(code)) await upheaval
      }
    }
    await Promise.all(Array.from({ length: WORKERS }, work))
    await upheaval
    faulty = false

    expect(wrong).toEqual([])
    expect(codes.get('ok')).toBeGreaterThan(OPERATIONS / 2)
    expect([...codes.keys()]).toEqual(expect.arrayContaining(['CONNECTION_LOST', 'TIMEOUT', 'ABORTED']))

    const recovered = await eventually(() =>
      Promise.all(Array.from({ length: 6 }, () => pool.transaction(tx => tx.query(echo(1))))),
    )
    expect(recovered).toHaveLength(6)
    await eventually(() => expect(pool.stats()).toMatchObject({ reserved: 0, waiting: 0, connecting: 0 }))
    await pool.close()
    await eventually(() => expect(proxy.links.size).toBe(0))

    await using judge = await connect(server.url)
    const stored = (await judge.query<{ id: number }>('table marks')).rows.map(row => row.id)
    const distinct = new Set(stored)
    expect(stored).toHaveLength(distinct.size)
    expect(acknowledged.filter(id => !distinct.has(id))).toEqual([])
    expect(stored.filter(id => undone.has(id))).toEqual([])
  },
  240_000,
)
