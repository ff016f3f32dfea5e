import { once } from 'node:events'
import { inspect } from 'node:util'
import { defineContract, RqlError } from '@rql/core'
import { Hono } from 'hono'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { answer, echoQuery, fixture, JSON_TYPE, listen, refusal } from './test-support/fixture.js'

const contract = (name, more = {}) =>
  defineContract({
    name,
    type: 'GET',
    params: z.object({}),
    output: z.object({ id: z.number() }),
    resolve: () => ({ id: 1 }),
    ...more,
  })

describe('POST', () => {
  test.each(['/', '/data'])('%s answers 200 with partial results', async path => {
    expect(await fixture().post({ a: echoQuery(1), b: { contract: 'no', select: {} } }, path)).toMatchObject({
      status: 200,
      body: { data: { a: { value: 1 }, b: null }, errors: [{ queryKey: 'b', code: 'CONTRACT_NOT_FOUND' }] },
    })
  })

  test.each(['echo', 'unknown'])('25 queries of %s pass, and 26 run nothing', async name => {
    const { post, calls } = fixture()
    const payload = count =>
      Object.fromEntries(
        Array.from({ length: count }, (_, n) => [`q${n}`, { ...echoQuery(n), contract: name }]),
      )
    expect(await post(payload(26))).toMatchObject({
      status: 400,
      body: { data: {}, errors: [{ queryKey: '', code: 'BUDGET_EXCEEDED' }] },
    })
    expect(calls).toEqual([])
    expect((await post(payload(25))).status).toBe(200)
  })

  test('__proto__ and constructor are only query keys', async () => {
    const payload = { ['__proto__']: echoQuery(1), constructor: echoQuery(2) }
    const { body } = await fixture().post(payload)
    expect(JSON.stringify(body.data)).toBe('{"__proto__":{"value":1},"constructor":{"value":2}}')
  })

  test('?atomic runs the payload in a transaction, and a doubtful value runs nothing', async () => {
    let transactions = 0
    const { post, calls } = fixture({}, { transaction: (_, run) => run().then(() => transactions++) })
    for (const query of ['atomic', 'atomic=1', 'atomic=true', 'atomic=0']) {
      await post({ a: echoQuery(query) }, `/?${query}`)
    }
    expect(await post({ a: echoQuery(1) }, '/?atomic=yes')).toMatchObject(refusal(400, 'INVALID_FLAG'))
    expect([transactions, calls.length]).toEqual([3, 4])
  })

  test('?explain gives the plan when allowed, and never runs the payload', async () => {
    const [on, off] = [fixture({ explain: true }), fixture()]
    expect(await on.post({ a: echoQuery(1) }, '/?explain=1')).toEqual({
      status: 200,
      body: { data: { a: expect.objectContaining({ type: 'GET' }) }, errors: [] },
    })
    expect((await on.post([], '/?explain=1')).status).toBe(400)
    expect(await off.post({ a: echoQuery(1) }, '/?explain=1')).toMatchObject(refusal(400, 'EXPLAIN_DISABLED'))
    expect([...on.calls, ...off.calls]).toEqual([])
  })

  test('on Node, a query with a length builds no native Request or Response', async () => {
    const { app } = fixture()
    let objects
    const { send } = await listen({
      async fetch(request, env) {
        const response = await app.fetch(request, env)
        objects = inspect([request, response])
        return response
      },
    })
    expect((await send(JSON.stringify({ a: echoQuery(1) }))).status).toBe(200)
    expect(objects).toMatch(/nativeRequest: undefined.*nativeResponse: undefined/s)
  })

  test("a client that goes away aborts the resolver's signal", async () => {
    let started
    const running = new Promise(resolve => {
      started = resolve
    })
    const wait = contract('wait', { resolve: (_, { signal }) => new Promise(() => started(signal)) })
    const { open } = await listen(fixture({}, { contracts: [wait] }).app)
    const request = open(JSON_TYPE).on('error', () => {})
    request.end(JSON.stringify({ a: { contract: 'wait', select: { id: true } } }))
    const signal = await running
    expect(signal.aborted).toBe(false)
    request.destroy()
    await once(signal, 'abort')
  })

  test('a client that goes away while the context is made runs nothing', async () => {
    let request
    let answered
    const ended = new Promise(resolve => {
      answered = resolve
    })
    const { app, calls } = fixture({
      async context(c) {
        await c.req.arrayBuffer()
        request.destroy()
        await once(c.env.outgoing, 'close')
      },
    })
    const outer = new Hono().use((_, next) => next().then(answered)).route('/', app)
    request = (await listen(outer)).open(JSON_TYPE).on('error', () => {})
    request.end(JSON.stringify({ a: echoQuery(1) }))
    await ended
    expect(calls).toEqual([])
  })

  test('a signal that a middleware gives the request is obeyed', async () => {
    const { app, calls } = fixture()
    const outer = new Hono().use((c, next) => {
      c.req.raw = new Request(c.req.raw, { signal: AbortSignal.abort() })
      return next()
    })
    const { send } = await listen(outer.route('/', app))
    const { body } = await send(JSON.stringify({ a: echoQuery(1) }))
    expect([body.errors[0].details.reason, calls]).toEqual(['CANCELLED', []])
  })
})

