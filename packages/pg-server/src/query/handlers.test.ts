import { once } from 'node:events'
import { createServer as createListener } from 'node:net'
import { Readable } from 'node:stream'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { eventually } from '@rql/testing'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { SqlError, TypeOid } from '../index.js'
import {
  bind,
  brief,
  cancel,
  copyData,
  copyDone,
  describeStatement,
  execute,
  parse,
  query,
  RawClient,
  run,
  sync,
} from '../test-support/raw-client.js'
import { deferred, serve, toy } from '../test-support/serve.js'

const ONE = 'select 1 as n'
const text = () => ({ columns: [{ name: 'n', type: TypeOid.text }] })
const open = async overrides => RawClient.logIn(await serve(overrides))

/** The value of `read` once it has stayed the same for many turns of the event loop. */
async function settled(read) {
  for (let last, still = 0; ; await nextTurn()) {
    still = read() === last ? still + 1 : 0
    last = read()
    if (last && still === 200) return last
  }
}

describe('rows', () => {
  test.each([
    ['synchronous', toy.execute],
    ['asynchronous', async call => toy.execute(call)],
  ])('the replies of %s handlers to one chunk leave in one write', async (_name, execute) => {
    const { server } = await serve({ execute })
    const listener = createListener(server.accept).listen(0, '127.0.0.1')
    onTestFinished(() => void listener.close())
    await once(listener, 'listening')
    const client = RawClient.open({ host: '127.0.0.1', port: listener.address().port })
    const [socket] = await once(listener, 'connection')
    await client.logIn()
    const write = vi.spyOn(socket, 'write')
    expect(await client.ask(...Array(20).fill(run(ONE)).flat(), sync)).toHaveLength(81)
    expect(write).toHaveBeenCalledTimes(1)
  })

  test('a row is sent without waiting for the next', async () => {
    const more = deferred()
    async function* rows() {
      yield ['first']
      yield [await more.promise]
    }
    const client = await open({ describe: text, execute: () => ({ rows: rows() }) })
    client.send(query(ONE))
    await client.until(message => brief(message) === 'Row first')
    more.resolve('second')
    expect(await client.ask()).toEqual(['Row second', 'SELECT 2', 'Ready I'])
  })

  test('a client that stops reading holds the iterator back, and one that leaves closes it', async () => {
    let produced = 0
    const closed = deferred()
    async function* rows() {
      try {
        for (; produced < 10_000; produced++) yield ['x'.repeat(50_000)]
      } finally {
        closed.resolve(produced)
      }
    }
    const client = await open({ describe: text, execute: () => ({ rows: rows() }) })
    client.socket.pause()
    client.send(query(ONE))
    expect(await settled(() => produced)).toBeLessThan(2000)
    client.socket.destroy()
    expect(await closed.promise).toBeLessThan(2000)
  })

  test('a suspended portal that is dropped aborts its signal and closes its stream', async () => {
    const rows = Readable.from([['a'], ['b'], ['c']])
    const handler = vi.fn(() => ({ rows }))
    const client = await open({ describe: text, execute: handler })
    expect(await client.ask(parse(ONE), bind(), execute('', 1), sync)).toContain('PortalSuspended')
    expect([rows.destroyed, handler.mock.calls[0][0].signal.aborted]).toEqual([true, true])
  })

  test('rows that end because of a cancel are not passed off as complete', async () => {
    async function* rows(signal) {
      yield ['a']
      await once(signal, 'abort')
    }
    const target = await serve({ describe: text, execute: ({ signal }) => ({ rows: rows(signal) }) })
    const client = await RawClient.logIn(target)
    client.send(query(ONE))
    await client.until(message => message.type === 'DataRow')
    await cancel(target, client.key)
    expect(await client.ask()).toEqual(['ERROR 57014', 'Ready I'])
  })

  test('columns may come from execute, if they agree with what a client prepared', async () => {
    const execute = () => ({ ...text(), rows: [['a']] })
    const simple = await open({ describe: undefined, execute })
    expect(await simple.ask(query('show n'))).toEqual(['Columns n/25/-1/0', 'Row a', 'SHOW', 'Ready I'])
    expect(await simple.ask(...run(ONE), sync)).toEqual(['ERROR 0A000', 'Ready I'])
    expect((await (await open({ execute })).ask(...run(ONE), sync)).slice(2)).toEqual([
      'ERROR 0A000',
      'Ready I',
    ])
  })

  test('a type with no binary codec travels as bytes, or is refused', async () => {
    const calls = []
    const client = await open({
      describe: () => ({ columns: [{ name: 'n', type: TypeOid.point }] }),
      execute: call => calls.push(call) && { rows: [[call.parameters[0]]] },
    })
    expect(
      await client.ask(parse('select $1, $2', '', [TypeOid.point]), describeStatement(), sync),
    ).toContain('Parameters 600,25')
    const ask = format =>
      client.ask(
        bind({ parameters: ['ab', 'é'], parameterFormats: [format, 0], resultFormats: [1] }),
        execute(),
        sync,
      )
    expect(await ask(1)).toContain('Row ab')
    expect(calls[0].rawParameters).toEqual([new Uint8Array([97, 98]), 'é'])
    expect(await ask(0)).toContain('ERROR 42883')
  })
})

