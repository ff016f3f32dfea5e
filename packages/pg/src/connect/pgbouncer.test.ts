import { pgbouncer, startPgBouncer } from '@rql/testing'
import { beforeAll, describe, expect, test } from 'vitest'
import { cancelledCode, open, refusal, selectRow, useEmptyHome } from './test-support/sessions.js'

describe.skipIf(!pgbouncer)('through PgBouncer', () => {
  useEmptyHome()
  let url

  beforeAll(async () => {
    const started = await startPgBouncer()
    url = started.url
    return started.stop
  })

  test('the default startup parameters are accepted, and cancel works', async () => {
    const session = await open(url, { applicationName: 'shop' })
    expect(await selectRow(session, 'show application_name')).toEqual(['shop'])
    expect(await cancelledCode(session)).toBe('57014')
  })

  test('a parameter that it does not know is named in the error', async () => {
    expect((await refusal(url, { startupParameters: { work_mem: '8MB' } })).message).toContain('work_mem')
  })

  test('the kind of server is asked for when it is not reported', async () => {
    for (const targetSessionAttrs of ['primary', 'read-write']) {
      expect(await selectRow(await open(url, { targetSessionAttrs }), 'select 1')).toEqual(['1'])
    }
    for (const targetSessionAttrs of ['standby', 'read-only']) {
      expect((await refusal(url, { targetSessionAttrs })).message).toContain(`is not ${targetSessionAttrs}`)
    }
  })

  test('a request for protocol 3.2 steps down', async () => {
    expect(await selectRow(await open(url, { maxProtocolVersion: '3.2' }), 'select 1')).toEqual(['1'])
  })
})
