import { execFileSync } from 'node:child_process'
import { createServer } from 'node:tls'
import { hasCommand } from '@rql/testing'
import { expect, test } from 'vitest'
import { createAuthority, issue } from './test-support/certificates.js'
import { startMock, WELCOME } from './test-support/mock-server.js'
import { open, refusal, useEmptyHome } from './test-support/sessions.js'

const writeHomeFile = useEmptyHome()

test.skipIf(!hasCommand('openssl'))('a revoked certificate is refused', async () => {
  const authority = await createAuthority('Test CA')
  const certificate = await issue(authority, 'server')
  const create = listener => createServer({ ...certificate, ALPNProtocols: ['postgresql'] }, listener)
  const mock = await startMock((_, { send }) => send(...WELCOME), { create })

  const caFile = writeHomeFile('ca.crt', authority.cert)
  const config = writeHomeFile(
    'ca.cnf',
    `[ca]\ndefault_ca=main\n[main]\ndatabase=${writeHomeFile('index', '')}\ndefault_md=sha256\n`,
  )
  const signing = [
    'ca',
    '-config',
    config,
    '-cert',
    caFile,
    '-keyfile',
    writeHomeFile('ca.key', authority.key),
  ]
  const openssl = (...args) => execFileSync('openssl', [...signing, ...args], { stdio: 'pipe' })
  const currentList = () => writeHomeFile('list.crl', openssl('-gencrl', '-crldays', '1'))

  const target = `${mock.target} sslmode=verify-ca sslnegotiation=direct sslrootcert=${caFile} sslcrl=${currentList()}`
  await open(target)
  openssl('-revoke', writeHomeFile('server.crt', certificate.cert))
  currentList()
  expect((await refusal(target)).message).toContain('revoked')
  expect(await refusal(`${target} sslcrl=${caFile}`)).toMatchObject({ code: 'INVALID_CONFIG' })
})
