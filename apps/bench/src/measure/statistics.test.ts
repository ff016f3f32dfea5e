import { expect, test } from 'vitest'
import { judge, rateMark } from './marks.js'
import { drift, median, spread } from './statistics.js'
import { summarize } from './summary.js'

function round(operations: number, cpuUs = 1000, peakBytes = 1) {
  const others = { databaseCpuUs: 0, generatorCpuUs: 0, allocatedBytes: 0, heapBytes: undefined }
  return { operations, seconds: 2, p50Ms: 1, p99Ms: operations, cpuUs, peakBytes, ...others }
}

test('takes the median by value, of an odd or an even count', () => {
  expect(median([100, 9, 20])).toBe(20)
  expect(median([100, 9, 20, 10])).toBe(15)
  expect(() => median([])).toThrow('at least one')
})

test('gives the spread as half the range over the median', () => {
  expect(spread([90, 100, 130])).toBe(0.2)
})

test('tells a heap that leaks from one that fills a cache at the start', () => {
  expect(drift([10, 30, 50, 50, 51, 49, 50, 50, 50, 50, 90, 50])).toBe(1)
  expect(drift([10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120])).toBe(2.2)
})

test('sums rounds up as medians for each operation, and the highest peak', () => {
  const summary = summarize('rql', [round(100, 1000, 5), round(200, 4000, 9), round(1000, 90_000, 7)])
  expect(summary).toMatchObject({ rate: 100, p99Ms: 200, cpuUs: 20, peakBytes: 9, heapDrift: undefined })
})

const summaries = Object.entries({ rql: 300, slow: 100, quick: 400 }).map(([name, operations]) =>
  summarize(name, [round(operations, 1200)]),
)

test('judges a mark against the best of its peers', () => {
  expect(judge(rateMark('slow', 3), summaries)).toMatchObject({ ratio: 3, met: true })
  expect(judge(rateMark(['slow', 'quick'], 1), summaries)).toMatchObject({
    peer: 'quick',
    ratio: 0.75,
    met: false,
  })
  const cpu = { subject: 'rql', metric: 'cpuUs', beside: ['slow', 'quick'], atMost: 1 } as const
  expect(judge(cpu, summaries)).toMatchObject({ peer: 'quick', ratio: 4 / 3, met: false })
})

test('never calls a mark met without its figures', () => {
  expect(judge(rateMark(['slow', 'absent'], 1), summaries)).toBeUndefined()
  expect(judge(rateMark('slow'), summaries)?.met).toBeUndefined()
  expect(judge({ subject: 'rql', metric: 'heapDrift', beside: [], atMost: 1.1 }, summaries)?.met).toBe(false)
})