describe('reports', () => {
  test('an error carries every field', async () => {
    const fields = {
      detail: 'd',
      hint: 'h',
      position: 3,
      internalPosition: 4,
      internalQuery: 'q',
      where: 'w',
      schema: 's',
      table: 't',
      column: 'c',
      dataType: 'y',
      constraint: 'k',
      file: 'f',
      line: 5,
      routine: 'r',
    }
    const client = await open({ execute: () => Promise.reject(new SqlError('23505', 'a\0b', fields)) })
    client.send(query(ONE))
    expect((await client.next()).fields).toEqual({
      ...fields,
      position: '3',
      internalPosition: '4',
      line: '5',
      severity: 'ERROR',
      severityNonLocalized: 'ERROR',
      code: '23505',
      message: 'a\ufffdb',
    })
  })

  test.each([
    ['a thrown Error', () => JSON.parse('secret'), /secret/],
    ['a value of the wrong type', () => ({ rows: [[1.5]] }), /Column "n": Cannot write/],
    ['a row of the wrong length', () => ({ rows: [[1, 2]] }), /array of 1 values/],
    ['rows that are not iterable', () => ({ rows: 5 }), /must be iterable/],
  ])('%s goes to onError, and the client learns nothing', async (_name, execute, reported) => {
    const target = await serve({ execute })
    const client = await RawClient.logIn(target)
    client.send(query(ONE))
    const messages = await client.until(message => message.type === 'ReadyForQuery')
    expect(messages.at(-2).fields).toEqual({
      severity: 'ERROR',
      severityNonLocalized: 'ERROR',
      code: 'XX000',
      message: 'internal error',
    })
    expect(target.errors.map(String)).toEqual([expect.stringMatching(reported)])
  })

  test('a FATAL error or terminate ends the session', async () => {
    const thrower = await open({
      execute: () => Promise.reject(new SqlError('53200', 'full', { severity: 'FATAL' })),
    })
    expect(await thrower.ask(query(ONE))).toEqual(['FATAL 53200'])
    const quitter = await open({ execute: ({ session }) => session.terminate() })
    expect(await quitter.ask(query(ONE))).toEqual(['FATAL 57P01'])
  })

  test('notices go at once, and notifications wait for the end of a transaction', async () => {
    let session
    const client = await open({
      execute(call) {
        session = call.session
        session.notify('news', session.transactionStatus, 7)
        session.notice('careful', { severity: 'WARNING' })
        session.setParameter('TimeZone', 'Asia/Tokyo')
      },
    })
    expect(await client.ask(query('begin; insert into t values (1)'))).toEqual([
      'BEGIN',
      'WARNING 01000',
      'ParameterStatus',
      'INSERT 0 0',
      'Ready T',
    ])
    client.send(query('commit'))
    expect((await client.until(message => message.type === 'ReadyForQuery'))[1]).toEqual({
      type: 'NotificationResponse',
      processId: 7,
      channel: 'news',
      payload: 'T',
    })
    session.notify('later')
    expect(await client.next()).toMatchObject({ processId: client.key.processId, channel: 'later' })
  })
})

