import { randomUUID } from 'node:crypto'
import { testDatabase, VERSIONS } from '@rql/testing'
import { expect, test } from 'vitest'
import { logIn, selectRows } from '../test-support/client.js'
import { raw } from '../test-support/streams.js'
import { createMd5Verifier, createScramVerifier, md5Response, verifyMd5Response } from './index.js'

async function storedBy(client, role, password) {
  const sql = `begin; create role "${role}" password '${password}'; select rolpassword from pg_authid where rolname = '${role}'; rollback`
  return (await selectRows(client, sql))[0][0]
}

// Most carry U+2168, which NFKC turns into IX, to show whether the password was prepared or used as it is.
const PASSWORDS = {
  ascii: 'pencil\x07',
  'soft hyphen': 'I\u00adX',
  compatibility: '\u00aa\u2168',
  combining: 'e\u0301',
  'non-ASCII space': 'a\u00a0b\u200bc',
  'nothing left': '\u00ad',
  control: '\u2168\x07',
  'private use': '\u2168\ue000',
  'newer than Unicode 3.2': '\u2168\u{1f600}',
  'newer, and normalised to older': '\u2168\u1d2c',
  'prohibited, and normalised to allowed': 'a\u0340',
  'right to left': '\u0627\u00a0\u0628',
  'right to left, ending in a digit': '\u0627\u00a01',
  'both directions': '\u0627\u2168\u0628',
}

test.each(VERSIONS)('verifiers equal those that PostgreSQL %i stores, SASLprep included', async version => {
  const client = await logIn(await testDatabase({ version }))
  const role = `é${randomUUID()}`
  for (const [kind, password] of Object.entries(PASSWORDS)) {
    const stored = await storedBy(client, role, password)
    const salt = Buffer.from(stored.split(/[:$]/)[2], 'base64')
    expect.soft(await createScramVerifier(password, { salt }), kind).toBe(stored)
  }
  await selectRows(client, "set password_encryption = 'md5'")
  expect(createMd5Verifier(role, 'pâté')).toBe(await storedBy(client, role, 'pâté'))
})

test('an MD5 response holds for one password and one salt', () => {
  const verifier = createMd5Verifier('ann', 'secret')
  const salt = raw('salt')
  expect(verifyMd5Response(md5Response('ann', 'secret', salt), verifier, salt)).toBe(true)
  expect(verifyMd5Response(md5Response('ann', 'other', salt), verifier, salt)).toBe(false)
  expect(verifyMd5Response(md5Response('ann', 'secret', raw('sand')), verifier, salt)).toBe(false)
  expect(verifyMd5Response('', verifier, salt)).toBe(false)
})
