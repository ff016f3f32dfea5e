import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core'
import { afterAll, expect, onTestFinished } from 'vitest'
import { findCommand } from './environment.js'

const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync']

let browser: Promise<Browser> | undefined
afterAll(async () => (await browser)?.close())

/**
 * Opens a page in Chromium until the test ends. The test fails if the page throws, breaks its content security
 * policy, or asks another origin for anything.
 */
export async function openPage(url: string, options: BrowserContextOptions = {}): Promise<Page> {
  browser ??= chromium.launch({ executablePath: findCommand('chromium'), args: QUIET })
  const context = await (await browser).newContext({ viewport: { width: 1440, height: 860 }, ...options })
  const page = await context.newPage()
  const faults: string[] = []
  page.on('pageerror', error => faults.push(String(error.stack)))
  page.on('console', message => {
    // The browser also logs every status of 400 or more.
    const isFault = message.type() === 'error' && !message.text().startsWith('Failed to load resource')
    if (isFault) faults.push(message.text())
  })
  page.on('request', request => {
    if (new URL(request.url()).origin !== new URL(url).origin) faults.push(`Asked for ${request.url()}`)
  })
  onTestFinished(async () => {
    await context.close()
    expect(faults).toEqual([])
  })
  await page.goto(url)
  return page
}