describe('transactions', () => {
  test('each transaction that ran something ends in exactly one commit or rollback', async () => {
    const events = []
    const client = await open({ transaction: ({ action, sql }) => events.push(sql ?? `(${action})`) })
    await client.ask(parse(ONE), sync)
    await client.ask(...run(ONE), ...run(ONE), sync)
    for (const sql of [
      `${ONE}; missing`,
      'begin read only; commit and chain; missing',
      'commit',
      'rollback',
    ]) {
      await client.ask(query(sql))
    }
    expect(events).toEqual(['(commit)', '(rollback)', 'begin read only', 'commit and chain', '(rollback)'])
  })

  test('a rollback that fails ends the session', async () => {
    const client = await open({ transaction: () => Promise.reject(new Error('disk')) })
    expect((await client.ask(query(`${ONE}; missing`))).slice(-2)).toEqual(['ERROR 42P01', 'FATAL XX000'])
    const asked = await open({
      transaction: ({ action }) => action === 'begin' || Promise.reject(new Error('disk')),
    })
    expect(await asked.ask(query('begin; rollback'))).toEqual(['BEGIN', 'FATAL XX000'])
  })
})

describe('COPY', () => {
  const copyInto = receive => ({ copy: () => ({ columnCount: 1, receive }) })

  test('a slow receiver holds the client back, and gets every byte', async () => {
    const go = deferred()
    const client = await open(
      copyInto(async chunks => {
        await go.promise
        let size = 0
        for await (const chunk of chunks) size += chunk.length
        return size
      }),
    )
    client.send(query('copy t from stdin'), ...Array(500).fill(copyData(Buffer.alloc(100_000))), copyDone)
    await settled(() => client.socket._handle.writeQueueSize)
    expect(client.socket.writableLength).toBeGreaterThan(0)
    go.resolve()
    expect(await client.ask()).toEqual(['CopyInResponse', 'COPY 50000000', 'Ready I'])
  })

  test('a client that gives up fails the COPY, whatever the handler does', async () => {
    const swallow = chunks =>
      Readable.from(chunks)
        .toArray()
        .then(
          () => 1,
          () => 1,
        )
    for (const receive of [swallow, () => 1]) {
      const client = await open(copyInto(receive))
      expect(
        await client.ask(query('copy t from stdin'), copyData('1'), { type: 'CopyFail', message: 'no' }),
      ).toEqual(['CopyInResponse', 'ERROR 57014', 'Ready I'])
    }
  })

  test('a reader left behind by a failed handler takes nothing from the next statement', async () => {
    let leftover
    const client = await open(
      copyInto(chunks => {
        leftover = chunks[Symbol.asyncIterator]()
          .next()
          .catch(error => error.name)
        throw new SqlError('53100', 'disk full')
      }),
    )
    expect(await client.ask(query('copy t from stdin'))).toContain('ERROR 53100')
    expect(await client.ask(copyDone, query(ONE))).toContain('Row 1')
    expect(await leftover).toBe('AbortError')
  })

  test('a query in the middle is fatal, and a lost client fails the reader', async () => {
    const failures = []
    const receive = chunks =>
      Readable.from(chunks)
        .toArray()
        .catch(error => failures.push(error.code))
    const [confused, lost] = await Promise.all([open(copyInto(receive)), open(copyInto(receive))])
    expect(await confused.ask(query('copy t from stdin'), query(ONE))).toEqual([
      'CopyInResponse',
      'FATAL 08P01',
    ])
    lost.send(query('copy t from stdin'))
    await lost.next()
    lost.socket.destroy()
    await eventually(() => expect(failures).toEqual(['08P01', '08006']))
  })

  test('a fault in the source goes to onError', async () => {
    const target = await serve({ copy: () => ({ columnCount: 1, chunks: [42] }) })
    expect(await (await RawClient.logIn(target)).ask(query('copy t to stdout'))).toContain('ERROR XX000')
    expect(target.errors).toHaveLength(1)
  })

  test('a source that fails ends the COPY with its error; without a handler COPY is refused', async () => {
    async function* chunks() {
      yield '1\n'
      throw new SqlError('58030', 'read failed')
    }
    const client = await open({ copy: () => ({ columnCount: 1, chunks: chunks() }) })
    expect(await client.ask(query('copy t to stdout'))).toEqual([
      'CopyOutResponse',
      'CopyData 1\n',
      'ERROR 58030',
      'Ready I',
    ])
    expect(await (await open({ copy: undefined })).ask(query('copy t to stdout'))).toEqual([
      'ERROR 0A000',
      'Ready I',
    ])
  })
})