describe('context', () => {
  const query = { a: { ...echoQuery(1), select: { context: true } } }
  const failing = error =>
    fixture({
      context: async () => {
        throw error
      },
    })

  test.each([c => c.req.header('user'), async c => c.req.header('user')])(
    'reaches resolvers',
    async context => {
      const { body } = await fixture({ context }).post(query, '/', { user: 'ada' })
      expect(body.data.a.context).toBe('ada')
    },
  )

  test('UNAUTHENTICATED is 401 on every route', async () => {
    const { app, post, get } = failing(
      new RqlError('RESOLVER_ERROR', 'Expired.', { reason: 'UNAUTHENTICATED' }),
    )
    const paths = ['/schema', '/schema/all', '/schema/any', '/openapi.json']
    for (const response of [await post(query), ...(await Promise.all(paths.map(path => get(path))))]) {
      expect(response).toMatchObject(refusal(401, 'UNAUTHENTICATED', { message: 'Expired.' }))
    }
    expect((await app.request('/schema')).headers.get('www-authenticate')).toBe('Bearer')
  })

  test('any other error is masked, and reported with its id', async () => {
    const error = new Error('password=secret')
    const { post, masked } = failing(error)
    const { status, body } = await post(query)
    expect(status).toBe(500)
    expect(JSON.stringify(body)).not.toContain('secret')
    expect(masked).toEqual([{ error, id: body.errors[0].details.id }])
  })

  test("a mounted app sees its parent's variables, keeps its headers, and reads a body that it read", async () => {
    const parent = new Hono().use(async (c, next) => {
      c.set('user', 'ada')
      c.header('x-trace', '7')
      if (c.req.method === 'POST') await c.req.text()
      await next()
    })
    parent.route('/api/v1', fixture({ context: c => c.get('user') }).app)
    const init = { method: 'POST', headers: JSON_TYPE, body: JSON.stringify(query) }
    const response = await parent.request('/api/v1', init)
    expect(response.headers.get('x-trace')).toBe('7')
    expect(await response.json()).toEqual({ data: { a: { context: 'ada' } }, errors: [] })
    expect((await answer(parent.request('/api/v1/openapi.json'))).body.servers).toEqual([{ url: '/api/v1' }])
  })
})

describe('discovery', () => {
  const { app, get } = fixture(
    { context: c => c.req.header('user'), openapi: { title: 'Shop' } },
    {
      groups: [{ name: 'für alle', description: 'Open' }],
      contracts: [
        contract('open', {
          group: 'für alle',
          params: z.object({ at: z.date(), n: z.bigint().default(1n) }),
        }),
        contract('audit', { group: 'staff', authorize: ({ context }) => context === 'root' }),
      ],
    },
  )
  const names = ({ body }) => body.map(({ name }) => name)

  test('lists groups, all contracts, or those of a group', async () => {
    expect((await get('/schema')).body).toMatchObject({
      contracts: [{ name: 'echo' }],
      groups: [{ name: 'für alle', description: 'Open', contractCount: 1 }],
    })
    expect(names(await get('/schema/all'))).toEqual(['echo', 'open'])
    expect(names(await get('/schema/f%C3%BCr%20alle'))).toEqual(['open'])
    expect((await get('/openapi.json')).body).toMatchObject({ openapi: '3.1.0', info: { title: 'Shop' } })
  })

  test.each(['nothing', 'staff', '__proto__', '%E0%A4%A'])('the group %s is 404', async group => {
    expect(await get(`/schema/${group}`)).toMatchObject(refusal(404, 'UNKNOWN_GROUP'))
  })

  test.each(['/schema', '/schema/all', '/openapi.json'])(
    "%s never serves one caller another's view",
    async path => {
      for (const user of ['root', 'ada', 'root', 'ada']) {
        expect(/audit|staff/.test(JSON.stringify(await get(path, { user })))).toBe(user === 'root')
      }
    },
  )

  test.each([
    ['', false],
    ['?pretty=0', false],
    ['?pretty', true],
    ['?pretty=1', true],
    ['?pretty=true', true],
  ])('/schema%s is indented: %s', async (query, indented) => {
    expect((await (await app.request(`/schema${query}`)).text()).includes('\n  "')).toBe(indented)
  })

  test("raw gives zod's definitions, dates and bigints included", async () => {
    expect((await get('/schema/all?raw=1')).body[1].params.shape).toEqual({
      at: { type: 'date' },
      n: { type: 'default', innerType: { type: 'bigint' }, defaultValue: '1' },
    })
    expect((await get('/schema/all?raw=0')).body[1].params.required).toEqual(['at'])
  })

  test('an unknown route says where to go', async () => {
    expect(await get('/data')).toMatchObject(refusal(404, 'UNKNOWN_ROUTE'))
  })
})
