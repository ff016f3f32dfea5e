import { once } from 'node:events'
import { createServer } from 'node:net'
import { encodeBackend, encodeFrontend } from '@rql/pg-wire'
import { eventually, hasCommand, testDatabase } from '@rql/testing'
import fc from 'fast-check'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import {
  bind,
  cancel,
  copyData,
  copyDone,
  describePortal,
  describeStatement,
  execute,
  frame,
  parse,
  query,
  RawClient,
  run,
  startup,
  sync,
} from '../test-support/raw-client.js'
import { deferred, psql, runProgram, serve } from '../test-support/serve.js'
import { tapped } from '../test-support/tapped.js'
import { createTap } from './index.js'

let database
beforeAll(async () => {
  database = await testDatabase()
})

const counts = ({ tap }) =>
  Object.fromEntries(
    tap
      .summary()
      .statements.map(({ sql, calls, errors, rows, roundTrips }) => [sql, [calls, errors, rows, roundTrips]]),
  )

/** A server that hands each socket to `handle`. */
async function mock(handle) {
  const server = createServer({ allowHalfOpen: true }, socket => handle(socket.on('error', () => {}))).listen(
    0,
    '127.0.0.1',
  )
  onTestFinished(() => void server.close())
  await once(server, 'listening')
  return { host: '127.0.0.1', port: server.address().port }
}

test.skipIf(!hasCommand('psql'))('prints a psql session', async () => {
  const target = await tapped(database)
  expect((await psql(target.url, "select 1 as n, 'a' as t, null::date as d")).stdout).toBe('1|a|\n')
  await eventually(() => expect(target.lines().at(-1)).toBe('#1  ·  Closed'))
  expect(
    target.lines({ except: ['ParameterStatus', 'Connected', 'Startup*', 'Auth*', 'SASL*', 'Backend*'] }),
  ).toEqual([
    '#1 C→S SSLRequest',
    '#1 T→C EncryptionResponse answer="N"',
    '#1 S→C ReadyForQuery status="I"',
    `#1 C→S Query sql="select 1 as n, 'a' as t, null::date as d"`,
    '#1 S→C RowDescription fields=[{name="n" type="int4" format="text"}, {name="t" type="text" format="text"}, {name="d" type="date" format="text"}]',
    '#1 S→C DataRow values=[1, "a", NULL]',
    '#1 S→C CommandComplete tag="SELECT 1"',
    '#1 S→C ReadyForQuery status="I"',
    '#1 C→S Terminate',
    '#1  ·  Closed',
  ])
})

test.skipIf(!hasCommand('pgbench')).each([
  ['simple', 'select ? + ?', 40],
  ['extended', 'select $1 + ?', 40],
  ['prepared', 'select $1 + ?', 42],
])('sums up pgbench -M %s', async (mode, sql, roundTrips) => {
  const target = await tapped(database)
  const script = '\\set x random(1, 1000)\nselect :x + 1;\n'
  const { stdout } = await runProgram(
    'pgbench',
    ['-n', '-f', '-', '-M', mode, '-c', '2', '-t', '20', target.url],
    script,
  )
  expect(stdout).toContain('processed: 40/40')
  expect(counts(target)).toEqual({ [sql]: [40, 0, 40, roundTrips] })
  expect(target.tap.summary().roundTrips).toBe(roundTrips)
})

test('hides the password, the proofs and the cancel key, and passes a cancel request on', async () => {
  const target = await tapped(database)
  const client = await RawClient.logIn(target)
  client.send(query("do $$ begin raise notice 'asleep'; perform pg_sleep(600); end $$"))
  await client.next()
  await cancel(target, client.key)
  expect(await client.ask()).toEqual(['ERROR 57014', 'Ready I'])

  const secret = name =>
    Buffer.from(target.events.find(event => event.message?.type === name).message.data)
      .toString()
      .slice(-44)
  const secrets = [
    secret('SASLResponse'),
    secret('AuthenticationSASLFinal'),
    Buffer.from(client.key.secretKey).toString('hex'),
  ]
  for (const text of secrets) {
    for (const json of [false, true]) {
      expect(target.lines({ json }).join('\n')).not.toContain(text)
      expect(target.lines({ json, showSecrets: true }).join('\n')).toContain(text)
    }
  }
  expect(target.lines()).toContain(
    `#2 C→S CancelRequest processId=${client.key.processId} secretKey="<hidden>"`,
  )
})

