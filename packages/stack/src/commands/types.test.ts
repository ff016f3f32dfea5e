import { once } from 'node:events'
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { serve } from '@hono/node-server'
import { createEngine, defineContract, RqlError } from '@rql/core'
import { createRqlApp } from '@rql/http'
import { Hono } from 'hono'
import { afterAll, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { typesCommand } from './types.js'

const getAudit = defineContract({
  name: 'getAudit',
  type: 'GET',
  params: z.object({}),
  output: z.object({ at: z.date() }),
  authorize: ({ context }) => context === 'Bearer a:b',
  resolve: () => ({ at: new Date() }),
})
const engine = createEngine({ contracts: [getAudit] })
const refuse = () => {
  throw new RqlError('RESOLVER_ERROR', 'Sign in.', { reason: 'UNAUTHENTICATED' })
}
const app = new Hono()
  .route('/api', createRqlApp(engine, { context: c => c.req.header('authorization') }))
  .route('/locked', createRqlApp(engine, { context: refuse }))
  .get('/page/*', c => c.html('<p>Hello</p>'))
  .get('/other/*', c => c.json({ openapi: '3.1.0' }))
  .get('/moved/*', c => c.redirect('/api/openapi.json'))
  .get('/cut/*', c => {
    c.env.incoming.socket.destroy()
    return c.body(null)
  })
const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 })
await once(server, 'listening')
const host = `127.0.0.1:${server.address().port}`
const folder = await mkdtemp(join(tmpdir(), 'rql-types-'))
afterAll(async () => {
  server.close()
  await rm(folder, { recursive: true })
})

const run = (...args) => typesCommand().parseAsync(args, { from: 'user' })

test.each(['/api', '/api/', '/api/data', '/api/openapi.json'])(
  'writes the types of %s to a file',
  async path => {
    const file = join(folder, path, 'new', 'api.ts')
    await run(`http://${host}${path}`, '-o', file, '-H', 'Authorization: Bearer a:b', '-H', 'X-Other: 1')
    expect(await readFile(file, 'utf8')).toMatch(/export interface Api \{\n {2}getAudit:.*at: string/s)
  },
)

test('prints what an anonymous caller may see', async () => {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true)
  await run(`http://${host}/api`)
  const printed = write.mock.calls.join('')
  write.mockRestore()
  expect(printed).toContain('export interface Api {\n}')
})

test.each([
  ['no scheme', [host], 'Give the http:// or https:// address'],
  ['a password', [`http://ada:secret@${host}/api`], 'cannot hold a user or a password'],
  ['a bad header', [`http://${host}/api`, '-H', 'Bearer secret'], 'Write each --header as'],
  ['a refused token', [`http://${host}/locked?token=secret`], 'answered 401. Send a valid token'],
  ['a wrong path', [`http://${host}`], 'answered 404'],
  ['a redirect', [`http://${host}/moved`], 'answered 302'],
  ['a page', [`http://${host}/page`], 'is not JSON'],
  ['another API', [`http://${host}/other`], 'not the openapi.json of an RQL server'],
  ['a lost connection', [`http://${host}/cut`], 'Could not read'],
])('%s gets a clear message, and the file is kept', async (_, args, message) => {
  const file = join(folder, 'kept.ts')
  await writeFile(file, 'old')
  const error = await run(...args, '-o', file).catch(error => error)
  expect(error.message).toContain(message)
  expect(error.message).not.toContain('secret')
  expect(await readFile(file, 'utf8')).toBe('old')
})
