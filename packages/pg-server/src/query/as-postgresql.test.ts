// Each script goes to PostgreSQL and to a toy database built on the toolkit. The replies must be the same.
import { startPostgres } from '@rql/pg-embedded'
import { testDatabase, VERSIONS } from '@rql/testing'
import fc from 'fast-check'
import { afterAll, beforeAll, expect, test } from 'vitest'
import {
  bind,
  brief,
  close,
  copyData,
  copyDone,
  describePortal,
  describeStatement,
  execute,
  flush,
  frame,
  parse,
  query,
  RawClient,
  run,
  sync,
} from '../test-support/raw-client.js'
import { serve, TOY_TABLE } from '../test-support/serve.js'

const ONE = 'select 1 as n'
const FIVE = 'select generate_series(1, 5) as n'
const ECHO = 'select $1::int4 as n'
const MISSING = 'select * from missing'
const FAILS_LATE = 'select 6 / (3 - generate_series(1, 5)) as n'
const INSERT = 'insert into t values (7)'
const COPY_IN = 'copy t from stdin'
const copyFail = { type: 'CopyFail', message: 'no' }
const queries = (...texts) => texts.map(query)

const SCRIPTS = {
  'empty queries': queries('', ' ; ;', '-- nothing', '/* a /* nested */ comment */'),
  'an empty prepared statement': [
    parse(''),
    describeStatement(),
    bind(),
    describePortal(),
    execute(),
    execute(),
    sync,
  ],
  'several statements': queries(`${ONE}; ${INSERT};; ${FIVE};`),
  'an error among several statements': queries(`${INSERT}; /* é😀 */ ${MISSING}; ${ONE}`),
  'an error after some rows': [query(FAILS_LATE), ...run(FAILS_LATE), sync],
  'a commit among several statements': queries(`${INSERT}; commit; insert into t values (8); ${MISSING}`),
  'a begin among several statements': queries(`${INSERT}; begin; insert into t values (8)`, 'rollback'),
  'several statements in a Parse': [parse(`${ONE}; ${ONE}`), sync, parse(`${ONE};;`), sync],
  'a parameter in a simple query': queries(ECHO),
  'an error in the middle of a pipeline': [
    ...run(INSERT),
    ...run(MISSING),
    ...run(ONE),
    query(ONE),
    flush,
    sync,
    ...run(ONE),
    sync,
  ],
  'a commit that fails': [
    query(`${INSERT}; ${INSERT}`),
    ...run(INSERT),
    ...run(INSERT),
    sync,
    ...queries('begin', INSERT, INSERT, 'commit and chain'),
  ],
  'a failed transaction': [
    parse(ONE, 'rows'),
    parse(INSERT, 'none'),
    ...queries('begin', INSERT, MISSING, ONE, '', 'begin'),
    ...[
      parse(ONE),
      parse(''),
      bind(),
      bind({ statement: 'none' }),
      describeStatement('rows'),
      describeStatement('none'),
      close('statement', 'rows'),
    ].flatMap(message => [message, sync]),
    ...run('commit'),
    sync,
  ],
  'needless transaction control': queries(
    'commit',
    'rollback',
    'begin',
    'begin',
    'end',
    'savepoint a',
    'release a',
    'rollback to a',
    'commit and chain',
  ),
  'every spelling of transaction control': queries(
    'START TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ WRITE',
    'abort work and chain',
    'end transaction and no chain',
    '/* c */ begin work',
    'savepoint savepoint',
    'release savepoint',
    'savepoint "A""b"',
    'ROLLBACK WORK TO SAVEPOINT "A""b"',
    'savepoint Up',
    'release savepoint "up"',
    'commit work',
    'begin now',
    'commit and',
    'savepoint',
    'rollback to 1',
  ),
  savepoints: queries(
    'begin',
    INSERT,
    'savepoint a',
    'insert into t values (8)',
    'savepoint b',
    MISSING,
    'release b',
    'rollback to c',
    'rollback to a',
    'release b',
    'rollback to a',
    'commit',
  ),
  'row limits': [
    parse(FIVE),
    bind(),
    execute('', 2),
    execute('', 3),
    execute('', 1),
    execute(),
    bind(),
    execute('', -1),
    sync,
  ],
  'a row limit on a write': [
    parse(`${INSERT} returning n`),
    bind(),
    execute('', 1),
    execute('', 1),
    execute('', 1),
    sync,
  ],
  'a write run twice': [...run(INSERT), execute(), sync],
  'a portal outside a transaction': [
    parse(FIVE),
    bind({ portal: 'p' }),
    execute('p', 1),
    sync,
    execute('p'),
    sync,
  ],
  'a portal inside a transaction': [
    query('begin'),
    parse(FIVE, 's'),
    bind({ statement: 's', portal: 'p' }),
    bind({ statement: 's' }),
    execute('p', 1),
    sync,
    close('statement', 's'),
    execute('', 1),
    query(ONE),
    execute('p', 1),
    sync,
    query('commit'),
    execute('p'),
    sync,
  ],
  'the unnamed portal after a simple query': [
    query('begin'),
    parse(FIVE),
    bind(),
    sync,
    query(ONE),
    execute(),
    sync,
  ],
  'portals and savepoints': [
    query('begin'),
    parse(FIVE, 's'),
    bind({ statement: 's', portal: 'before' }),
    query('savepoint a'),
    bind({ statement: 's', portal: 'after' }),
    query('rollback to a'),
    execute('before', 1),
    execute('after', 1),
    sync,
  ],
  'a portal that has failed': [
    query('begin'),
    parse(FAILS_LATE),
    bind({ portal: 'p' }),
    query('savepoint a'),
    execute('p'),
    sync,
    execute('p'),
    sync,
    query('rollback to a'),
    execute('p'),
    sync,
  ],
  'names that clash': [
    parse(ONE, 's'),
    parse(FIVE, 's'),
    sync,
    bind({ statement: 's', portal: 'p' }),
    bind({ statement: 's', portal: 'p' }),
    sync,
  ],
  'names that are missing': [
    bind(),
    describeStatement('s'),
    describePortal('p'),
    execute('p'),
    close('portal', 'p'),
    close('statement', 's'),
  ].flatMap(message => [message, sync]),
  'the life of the unnamed statement': [
    parse(ONE),
    sync,
    bind(),
    sync,
    query(ONE),
    bind(),
    sync,
    parse(ONE),
    parse(MISSING),
    sync,
    bind(),
    sync,
  ],
  DEALLOCATE: [
    parse(ONE, 'a'),
    parse(ONE, 'b'),
    sync,
    ...queries('deallocate a', 'deallocate prepare a', 'deallocate all'),
    bind({ statement: 'b' }),
    sync,
  ],
  'text, binary and null values': [
    parse(ECHO, '', [0]),
    describeStatement(),
    ...[
      { parameters: [' 42 '], resultFormats: [1] },
      { parameters: [Buffer.from([0, 0, 1, 0])], parameterFormats: [1] },
      { parameters: [null] },
    ].flatMap(rest => [bind(rest), describePortal(), execute()]),
    sync,
  ],
  'more declared parameters than are used': [parse(ECHO, '', [23, 25]), describeStatement(), sync],
  'a Bind that does not fit': [
    parse(ECHO),
    ...[
      {},
      { parameters: ['1', '2'] },
      { parameters: ['x'] },
      { parameters: [Buffer.from([0xff])] },
      { parameters: ['1\0'] },
      { parameters: ['12345'], parameterFormats: [1] },
      { parameters: ['1'], parameterFormats: [0, 0] },
      { parameters: ['1'], resultFormats: [0, 0] },
    ].flatMap(rest => [bind(rest), sync]),
  ],
  'COPY in and out': [
    query(`${COPY_IN}; ${ONE}`),
    copyData('1\n2'),
    flush,
    sync,
    copyData('3\n'),
    copyDone,
    query('copy t to stdout'),
  ],
  'COPY in the extended protocol': [
    parse(COPY_IN),
    bind(),
    describePortal(),
    execute(),
    sync,
    copyData('1\n'),
    copyDone,
    sync,
    ...run('copy t to stdout'),
    sync,
  ],
  'a COPY that the client gives up': [
    query(COPY_IN),
    copyData('1\n'),
    copyFail,
    ...run(COPY_IN),
    sync,
    copyFail,
    ...run(ONE),
    sync,
  ],
  'a COPY that the server refuses': [
    query('begin'),
    query(COPY_IN),
    copyData('x\n'),
    copyData('2\n'),
    copyDone,
    query('commit'),
  ],
  'COPY messages outside a COPY': [copyData('1\n'), copyDone, copyFail, query(ONE)],
  'malformed bodies': [
    frame('Q', 'no end'),
    frame('Q', '\xff\0'),
    frame('P', '\0'),
    ...run(ONE),
    sync,
    frame('D', 'X\0'),
    sync,
    frame('E', '\0\0\0\0\0extra'),
    sync,
    frame('S', 'x'),
  ],
  'an unknown message': [query(ONE), frame('?'), query(ONE)],
  'a password after the login': [frame('p', 'x\0')],
}

