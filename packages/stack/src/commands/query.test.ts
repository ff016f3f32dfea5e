import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { COUNT, databaseWith, LIBRARY, runCli, startServe } from '../test-support/cli.js'

const server = await startServe([(await databaseWith(LIBRARY)).url, '--explain', '--write'])
const folder = mkdtempSync(join(tmpdir(), 'rql-query-'))
afterAll(() => rmSync(folder, { recursive: true }))

const query = (args, input) => runCli(['query', ...args], { input, env: { RQL_URL: server.url } })
const payload = { q: { contract: 'listAuthors', params: { where: { name: 'Zoë' } }, select: { id: true } } }
const saved = `${JSON.stringify(payload, null, 2)}\n`.replaceAll('\n', '\r\n')
const found = {
  status: 0,
  stderr: '',
  stdout: `${JSON.stringify({ data: { q: [{ id: 1 }] }, errors: [] }, null, 2)}\n`,
}

test.concurrent.each([
  ['UTF-8', Buffer.from(saved)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${saved}`)],
  ['UTF-16', Buffer.from(`\uFEFF${saved}`, 'utf16le')],
])('sends a file saved as %s', async (name, bytes) => {
  writeFileSync(join(folder, name), bytes)
  expect(await runCli(['query', join(folder, name), '--url', server.url])).toEqual(found)
})

test('reads standard input, and a code page only when it is named', async () => {
  const bytes = Buffer.from(saved, 'latin1')
  expect(await query(['-'], bytes)).toMatchObject({ status: 1, stderr: expect.stringContaining('--charset') })
  expect(await query(['--charset', 'windows-1252'], bytes)).toEqual(found)
})

test('prints long numbers unrounded, and fails when one query does', async () => {
  const book = { contract: 'getBook', params: { id: 1 }, select: { extra: true } }
  const { status, stdout, stderr } = await query(
    [],
    JSON.stringify({ book, bad: { contract: 'nope', select: {} } }),
  )
  expect(stdout).toContain('"n": 9007199254740993')
  expect(stderr).toMatch(/^rql: bad: .*nope.*\n$/)
  expect(status).toBe(1)
})

test('--explain runs nothing, and --atomic keeps nothing of a failure', async () => {
  const create = id => ({ contract: 'createBook', params: { data: { id } }, select: {} })
  expect((await query(['--explain'], JSON.stringify({ a: create(3) }))).stdout).toContain('"plan"')
  expect((await query(['--atomic'], JSON.stringify({ a: create(4), b: create(1) }))).status).toBe(1)
  expect((await server.post(COUNT)).data.q).toEqual({ count: 2 })
})

test('sends headers, and says when the answer is not from an RQL server', async () => {
  let seen
  const other = createServer(({ url, headers }, response) => {
    seen = [url, headers.authorization]
    response.end('<html>')
  })
  await once(other.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void other.close())
  const url = `http://127.0.0.1:${other.address().port}/api`
  const { stderr } = await query(['--url', url, '-H', 'Authorization: Bearer x'], saved)
  expect(seen).toEqual(['/api/data', 'Bearer x'])
  expect(stderr).toBe(`rql: ${url}/data answered 200. Is that where the RQL routes are mounted?\n`)
})

test.concurrent.each([
  ['a missing file', [join(folder, 'missing.json')], '', 'no such file'],
  ['broken JSON', [], '{"q":', 'not valid JSON'],
  ['too much input', [], Buffer.alloc(17 * 2 ** 20), 'larger than 16 MiB'],
  ["a database's URL", ['--url', 'postgres:shop'], saved, 'http://'],
])('%s gets one plain line', async (_, args, input, message) => {
  const { status, stderr } = await query(args, input)
  expect(stderr).toMatch(/^rql: .*\n$/)
  expect(stderr).toContain(message)
  expect(status).toBe(1)
})
