import { eventually, hasCommand } from '@rql/testing'
import { openPage } from '@rql/testing/browser'
import { Hono } from 'hono'
import { describe, expect, test } from 'vitest'
import { createExplorer } from './index.js'
import { expectTexts, libraryApi, MARKUP, openExplorer, serveApp } from './test-support/page.js'

const BOOKS = {
  books: { contract: 'listBooks', select: { title: true, author: { select: { name: true } } } },
}
const withExample = { examples: [{ title: MARKUP, payload: BOOKS }] }

/** The library, with another answer to every query. */
const answering = answer => new Hono().post('/data', answer).route('/', libraryApi())

describe.skipIf(!hasCommand('chromium'))('in Chromium', () => {
  test('ticks and params build a query that runs, and typing updates them', async () => {
    const { page, button, input, payload, write, run } = await openExplorer()
    await expectTexts(page.locator('.group .name'), ['library', '(no group)'])
    await page.getByRole('searchbox').fill('EVERY book')
    await expectTexts(page.locator('.contract'), ['listBooks'])
    await button('listBooks').click()
    await input('take').fill('1')
    await input('order').selectOption('desc')
    await input('title').uncheck()
    await input('size.width').uncheck()
    await input('author').check()
    await input('author.books').check()
    await input('author.books.title').uncheck()
    await button('Add author.books.take').click()
    await page.keyboard.press('ControlOrMeta+a')
    await page.keyboard.type('2')

    expect((await payload()).listBooks.params).toEqual({ take: 1, order: 'desc' })
    expect((await run()).data.listBooks).toEqual([
      { id: 1, size: { height: 3 }, author: { id: 7, name: 'Jane', books: [{ id: 1 }, { id: 2 }] } },
    ])
    expect(await input('Last run').textContent()).toMatch(/^OK [\d.]+ ms \d+ B$/)

    await write({ other: { contract: 'listBooks', params: { take: 4 }, select: { title: true } } })
    await eventually(async () => expect(await input('take').inputValue()).toBe('4'))
    expect([await input('title').isChecked(), await input('id').isChecked()]).toEqual([true, false])
  })

  test('the form fills lists and objects, and adds a query to the others', async () => {
    const { page, button, input, run } = await openExplorer({ options: withExample })
    await button('lend POST').click({ modifiers: ['Shift'] })
    await input('to').fill('007')
    await input('extra').fill('{"a": [1]}')
    await button('Add items').click()
    for (const at of [0, 1]) {
      await button(`Add items.${at}`).click()
      await input(`items.${at}.id`).fill(`${at + 5}`)
    }
    await button('Add items.1.urgent').click()
    await button('Remove items.0').click()
    await page.getByRole('tab', { name: 'books' }).click()
    await button('Remove the query books').click()
    expect((await run()).data).toEqual({
      lend: { params: { to: '007', items: [{ id: 6, urgent: true }], extra: { a: [1] } } },
    })
  })

  test('the editor completes contracts, params, values and fields', async () => {
    const { page, editor, payload, write } = await openExplorer()
    async function pick(typed, expected) {
      await page.keyboard.type(typed)
      await page
        .locator('.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) [aria-selected]')
        .waitFor()
      await page.locator('.cm-completionLabel').getByText(expected, { exact: true }).click()
    }
    await write('{"q":{}}')
    for (const key of ['ArrowLeft', 'ArrowLeft']) await editor.press(key)
    await pick('con', 'contract')
    await pick('lis', 'listBooks')
    await pick(',"par', 'params')
    await pick('ord', 'order')
    await pick('de', 'desc')
    for (const key of ['ArrowRight', 'ArrowRight']) await editor.press(key)
    await pick(',sel', 'select')
    await pick('aut', 'author')
    await pick('na', 'name')
    expect(await payload()).toEqual({
      q: { contract: 'listBooks', params: { order: 'desc' }, select: { author: { select: { name: true } } } },
    })
  })

  test("marks faults where they are, and the server's after a run", async () => {
    const { page, write, run } = await openExplorer()
    const marks = page.locator('.cm-lintRange')
    await write({
      a: { contract: 'listBoks' },
      b: { contract: 'listBooks', params: { take: 6, order: 'up' }, select: { titel: true, author: true } },
      c: { contract: 'getAuthor', params: { id: '{{ data.b.0.id }}', di: 1 } },
    })
    await expectTexts(page.locator('.problems li'), [
      'Line 1 There is no contract "listBoks". Did you mean "listBooks"?',
      'Line 1 The most allowed is 5.',
      'Line 1 Expected "asc" or "desc".',
      'Line 1 There is no field "titel". Did you mean "title"?',
      'Line 1 Expected { "select": … }.',
      'Line 1 "select" is required.',
      'Line 1 There is no param "di". Did you mean "id"?',
    ])
    await expectTexts(marks, ['"listBoks"', '6', '"up"', '"titel"', 'true', '"c"', '"di"'])

    await write('{"a": 1\n"b": 2}')
    await expectTexts(page.locator('.problems li'), ['Line 2 Expected a comma before this.'])
    await expectTexts(page.locator('.builder[inert] [role=tab]'), ['a', 'b', 'c'])

    await write(
      `\uFEFF${JSON.stringify({ a: { contract: 'getAuthor', params: { id: 8 }, select: { id: true } } })}`,
    )
    await expectTexts(marks, [])
    await run()
    await expectTexts(marks, ['8'])
    await expectTexts(page.locator('.errors p'), [expect.stringContaining('No such author')])
  })

  test('markup in titles, descriptions, data and SQL stays text', async () => {
    const { page, tab, run } = await openExplorer({ options: withExample })
    const expectText = async selector => {
      await eventually(async () =>
        expect(await page.locator(selector).first().textContent()).toContain(MARKUP),
      )
      expect(await page.locator('b, img[src=x]').count()).toBe(0)
    }
    expect((await run()).data.books[0].title).toBe(MARKUP)
    for (const selector of ['h1', '.example', '.contract-head p', '.fields']) await expectText(selector)
    await tab('Table').click()
    await expectText('td')
    await expectTexts(page.locator('th'), ['title', 'author.name'])
    await tab('Plan').click()
    await expectText('.plan li li pre')
    await expectTexts(page.locator('.step header'), [
      'listBooksone call',
      'authorgetAuthora call for each parent',
    ])
  })

  test('shows numbers as they were sent, and a long list a page at a time', async () => {
    const rows = `{"n":9007199254740993,"list":[{"x":0.10}]}${',{"n":1}'.repeat(249)}`
    const api = answering(c => c.body(`{"data":{"q":[${rows}]},"errors":[]}`))
    const { page, button, tab, response } = await openExplorer({ api, options: withExample })
    await button('Run').click()
    expect(await response.textContent()).toContain('"n": 9007199254740993')
    await tab('Table').click()
    await button('Show more (50 rows left)').click()
    await eventually(async () => expect(await page.locator('tbody tr').count()).toBe(250))
    await page.locator('summary').click()
    await expectTexts(page.locator('tbody tr').first().locator('.number'), ['9007199254740993', '0.10'])
  })

  test("says when plans are off, shows a proxy's error as it is, and stops a slow request", async () => {
    const signals = []
    const api = new Hono()
      .post('/data', (c, next) => {
        if (c.req.query('explain')) return next()
        return signals.push(c.req.raw.signal) === 1
          ? c.html('<b>Bad gateway</b>', 502)
          : new Promise(() => {})
      })
      .route('/', libraryApi({ explain: false }))
    const { page, button, tab, response } = await openExplorer({ api, options: withExample })
    await tab('Plan').click()
    await page.getByText('This server does not show plans').waitFor()
    await button('Run').click()
    await expectTexts(response, ['<b>Bad gateway</b>'])
    await expectTexts(page.locator('.verdict'), ['Status 502'])

    for (const _ of [1, 2]) await page.keyboard.press('Control+Enter')
    await eventually(() => expect(signals.length).toBeGreaterThan(1))
    await button('Stop').click()
    await eventually(() => expect(signals.map(signal => signal.aborted)).toEqual([false, true]))
  })

  test('a token changes what is shown, is copied, and stays in its tab', async () => {
    const browser = { permissions: ['clipboard-read', 'clipboard-write'] }
    const { page, button, input, run } = await openExplorer({ browser })
    await button('Headers').click()
    await input('Bearer token').fill('expired')
    await page.locator('textarea').fill('Cookie: a=b')
    await button('Apply').click()
    await expectTexts(page.getByRole('alert'), ['A browser does not let a page set Cookie.'])
    await page.locator('textarea').fill('X-Tenant: acme')
    await button('Apply').click()
    await page.getByText('The token has expired.').waitFor()
    await button('Set a token').click()
    await input('Bearer token').fill('Bearer boss')
    await button('Apply').click()
    await button('getSalary').click()

    await page.reload()
    await button('getSalary').waitFor()
    expect((await run()).data).toEqual({ getSalary: { amount: 123 } })
    for (const [name, text] of [
      ['curl', "-H 'Authorization: Bearer boss' \\\n  -H 'X-Tenant: acme'"],
      ['client code', `url: '${page.url()}'`],
    ]) {
      await button(`Copy as ${name}`).click()
      await eventually(async () =>
        expect(await page.evaluate('navigator.clipboard.readText()')).toContain(text),
      )
    }

    expect(await page.context().storageState({ indexedDB: true })).toEqual({ cookies: [], origins: [] })
    const otherTab = await page.context().newPage()
    await otherTab.goto(page.url())
    await expectTexts(otherTab.locator('.group .name'), ['library', '(no group)'])
  })

  test('works by keyboard alone', async () => {
    const { page, input } = await openExplorer()
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key)
    }
    const focused = () =>
      page.evaluate('document.activeElement.ariaLabel ?? document.activeElement.textContent')
    async function tabTo(name) {
      for (let stops = 0; stops < 12 && (await focused()) !== name; stops++) await press('Tab')
      expect(await focused()).toBe(name)
    }
    await tabTo('Headers ')
    await press('Enter')
    await eventually(async () =>
      expect(await input('Bearer token').and(page.locator(':focus')).count()).toBe(1),
    )
    await press('Escape')
    expect(await focused()).toBe('Headers ')

    await press('/', 'ArrowDown', 'ArrowDown', 'Enter')
    await tabTo('take')
    await press('1')
    await tabTo('id')
    await press('ArrowDown', 'Space', 'Control+Enter')
    await tabTo('Request')
    await tabTo('JSON')
    await press('ArrowRight')
    await expectTexts(page.locator('th, td'), ['id', 'size.width', 'size.height', '1', '2', '3'])
  })

  test('shows one pane at a time on a phone, and follows the colour scheme until told otherwise', async () => {
    const browser = { viewport: { width: 360, height: 640 }, colorScheme: 'dark', hasTouch: true }
    const { page, button, tab, response } = await openExplorer({ options: withExample, browser })
    for (const name of ['Contracts', 'Build', 'Result', 'Request']) {
      await tab(name).tap()
      expect(await page.locator('.pane:visible').count()).toBe(1)
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360)
    }
    await page.evaluate('delete Navigator.prototype.clipboard')
    await button('Copy as curl').tap()
    expect(await page.getByRole('dialog').getByRole('textbox').inputValue()).toMatch(/^curl /)
    await button('Close').tap()
    await button('Run').tap()
    await response.waitFor()

    const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor')
    expect(await background()).toBe('rgb(20, 23, 26)')
    await button('Switch between light and dark').tap()
    expect(await background()).toBe('rgb(246, 247, 248)')
  })

  test('reaches an API on another path', async () => {
    const app = new Hono()
      .route('/api', libraryApi())
      .route('/tools/rql', createExplorer({ endpoint: '/api/' }))
    const page = await openPage(`${await serveApp(app)}/tools/rql`)
    await expectTexts(page.locator('.contract .name'), ['listBooks', 'getAuthor', 'lend'])
  })
})