test('hides a badly quoted password in the statement, in the error that quotes it and in the summary', async () => {
  const target = await tapped(database)
  const client = await RawClient.logIn(target)
  for (const value of ['"hunter2"', 'hunter2', "'hunter2", "'it' 'hunter2'", '20hunter2']) {
    await client.ask(query(`alter role nobody password ${value}`))
    await client.ask(parse(`CREATE USER nobody PASSWORD ${value}`), sync)
  }
  const everything = format => [...target.lines(format), JSON.stringify(target.tap.summary())].join('\n')
  expect(everything({})).not.toContain('hunter2')
  expect(everything({ showSecrets: true }).match(/hunter2/g)).toHaveLength(20)

  const harmless = 'alter role nobody password null login; create table t (password text) nonsense'
  await client.ask(query(harmless))
  expect(everything({})).toContain(harmless)
  expect(everything({})).toContain('near \\"nonsense')
})

test('shows binary values by their types, across a pipeline and an error', async () => {
  const target = await tapped(database)
  const client = await RawClient.logIn(target)
  const wide = `select $1::int2, 2.50::numeric, '{1,NULL}'::int8[], '2024-02-29 12:00:00.123456Z'::timestamptz, '[1e30]'::jsonb, '\\xff'::bytea, '(1,2)'::point`
  await client.ask(
    parse(wide, 'wide'),
    describeStatement('wide'),
    parse('select true', 'flag'),
    describeStatement('flag'),
    sync,
  )
  const runWide = [
    bind({ statement: 'wide', parameters: [Buffer.from([1, 0])], parameterFormats: [1], resultFormats: [1] }),
    execute(),
  ]
  const runFlag = [bind({ statement: 'flag', resultFormats: [1] }), execute()]
  await client.ask(parse('select 1', 'flag'), ...runWide, sync)
  await client.ask(...runFlag, ...runWide, ...run("select 'undescribed'"), sync)
  expect(target.lines({ only: ['DataRow'] })).toEqual([
    '#1 S→C DataRow values=[true]',
    `#1 S→C DataRow values=[256, "2.50", "{1,NULL}", "2024-02-29T12:00:00.123456Z", "[1${'0'.repeat(30)}]", \\xff, \\x3ff00000000000004000000000000000]`,
    '#1 S→C DataRow values=["undescribed"]',
  ])
  expect(target.lines({ only: ['Bind'] })[0]).toContain('parameters=[256]')
})

test('counts calls, errors, rows and round trips', async () => {
  const target = await tapped(database)
  const client = await RawClient.logIn(target)
  await client.ask(query('create temp table t (n int4)'))
  await client.ask(
    ...run('select 1'),
    ...run('select 2'),
    ...run('select * from missing'),
    ...run('select 3'),
    sync,
  )
  client.send(...run('copy t from stdin'), sync)
  await client.until(message => message.type === 'CopyInResponse')
  await client.ask(copyData('1\n2\n3\n'), copyDone, sync)
  await client.ask(...run('copy t from stdin'), sync, copyData('4\n'), copyDone, sync)
  await client.ask(parse('table t'), bind(), describePortal(), execute('', 1), execute(), sync)
  await client.ask(query('select pg_sleep(0.05)'))
  expect(counts(target)).toEqual({
    'create temp table t (n int4)': [1, 0, 0, 1],
    'select ?': [2, 0, 2, 1],
    'select * from missing': [0, 1, 0, 1],
    'copy t from stdin': [2, 0, 4, 2],
    'table t': [1, 0, 4, 1],
    'select pg_sleep(?)': [1, 0, 1, 1],
  })
  expect(target.tap.summary().statements.find(({ sql }) => sql.includes('sleep')).maxMs).toBeGreaterThan(45)
})

