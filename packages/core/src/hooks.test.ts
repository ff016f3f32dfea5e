import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { RqlError } from './index.js'
import { contract, ID, query, recording } from './test-support/engines.js'

const throwing = error => () => {
  throw error
}
const via = name => ({ [name]: { contractName: name } })

describe('errors', () => {
  test('a thrown error is masked, reported under an id, and fails only its query', async () => {
    const error = new Error('row (MARKER) violates a check')
    const { engine, reported } = recording([
      contract('a', { relations: via('b') }),
      contract('b', { resolve: throwing(error) }),
    ])
    const response = await engine.execute(
      { bad: query('a', {}, { b: { select: ID } }), good: query('a') },
      { context: 7 },
    )
    expect(response.data).toEqual({ bad: null, good: { id: 'a' } })
    expect(response.errors).toMatchObject([
      { queryKey: 'bad', code: 'RESOLVER_ERROR', details: { path: ['b'] } },
    ])
    expect(JSON.stringify(response)).not.toContain('MARKER')
    expect(reported).toEqual([
      { error, id: response.errors[0].details.id, queryKey: 'bad', path: ['b'], context: 7 },
    ])
  })

  test('an RqlError speaks to the client, also from another copy of the package', async () => {
    vi.resetModules()
    const other = await import('./errors.js')
    const error = new other.RqlError('INVALID_PARAMS', 'Sold out.', { reason: 'SOLD_OUT', left: 0n })
    const { engine, reported } = recording([contract('a', { resolve: throwing(error) })])
    expect(JSON.parse((await engine.executeJson({ q: query('a') })).body).errors).toEqual([
      {
        queryKey: 'q',
        code: 'INVALID_PARAMS',
        message: 'Sold out.',
        details: { path: [], reason: 'SOLD_OUT', left: '0' },
      },
    ])
    expect([other.RqlError === RqlError, reported]).toEqual([false, []])
  })

  test.each([new Error('secret'), undefined])(
    'a fault outside a resolver (%s) is INTERNAL_SERVER_ERROR',
    async error => {
      for (const parts of [{ authorize: throwing(error) }, { prepare: throwing(error) }]) {
        const { ask, reported, calls } = recording([contract('a', parts)])
        expect(await ask('a', ID)).toMatchObject({
          code: 'INTERNAL_SERVER_ERROR',
          details: { id: reported[0]?.id },
        })
        expect(calls).toEqual([])
      }
    },
  )

  test('a failing onError costs nothing', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    const { ask } = recording([contract('a', { resolve: throwing(undefined) })], {
      onError: async () => throwing(1)(),
    })
    expect(await ask('a', ID)).toMatchObject({ code: 'RESOLVER_ERROR' })
    await vi.waitFor(() => expect(logged).toHaveBeenCalledOnce())
    logged.mockRestore()
  })

  test('a write whose relation fails says that it was applied', async () => {
    const { ask } = recording([
      contract('a', { type: 'POST', relations: via('b') }),
      contract('b', { resolve: throwing(1) }),
    ])
    expect(await ask('a', { b: { select: ID } })).toMatchObject({ details: { write: 'applied' } })
  })
})

describe('authorize', () => {
  const secret = contract('secret', { group: 'staff', authorize: async ({ context }) => context === 'admin' })
  const guarded = recording([contract('open', { relations: via('secret') }), secret])
  const without = recording([contract('open')])

  test.each([
    ['secret', ID],
    ['secret', { di: true }],
    ['secret', 'malformed'],
    ['secrte', ID],
    ['open', { secret: { select: ID } }],
    ['open', { secret: { select: { di: true } } }],
    ['open', { secret: true }],
    ['open', { secrte: true }],
  ])('a hidden contract answers as a missing one does: %s %j', async (name, select) => {
    await guarded.ask(name, select, {}, { context: 'admin' })
    guarded.calls.length = 0
    expect(await guarded.ask(name, select, {}, { context: 'guest' })).toEqual(await without.ask(name, select))
    expect(guarded.calls).toEqual([])
  })

  test('lets the right caller through', async () => {
    expect(await guarded.ask('open', { secret: { select: ID } }, {}, { context: 'admin' })).toEqual({
      secret: { id: 'secret' },
    })
  })

  test('hides the contract, its group and relations to it from discovery', async () => {
    const seen = async context => {
      const { contracts, groups } = await guarded.engine.describe({ context })
      return [
        [...contracts.keys()],
        [...contracts.get('open').relations.keys()],
        groups.map(group => group.name),
      ]
    }
    expect(await seen('guest')).toEqual([['open'], [], []])
    expect(await seen('admin')).toEqual([['open', 'secret'], ['secret'], ['staff']])
  })

  test('a hook that throws hides only its own contract', async () => {
    const { engine, reported } = recording([
      contract('a'),
      contract('b', { authorize: throwing(new Error()) }),
    ])
    expect([[...(await engine.describe()).contracts.keys()], reported.length]).toEqual([['a'], 1])
  })
})

