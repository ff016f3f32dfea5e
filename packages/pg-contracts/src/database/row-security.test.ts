import { defineContract } from '@rql/core'
import { createRqlApp } from '@rql/http'
import { startProxy } from '@rql/testing'
import { SignJWT } from 'jose'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { createAuthenticator } from '../index.js'
import { databaseWith, poolFor, query, select, serve, uniqueRole } from '../test-support/serve.js'

const [member, visitor] = [uniqueRole('member'), uniqueRole('visitor')]
const TENANT = "(current_setting('request.jwt.claims', true)::jsonb ->> 'tenant')::int"
const { url, pool } = await databaseWith(
  `create role ${member}; create role ${visitor};
  create table customer (id int primary key, tenant int not null);
  create table orders (id int primary key, tenant int not null, customer_id int not null references customer);
  create table feedback (id serial primary key, body text);
  insert into customer values (1, 1), (2, 2);
  insert into orders values (1, 1, 1), (2, 2, 2), (3, 1, 2);
  alter table customer enable row level security; create policy own on customer using (tenant = ${TENANT});
  alter table orders enable row level security; create policy own on orders using (tenant = ${TENANT});
  alter table feedback enable row level security; create policy anyone on feedback for insert with check (true);
  create view all_orders as select * from orders;
  create view my_orders with (security_invoker) as select * from orders;
  create view wrapped with (security_invoker) as select * from all_orders;
  create materialized view order_totals as select count(*) from orders;
  grant all on all tables in schema public to ${member}; grant usage on feedback_id_seq to ${member};
  grant select on orders to ${visitor};`,
  { max: 2 },
)
const rowSecurity = { roles: [member], anonymousRole: visitor, identity: context => context?.identity }
const whoAmI = database =>
  defineContract({
    name: 'getMe',
    type: 'GET',
    params: z.object({}),
    output: z.object({ role: z.string(), orders: z.number() }),
    resolve: async (_, info) =>
      (
        await database
          .for(info)
          .query('select current_user::text as role, count(*)::int as orders from orders')
      ).rows[0],
  })
const options = { database: { rowSecurity }, extend: (all, database) => [...all, whoAmI(database)] }
const api = await serve(pool, options)
const as = (tenant, more) => ({ context: { identity: { role: member, claims: { tenant } } }, ...more })

test('two tenants send 10,000 requests through a pool of two, and neither sees a row of the other', {
  timeout: 240_000,
}, async () => {
  const kinds = [
    [query('listOrders', {}, 'tenant'), [[{ tenant: 1 }, { tenant: 1 }], [{ tenant: 2 }]]],
    [
      query('listCustomers', {}, { orders: select('id') }),
      [[{ orders: [{ id: 1 }] }], [{ orders: [{ id: 2 }] }]],
    ],
    [query('getOrder', { id: 2 }, { customer: select('id') }), [null, { customer: { id: 2 } }]],
    [query('getMe', {}, 'orders'), [{ orders: 2 }, { orders: 1 }]],
    // A statement that fails must not leave its role behind, or take its neighbour's away.
    [query('createOrder', { data: { id: 9, tenant: 3, customerId: 1 } }), [null, null]],
  ]
  const wrong = []
  let sent = 0
  const client = async () => {
    while (sent < 10_000) {
      const index = sent++
      const [q, answers] = kinds[index % 101 === 0 ? 4 : (index >> 1) % 4]
      const { data } = await api.send({ q }, as(1 + (index % 2), { atomic: index % 37 === 0 }))
      if (JSON.stringify(data.q) !== JSON.stringify(answers[index % 2])) wrong.push([index, data.q])
    }
  }
  await Promise.all(Array.from({ length: 32 }, client))
  expect({ wrong, masked: api.masked }).toEqual({ wrong: [], masked: [] })
})

test('an anonymous request is the same before and after a signed-in one on its connection', async () => {
  const single = poolFor(url, { max: 1 })
  const server = await serve(single, options)
  const me = caller => server.data(query('getMe', {}, 'role', 'orders'), caller)
  expect(await me()).toEqual({ role: visitor, orders: 0 })
  expect(await me(as(1))).toEqual({ role: member, orders: 2 })
  expect(await me(as(1, { atomic: true }))).toEqual({ role: member, orders: 2 })
  expect(await me()).toEqual({ role: visitor, orders: 0 })
  expect((await single.query('select current_user = session_user as reset')).rows).toEqual([{ reset: true }])
})

