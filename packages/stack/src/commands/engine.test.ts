import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { testDatabase } from '@rql/testing'
import { expect, test } from 'vitest'

test.each([
  ['cli.js', ['engine', 'serve']],
  ['nautilus-engine.js', []],
])('%s %j serves the Nautilus protocol', async (bin, words) => {
  const { url } = await testDatabase()
  const path = fileURLToPath(new URL(`../../dist/${bin}`, import.meta.url))
  const running = promisify(execFile)(process.execPath, [path, ...words, '--database-url', url])
  const params = { protocolVersion: 1, sql: 'select 1 as n' }
  running.child.stdin.end(`${JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'query.rawQuery', params })}\n`)
  expect(await running).toEqual({
    stdout: '{"jsonrpc":"2.0","id":1,"result":{"data":[{"n":1}]}}\n',
    stderr: '',
  })
})
