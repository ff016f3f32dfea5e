import type { Timing } from '../load/drive.js'
import type { Usage } from './protocol.js'
import { drift, median, spread } from './statistics.js'

export interface Round extends Timing, Usage {
  /** CPU of PostgreSQL's backends. */
  readonly databaseCpuUs: number
  /** CPU of the process that runs the benchmark, which sends the load to servers. */
  readonly generatorCpuUs: number
  /** After a full collection. Only in a soak. */
  readonly heapBytes: number | undefined
}

/** Medians over the rounds. CPU and allocation are for one operation. */
export interface Summary {
  readonly name: string
  readonly rate: number
  readonly spread: number
  readonly p50Ms: number
  readonly p99Ms: number
  readonly cpuUs: number
  readonly databaseCpuUs: number
  readonly generatorCpuUs: number
  readonly allocatedBytes: number
  readonly peakBytes: number
  readonly heapDrift: number | undefined
  readonly rounds: readonly Round[]
}

export function summarize(name: string, rounds: readonly Round[]): Summary {
  const rates = rounds.map(round => round.operations / round.seconds)
  const each = (total: 'cpuUs' | 'databaseCpuUs' | 'generatorCpuUs' | 'allocatedBytes'): number =>
    median(rounds.map(round => round[total] / round.operations))
  const heaps = rounds.flatMap(round => round.heapBytes ?? [])
  return {
    name,
    rate: median(rates),
    spread: spread(rates),
    p50Ms: median(rounds.map(round => round.p50Ms)),
    p99Ms: median(rounds.map(round => round.p99Ms)),
    cpuUs: each('cpuUs'),
    databaseCpuUs: each('databaseCpuUs'),
    generatorCpuUs: each('generatorCpuUs'),
    allocatedBytes: each('allocatedBytes'),
    peakBytes: Math.max(...rounds.map(round => round.peakBytes)),
    heapDrift: heaps.length > 0 ? drift(heaps) : undefined,
    rounds,
  }
}
