import { once } from 'node:events'
import { serve } from '@hono/node-server'
import { createEngine, defineContract, RqlError } from '@rql/core'
import { eventually } from '@rql/testing'
import { openPage } from '@rql/testing/browser'
import { Hono } from 'hono'
import { expect, onTestFinished } from 'vitest'
import { z } from 'zod'
import { createRqlApp } from '../../index.js'
import { createExplorer } from '../index.js'

export const MARKUP = '</script><!--<img src=x onerror=alert(1)><b>bold</b>'

const Book = z.object({
  id: z.int(),
  title: z.string().describe(MARKUP),
  size: z.object({ width: z.number(), height: z.number() }),
})
const BOOKS = [
  { id: 1, title: MARKUP, size: { width: 2, height: 3 }, authorId: 7 },
  { id: 2, title: 'Emma', size: { width: 4, height: 5 }, authorId: 7 },
]
const prepare = (resolve, more) => () => ({ inlined: new Set(), resolve, ...more })
const author = () => ({ id: 7, name: 'Jane' })

const contracts = [
  defineContract({
    name: 'listBooks',
    description: `Every book ${MARKUP}`,
    type: 'GET',
    group: 'library',
    params: z.strictObject({ take: z.int().max(5).default(5), order: z.enum(['asc', 'desc']).optional() }),
    output: z.array(Book),
    relations: { author: { contractName: 'getAuthor', params: { id: '{{ parent.authorId }}' } } },
    resolve: ({ take }) => BOOKS.slice(0, take),
  }),
  defineContract({
    name: 'getAuthor',
    type: 'GET',
    group: 'library',
    params: z.object({ id: z.int().refine(id => id === 7, 'No such author') }),
    output: z.object({ id: z.int(), name: z.string() }),
    relations: { books: { contractName: 'listBooks', params: {}, clientParams: ['take'] } },
    resolve: author,
    prepare: prepare(author, { explain: () => [`select '${MARKUP}' from author where id = $1`] }),
  }),
  defineContract({
    name: 'lend',
    type: 'POST',
    params: z.object({
      to: z.string(),
      items: z.array(z.object({ id: z.int(), urgent: z.boolean().optional() })),
      extra: z.unknown().optional(),
    }),
    output: z.object({ params: z.unknown() }),
    resolve: params => ({ params }),
  }),
  defineContract({
    name: 'getSalary',
    type: 'GET',
    group: 'staff',
    params: z.object({}),
    output: z.object({ amount: z.int() }),
    authorize: ({ context }) => context === 'Bearer boss',
    resolve: () => ({ amount: 123 }),
  }),
]

export function libraryApi(options = {}) {
  const engine = createEngine({
    contracts,
    groups: [
      { name: 'library', description: MARKUP },
      { name: 'staff', description: 'People' },
    ],
  })
  const context = c => {
    const token = c.req.header('authorization')
    if (token !== 'Bearer expired') return token
    throw new RqlError('RESOLVER_ERROR', 'The token has expired.', { reason: 'UNAUTHENTICATED' })
  }
  return createRqlApp(engine, { context, explain: true, openapi: { title: MARKUP }, ...options })
}

export async function serveApp(app) {
  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 })
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  await once(server, 'listening')
  return `http://127.0.0.1:${server.address().port}`
}

/** The library's explorer, mounted under a path, once its contracts have loaded. */
export async function openExplorer({ api = libraryApi(), options = {}, browser = {} } = {}) {
  const app = new Hono().route('/v1/api', api).route('/v1/api', createExplorer(options))
  const page = await openPage(`${await serveApp(app)}/v1/api`, browser)
  await page.locator('.contract').first().waitFor({ state: 'attached' })
  const editor = page.getByRole('textbox', { name: 'Request' })
  const read = async box => JSON.parse((await box.locator('.cm-line').allTextContents()).join('\n'))
  const response = page.getByRole('textbox', { name: 'Response' })
  return {
    page,
    editor,
    response,
    button: name => page.getByRole('button', { name, exact: true }),
    input: name => page.getByLabel(name, { exact: true }),
    tab: name => page.getByRole('tab', { name, exact: true }),
    payload: () => read(editor),
    async write(payload) {
      await editor.focus()
      await page.keyboard.press('ControlOrMeta+a')
      await page.keyboard.insertText(typeof payload === 'string' ? payload : JSON.stringify(payload))
    },
    async run() {
      await page.keyboard.press('Control+Enter')
      await response.waitFor()
      return read(response)
    },
  }
}

export const expectTexts = (locator, texts) =>
  eventually(async () => expect(await locator.allTextContents()).toEqual(texts))