test('middleware wraps every resolver call, the first outermost', async () => {
  const layer = mark => async (_, next) => ({ id: `${mark}(${(await next()).id})` })
  const { ask } = recording([contract('a', { relations: via('b') }), contract('b')], {
    middleware: [layer('x'), layer('y')],
  })
  expect(await ask('a', { id: true, b: { select: ID } })).toEqual({ id: 'x(y(a))', b: { id: 'x(y(b))' } })
})

describe('atomic requests', () => {
  function bank(commit = () => {}) {
    const log = []
    const transaction = async (_, run) => {
      await run('tx').catch(error => {
        log.push('rollback')
        throw error
      })
      commit()
      log.push('commit')
    }
    const resolve = ({ fail }, { context }) => (fail ? throwing(new Error())() : { id: log.push(context) })
    const { engine } = recording([contract('write', { type: 'POST', resolve })], { transaction })
    return { log, run: payload => engine.execute(payload, { atomic: true }) }
  }
  const write = query('write')

  test('run in the transaction, with its context', async () => {
    const { log, run } = bank()
    expect(await run({ a: write, b: write })).toEqual({ data: { a: { id: 1 }, b: { id: 2 } }, errors: [] })
    expect(log).toEqual(['tx', 'tx', 'commit'])
  })

  test('report no data that was rolled back', async () => {
    const { log, run } = bank()
    const { data, errors } = await run({ a: write, b: query('write', { fail: true }), c: write })
    expect(data).toEqual({ a: null, b: null, c: null })
    const rolledBack = { path: [], reason: 'ROLLED_BACK', failedQuery: 'b' }
    expect(errors.map(error => error.details)).toEqual([
      rolledBack,
      { path: [], id: expect.any(String) },
      rolledBack,
    ])
    expect(log).toEqual(['tx', 'rollback'])
  })

  test('begin nothing when a query is invalid', async () => {
    const { log, run } = bank()
    expect((await run({ a: write, b: query('missing') })).errors[1].code).toBe('CONTRACT_NOT_FOUND')
    expect(log).toEqual([])
  })

  test('report a commit that failed, and whether it may have landed', async () => {
    const lost = await bank(throwing(new Error('reset'))).run({ a: write })
    expect(lost).toMatchObject({
      data: { a: null },
      errors: [{ details: { reason: 'TRANSACTION_FAILED', write: 'unknown' } }],
    })
    const refused = await bank(throwing(new RqlError('RESOLVER_ERROR', 'Deferred check.'))).run({ a: write })
    expect(refused.errors[0].details).toEqual({ path: [], reason: 'TRANSACTION_FAILED' })
  })

  test('are refused by an engine with no transaction', async () => {
    expect(await recording([]).engine.executeJson({}, { atomic: true })).toMatchObject({
      refused: true,
      errors: [{ details: { reason: 'ATOMIC_UNSUPPORTED' } }],
    })
  })
})

describe('a data source', () => {
  const prepare = ({ relations: [child] }) => ({
    inlined: new Set([child]),
    resolve: (_, info) => ({ id: 'rows', child: { id: info.paramsOf(child).take, secret: 1 } }),
    resolveJson: () => new TextEncoder().encode('{"id":"bytes"}'),
    explain: params => [`select ${params?.id}`],
  })
  const contracts = [
    contract('parent', { prepare, relations: { child: { contractName: 'child', clientParams: ['take'] } } }),
    contract('child', {
      params: z.object({ take: z.coerce.number() }),
      resolve: throwing(new Error('called')),
    }),
    contract('echo'),
  ]
  const taking = take => query('parent', { id: 1 }, { id: true, child: { select: ID, params: { take } } })
  const serialized = async (payload, options) =>
    JSON.parse(
      await new Response((await recording(contracts, options).engine.executeJson(payload)).body).text(),
    ).data

  test('supplies the relations that it inlines', async () => {
    expect((await recording(contracts).engine.execute({ a: taking('1'), b: taking('2') })).data).toEqual({
      a: { id: 'rows', child: { id: 1 } },
      b: { id: 'rows', child: { id: 2 } },
    })
  })

  test('writes its own JSON unless a template or middleware needs the rows', async () => {
    const a = taking(1)
    expect(await serialized({ x: query('echo'), a, b: a })).toEqual({
      x: { id: 'echo' },
      a: { id: 'bytes' },
      b: { id: 'bytes' },
    })
    expect((await serialized({ a, b: query('echo', { id: '{{ data.a.id }}' }) })).b).toEqual({ id: 'rows' })
    expect((await serialized({ a }, { middleware: [(_, next) => next()] })).a.id).toBe('rows')
  })

  test('is explained without running', async () => {
    const { engine, calls } = recording(contracts)
    const { data, errors } = await engine.explain({
      a: taking(1),
      b: query('echo', { id: '{{ data.a.id }}' }),
      c: query('nope'),
    })
    expect(data).toMatchObject({
      a: {
        budget: { depth: { used: 1, limit: 8 } },
        plan: { statements: ['select 1'], relations: { child: { strategy: 'inlined' } } },
      },
      b: { after: ['a'], plan: { contract: 'echo', strategy: 'call' } },
      c: null,
    })
    expect([errors.length, calls]).toEqual([1, []])
  })
})