describe('what cannot be decoded', () => {
  test('is shown as hex, and the session goes on', async () => {
    const target = await tapped(database)
    const client = await RawClient.logIn(target)
    expect(await client.ask(frame('Q', 'ab'))).toEqual(['ERROR 08P01', 'Ready I'])
    const [, row] = await client.ask(query("select repeat('x', 5000000)"))
    expect(row).toHaveLength(5_000_004)
    await client.ask(query('select 7'))
    expect(await client.ask(frame('?', 'ab'))).toEqual(['FATAL 08P01'])
    expect(target.lines({ only: ['Undecoded', 'DataRow'], maxValueLength: 16 })).toEqual([
      '#1 C→S Undecoded reason="A string runs to the end of the message without a NUL." size=7 bytes=\\x51000000066162',
      '#1 S→C Undecoded reason="A message over 4194304 bytes is not decoded." size=5000011 bytes=\\x44004c4b4a000100… (5000011 bytes)',
      '#1 S→C DataRow values=[7]',
      `#1 C→S Undecoded reason="No client message has the tag '?' (0x3f)." size=7 bytes=\\x3f000000066162`,
    ])
  })

  test('is forwarded unchanged in both directions, and can always be printed', async () => {
    const script = { reply: undefined, received: undefined }
    const server = await mock(socket => {
      script.received = []
      socket.on('data', chunk => script.received.push(chunk))
      socket.once('data', () => socket.write(script.reply))
      socket.on('end', () => socket.end())
    })
    const target = await tapped(server)
    const tag = fc.constantFrom(...'QPBDECSRKTZpdcG12t?')
    const body = fc.oneof(fc.uint8Array({ maxLength: 12 }), fc.array(fc.nat(1), { maxLength: 12 }))
    const framed = fc
      .tuple(tag, body)
      .map(([letter, bytes]) => frame(letter, Buffer.from(bytes).toString('latin1')))
    const stream = first =>
      fc
        .tuple(
          fc.boolean(),
          fc.array(fc.oneof({ weight: 9, arbitrary: framed }, fc.uint8Array({ minLength: 1 }))),
        )
        .map(([opens, parts]) => Buffer.concat([opens ? first : Buffer.from('GET / HTTP/1.1'), ...parts]))
    await fc.assert(
      fc.asyncProperty(
        stream(encodeFrontend(startup({ user: 'ada' }))),
        stream(encodeBackend({ type: 'AuthenticationOk' })),
        async (request, reply) => {
          script.reply = reply
          const { socket } = RawClient.open(target)
          const chunks = []
          socket.on('data', chunk => chunks.push(chunk)).end(request)
          await once(socket, 'close')
          expect(Buffer.concat(chunks)).toEqual(reply)
          expect(Buffer.concat(script.received)).toEqual(request)
        },
      ),
    )
    for (const line of target.lines({ json: true, showSecrets: true }))
      expect(JSON.parse(line).name).toBeTruthy()
    expect(target.lines().join('')).not.toMatch(/\p{Cc}/u)
  })

  test('is hidden if it may be a password', async () => {
    const target = await tapped(
      await serve({ authenticate: () => ({ method: 'cleartext', verify: () => false }) }),
    )
    for (const attempt of [frame('p', 'secret'), frame('p', 'secret\0', 0), frame('p', 'secret', 99)]) {
      const client = RawClient.open(target)
      client.send(startup({ user: 'ada' }))
      await client.next()
      client.socket.end(attempt)
      await client.ask()
    }
    const shown = format =>
      target
        .lines({ only: ['Undecoded'], ...format })
        .map(line => line.includes(Buffer.from('secret').toString('hex')))
    await eventually(() => expect(shown({ showSecrets: true })).toEqual([true, true, true]))
    expect(shown({})).toEqual([false, false, false])
  })
})

test('a consumer that is behind holds the traffic back', async () => {
  const caughtUp = deferred()
  const held = deferred()
  let rows = 0
  const onEvent = ({ message }) => {
    if (message?.type !== 'DataRow') return undefined
    rows++
    held.resolve()
    return caughtUp.promise
  }
  const client = await RawClient.logIn(await tapped(database, { onEvent }))
  const answer = client.ask(query("select repeat('x', 10000) from generate_series(1, 500)"))
  await held.promise
  await (await RawClient.logIn(database)).ask(query('select pg_sleep(0.1)'))
  expect(rows).toBeLessThan(20)
  caughtUp.resolve()
  expect(await answer).toContain('SELECT 500')
})

test('tells the client when the server cannot be reached', async () => {
  const gone = await serve()
  const target = await tapped(gone)
  await gone.server.close()
  await expect(RawClient.logIn(target)).rejects.toThrow('FATAL 08001')
  expect(target.lines().join('\n')).toContain(`cannot reach 127.0.0.1:${gone.port}: connect ECONNREFUSED`)
})

test('a reset on either side closes the other', async () => {
  const disconnected = deferred()
  const client = await RawClient.logIn(await tapped(await serve({ disconnect: disconnected.resolve })))
  client.socket.resetAndDestroy()
  expect(await disconnected.promise).toMatchObject({ user: 'ada' })
  const rude = await tapped(await mock(socket => socket.once('data', () => socket.resetAndDestroy())))
  await expect(RawClient.logIn(rude)).rejects.toThrow('closed')
})

test('refuses to dial itself', async () => {
  const { server, port } = await serve()
  await server.close()
  const tap = createTap({ dial: { host: 'localhost', port }, onEvent() {} })
  await expect(tap.listen({ port })).rejects.toThrow('would dial itself')
})
