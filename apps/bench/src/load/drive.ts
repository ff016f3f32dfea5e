import { createHistogram } from 'node:perf_hooks'

export interface Task {
  /** Operations in flight. Each lane starts its next one when the last has finished. */
  readonly lanes: number
  /** `index` counts up within a round. */
  operation(index: number, lane: number): unknown
  /** Work that is repeated alongside and is not counted. */
  readonly background?: readonly (() => PromiseLike<unknown>)[]
  answer(): Promise<unknown>
}

export interface Timing {
  readonly operations: number
  readonly seconds: number
  readonly p50Ms: number
  readonly p99Ms: number
}

const NS_PER_MS = 1e6

/** The closed loop that every contender runs under. A failed operation fails the round. */
export async function drive(task: Task, seconds: number): Promise<Timing> {
  const latencies = createHistogram()
  const started = performance.now()
  let deadline = started + seconds * 1000
  let finished = started
  let operations = 0

  async function runLane(lane: number): Promise<void> {
    let before = performance.now()
    do {
      await task.operation(operations++, lane)
      finished = performance.now()
      latencies.record(Math.ceil((finished - before) * NS_PER_MS) || 1)
      before = finished
    } while (finished < deadline)
  }

  async function repeat(work: () => PromiseLike<unknown>): Promise<void> {
    while (performance.now() < deadline) await work()
  }

  try {
    await Promise.all([...(task.background ?? []).map(repeat), ...times(task.lanes, runLane)])
  } finally {
    deadline = 0
  }
  return {
    operations,
    seconds: (finished - started) / 1000,
    p50Ms: latencies.percentile(50) / NS_PER_MS,
    p99Ms: latencies.percentile(99) / NS_PER_MS,
  }
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index))
}

/** Item `index` of a list that repeats for ever. */
export function cycle<T>(items: readonly T[], index: number): T {
  return items[index % items.length] as T
}
