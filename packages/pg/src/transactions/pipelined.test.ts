import { beforeAll, describe, expect, test } from 'vitest'
import { failure, uniqueName, useDatabase, VERSIONS } from '../test-support/harness.js'

describe.each(VERSIONS)('a pipelined transaction on PostgreSQL %i', version => {
  const db = useDatabase(version)
  const role = uniqueName('role')
  const who = `select current_user::text as role, coalesce(current_setting('app.user', true), '') as id`
  beforeAll(() => db.admin.query(`create role ${role}`))

  test('is one write with one Sync, and leaks nothing to its neighbours', async () => {
    const spy = await db.spy()
    const pool = db.pool({ max: 1 }, spy.url)
    const as = (id: string) =>
      pool.pipelinedTransaction([who], { role, settings: { 'app.user': id }, readOnly: true })
    await Promise.all([as('0'), pool.query(who)])
    spy.clear()
    const failing = failure(pool.pipelinedTransaction(['select 1 / 0'], { role }))
    expect(await Promise.all([as('1'), pool.query(who), as('2'), failing, pool.query(who)])).toMatchObject([
      [{ rows: [{ role, id: '1' }] }],
      { rows: [{ role: 'postgres', id: '' }] },
      [{ rows: [{ role, id: '2' }] }],
      { code: '22012' },
      { rows: [{ role: 'postgres', id: '' }] },
    ])
    expect(spy.chunks).toHaveLength(1)
    spy.clear()
    await as('3')
    expect(spy.types()).toEqual(['Bind', 'Execute', 'Bind', 'Execute', 'Sync'])
  })

  test.each(['pool', 'connection'])('on a %s, commits all or nothing', async kind => {
    const shared = kind === 'pool' ? db.pool({ max: 1 }) : await db.connect()
    const table = await db.table('id int unique deferrable initially deferred')
    const insert = (id: unknown) => ({ text: `insert into ${table} values ($1)`, values: [id] })
    for (const first of [insert(9), `lock ${table}`]) {
      const attempts = [
        [{ code: '22023' }, [insert(1)], { role: 'no_such_role' }],
        [{ code: '25006' }, [insert(1)], { readOnly: true }],
        [{ code: '22012', sql: 'select 1 / 0' }, [insert(1), 'select 1 / 0'], {}],
        [{ code: '23505' }, [insert(1), insert(1)], {}],
        [{ code: 'INVALID_VALUE' }, [insert(1), insert(new Date())], {}],
        [{ code: 'INVALID_QUERY' }, [insert(1), 'commit'], {}],
      ] as const
      for (const [error, statements, options] of attempts) {
        expect(await failure(shared.pipelinedTransaction([first, ...statements], options))).toMatchObject(
          error,
        )
      }
    }
    expect(await shared.pipelinedTransaction([insert(2), `table ${table}`])).toMatchObject([
      { rowCount: 1 },
      { rows: [{ id: 2 }] },
    ])
    expect(await db.ids(table)).toEqual([2])
  })

  test('runs no statement after a failed setup', async () => {
    const sequence = uniqueName('s')
    await db.admin.query(`create sequence ${sequence}`)
    await failure(
      db.pool().pipelinedTransaction([`select nextval('${sequence}')`], { settings: { work_mem: 'lots' } }),
    )
    expect((await db.admin.query(`select is_called from ${sequence}`)).rows).toEqual([{ is_called: false }])
  })

  test('takes an isolation level for itself alone', async () => {
    const pool = db.pool({ max: 1, onNotice: notice => expect.unreachable(notice.message) })
    const show = 'show transaction_isolation'
    for (let run = 0; run < 2; run++) {
      const [[inside], after] = await Promise.all([
        pool.pipelinedTransaction([show], { isolation: 'repeatable read', role }),
        pool.query(show),
      ])
      expect(inside?.rows).toEqual([{ transaction_isolation: 'repeatable read' }])
      expect(after.rows).toEqual([{ transaction_isolation: 'read committed' }])
    }
  })

  test('parses under its own role, and after its own earlier statements', async () => {
    const pool = db.pool({ max: 1 })
    const schema = uniqueName('hidden')
    await db.admin.simple(
      `create schema ${schema}; create table ${schema}.t (); grant select on ${schema}.t to ${role}`,
    )
    await pool.query(`table ${schema}.t`)
    expect(await failure(pool.pipelinedTransaction([`table ${schema}.t`], { role }))).toMatchObject({
      code: '42501',
    })

    const results = await pool.pipelinedTransaction([
      `create type ${schema}.mood as enum ('ok')`,
      { text: `select $1::${schema}.mood[] as moods`, values: [['ok']] },
    ])
    expect(results[1]?.rows).toEqual([{ moods: ['ok'] }])
  })

  test('does not let a procedure commit and carry on without the role', async () => {
    const escapes = 'do $$ begin commit; end $$'
    expect(await failure(db.pool().pipelinedTransaction([escapes, who], { role }))).toMatchObject({
      code: '2D000',
    })
  })

  test('commits nothing when it is aborted half written', async () => {
    const pool = db.pool({ max: 1 })
    const [table, locked] = [await db.table(), await db.table('v jsonb')]
    const locker = await (await db.connect()).begin()
    await locker.query(`lock ${locked}`)
    const controller = new AbortController()
    const statements = [
      `insert into ${table} values (1)`,
      { text: `insert into ${locked} values ($1)`, values: [{}] },
    ]
    const error = failure(pool.pipelinedTransaction(statements, { signal: controller.signal }))
    await db.untilRunning(locked)
    controller.abort()
    await locker.rollback()
    expect(await error).toMatchObject({ code: 'ABORTED' })
    expect((await pool.query(`table ${table}`)).rows).toEqual([])
  })

  test('reads dates rightly under a DateStyle of its own', async () => {
    const [result] = await db.pool().pipelinedTransaction([`select date '2024-03-04' as day`], {
      settings: { DateStyle: 'SQL, DMY' },
    })
    expect(result?.rows).toEqual([{ day: '2024-03-04' }])
  })
})
