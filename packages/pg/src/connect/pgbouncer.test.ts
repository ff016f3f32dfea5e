import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { freePort } from '@rql/pg-embedded'
import { eventually, findCommand, testDatabase } from '@rql/testing'
import { beforeAll, describe, expect, test } from 'vitest'
import { cancelledCode, open, refusal, selectRow, useEmptyHome } from './test-support/sessions.js'

const pgbouncer = findCommand('pgbouncer')

describe.skipIf(!pgbouncer)('through PgBouncer', () => {
  useEmptyHome()
  let url

  beforeAll(async () => {
    const { host, port, user, password, database } = await testDatabase()
    const folder = mkdtempSync(join(tmpdir(), 'rql-pgbouncer-'))
    const listenPort = await freePort()
    const lines = [
      '[databases]',
      `pooled = host=${host} port=${port} dbname=${database}`,
      '[pgbouncer]',
      `listen_addr = ${host}`,
      `listen_port = ${listenPort}`,
      'unix_socket_dir =',
      'pool_mode = transaction',
      'auth_type = scram-sha-256',
      `auth_file = ${folder}/users`,
    ]
    writeFileSync(join(folder, 'users'), `"${user}" "${password}"\n`)
    writeFileSync(join(folder, 'pgbouncer.ini'), lines.join('\n'))
    // PgBouncer will not run as root.
    chmodSync(folder, 0o755)
    const identity = process.getuid() === 0 ? { uid: 65_534, gid: 65_534 } : {}
    const child = spawn(pgbouncer, [join(folder, 'pgbouncer.ini')], identity)
    const closed = once(child, 'close')
    let log = ''
    child.stderr.on('data', chunk => {
      log += chunk
    })
    await eventually(() => expect(log).toContain('process up'))
    url = `postgres://${user}:${password}@${host}:${listenPort}/pooled`
    return async () => {
      child.kill('SIGKILL')
      await closed
      rmSync(folder, { recursive: true })
    }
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
