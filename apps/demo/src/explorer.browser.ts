import { once } from 'node:events'
import { serve } from '@hono/node-server'
import { createPool } from '@rql/pg'
import { eventually, hasCommand, testDatabase } from '@rql/testing'
import { openPage } from '@rql/testing/browser'
import { expect, onTestFinished, test } from 'vitest'
import { installShop } from './data/install.js'
import { EXAMPLES } from './examples.js'
import { createShopApp } from './shop.js'

test.skipIf(!hasCommand('chromium'))('the explorer opens with examples that run', async () => {
  const db = createPool((await testDatabase()).url)
  await installShop(db)
  const server = serve({ fetch: (await createShopApp(db)).fetch, hostname: '127.0.0.1', port: 0 })
  onTestFinished(() => {
    server.close()
    return db.close()
  })
  await once(server, 'listening')
  const page = await openPage(`http://127.0.0.1:${server.address().port}`)
  const result = page.getByRole('textbox', { name: 'Response' })
  await page.getByRole('button', { name: 'Run', exact: true }).click()
  expect(await result.textContent()).toContain('TechCorp')

  for (const { title, payload } of EXAMPLES.slice(1)) {
    await page.getByRole('button', { name: title }).click()
    await page.keyboard.press('Control+Enter')
    await eventually(async () =>
      expect(await result.textContent()).toContain(`"data": {    "${Object.keys(payload)[0]}"`),
    )
    expect(await page.locator('.verdict').textContent()).toBe('OK')
  }
})
