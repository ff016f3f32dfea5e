import { readFileSync } from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { apiReport, reportPath } from './api-report.mjs'
import { published } from './packages.mjs'
import { projectWith, tarballs } from './test-support/project.js'

let tools
beforeAll(async () => {
  tools = await projectWith(['publint@0.3.25', '@arethetypeswrong/cli@0.18.5'])
})

describe.each(published)('$name', item => {
  test('passes publint', async () => {
    expect(
      await tools.run(tools.bin('publint'), ['run', ...tarballs(item.name), '--strict', '--level=warning']),
    ).toContain('All good')
  })

  test('has the right types for every module resolution', async () => {
    expect(await tools.run(tools.bin('attw'), tarballs(item.name))).toContain('No problems found')
  })

  test('has the API of its report', () => {
    expect(apiReport(item), 'If the change is meant, run `npm run api`').toBe(
      readFileSync(reportPath(item.name), 'utf8'),
    )
  })
})
