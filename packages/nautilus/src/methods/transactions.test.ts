import { connect } from '@rql/pg'
import { eventually } from '@rql/testing'
import { beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { startEngine } from '../test-support/engine-process.js'

const MODELS = 'model N { id Int @id value Int @default(0) }'
const model = 'N'

let engine
beforeAll(async () => {
  engine = await startEngine(MODELS)
})
beforeEach(() => engine.sql('delete from "N"; insert into "N" values (1), (2)'))

const start = async (params = {}, on = engine) =>
  (await on.call('transaction.start', { timeoutMs: 60_000, ...params })).id
const count = async transactionId => (await engine.call('query.count', { model, transactionId })).count
const create = (id, transactionId) => engine.request('query.create', { model, data: { id }, transactionId })
const update = (id, transactionId, on = engine) =>
  on.request('query.update', { model, filter: { id }, data: { value: 1 }, transactionId })
const codeOf = async (method, params) => (await engine.errorOf(method, params)).code
const sessions = async condition =>
  (await engine.sql(`select from pg_stat_activity where datname = current_database() and ${condition}`))
    .length

test('hides writes until the commit, and then forgets the id', async () => {
  const [id, other] = [await start(), await start()]
  expect(id).toMatch(/^[\da-f]{8}-[\da-f]{4}-4/)
  await Promise.all([create(3, id), create(4, other)])
  expect([await count(id), await count(null)]).toEqual([3, 2])
  expect(await engine.call('transaction.commit', { id })).toEqual({})
  expect(await engine.call('transaction.rollback', { id: other })).toEqual({})
  expect(await engine.sql('select max(id) from "N"')).toEqual([{ max: 3 }])
  expect(await codeOf('transaction.commit', { id })).toBe(4001)
  expect(await codeOf('query.count', { model, transactionId: other })).toBe(4001)
})

test('runs requests that were sent together in their order, chunked ones too', async () => {
  const id = await start()
  const chunked = () => engine.call('query.findMany', { model, chunkSize: 2, transactionId: id })
  const sent = [chunked(), create(3, id), chunked(), engine.call('transaction.commit', { id })]
  const [before, , after] = await Promise.all(sent)
  expect([before.data.length, after.data.length, await count()]).toEqual([2, 1, 3])
})

test('does not call a commit a success after a failed query', async () => {
  const id = await start()
  await create(3, id)
  expect((await create(1, id)).error.code).toBe(3005)
  expect(await codeOf('transaction.commit', { id })).toBe(4004)
  expect(await count()).toBe(2)
})

test.each([
  ['readUncommitted', 'read uncommitted'],
  ['readCommitted', 'read committed'],
  ['repeatableRead', 'repeatable read'],
  ['serializable', 'serializable'],
])('starts at %s', async (isolationLevel, transaction_isolation) => {
  const id = await start({ isolationLevel })
  const { data } = await engine.call('query.rawQuery', {
    sql: 'show transaction_isolation',
    transactionId: id,
  })
  expect(data).toEqual([{ transaction_isolation }])
  await engine.call('transaction.rollback', { id })
})

test('refuses an unknown isolation level', async () => {
  expect(await codeOf('transaction.start', { isolationLevel: 'snapshot' })).toBe(9003)
})

test('reports a serialization failure', async () => {
  const id = await start({ isolationLevel: 'repeatableRead' })
  await count(id)
  await update(1)
  expect((await update(1, id)).error.code).toBe(3010)
  await engine.call('transaction.rollback', { id })
})

test('reports a deadlock', async () => {
  const ids = [await start(), await start()]
  for (const [index, transactionId] of ids.entries()) {
    await engine.call('query.rawQuery', { sql: 'set local deadlock_timeout = 20', transactionId })
    await update(index + 1, transactionId)
  }
  const responses = await Promise.all([update(2, ids[0]), update(1, ids[1])])
  expect(responses.flatMap(({ error }) => error?.code ?? [])).toEqual([3009])
  for (const id of ids) await engine.call('transaction.rollback', { id })
})

test('rolls back at the deadline, idle or busy', async () => {
  const [idle, busy] = [await start({ timeoutMs: 200 }), await start({ timeoutMs: 200 })]
  await create(3, idle)
  expect(await codeOf('query.rawQuery', { sql: 'select pg_sleep(600)', transactionId: busy })).toBe(4002)
  await eventually(async () => expect(await sessions("state <> 'idle' and pid <> pg_backend_pid()")).toBe(0))
  expect(await codeOf('transaction.commit', { id: idle })).toBe(4002)
  expect(await codeOf('query.count', { model, transactionId: busy })).toBe(4002)
  expect(await count()).toBe(2)
})

test('takes back the connections of transactions that were left to expire', async () => {
  await Promise.all(Array.from({ length: 12 }, () => start({ timeoutMs: 20 })))
  expect(await count()).toBe(2)
})

test('serves more transactions than it has connections', async () => {
  const work = async (_, index) => {
    const id = await start()
    await create(index + 10, id)
    await engine.call('transaction.commit', { id })
  }
  await Promise.all(Array.from({ length: 30 }, work))
  expect(await count()).toBe(32)
})

describe('a batch', () => {
  const operation = (method, params) => ({ method, params: { protocolVersion: 1, model, ...params } })
  const adding = id =>
    operation('query.create', { data: { id }, returnData: false, transactionId: 'overwritten' })

  test('gives what each operation would give alone, in one piece', async () => {
    const operations = [
      adding(3),
      operation('transaction.batch', { operations: [adding(4)] }),
      operation('query.findMany', {
        chunkSize: 1,
        args: { skip: 2, select: { id: true }, orderBy: [{ id: 'asc' }] },
      }),
    ]
    expect(await engine.call('transaction.batch', { operations })).toEqual({
      results: [{ count: 1 }, { results: [{ count: 1 }] }, { data: [{ N__id: 3 }, { N__id: 4 }] }],
    })
    expect(await engine.call('transaction.batch', { operations: [] })).toEqual({ results: [] })
  })

  test.each([
    [{ model: 'Ghost' }, { code: 1001, message: 'Invalid model: Model not found: Ghost' }],
    [
      { protocolVersion: 2 },
      {
        code: 9001,
        message: 'Unsupported protocol version: 2, expected 1',
        data: { actual: 2, expected: 1 },
      },
    ],
  ])('rolls back and says where it failed: %j', async (params, cause) => {
    expect(
      await engine.errorOf('transaction.batch', {
        operations: [adding(3), operation('query.count', params)],
      }),
    ).toEqual({
      ...cause,
      data: { batchOperationIndex: 1, batchOperationMethod: 'query.count', cause },
    })
    expect(await count()).toBe(2)
  })

  test('has a deadline', async () => {
    const operations = [adding(3), operation('query.rawQuery', { sql: 'select pg_sleep(600)' })]
    expect(await codeOf('transaction.batch', { operations, timeoutMs: 100 })).toBe(4002)
    expect(await count()).toBe(2)
  })
})

describe('at the end', () => {
  const untilBlocked = () =>
    eventually(async () => expect(await sessions("wait_event_type = 'Lock'")).toBe(1))

  test('rolls back what is open, and answers the request that was waiting for it', async () => {
    const leaving = await startEngine(MODELS, { url: engine.url })
    const transactionId = await start({ timeoutMs: 600_000 }, leaving)
    await update(1, transactionId, leaving)
    await update(2, transactionId, leaving)
    const blocked = update(1, null, leaving)
    await untilBlocked()
    expect(await leaving.end()).toEqual({ code: 0, stderr: '' })
    expect((await blocked).result.count).toBe(1)
    expect(await engine.sql('select value from "N" order by id')).toEqual([{ value: 1 }, { value: 0 }])
  })

  test('answers what is in flight after SIGTERM', async () => {
    const leaving = await startEngine(MODELS, { url: engine.url })
    const transactionId = await start({}, leaving)
    await update(1, transactionId, leaving)
    const blocked = update(1, null, leaving)
    await untilBlocked()
    leaving.child.kill('SIGTERM')
    expect((await blocked).result.count).toBe(1)
    expect(await leaving.exited).toEqual({ code: 0, stderr: '' })
  })

  test('stops its statements and exits when the reader has gone', async () => {
    const leaving = await startEngine(MODELS, { url: engine.url })
    const holder = await connect(engine.url)
    await holder.simple('begin; lock "N"')
    update(1, null, leaving).catch(() => {})
    await untilBlocked()
    leaving.child.stdout.destroy()
    leaving.request('engine.handshake').catch(() => {})
    expect(await leaving.exited).toEqual({ code: 0, stderr: '' })
    await eventually(async () => expect(await sessions("wait_event_type = 'Lock'")).toBe(0))
    await holder.close()
  })
})
