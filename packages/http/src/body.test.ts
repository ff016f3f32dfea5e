import { describe, expect, test } from 'vitest'
import { answer, echoQuery, fixture, JSON_TYPE, listen, refusal } from './test-support/fixture.js'

const MIB = 1024 * 1024
const payload = value => JSON.stringify({ a: echoQuery(value) })
const echoed = value => ({ status: 200, body: { data: { a: { value } }, errors: [] } })

describe.each([false, true])('chunked: %s', chunked => {
  test.each([
    ['', 'INVALID_JSON'],
    ['{', 'INVALID_JSON'],
    ['null', 'MALFORMED_PAYLOAD'],
    ['[]', 'MALFORMED_PAYLOAD'],
  ])('the body %j is 400', async (body, reason) => {
    const { send } = await listen(fixture().app)
    expect(await send(body, { chunked })).toMatchObject(refusal(400, reason))
  })

  test('1 MiB passes, and one byte more is 413', async () => {
    const { send } = await listen(fixture().app)
    expect(await send(payload(1).padEnd(MIB), { chunked })).toEqual(echoed(1))
    expect(await send(payload(1).padEnd(MIB + 1), { chunked })).toMatchObject(
      refusal(413, 'BODY_TOO_LARGE', { code: 'BUDGET_EXCEEDED' }),
    )
  })

  test('413 does not wait for the end of the body', async () => {
    const { open, reply } = await listen(fixture({ maxBodyBytes: 100 }).app)
    const request = open(chunked ? JSON_TYPE : { ...JSON_TYPE, 'content-length': 10 * MIB })
    request.write(' '.repeat(101))
    expect((await reply(request)).status).toBe(413)
  })
})

function post(body, headers = JSON_TYPE, options = {}) {
  return answer(fixture(options).app.request('/', { method: 'POST', headers, body, duplex: 'half' }))
}

test('a false Content-Length does not lift the limit', async () => {
  const headers = { ...JSON_TYPE, 'content-length': '2' }
  expect((await post(payload(1), headers, { maxBodyBytes: 10 })).status).toBe(413)
})

test('a body that breaks off is the fault of the client', async () => {
  const body = new ReadableStream({ pull: controller => controller.error(new Error('reset')) })
  expect(await post(body)).toMatchObject(refusal(400, 'INCOMPLETE_BODY'))
})

test('a limit that is no size is refused at the start', () => {
  expect(() => fixture({ maxBodyBytes: Number.NaN })).toThrow('maxBodyBytes must be a positive integer')
})

describe('media types', () => {
  const bytes = Buffer.from(payload(1))

  test.each(['Application/JSON', 'application/json; charset="UTF-8"', 'application/rql+json'])(
    '%s is read',
    async type => expect(await post(bytes, { 'content-type': type })).toEqual(echoed(1)),
  )

  test.each([undefined, 'text/plain', 'text/plain; application/json', 'application/jsonp'])(
    '%s is 415, and the message names the header',
    async type => {
      const message = expect.stringContaining('Content-Type: application/json')
      expect(await post(bytes, type ? { 'content-type': type } : {})).toMatchObject(
        refusal(415, 'UNSUPPORTED_MEDIA_TYPE', { message }),
      )
    },
  )

  test.each([
    [{ 'content-type': 'application/json; charset=klingon' }, 'klingon'],
    [{ ...JSON_TYPE, 'content-encoding': 'gzip' }, 'gzip'],
  ])('%j is 415', async (headers, cause) => {
    const message = expect.stringContaining(cause)
    expect(await post(bytes, headers)).toMatchObject(refusal(415, 'UNSUPPORTED_MEDIA_TYPE', { message }))
  })
})

describe('encodings', () => {
  const text = payload('Zoë 🎻')
  const utf16 = value => Buffer.from(value, 'utf16le')
  const declared = charset => ({ 'content-type': `application/json; charset=${charset}` })

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}\r\n`)],
    ['UTF-16LE with a mark', utf16(`\uFEFF${text}`)],
    ['UTF-16BE with a mark', utf16(`\uFEFF${text}`).swap16()],
    ['UTF-16LE', utf16(text)],
    ['UTF-16BE', utf16(text).swap16()],
  ])('%s is read, whatever charset is declared', async (_, bytes) => {
    for (const headers of [JSON_TYPE, declared('utf-8'), declared('utf-16'), declared('iso-8859-1')]) {
      expect(await post(bytes, headers)).toEqual(echoed('Zoë 🎻'))
    }
  })

  test('a declared code page is read', async () => {
    expect(await post(Buffer.from(payload('\xeb\x80'), 'latin1'), declared('windows-1252'))).toEqual(
      echoed('ë€'),
    )
  })

  test.each([
    ['undeclared Latin-1', Buffer.from(payload('ë'), 'latin1'), JSON_TYPE],
    ['Latin-1 declared as ASCII', Buffer.from(payload('ë'), 'latin1'), declared('us-ascii')],
    ['half a UTF-16 unit', Buffer.concat([utf16(text), Buffer.of(0x20)]), JSON_TYPE],
    ['half a surrogate pair', utf16('{"\ud83c":1}'), JSON_TYPE],
  ])('%s is refused, not replaced', async (_, bytes, headers) => {
    expect(await post(bytes, headers)).toMatchObject(refusal(400, 'INVALID_ENCODING'))
  })
})
