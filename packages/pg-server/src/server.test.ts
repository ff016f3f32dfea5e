import { once } from 'node:events'
import { connect, createServer as createListener } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { encodeFrontend } from '@rql/pg-wire'
import { eventually } from '@rql/testing'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { createServer } from './index.js'
import { bind, close, frame, parse, query, RawClient, run, startup, sync } from './test-support/raw-client.js'
import { deferred, serve, toy } from './test-support/serve.js'

const ONE = 'select 1 as n'
const ANSWER = ['Columns n/23/4/0', 'Row 1', 'SELECT 1', 'Ready I']

describe('limits', () => {
  test('maxConnections counts only those that have logged in, and a place is freed', async () => {
    const target = await serve({ limits: { maxConnections: 1 } })
    await RawClient.open(target).request('SSLRequest')
    const first = await RawClient.logIn(target)
    await expect(RawClient.logIn(target)).rejects.toThrow('FATAL 53300')
    await first.ask({ type: 'Terminate' })
    await RawClient.logIn(target)
  })

  test('maxPendingLogins turns away new sockets and leaves sessions alone', async () => {
    const target = await serve({ limits: { maxPendingLogins: 1 } })
    const session = await RawClient.logIn(target)
    await RawClient.open(target).request('SSLRequest')
    expect(await RawClient.open(target).ask()).toEqual(['FATAL 53300'])
    expect(await session.ask(query(ONE))).toEqual(ANSWER)
  })

  test('maxMessageSize is judged from the header', async () => {
    const client = await RawClient.logIn(await serve({ limits: { maxMessageSize: 1_000_000 } }))
    expect(await client.ask(query(ONE.padEnd(1_000_000 - 5)))).toEqual(ANSWER)
    expect(await client.ask(frame('Q', '', 1_000_001))).toEqual(['FATAL 54000'])
  })

  test('statements, portals and savepoints are limited, and the session goes on', async () => {
    const client = await RawClient.logIn(
      await serve({ limits: { maxStatements: 1, maxPortals: 1, maxSavepoints: 1 } }),
    )
    const refused = ['ERROR 54000', 'Ready I']
    expect(await client.ask(parse(ONE, 'a'), parse(ONE), parse(ONE, 'b'), sync)).toEqual([
      'ParseComplete',
      'ParseComplete',
      ...refused,
    ])
    expect(await client.ask(bind(), bind({ portal: 'a' }), bind({ portal: 'b' }), sync)).toEqual([
      'BindComplete',
      'BindComplete',
      ...refused,
    ])
    expect(await client.ask(close('statement', 'a'), parse(ONE, 'b'), sync)).toContain('ParseComplete')
    expect(await client.ask(query('discard all'))).toEqual(['DISCARD ALL', 'Ready I'])
    expect(await client.ask(parse(ONE, 'c'), sync)).toContain('ParseComplete')
    expect(await client.ask(query('begin; savepoint a; savepoint b'))).toEqual([
      'BEGIN',
      'SAVEPOINT',
      'ERROR 54000',
      'Ready E',
    ])
  })

  test('loginTimeoutMs covers a silent client and a stuck handler', async () => {
    const login = deferred()
    const connect = vi.fn()
    const target = await serve({ limits: { loginTimeoutMs: 30 }, authenticate: () => login.promise, connect })
    expect(await RawClient.open(target).ask()).toEqual(['FATAL 57014'])
    expect(await RawClient.open(target).ask(startup({ user: 'ada' }))).toEqual(['FATAL 57014'])
    login.resolve({ method: 'trust' })
    await target.server.close()
    expect(connect).not.toHaveBeenCalled()
  })

  test('idleTimeoutMs ends a session that waits for its client, not one that waits for a handler', async () => {
    const slow = call => new Promise(resolve => setTimeout(resolve, 120, toy.execute(call)))
    const target = await serve({ limits: { idleTimeoutMs: 40 }, execute: slow })
    const endingOf = async sql => {
      const client = RawClient.open(target)
      await client.ask(startup({ user: 'ada' }), query(sql))
      return [await client.ask(), await client.ask()].flat()
    }
    expect(await endingOf(ONE)).toEqual([...ANSWER, 'FATAL 57P05'])
    expect(await endingOf('begin')).toEqual(['BEGIN', 'Ready T', 'FATAL 25P03'])
    expect(await endingOf('copy t from stdin')).toEqual(['CopyInResponse', 'FATAL 25P03'])
  })

  test('maxBacklogSize drops a client whose notifications pile up', async () => {
    const connect = vi.fn(toy.connect)
    const client = await RawClient.logIn(await serve({ connect, limits: { maxBacklogSize: 1000 } }))
    await client.ask(query('begin'))
    connect.mock.calls[0][0].notify('news', 'x'.repeat(1001))
    expect(await client.ask()).toEqual(['FATAL 54000'])
  })

  test('options that cannot work are refused by name', () => {
    expect(() => createServer({ ...toy, limits: { maxPortals: 0 } })).toThrow(/maxPortals must be/)
    expect(() => createServer({ ...toy, limits: { idleTimeoutMs: 2 ** 31 } })).toThrow(
      /idleTimeoutMs must be/,
    )
    expect(() => createServer({ ...toy, limits: { maxPortal: 1 } })).toThrow(/no limit "maxPortal"/)
    expect(() => createServer({ execute: toy.execute })).toThrow(/handler authenticate/)
    expect(() => createServer({ ...toy, requireTls: true })).toThrow(/needs the option tls/)
  })
})

