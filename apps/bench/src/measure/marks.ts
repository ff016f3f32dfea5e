import type { Summary } from './summary.js'

export type Metric = 'rate' | 'cpuUs' | 'p50Ms' | 'allocatedBytes' | 'peakBytes' | 'heapDrift'

export interface Mark {
  readonly subject: string
  readonly metric: Metric
  /** The subject is divided by the best of these. With none, the metric is a ratio already. */
  readonly beside: readonly string[]
  /** With neither bound, the ratio is only reported. */
  readonly atLeast?: number | undefined
  readonly atMost?: number | undefined
}

export interface Verdict extends Mark {
  /** The one of `beside` that did best. */
  readonly peer: string | undefined
  readonly ratio: number
  /** The subject's CPU for each operation over the peer's, which a busy machine disturbs less than a rate. */
  readonly cpuRatio: number | undefined
  readonly met: boolean | undefined
}

export function rateMark(beside: string | readonly string[], atLeast?: number, subject = 'rql'): Mark {
  return { subject, metric: 'rate', beside: [beside].flat(), atLeast }
}

/** Gives no verdict unless every contender that the mark names was run. */
export function judge(mark: Mark, summaries: readonly Summary[]): Verdict | undefined {
  const { metric, atLeast, atMost } = mark
  const subject = summaries.find(({ name }) => name === mark.subject)
  const peers = summaries.filter(({ name }) => mark.beside.includes(name))
  if (!subject || peers.length < mark.beside.length) return undefined

  const figure = (summary: Summary): number => summary[metric] ?? Number.NaN
  const ascending = peers.toSorted((a, b) => figure(a) - figure(b))
  const peer = ascending.at(metric === 'rate' ? -1 : 0)
  const ratio = figure(subject) / (peer ? figure(peer) : 1)
  const isBounded = atLeast !== undefined || atMost !== undefined
  return {
    ...mark,
    peer: peer?.name,
    ratio,
    cpuRatio: peer && subject.cpuUs / peer.cpuUs,
    met: isBounded ? ratio >= (atLeast ?? 0) && ratio <= (atMost ?? Infinity) : undefined,
  }
}
