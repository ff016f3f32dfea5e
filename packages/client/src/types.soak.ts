import { expect, test } from 'vitest'
import { openEditor } from './test-support/compiler.js'
import { generatedTables, handWrittenTables, queriesOnTables } from './test-support/tables.js'

test.each([
  ['generated types', generatedTables],
  ['typeof engine', handWrittenTables],
])('200 tables and a query on each type-check with %s', { timeout: 300_000 }, async (source, write) => {
  const editor = openEditor()
  editor.write('api.ts', await write(200))
  editor.write('queries.ts', queriesOnTables(200))
  const started = performance.now()
  const before = process.cpuUsage()
  expect([...editor.problems('api.ts'), ...editor.problems('queries.ts')]).toEqual([])
  const { user, system } = process.cpuUsage(before)
  const seconds = (performance.now() - started) / 1000
  console.log(`${source}: ${seconds.toFixed(1)} s, ${((user + system) / 1e6).toFixed(1)} s of CPU`)
})
