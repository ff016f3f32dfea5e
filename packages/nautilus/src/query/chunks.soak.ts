import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { engineWithRows, streamRows } from '../test-support/large-table.js'

const ROWS = 1_000_000

function peakMegabytes(pid) {
  return (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) * 1024) / 1e6
}

test.skipIf(process.platform !== 'linux')(
  'streams a million rows in under 200 MB, to a fast reader and to a slow one',
  { timeout: 600_000 },
  async () => {
    const engine = await engineWithRows(ROWS)
    const { stdout, pid } = engine.child
    const stall = count => {
      if (count % 200_000 !== 1000) return
      stdout.pause()
      setTimeout(() => stdout.resume(), 3000)
    }
    for (const [reader, chunkSize, onChunk] of [
      ['fast', 1000],
      ['slow', 1000, stall],
      ['fast', 1],
      ['fast', 10_000],
    ]) {
      expect(await streamRows(engine, chunkSize, onChunk)).toBe(ROWS)
      console.log(
        `${reader} reader, chunkSize ${chunkSize}: peak RSS so far ${peakMegabytes(pid).toFixed(0)} MB`,
      )
      expect(peakMegabytes(pid)).toBeLessThan(200)
    }
  },
)
