import { text } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { pgbouncer, startPgBouncer } from '@rql/testing'
import { beforeAll, describe, expect, test } from 'vitest'
import { createPool, type Pool } from '../index.js'
import { isMadeUp } from '../pipeline/pooler.js'
import { failure, uniqueName, VERSIONS } from '../test-support/harness.js'

describe
  .skipIf(!pgbouncer)
  .each([...VERSIONS.map(version => [version, { prepare: false }] as const), [18, {}] as const])(
  'a pool behind PgBouncer in transaction mode, on PostgreSQL %i, with %o',
  (version, options) => {
    const role = uniqueName('role')
    let pool: Pool

    beforeAll(async () => {
      const { url, stop } = await startPgBouncer(version)
      // One made-up process ID in a thousand looks real.
      for (let recognised = false; !recognised; ) {
        await pool?.close()
        pool = createPool(url, { max: 8, ...options })
        await using first = await pool.reserve()
        recognised = isMadeUp(first.processId)
      }
      await pool.simple(`create role ${role}; create type mood as enum ('ok'); create table t (id int)`)
      return () => pool.close().then(stop)
    })

    test('gives eight clients on two backends their own answers and roles', async () => {
      const one = async (n: number) => {
        const typed = {
          text: `select ($1::int4[])[1] + ${n} as n${n}, current_user as who, $2::mood[] as m`,
          values: [[n], ['ok']],
        }
        const plain = {
          text: `select $1::int4 + ${n} as n${n}, current_user as who, '{ok}'::mood[] as m`,
          values: [n],
        }
        const statement = n % 2 ? typed : plain
        const row = (who: string) => ({ rows: [{ [`n${n}`]: 2 * n, who, m: ['ok'] }] })
        expect(await pool.query(statement)).toMatchObject(row('postgres'))
        expect(await pool.pipelinedTransaction([statement], { role })).toMatchObject([row(role)])
        expect(await pool.batch([statement, statement])).toMatchObject(
          Array(2).fill({ value: row('postgres') }),
        )
        expect(await pool.transaction(tx => tx.query(statement), { role })).toMatchObject(row(role))
      }
      await Promise.all(Array.from({ length: 64 }, (_, n) => one(n)))
    })

    test('refuses a setting that would stay on the backend', async () => {
      const attempts = [
        pool.query(`set role ${role}`),
        pool.batch(['select 1', `select set_config('role', '${role}', false)`]),
        pool.pipelinedTransaction([`set role ${role}`]),
        pool.transaction(tx => tx.query(`set role ${role}`)),
      ]
      expect(await Promise.all(attempts.map(failure))).toMatchObject(Array(4).fill({ code: 'INVALID_QUERY' }))
      await pool.transaction(tx => tx.query(`set local role ${role}`))
    })

    test('streams, copies and cancels', async () => {
      await pipeline(['1\n2\n'], pool.copyFrom('copy t from stdin'))
      expect(await text(pool.copyTo('copy t to stdout'))).toBe('1\n2\n')
      let count = 0
      for await (const _ of pool.stream('select generate_series(1, 300)')) count++
      expect(count).toBe(300)
      const sleeps = [1, 2].map(() => failure(pool.query('select pg_sleep(600)', [], { timeoutMs: 100 })))
      expect(await Promise.all(sleeps)).toMatchObject([{ code: 'TIMEOUT' }, { code: 'TIMEOUT' }])
      expect((await pool.query('table t')).rowCount).toBe(2)
    })
  },
)
