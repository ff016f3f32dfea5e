import { once } from 'node:events'
import { serve } from '@hono/node-server'
import { createEngine, defineContract, RqlError } from '@rql/core'
import { createRqlApp } from '@rql/http'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'
import { createClient, RqlClientError, ref } from './index.js'
import { contracts, engine } from './test-support/shop.js'

function connect(app = createRqlApp(engine), options = {}) {
  const requests = []
  const fetch = (url, init) => {
    requests.push({ url, headers: init.headers, payload: JSON.parse(init.body) })
    return app.request(url, init)
  }
  const sizes = () => requests.map(({ payload }) => Object.keys(payload).length)
  return { client: createClient({ url: '/data', fetch, ...options }), requests, sizes }
}

const echo = (client, value, options?) =>
  client.query('echo', { params: { value }, select: { value: true } }, options).then(row => row.value)
const upTo = count => Array.from({ length: count }, (_, index) => index)

describe('values', () => {
  test('a query gives what was selected, in its JSON form', async () => {
    const select = { createdAt: true, stock: true, tags: true, note: true, maker: { select: { name: true } } }
    expect(await connect().client.query('getProduct', { params: { id: 'p1' }, select })).toEqual({
      createdAt: '1970-01-01T00:00:00.000Z',
      stock: '1152921504606846976',
      tags: ['new'],
      note: null,
      maker: { name: 'TechCorp' },
    })
  })

  test('dates, bigints and sets reach the resolver', async () => {
    const params = { amount: 9007199254740993n, at: new Date(5), tags: new Set(['{{ data.a }}']) }
    const select = { amount: true, at: true, tags: true }
    expect(await connect().client.query('restock', { params, select })).toEqual({
      amount: '9007199254740993',
      at: '1970-01-01T00:00:00.005Z',
      tags: ['{{ data.a }}'],
    })
  })

  test('what JSON.stringify would lose is kept or refused', async () => {
    const { client } = connect()
    const values = [Number.NaN, -Infinity, new Map([['a', 1]]), Buffer.from([0, 255]), new URL('http://a/')]
    expect(await echo(client, values)).toEqual(['NaN', '-Infinity', { a: 1 }, 'AP8=', 'http://a/'])
    await expect(echo(client, new Date(Number.NaN))).rejects.toThrow(RangeError)
  })

  test('any JSON comes back unchanged, however much it looks like a template', async () => {
    const { client } = connect()
    const text = fc.constantFrom('{{ data.q0.value }}', 'a {{parent.id}}', '{{', '$literal', '__proto__', 'a')
    const { value } = fc.letrec(tie => ({
      value: fc.oneof(
        { maxDepth: 4 },
        text,
        fc.array(tie('value'), { maxLength: 2 }),
        fc.array(fc.tuple(text, tie('value')), { maxLength: 2 }).map(Object.fromEntries),
      ),
    }))
    await fc.assert(
      fc.asyncProperty(value, async sent => {
        expect(JSON.stringify(await echo(client, sent))).toBe(JSON.stringify(sent))
      }),
    )
  })

  test("a relation's params take text as text, and refs as templates", async () => {
    const products = name => ({
      contract: 'getMaker',
      params: { id: 7 },
      select: { products: { params: { where: { name } }, select: { id: true } } },
    })
    const response = await connect().client.execute({
      byText: products('{{ data.all.0.name }}'),
      byRef: products(ref('all', 0, 'name')),
      all: { contract: 'listProducts', select: { name: true } },
    })
    expect(response).toMatchObject({
      data: { byText: { products: [] }, byRef: { products: [{ id: 'p1' }] } },
      errors: [],
    })
  })

  test.each(['a.b', 'a[0]', '}} {{ data.secret', '', 'a '])('a ref refuses the name %j', name => {
    expect(() => ref('order', name)).toThrow('A template cannot name')
  })
})

describe('sharing a request', () => {
  test('the calls of one tick go together, 25 at a time', async () => {
    const { client, sizes } = connect()
    expect(await Promise.all(upTo(27).map(n => echo(client, n)))).toEqual(upTo(27))
    await echo(client, 'later')
    expect(sizes()).toEqual([25, 2, 1])
  })

  test('a limit of 1 turns it off', async () => {
    const { client, sizes } = connect(undefined, { maxQueriesPerRequest: 1 })
    await Promise.all([echo(client, 1), echo(client, 2)])
    expect(sizes()).toEqual([1, 1])
  })

  test("the client learns a server's lower limit", async () => {
    const strict = createEngine({ contracts, budgets: { maxQueriesPerRequest: 2 } })
    const { client, sizes } = connect(createRqlApp(strict))
    expect(await Promise.all(upTo(3).map(n => echo(client, n)))).toEqual(upTo(3))
    await Promise.all(upTo(3).map(n => echo(client, n)))
    expect(sizes()).toEqual([3, 2, 1, 2, 1])
  })

  test('a call that is too large fails alone', async () => {
    const { client } = connect(createRqlApp(engine, { maxBodyBytes: 300 }))
    const results = await Promise.allSettled([1, 'x'.repeat(300), 3].map(value => echo(client, value)))
    expect(results).toMatchObject([{ value: 1 }, { reason: { status: 413 } }, { value: 3 }])
  })

  test('one failure leaves its neighbours whole', async () => {
    const { client, sizes } = connect()
    const params = { amount: -1n, at: new Date(), tags: [] }
    const [failed, good] = await Promise.allSettled([
      client.query('restock', { params, select: {} }),
      echo(client, 1),
    ])
    expect(failed.reason).toBeInstanceOf(RqlClientError)
    expect(failed.reason).toMatchObject({
      code: 'INVALID_PARAMS',
      details: { reason: 'NEGATIVE' },
      status: 200,
    })
    expect([good.value, sizes()]).toEqual([1, [2]])
  })

  test('a call with its own headers travels alone', async () => {
    let token = 0
    const headers = async () => ({ authorization: `Bearer ${++token}`, 'x-app': 'shop' })
    const { client, requests } = connect(undefined, { headers })
    await Promise.all([echo(client, 1, { headers: { Authorization: 'Bearer own' } }), echo(client, 2)])
    expect(requests.map(({ headers }) => [headers.get('authorization'), headers.get('x-app')])).toEqual([
      ['Bearer own', 'shop'],
      ['Bearer 2', 'shop'],
    ])
  })
})

