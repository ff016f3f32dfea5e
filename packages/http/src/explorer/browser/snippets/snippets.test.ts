import { exec } from 'node:child_process'
import { promisify } from 'node:util'
import { hasCommand } from '@rql/testing'
import { Hono } from 'hono'
import { expect, test } from 'vitest'
// By its path, since the client's tests depend on this package and a dependency back would be a cycle.
import { createClient, ref } from '../../../../../client/src/index.js'
import { serveApp } from '../../test-support/page.js'
import { fromPlain, validJson } from '../json/parse.js'
import { clientCode } from './client-code.js'
import { curlCommand } from './curl.js'

const AWKWARD = `it's "$HOME" \`id\` $(id) !! \\ \\' @file \${x}`
const TEXT = `${AWKWARD} \n\t\0\u009b\u2028 é😀`

/** A server that notes what it is sent. */
async function recorder() {
  const seen = {}
  const app = new Hono().post('*', async c => {
    Object.assign(seen, { url: c.req.url, headers: c.req.header(), body: await c.req.text() })
    return c.json({ data: {}, errors: [] })
  })
  return { seen, url: await serveApp(app) }
}

function runCode(code) {
  const body = code.replace(/^import .*/gm, '').replace('<Api>', '')
  return new (async () => {}).constructor('createClient', 'ref', body)(createClient, ref)
}

test.skipIf(!hasCommand('curl'))('a shell and curl send exactly what the page would', async () => {
  const { seen, url } = await recorder()
  const headers = Object.entries({ 'X-Odd': AWKWARD, 'X-Empty': '' })
  const payload = validJson(`{"q":${JSON.stringify(TEXT)},"n":9007199254740993}`)
  const command = curlCommand({ url: `${url}/it's[1]`, headers }, payload, true)
  await promisify(exec)(command, { env: { PATH: process.env.PATH } })

  expect(command).not.toContain('\u009b')
  expect(seen.url).toBe(`${url}/it's[1]/data?atomic=1`)
  expect(seen.headers).toMatchObject({ 'x-odd': AWKWARD, 'x-empty': '', 'content-type': 'application/json' })
  expect(JSON.parse(seen.body).q).toBe(TEXT)
  expect(seen.body).toContain('9007199254740993')
})

test.each([
  ['refs', '{{ data.first.rows.0.id }}', "ref('first', 'rows', 0, 'id')"],
  ['literals', { $literal: '{{ data.first.id }}' }, "value: '{{ data.first.id }}'"],
  ['a template inside text, through fetch', 'No. {{ data.first.id }}', 'await fetch('],
])('client code sends the same request, with %s', async (_, value, spelling) => {
  const { seen, url } = await recorder()
  const params = { value, [AWKWARD]: TEXT, ['__proto__']: [1.5, null] }
  const payload = { 'a query': { contract: 'echo', params, select: { value: true } } }
  const code = clientCode({ url, headers: [['X-Odd', AWKWARD]] }, fromPlain(payload), true)
  await runCode(code)

  expect(code).toContain(spelling)
  expect(seen).toMatchObject({
    url: `${url}${code.includes('createClient') ? '/' : '/data'}?atomic=1`,
    headers: { 'x-odd': AWKWARD },
    body: JSON.stringify(payload),
  })
})

test('client code does not let JavaScript round a number', () => {
  const code = clientCode(
    { url: '/', headers: [] },
    validJson('{"n":[9007199254740993,1.50,1e3,1e400]}'),
    false,
  )
  expect(code).toContain("['9007199254740993', 1.50, 1e3, '1e400']")
})
