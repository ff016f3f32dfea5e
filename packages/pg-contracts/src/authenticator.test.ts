import { once } from 'node:events'
import { createServer } from 'node:http'
import { CompactSign, exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose'
import { afterEach, expect, test, vi } from 'vitest'
import { createAuthenticator } from './index.js'

const secret = 'a secret of thirty-two bytes or more'
const REFUSED = { details: { reason: 'UNAUTHENTICATED' } }
const bearer = async (claims, alg = 'HS256', key = Buffer.from(secret)) =>
  `Bearer ${await new SignJWT(claims).setProtectedHeader({ alg }).sign(key)}`
const { publicKey, privateKey } = await generateKeyPair('ES256')
const jwks = { keys: [await exportJWK(publicKey)] }

afterEach(() => vi.useRealTimers())

test('a token gives its role and claims, and no header gives no identity', async () => {
  const authenticate = createAuthenticator({ secret, roleClaim: 'as', defaultRole: 'member' })
  expect(await authenticate(await bearer({ as: 'admin' }, 'HS512'))).toEqual({
    role: 'admin',
    claims: { as: 'admin' },
  })
  expect(await authenticate(await bearer({ sub: '1' }))).toEqual({ role: 'member', claims: { sub: '1' } })
  expect(await authenticate(undefined)).toBeUndefined()
})

test.each([
  ['an empty header', () => '', 'Bearer'],
  ['another scheme', () => 'Basic YTpi', 'Bearer'],
  ['a huge token', () => `Bearer ${'a'.repeat(20_000)}`, '16384'],
  ['rubbish', () => 'Bearer a.b.c', 'malformed'],
  ['no signature', () => `Bearer ${new UnsecuredJWT({ iss: 'us' }).encode()}`, 'signature'],
  ['another secret', () => bearer({ iss: 'us' }, 'HS256', Buffer.from(`${secret}!`)), 'signature'],
  ['another algorithm', () => bearer({ iss: 'us' }, 'ES256', privateKey), 'signature'],
  ['an expired token', () => bearer({ iss: 'us', exp: 1 }), 'expired'],
  ['a token for later', () => bearer({ iss: 'us', nbf: 2 ** 40 }), '"nbf"'],
  ['another issuer', () => bearer({ iss: 'them' }), '"iss"'],
  ['a role that is not a name', () => bearer({ iss: 'us', role: ['a'] }), '"role"'],
])('%s is refused', async (_, header, words) => {
  const refusal = createAuthenticator({ secret, issuer: 'us' })(await header())
  await expect(refusal).rejects.toMatchObject({ ...REFUSED, message: expect.stringContaining(words) })
})

test('an integer claim that a double would round keeps its digits', async () => {
  const json = '{"sub":9007199254740993,"of":[-9007199254740993,7,1e21],"note":"\\" 9007199254740993"}'
  const token = await new CompactSign(Buffer.from(json))
    .setProtectedHeader({ alg: 'HS256' })
    .sign(Buffer.from(secret))
  expect((await createAuthenticator({ secret })(`Bearer ${token}`)).claims).toEqual({
    sub: '9007199254740993',
    of: ['-9007199254740993', 7, 1e21],
    note: '" 9007199254740993',
  })
})

test('a token that was accepted is refused once it expires', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: 1_000_000 })
  const authenticate = createAuthenticator({ secret })
  const header = await bearer({ exp: 1005 })
  await authenticate(header)
  vi.setSystemTime(1_005_000)
  await expect(authenticate(header)).rejects.toThrow('expired')
})

test('a key set verifies its own keys only, and its outage is not blamed on the caller', async () => {
  let healthy = false
  const server = createServer((_, response) =>
    response.writeHead(healthy ? 200 : 503).end(JSON.stringify(jwks)),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const remote = createAuthenticator({ jwks: `http://127.0.0.1:${server.address().port}/keys` })
  const header = await bearer({ role: 'member' }, 'ES256', privateKey)
  const outage = await remote(header).catch(error => error)
  expect(outage.message).toContain('Key Set')
  expect(outage.details).toBeUndefined()

  healthy = true
  const stranger = await generateKeyPair('ES256')
  for (const authenticate of [remote, createAuthenticator({ jwks })]) {
    expect((await authenticate(header)).role).toBe('member')
    await expect(authenticate(await bearer({}, 'ES256', stranger.privateKey))).rejects.toMatchObject(REFUSED)
    await expect(authenticate(await bearer({}))).rejects.toMatchObject(REFUSED)
  }
  server.closeAllConnections()
  server.close()
})

test.each([
  [{}, 'either'],
  [{ secret, jwks }, 'either'],
  [{ secret: 'short' }, '32 bytes'],
  [{ jwks: 'keys.json' }, 'https'],
])('the options %j are refused', (options, words) => {
  expect(() => createAuthenticator(options)).toThrow(words)
})
