import { expect, test } from 'vitest'
import { useDatabase } from '../test-support/harness.js'
import { runProgram } from '../test-support/run-program.js'

const db = useDatabase()
const rows = `select repeat('x', 1023) as line, generate_series(1, 1048576)`

test.each([
  ['rows', `for await (const row of db.stream("${rows}")) bytes += row.line.length + 1`],
  [
    'COPY out',
    `for await (const chunk of db.copyTo("copy (${rows}) to stdout")) {
       bytes += chunk.length
       await new Promise(setImmediate)
     }`,
  ],
  [
    'COPY in',
    `await db.query('create table sink (line text)')
     const block = Buffer.from(('x'.repeat(1023) + '\\n').repeat(64))
     function* blocks() { for (; bytes < 2 ** 30; bytes += block.length) yield Buffer.from(block) }
     await (await import('node:stream/promises')).pipeline(blocks, db.copyFrom('copy sink from stdin where false'))`,
  ],
])(
  '1 GB of %s passes in under 150 MB',
  async (_, body) => {
    const report = 'console.log(JSON.stringify({ bytes, peak: process.resourceUsage().maxRSS * 1024 }))'
    const { bytes, peak } = JSON.parse(await runProgram(db.url, `let bytes = 0\n${body}\n${report}`))
    console.log(`Peak memory: ${Math.round(peak / 1e6)} MB`)
    expect(bytes).toBeGreaterThanOrEqual(2 ** 30)
    expect(peak).toBeLessThan(150e6)
  },
  300_000,
)
