import type { Metric, Verdict } from '../measure/marks.js'
import type { WorkloadResult } from '../measure/run.js'
import { figure, ratio, table } from './format.js'

const MIB = 2 ** 20

const METRIC_NAMES: Record<Metric, string> = {
  rate: 'rate',
  cpuUs: 'CPU',
  p50Ms: 'time',
  allocatedBytes: 'allocation',
  peakBytes: 'peak memory',
  heapDrift: 'heap, late over early',
}

export function workloadTable({ name, description, contenders }: WorkloadResult): string {
  const head = [
    'Contender',
    'ops/s',
    'Spread',
    'p50 ms',
    'p99 ms',
    'CPU µs',
    'DB µs',
    'Alloc KiB',
    'Peak MiB',
  ]
  const rows = contenders.map(summary => [
    summary.name,
    figure(summary.rate),
    `±${Math.round(summary.spread * 100)}%`,
    ...[summary.p50Ms, summary.p99Ms, summary.cpuUs, summary.databaseCpuUs].map(figure),
    figure(summary.allocatedBytes / 1024),
    figure(summary.peakBytes / MIB),
  ])
  const heaps = contenders.flatMap(({ rounds }) => rounds.flatMap(({ heapBytes }) => heapBytes ?? []))
  const heapLine =
    heaps.length > 0 ? `\n\nHeap in MiB: ${heaps.map(bytes => figure(bytes / MIB)).join(', ')}` : ''
  return `### ${name}\n\n${description}.\n\n${table(head, rows, 1)}${heapLine}\n`
}

export function marksTable(results: readonly WorkloadResult[]): string {
  const rows = results.flatMap(({ name, verdicts }) =>
    verdicts.map(verdict => [
      name,
      `${verdict.subject}: ${METRIC_NAMES[verdict.metric]}`,
      verdict.beside.length > 1
        ? `${verdict.peer} (best of ${verdict.beside.length})`
        : (verdict.peer ?? '-'),
      ratio(verdict.ratio, verdict.atLeast ?? verdict.atMost),
      bound(verdict),
      verdict.met === undefined ? '-' : verdict.met ? 'met' : 'MISSED',
      ratio(verdict.metric === 'rate' ? verdict.cpuRatio : undefined),
    ]),
  )
  if (rows.length === 0) return ''
  const judged = results.flatMap(({ verdicts }) => verdicts.flatMap(({ met }) => met ?? []))
  const head = ['Workload', 'Measure', 'Beside', 'Ratio', 'Mark', 'Result', 'CPU ratio']
  return `### Marks\n\n${table(head, rows, 3)}\n\n${judged.filter(Boolean).length} of ${judged.length} marks met.\n`
}

function bound({ atLeast, atMost }: Verdict): string {
  if (atLeast !== undefined) return `≥ ${atLeast}×`
  return atMost === undefined ? '-' : `≤ ${atMost}×`
}
