import { eventually, hasCommand } from '@rql/testing'
import { openPage } from '@rql/testing/browser'
import { expect, test } from 'vitest'
import { COUNT, databaseWith, LIBRARY, startServe } from '../test-support/cli.js'

const { url } = await databaseWith(LIBRARY)

test.skipIf(!hasCommand('chromium'))(
  'the explorer builds a filter through relations, and shows its SQL',
  async () => {
    const page = await openPage((await startServe([url, '--explain'])).url)
    const press = name => page.getByRole('button', { name, exact: true }).click()
    await press('listBooks')
    const steps = ['where', 'OR', '0', 'author', 'books', 'some', 'title']
    for (const at of steps.keys()) await press(`Add ${steps.slice(0, at + 1).join('.')}`)
    await page.getByLabel(`Kind of ${steps.join('.')}`).selectOption({ label: 'object' })
    await press(`Add ${steps.join('.')}.startsWith`)
    await page.keyboard.type('Tw')
    await press('Run')
    const response = await page.getByRole('textbox', { name: 'Response' }).textContent()
    expect(response).toContain('9007199254740993')
    expect(JSON.parse(response).data.listBooks.map(({ title }) => title)).toEqual(['One', 'Two'])

    await page.getByRole('tab', { name: 'Plan' }).click()
    await eventually(async () =>
      expect(await page.locator('.step pre').textContent()).toMatch(/"title" like \$/),
    )
    expect(await page.locator('.problems li').allTextContents()).toEqual([])
  },
)

test('--no-explorer serves the API alone', async () => {
  const server = await startServe([url, '--no-explorer'])
  expect((await server.send('/')).status).toBe(404)
  expect((await server.post(COUNT)).data.q).toEqual({ count: 2 })
})
