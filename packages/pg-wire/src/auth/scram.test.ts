import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { codeOf, raw } from '../test-support/streams.js'
import { createScramVerifier, ScramClient, ScramError, ScramServer } from './index.js'

// RFC 7677, section 3.
const CLIENT_NONCE = 'rOprNGfwEbeRWgbNEkqO'
const SERVER_NONCE = '%hvYDpWUa2RaTCAfuxFIlj)hNlF$k0'
const NONCE = CLIENT_NONCE + SERVER_NONCE
const SALT = 'W22ZaJ0SNY7soEsUEjb6gQ=='
const CLIENT_FIRST = raw(`n,,n=user,r=${CLIENT_NONCE}`)
const SERVER_FIRST = raw(`r=${NONCE},s=${SALT},i=4096`)
const PROOF = 'p=dHzbZapWIk4jUhN+Ute9ytag9zjfMHgsqmmiz7AndVQ='
const CLIENT_FINAL = raw(`c=biws,r=${NONCE},${PROOF}`)
const SERVER_FINAL = raw('v=6rriTRBi23WpRR/wtup+mMhUZUn/dB5nLTJRsjl95G4=')

const PLAIN = 'SCRAM-SHA-256'
const verifier = await createScramVerifier('pencil', { salt: Buffer.from(SALT, 'base64') })
const rfcClient = () =>
  new ScramClient({ user: 'user', password: 'pencil', mechanisms: [PLAIN], nonce: CLIENT_NONCE })
const rfcServer = () => new ScramServer({ verifier, nonce: SERVER_NONCE })

async function converse(clientOptions, serverOptions) {
  const server = new ScramServer({ verifier, ...serverOptions })
  const client = new ScramClient({ password: 'pencil', mechanisms: server.mechanisms, ...clientOptions })
  client.verify(server.final(await client.final(server.first(client.mechanism, client.first()))))
  return client.mechanism
}

describe('the client', () => {
  test("reproduces the RFC's exchange, and takes no other signature", async () => {
    const client = rfcClient()
    expect(client.first()).toEqual(CLIENT_FIRST)
    expect(codeOf(() => client.verify(SERVER_FINAL))).toBe('BAD_MESSAGE')
    expect(await client.final(SERVER_FIRST)).toEqual(CLIENT_FINAL)
    client.verify(SERVER_FINAL)
    expect(codeOf(() => client.verify(raw(`v=${Buffer.alloc(32).toString('base64')}`)))).toBe('BAD_SIGNATURE')
    expect(codeOf(() => client.verify(raw('v=')))).toBe('BAD_MESSAGE')
  })

  test.each([
    ['BAD_MESSAGE', `r=other${NONCE},s=${SALT},i=4096`],
    ['BAD_MESSAGE', `r=${CLIENT_NONCE},s=${SALT},i=4096`],
    ['BAD_MESSAGE', `m=extension,r=${NONCE},s=${SALT},i=4096`],
    ['BAD_MESSAGE', `r=${NONCE},s=not base64,i=4096`],
    ['BAD_MESSAGE', `r=${NONCE},s=${SALT},i=0`],
    ['TOO_MANY_ITERATIONS', `r=${NONCE},s=${SALT},i=1000001`],
  ])('gives %s for the challenge %s', async (code, challenge) => {
    await expect(rfcClient().final(raw(challenge))).rejects.toMatchObject({ code })
  })

  test('refuses a server without SCRAM', () => {
    expect(codeOf(() => new ScramClient({ password: 'x', mechanisms: ['OAUTHBEARER'] }))).toBe(
      'UNSUPPORTED_MECHANISM',
    )
  })
})

describe('the server', () => {
  test("reproduces the RFC's exchange, once", () => {
    const server = rfcServer()
    expect(server.first(PLAIN, CLIENT_FIRST)).toEqual(SERVER_FIRST)
    expect(server.final(CLIENT_FINAL)).toEqual(SERVER_FINAL)
    expect(codeOf(() => server.final(CLIENT_FINAL))).toBe('BAD_MESSAGE')
    expect(codeOf(() => server.first(PLAIN, CLIENT_FIRST))).toBe('BAD_MESSAGE')
  })

  test('refuses a wrong password', async () => {
    await expect(converse({ password: 'pen' })).rejects.toMatchObject({ code: 'BAD_PROOF' })
  })

  test('refuses a recorded exchange', () => {
    const server = new ScramServer({ verifier })
    server.first(PLAIN, CLIENT_FIRST)
    expect(codeOf(() => server.final(CLIENT_FINAL))).toBe('BAD_MESSAGE')
  })

  test('refuses a plain password in place of a verifier, without repeating it', () => {
    expect(() => new ScramServer({ verifier: 'pencil' })).toThrow(/^This is not a SCRAM verifier\. [\w .]+$/)
  })

  test('answers any change to a message with a ScramError', () => {
    const length = CLIENT_FIRST.length + CLIENT_FINAL.length
    fc.assert(
      fc.property(fc.nat(length - 1), fc.integer({ min: 1, max: 255 }), (at, flip) => {
        const bytes = Buffer.concat([CLIENT_FIRST, CLIENT_FINAL])
        bytes[at] ^= flip
        const server = rfcServer()
        expect(() => {
          server.first(PLAIN, bytes.subarray(0, CLIENT_FIRST.length))
          server.final(bytes.subarray(CLIENT_FIRST.length))
        }).toThrow(ScramError)
      }),
      { numRuns: 500 },
    )
  })
})

describe('channel binding', () => {
  const bound = { channelBinding: raw('certificate hash') }

  test('is used when both sides have it', async () => {
    expect(await converse(bound, bound)).toBe('SCRAM-SHA-256-PLUS')
    expect(await converse(bound, {})).toBe(PLAIN)
    expect(await converse({}, bound)).toBe(PLAIN)
  })

  test.each([
    ['another certificate', { channelBinding: raw('another hash') }],
    ['an offer that was stripped on the way', { ...bound, mechanisms: [PLAIN] }],
  ])('exposes %s', async (_, client) => {
    await expect(converse(client, bound)).rejects.toMatchObject({ code: 'BAD_CHANNEL_BINDING' })
  })
})