test('the role and claims travel in the same write as the query', async () => {
  const writes = []
  const proxy = await startProxy({
    url,
    toServer: (chunk, send) => writes.push(chunk.toString('latin1')) && send(chunk),
  })
  const proxied = poolFor(proxy.url, { max: 1 })
  const server = await serve(proxied, options)
  const q = query('getOrder', { id: 1 }, 'id')
  await server.send({ q }, as(1))
  writes.length = 0
  expect((await server.send({ q }, as(1))).data.q).toEqual({ id: 1 })
  expect(writes).toEqual([expect.stringContaining('{"tenant":1}')])
  await proxied.close()
  await proxy.close()
})

test('a row whose parent is hidden has a null relation, as the schema says', async () => {
  expect(await api.data(query('getOrder', { id: 3 }, 'id', { customer: select('id') }), as(1))).toEqual({
    id: 3,
    customer: null,
  })
  expect((await api.engine.describe()).contracts.get('getCustomer').output.nullable).toBe(true)
})

test('a row that cannot be read back can be created by selecting nothing', async () => {
  expect(await api.data(query('createFeedback', { data: { body: 'x' } }), as(1))).toEqual({})
  expect(
    (await api.error(query('createFeedback', { data: { body: 'y' } }, 'id'), as(1))).details.reason,
  ).toBe('FORBIDDEN')
  expect((await pool.query('select body from feedback')).rows).toEqual([{ body: 'x' }])
})

test('views that bypass a policy are left out unless asked for, with a warning either way', async () => {
  expect(api.warnings).toEqual([
    'The view "public.all_orders" is left out: it would bypass the row security of "public.orders".',
    'The materialized view "public.order_totals" is left out: it would bypass the row security of "public.orders".',
    'The view "public.wrapped" is left out: it would bypass the row security of "public.orders".',
  ])
  expect((await api.error(query('listAllOrders', {}, 'id'), as(2))).code).toBe('CONTRACT_NOT_FOUND')
  expect(await api.data(query('listMyOrders', {}, 'id'), as(2))).toEqual([{ id: 2 }])

  const open = await serve(pool, { ...options, tables: { all_orders: { allowBypass: true } } })
  expect(open.warnings[0]).toContain('is served although')
  expect(await open.data(query('countAllOrders', {}, 'count'), as(2))).toEqual({ count: 3 })
})

test('roles are checked at the start and on each request', async () => {
  const withRoles = roles => serve(pool, { database: { rowSecurity: { ...rowSecurity, roles } } })
  await expect(withRoles(['no such role'])).rejects.toThrow('does not exist')
  await expect(withRoles(['none'])).rejects.toThrow('cannot be a role')
  expect((await serve(pool)).warnings.at(-1)).toMatch(/Requests can run as .* does not bind/)

  for (const atomic of [false, true]) {
    const caller = { context: { identity: { role: new URL(url).username } }, atomic }
    expect((await api.error(query('listOrders', {}, 'id'), caller)).details.reason).toBe('UNAUTHENTICATED')
  }
  expect((await api.error(query('listCustomers', {}, 'id'))).details.reason).toBe('FORBIDDEN')
  const closed = await serve(pool, {
    database: { rowSecurity: { ...rowSecurity, anonymousRole: undefined } },
  })
  expect((await closed.error(query('listOrders', {}, 'id'))).details.reason).toBe('UNAUTHENTICATED')
})

test('over HTTP, a token sets the role and claims, and a bad one gets 401', async () => {
  const secret = 'a secret of thirty-two bytes or more'
  const authenticate = createAuthenticator({ secret })
  const app = createRqlApp(api.engine, {
    context: async c => api.database.admit({ identity: await authenticate(c.req.header('authorization')) }),
  })
  const post = async (claims, key = secret) => {
    const token =
      claims && (await new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).sign(Buffer.from(key)))
    const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) }
    const response = await app.request('/', {
      method: 'POST',
      headers,
      body: JSON.stringify({ q: query('listOrders', {}, 'id') }),
    })
    return [response.status, (await response.json()).data.q]
  }
  expect(await post({ role: member, tenant: 2 })).toEqual([200, [{ id: 2 }]])
  expect(await post()).toEqual([200, []])
  expect(await post({ role: member, tenant: 2 }, `${secret}!`)).toEqual([401, undefined])
  expect(await post({ role: 'postgres' })).toEqual([401, undefined])
})
