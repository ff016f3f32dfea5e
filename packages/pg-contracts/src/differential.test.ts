import { VERSIONS } from '@rql/testing'
import { describe, expect, test } from 'vitest'
import { listRows, project } from './test-support/naive.js'
import { OPTIONS, oddSchema, seededRandom } from './test-support/odd-schema.js'
import { randomListParams, randomOrder, randomSelect, randomWhere } from './test-support/random-query.js'
import { databaseWith, serve } from './test-support/serve.js'

const SEED = Number(process.env.SEED ?? 1)
const engine = { budgets: { maxFields: 1000 } }

describe.each(
  [
    { version: 18, runs: 2000 },
    { version: 14, runs: 300 },
  ].filter(({ version }) => VERSIONS.includes(version)),
)('on PostgreSQL $version', async ({ version, runs }) => {
  const random = seededRandom(SEED + version)
  const { tables, script } = oddSchema(random)
  // Offsets with seconds in them, and a style that is not ISO, unless the driver overrides them.
  const settings = `do $$ begin
    execute format('alter database %I set timezone = ''Asia/Kathmandu''', current_database());
    execute format('alter database %I set datestyle = ''SQL, DMY''', current_database());
    execute format('alter database %I set jit = off', current_database());
  end $$;`
  const { pool } = await databaseWith(script + settings, { version })
  const api = await serve(pool, { ...OPTIONS, engine })
  // With no `prepare`, the engine follows each relation by its definition.
  const plain = await serve(pool, {
    ...OPTIONS,
    engine,
    extend: all => all.map(({ prepare: _, ...rest }) => rest),
  })

  function randomCase() {
    const table = random.pick(tables)
    const select = randomSelect(random, table)
    const kind = random.below(10)
    if (kind === 0) {
      const where = randomWhere(random, table)
      const count = listRows(table, table.rows, { where }).length
      return [{ contract: `count${table.plural}`, params: { where }, select: { count: true } }, { count }]
    }
    if (kind === 1 && table.key.length > 0) {
      const row = random.pick(table.stored)
      const params = Object.fromEntries(table.key.map(name => [name, row[name]]))
      const visible = table.rows.includes(row) ? row : undefined
      return [{ contract: `get${table.singular}`, params, select }, project(table, visible, select)]
    }
    const params = randomListParams(random, table)
    const rows = listRows(table, table.rows, params).map(row => project(table, row, select))
    return [{ contract: `list${table.plural}`, params, select }, rows]
  }

  test(`${runs} random queries equal a row-by-row evaluation`, { timeout: 240_000 }, async () => {
    const cases = Array.from({ length: runs }, randomCase)
    expect(cases.filter(([, rows]) => rows?.length > 0).length).toBeGreaterThan(runs / 2)
    const check = async ([q, rows], index) => {
      const expected = JSON.stringify({ data: { q: rows }, errors: [] })
      const label = JSON.stringify(q)
      expect(await api.text({ q }), label).toBe(expected)
      if (index % 4 === 0) expect(JSON.stringify(await api.engine.execute({ q })), label).toBe(expected)
      if (index % 4 === 1) expect(await plain.text({ q }), label).toBe(expected)
    }
    for (let start = 0; start < runs; start += 20)
      await Promise.all(cases.slice(start, start + 20).map(check))
  })

  test('cursors visit each row once, in any order of any table', async () => {
    const walk = async () => {
      const table = random.pick(tables)
      const params = { orderBy: randomOrder(random, table), take: 2 + random.below(6) }
      const select = randomSelect(random, table, 0)
      const seen = []
      for (let after; seen.length <= table.rows.length; ) {
        const q = {
          contract: `list${table.plural}`,
          params: { ...params, after },
          select: { ...select, _cursor: true },
        }
        const { data, errors } = await api.send({ q })
        expect(errors, JSON.stringify(q)).toEqual([])
        if (data.q.length === 0) break
        after = data.q.at(-1)._cursor
        seen.push(...data.q.map(({ _cursor, ...row }) => row))
      }
      const expected = listRows(table, table.rows, { orderBy: params.orderBy }).map(row =>
        project(table, row, select),
      )
      expect(seen, JSON.stringify([table.plural, params])).toEqual(expected)
    }
    await Promise.all(Array.from({ length: runs / 20 }, walk))
  })
})
