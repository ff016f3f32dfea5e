import { testDatabase, VERSIONS } from '@rql/testing'
import { beforeAll, describe, expect, test } from 'vitest'
import { ProtocolVersion, TypeOid } from './index.js'
import { dial, logIn, selectRows } from './test-support/client.js'
import { raw } from './test-support/streams.js'

const types = messages => messages.map(message => message.type)

describe.each(VERSIONS)('against PostgreSQL %i', version => {
  let server
  beforeAll(async () => {
    server = await testDatabase({ version })
  })

  test('encryption requests get a lone byte', async () => {
    const client = await dial(server)
    for (const type of ['GSSENCRequest', 'SSLRequest']) {
      client.send({ type })
      client.decoder.expectEncryptionResponse()
      expect(await client.receive()).toEqual({ type: 'EncryptionResponse', answer: 'N' })
    }
  })

  test('the protocol is negotiated, and its key cancels', async () => {
    const client = await logIn(server, ProtocolVersion['3.2'], { '_pq_.unheard_of': 'on' })
    expect(client.first).toEqual({
      type: 'NegotiateProtocolVersion',
      protocolVersion: ProtocolVersion[version === 18 ? '3.2' : '3.0'],
      unrecognizedOptions: ['_pq_.unheard_of'],
    })
    expect(client.key.secretKey).toHaveLength(version === 18 ? 32 : 4)
    client.send({ type: 'Query', sql: "do $$ begin raise notice 'asleep'; perform pg_sleep(50); end $$" })
    expect(await client.receive()).toMatchObject({ type: 'NoticeResponse', fields: { message: 'asleep' } })
    const canceller = await dial(server)
    canceller.send({ ...client.key, type: 'CancelRequest' })
    expect(await client.receive()).toMatchObject({ type: 'ErrorResponse', fields: { code: '57014' } })
  })

  test('extended query', async () => {
    const client = await logIn(server)
    const answers = await client.exchange(
      {
        type: 'Parse',
        statement: 's',
        sql: 'select $1 as n, $2::text, null from generate_series(1, 2)',
        parameterTypes: [TypeOid.int2],
      },
      { type: 'Describe', target: 'statement', name: 's' },
      {
        type: 'Bind',
        portal: 'p',
        statement: 's',
        parameterFormats: [1, 0],
        parameters: [raw('\x01\0'), '\ufeff'],
        resultFormats: [],
      },
      { type: 'Execute', portal: 'p', maxRows: 1 },
      { type: 'Flush' },
      { type: 'Close', target: 'portal', name: 'p' },
      { type: 'Parse', statement: '', sql: '', parameterTypes: [] },
      { type: 'Bind', portal: '', statement: '', parameterFormats: [], parameters: [], resultFormats: [] },
      { type: 'Describe', target: 'portal', name: '' },
      { type: 'Execute', portal: '', maxRows: 0 },
      { type: 'Sync' },
    )
    expect(types(answers).join(' ')).toBe(
      'ParseComplete ParameterDescription RowDescription BindComplete DataRow PortalSuspended CloseComplete ' +
        'ParseComplete BindComplete NoData EmptyQueryResponse ReadyForQuery',
    )
    expect(answers[1].parameterTypes).toEqual([TypeOid.int2, TypeOid.text])
    expect(answers[2].fields[0]).toEqual({
      name: 'n',
      tableOid: 0,
      columnNumber: 0,
      typeOid: TypeOid.int2,
      typeSize: 2,
      typeModifier: -1,
      format: 0,
    })
    expect(answers[4].values).toEqual([raw('256'), raw('\xef\xbb\xbf'), null])
  })

  test('function call', async () => {
    const client = await logIn(server)
    const [[oid]] = await selectRows(client, "select 'int4pl'::regproc::oid")
    const call = { functionOid: Number(oid), argumentFormats: [0], arguments: ['40', '2'], resultFormat: 1 }
    const [answer] = await client.exchange({ type: 'FunctionCall', ...call })
    expect(answer).toEqual({ type: 'FunctionCallResponse', result: raw('\0\0\0\x2a') })
  })

  test('COPY in, out and given up', async () => {
    const client = await logIn(server)
    const copyIn = { type: 'Query', sql: 'copy t from stdin' }
    await selectRows(client, 'create temp table t (a text, b text)')
    const [opening, complete] = await client.exchange(
      copyIn,
      { type: 'CopyData', data: 'x\ty\n' },
      { type: 'CopyDone' },
    )
    expect(opening).toEqual({ type: 'CopyInResponse', format: 0, columnFormats: [0, 0] })
    expect(complete.tag).toBe('COPY 1')
    const out = await client.exchange({ type: 'Query', sql: 'copy t to stdout' })
    expect(types(out).slice(0, 3)).toEqual(['CopyOutResponse', 'CopyData', 'CopyDone'])
    expect(out[1].data).toEqual(raw('x\ty\n'))
    const [, failure] = await client.exchange(copyIn, { type: 'CopyFail', message: 'no more' })
    expect(failure.fields.message).toContain('no more')
  })

  test('errors and notifications', async () => {
    const client = await logIn(server)
    const using = "detail='d', hint='h', schema='s', table='t', column='c', datatype='y', constraint='k'"
    const [error] = await client.exchange({
      type: 'Query',
      sql: `do $$ begin raise 'm' using ${using}; end $$`,
    })
    expect(error.fields).toMatchObject({
      severity: 'ERROR',
      code: 'P0001',
      message: 'm',
      detail: 'd',
      hint: 'h',
    })
    expect(error.fields).toMatchObject({
      schema: 's',
      table: 't',
      column: 'c',
      dataType: 'y',
      constraint: 'k',
    })
    const [inner] = await client.exchange({ type: 'Query', sql: "do $$ begin execute 'select nope'; end $$" })
    expect(inner.fields).toMatchObject({ internalQuery: 'select nope', internalPosition: '8' })
    expect(await client.exchange({ type: 'Query', sql: "listen c; notify c, 'hi'" })).toContainEqual({
      type: 'NotificationResponse',
      processId: client.key.processId,
      channel: 'c',
      payload: 'hi',
    })
  })

  test('every type OID is the one in the catalog', async () => {
    const rows = await selectRows(await logIn(server), 'select typname, oid from pg_type where oid < 10000')
    expect(Object.fromEntries(rows.map(([name, oid]) => [name, Number(oid)]))).toMatchObject(TypeOid)
  })
})