test('damaged bytes cost only their own connection, and never reach onError', async () => {
  const target = await serve()
  const bystander = await RawClient.logIn(target)
  const messages = [
    startup({ user: 'ada' }),
    query('begin'),
    parse('select $1 as n'),
    bind({ parameters: ['1'] }),
    ...run(ONE),
    sync,
  ]
  const session = Buffer.concat(messages.map(encodeFrontend))
  const damage = fc.array(fc.tuple(fc.nat(session.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 })
  await fc.assert(
    fc.asyncProperty(damage, async edits => {
      const bytes = Buffer.from(session)
      for (const [at, byte] of edits) bytes[at] = byte
      const client = RawClient.open(target)
      client.socket.end(bytes)
      await client.until(() => false)
      expect(target.errors).toEqual([])
    }),
    { numRuns: 200 },
  )
  expect(await bystander.ask(query(ONE))).toEqual(ANSWER)
})

describe('close', () => {
  test('ends idle sessions at once and lets a transaction finish', async () => {
    const disconnect = vi.fn()
    const target = await serve({ disconnect })
    const [idle, busy] = await Promise.all([RawClient.logIn(target), RawClient.logIn(target)])
    await busy.ask(query('begin'))
    const closed = target.server.close({ timeoutMs: Infinity })
    expect(await idle.ask()).toEqual(['FATAL 57P01'])
    await expect(RawClient.logIn(target)).rejects.toThrow('closed')
    expect(await busy.ask(query('insert into t values (1); commit'))).toEqual([
      'INSERT 0 1',
      'COMMIT',
      'Ready I',
    ])
    expect(await busy.ask()).toEqual(['FATAL 57P01'])
    await closed
    expect(disconnect.mock.calls.map(([session]) => session.state.committed)).toEqual([[], [1]])
  })

  test('at the deadline aborts what still runs, and rolls it back even if it then succeeds', async () => {
    const running = deferred()
    const transaction = vi.fn()
    const target = await serve({
      transaction,
      execute({ signal }) {
        running.resolve()
        return once(signal, 'abort').then(() => ({ rowCount: 1 }))
      },
    })
    const client = await RawClient.logIn(target)
    client.send(query('insert into t values (1)'))
    await running.promise
    await target.server.close({ timeoutMs: 10 })
    expect(await client.ask()).toEqual(['FATAL 57P01'])
    expect(transaction.mock.calls.map(([event]) => event.action)).toEqual(['rollback'])
  })
})

test('listens on loopback by default, and rejects for a port in use', async () => {
  const { host, port } = await serve()
  expect(host).toBe('127.0.0.1')
  await expect(createServer(toy).listen({ port })).rejects.toThrow('EADDRINUSE')
})

test.skipIf(process.platform === 'win32')('accepts a Unix socket', async () => {
  const { server } = await serve()
  const path = join(tmpdir(), `rql-pg-server-${process.pid}.sock`)
  const listener = createListener(server.accept).listen(path)
  await once(listener, 'listening')
  const client = new RawClient(connect(path))
  await client.logIn()
  listener.close()
  expect(await client.ask(query(ONE))).toEqual(ANSWER)
})

test('a client that leaves aborts its handler, then rolls back, then disconnects', async () => {
  const events = []
  const running = deferred()
  const target = await serve({
    async execute({ signal }) {
      running.resolve()
      await once(signal, 'abort')
      events.push(signal.reason.code)
      throw new Error('aborted')
    },
    transaction: ({ action }) => events.push(action),
    disconnect: () => events.push('disconnect'),
  })
  const client = await RawClient.logIn(target)
  client.send(query(`begin; ${ONE}; commit`), query(ONE))
  await running.promise
  client.socket.destroy()
  await eventually(() => expect(events).toEqual(['begin', '08006', 'rollback', 'disconnect']))
  expect(target.errors).toEqual([])
})