// A server of its own, so that no odd sequence of messages can disturb other tests.
let server
beforeAll(async () => {
  server = await startPostgres()
})
afterAll(() => server.stop())

/** Plays a script, then reads what it left in the table. */
async function play(client, script) {
  client.send(...script, sync, ...queries('rollback', 'select n from t', 'select 999 as n'))
  const messages = await client.until(message => brief(message) === 'Row 999')
  await client.ask()
  // PostgreSQL remarks on its own bookkeeping when a portal was bound in a failed transaction.
  const replies = messages.filter(
    message => !message.fields?.message?.startsWith('skipping cleanup for portal'),
  )
  return replies.map(message => {
    const isMissing = message.type === 'ErrorResponse' && message.fields.code === '42P01'
    return isMissing ? `${brief(message)} at ${message.fields.position}` : brief(message)
  })
}

async function connectBoth(peer = { ...server, database: 'postgres' }) {
  const toy = await serve()
  const [real, ours] = await Promise.all([RawClient.logIn(peer), RawClient.logIn(toy)])
  await real.ask(query(TOY_TABLE))
  return { real, ours, toy }
}

test.each(Object.entries(SCRIPTS))('%s', async (_name, script) => {
  const { real, ours, toy } = await connectBoth()
  expect(await play(ours, script)).toEqual(await play(real, script))
  expect(toy.errors).toEqual([])
})

