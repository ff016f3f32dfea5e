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
  for (const file of ['api.ts', 'queries.ts']) {
    const before = process.cpuUsage()
    expect(editor.problems(file)).toEqual([])
    const { user, system } = process.cpuUsage(before)
    console.log(`${source}, ${file}: ${((user + system) / 1e6).toFixed(1)} s of CPU`)
  }
})
