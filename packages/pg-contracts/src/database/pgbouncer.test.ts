import { eventually, pgbouncer, startPgBouncer } from '@rql/testing'
import { beforeAll, describe, expect, test } from 'vitest'
import { poolFor, query, select, serve, uniqueRole } from '../test-support/serve.js'

describe.skipIf(!pgbouncer)('behind PgBouncer in transaction mode', () => {
  const member = uniqueRole('member')
  const rowSecurity = { roles: [member], identity: tenant => ({ role: member, claims: { tenant } }) }
  let pool
  let api

  beforeAll(async () => {
    const { url, stop } = await startPgBouncer()
    pool = poolFor(url, { max: 6, prepare: false })
    const policy = "using (tenant = (current_setting('request.jwt.claims')::jsonb ->> 'tenant')::int)"
    await pool.simple(`create role ${member};
      create table shop (id int primary key, tenant int);
      create table sale (id int primary key, tenant int, shop_id int references shop);
      create view slow as select 1 as one from pg_sleep(60);
      insert into shop values (1, 1), (2, 2); insert into sale values (1, 1, 1), (2, 2, 1), (3, 2, 2);
      alter table shop enable row level security; create policy own on shop ${policy};
      alter table sale enable row level security; create policy own on sale ${policy};
      grant all on all tables in schema public to ${member}`)
    api = await serve(pool, { database: { rowSecurity } })
    return stop
  })

  test('tenants that share two backends see only their own rows, and leave no role behind', async () => {
    const shops = query('listShops', {}, 'id', { sales: select('id') })
    const own = { 1: [{ id: 1, sales: [{ id: 1 }] }], 2: [{ id: 2, sales: [{ id: 3 }] }] }
    const client = async (_, index) => {
      const context = 1 + (index % 2)
      for (let round = 0; round < 12; round++) {
        expect(await api.data(shops, { context, atomic: round % 3 === 0 })).toEqual(own[context])
        const foreign = query('createSale', { data: { id: 9, tenant: 3 - context } })
        expect((await api.error(foreign, { context })).details.reason).toBe('FORBIDDEN')
        expect((await pool.query('select current_user = session_user as reset')).rows).toEqual([
          { reset: true },
        ])
      }
    }
    await Promise.all(Array.from({ length: 8 }, client))
  })

  test('an atomic request is applied whole or not at all', async () => {
    const payload = tenant => ({
      shop: query('createShop', { data: { id: 5, tenant: 5 } }, 'id'),
      sale: query('createSale', { data: { id: 5, tenant, shopId: '{{ data.shop.id }}' } }),
    })
    const options = { context: 5, atomic: true }
    expect((await api.send(payload(6), options)).data).toEqual({ shop: null, sale: null })
    expect(await api.send(payload(5), options)).toEqual({ data: { shop: { id: 5 }, sale: {} }, errors: [] })
  })

  test('a request that is stopped stops its statement', async () => {
    const sleepers =
      "select from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'"
    const sleeping = count =>
      eventually(async () => expect((await pool.query(sleepers)).rowCount).toBe(count))
    const controller = new AbortController()
    const failure = api.error(query('listSlows', {}, 'one'), { context: 1, signal: controller.signal })
    await sleeping(1)
    controller.abort()
    expect((await failure).details.reason).toBe('CANCELLED')
    await sleeping(0)
  })
})