// PostgreSQL 18 leaves the transaction open here, and says so with a T that no BEGIN asked for.
test.runIf(VERSIONS.includes(14))(
  'a simple query in the middle of a pipeline commits it, as in PostgreSQL 14',
  async () => {
    const { real, ours } = await connectBoth(await testDatabase({ version: 14 }))
    const script = [...run(INSERT), query(ONE), ...run(MISSING), sync]
    expect(await play(ours, script)).toEqual(await play(real, script))
  },
)

test('any sequence of messages', async () => {
  const { real, toy } = await connectBoth()
  const name = fc.constantFrom('', '', 'a')
  const sql = fc.constantFrom(
    ONE,
    FIVE,
    FAILS_LATE,
    MISSING,
    INSERT,
    '',
    'begin',
    'begin',
    'commit',
    'rollback',
    'savepoint a',
    'release a',
    'rollback to a',
  )
  const target = fc.constantFrom('statement', 'portal')
  const step = fc.oneof(
    // PostgreSQL keeps the portal of a simple query that failed, and running that has no defined result.
    fc
      .array(sql, { minLength: 1, maxLength: 3 })
      .map(texts => [sync, query(texts.join(';')), close('portal', '')]),
    sql.map(run),
    fc
      .tuple(sql, name, name)
      .map(([text, statement, portal]) => [parse(text, statement), bind({ statement, portal })]),
    fc.tuple(name, name).map(([statement, portal]) => [bind({ statement, portal })]),
    fc.tuple(name, fc.nat(3)).map(([portal, maxRows]) => [execute(portal, maxRows)]),
    fc.record({ type: fc.constantFrom('Describe', 'Close'), target, name }).map(message => [message]),
    { weight: 3, arbitrary: fc.constant([sync]) },
  )
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 20, size: 'max' }), async steps => {
      const ours = await RawClient.logIn(toy)
      await real.ask(query('deallocate all; delete from t'))
      const replies = await play(ours, steps.flat())
      ours.socket.destroy()
      expect(replies).toEqual(await play(real, steps.flat()))
    }),
    { numRuns: Number(process.env.RUNS ?? 300) },
  )
})
