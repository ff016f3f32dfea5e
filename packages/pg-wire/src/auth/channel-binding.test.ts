import { execFileSync } from 'node:child_process'
import { createHash, X509Certificate } from 'node:crypto'
import { hasCommand } from '@rql/testing'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { tlsServerEndPoint } from './index.js'

const EC = 'ec -pkeyopt ec_paramgen_curve:P-256'

test.skipIf(!hasCommand('openssl')).each([
  [`${EC} -sha256`, 'sha256'],
  [`${EC} -sha384`, 'sha384'],
  ['rsa:1024 -sha1', 'sha256'],
  ['rsa:1024 -sha512', 'sha512'],
  ['rsa:1024 -sha384 -sigopt rsa_padding_mode:pss', 'sha384'],
  ['ed25519', undefined],
])('a certificate signed with %s is hashed with %s', (key, hash) => {
  const command = `req -x509 -nodes -subj /CN=db -keyout /dev/null -newkey ${key}`
  const { raw } = new X509Certificate(execFileSync('openssl', command.split(' '), { stdio: 'pipe' }))
  expect(tlsServerEndPoint(raw)).toEqual(hash && new Uint8Array(createHash(hash).update(raw).digest()))
})

test('bytes that are no certificate have no binding', () => {
  fc.assert(fc.property(fc.uint8Array(), bytes => tlsServerEndPoint(bytes) === undefined))
})