describe('signal', () => {
  test('a call that is aborted before it leaves is not sent', async () => {
    const { client, sizes } = connect()
    const controller = new AbortController()
    const calls = [echo(client, 1, { signal: controller.signal }), echo(client, 2)]
    controller.abort('stop')
    expect(await Promise.allSettled(calls)).toMatchObject([{ reason: 'stop' }, { value: 2 }])
    await expect(client.execute({}, { signal: controller.signal })).rejects.toBe('stop')
    expect(sizes()).toEqual([1])
  })

  test('a shared request is cancelled on the server when its last caller gives up', async () => {
    let started
    const running = new Promise(resolve => {
      started = resolve
    })
    const wait = defineContract({
      name: 'wait',
      type: 'GET',
      params: z.object({}),
      output: z.object({ id: z.number() }),
      resolve: (_, { signal }) => new Promise(() => started(signal)),
    })
    const app = createRqlApp(createEngine({ contracts: [wait] }))
    const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 })
    onTestFinished(() => void server.close())
    await once(server, 'listening')
    let sent
    const client = createClient({
      url: `http://127.0.0.1:${server.address().port}`,
      fetch: (url, init) => {
        sent = init.signal
        return fetch(url, init)
      },
    })
    const controllers = [new AbortController(), new AbortController()]
    const calls = controllers.map(({ signal }) => client.query('wait', { select: { id: true } }, { signal }))
    const cancelled = once(await running, 'abort')

    controllers[0].abort('first')
    await expect(calls[0]).rejects.toBe('first')
    expect(sent.aborted).toBe(false)
    controllers[1].abort('second')
    await expect(calls[1]).rejects.toBe('second')
    await cancelled
  })
})

describe('execute', () => {
  const good = { contract: 'echo', params: { value: 1 }, select: { value: true } }
  const bad = { contract: 'nothing', select: {} }

  test('gives partial results', async () => {
    expect(await connect().client.execute({ good, bad })).toMatchObject({
      data: { good: { value: 1 }, bad: null },
      errors: [{ queryKey: 'bad', code: 'CONTRACT_NOT_FOUND' }],
    })
  })

  test("atomic runs the payload in the engine's transaction", async () => {
    let transactions = 0
    const transaction = (_, run) => run().then(() => transactions++)
    const { client, requests } = connect(createRqlApp(createEngine({ contracts, transaction })), {
      url: '/data?tenant=a',
    })
    await client.execute({ good })
    await client.execute({ good }, { atomic: true })
    expect([transactions, requests[1].url]).toEqual([1, '/data?tenant=a&atomic=1'])
  })
})

describe('failures of a whole request', () => {
  test("a refusal carries the server's error and status", async () => {
    const context = () => {
      throw new RqlError('RESOLVER_ERROR', 'Sign in.', { reason: 'UNAUTHENTICATED' })
    }
    await expect(echo(connect(createRqlApp(engine, { context })).client, 1)).rejects.toMatchObject({
      status: 401,
      message: 'Sign in.',
      details: { reason: 'UNAUTHENTICATED' },
    })
  })

  test.each([
    [502, '<h1>Bad gateway</h1>'],
    [200, '<h1>Home</h1>'],
    [200, 'null'],
    [200, '{"data":{},"errors":[]}'],
    [400, '{"data":{},"errors":[{"message":"of another API"}]}'],
  ])('%i %s is BAD_RESPONSE', async (status, body) => {
    const client = createClient({ url: '/', fetch: () => new Response(body, { status }) })
    await expect(echo(client, 1)).rejects.toMatchObject({ code: 'BAD_RESPONSE', status })
  })

  test('a lost connection is NETWORK_ERROR, and is not tried again', async () => {
    const cause = new TypeError('fetch failed')
    let attempts = 0
    const fetch = () => {
      attempts++
      return Promise.reject(cause)
    }
    const client = createClient({ url: '/', fetch })
    const results = await Promise.allSettled([echo(client, 1), echo(client, 2)])
    expect(results).toMatchObject([1, 2].map(() => ({ reason: { code: 'NETWORK_ERROR', cause } })))
    expect(attempts).toBe(1)
  })

  test('bad options are refused at once', () => {
    expect(() => createClient({ url: '/', maxQueriesPerRequest: 0 })).toThrow('positive integer')
    expect(() => createClient('/data')).toThrow('needs a url')
  })
})
