import { createHash } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { createExplorer } from './index.js'

test('serves one page whose policy allows only its own script and styles', async () => {
  const app = createExplorer()
  const response = await app.request('/')
  const policy = response.headers.get('content-security-policy')
  const html = await response.text()
  const script = html.match(/<script type="module">(.*)<\/script>/s)[1]

  expect(response.headers.get('content-type')).toMatch(/^text\/html/)
  expect(policy).toContain("default-src 'none'")
  expect(policy).toContain(`script-src 'sha256-${createHash('sha256').update(script).digest('base64')}';`)
  expect(policy).toContain(`style-src 'nonce-${html.match(/<style nonce="(.*?)"/)[1]}';`)
  expect(policy).not.toMatch(/unsafe|\*|https?:/)
  expect((await app.request('/')).headers.get('content-security-policy')).not.toBe(policy)
  for (const library of ['preact', '@codemirror/view', 'jsonc-parser']) {
    expect(script).toMatch(new RegExp(`^${library} [\\d.]+\\s+(The )?MIT License`, 'm'))
  }
})

test.each(['api', '', '//example.com', 'https://example.com/api', '/\\example.com', '/api?key=1'])(
  'refuses the endpoint %j',
  endpoint => expect(() => createExplorer({ endpoint })).toThrow('endpoint must be a path'),
)

test('the main entry holds none of it, and it needs nothing but Hono', async () => {
  const bundle = async entry => {
    const entryPoints = [fileURLToPath(new URL(entry, import.meta.url))]
    const options = { bundle: true, write: false, metafile: true, packages: 'external', format: 'esm' }
    return (await build({ entryPoints, ...options })).metafile
  }
  const inputs = Object.keys((await bundle('../index.ts')).inputs)
  expect(inputs).toContainEqual(expect.stringContaining('app.ts'))
  expect(inputs).not.toContainEqual(expect.stringContaining('explorer'))
  expect(Object.values((await bundle('./index.ts')).outputs)[0].imports).toMatchObject([{ path: 'hono' }])
})
