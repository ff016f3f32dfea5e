import type { Dataset } from '../data/dataset.js'
import type { Timing } from '../load/drive.js'
import type { Child } from './child.js'
import type { Mark } from './marks.js'

/** What contenders run against. */
export interface Environment {
  readonly url: string
  /** The login of a server under row-level security. */
  readonly restrictedUrl: string
  readonly dataset: Dataset
}

/** A contender whose process is up. */
export interface Running {
  /** The process whose CPU and memory are measured. PostgreSQL, as a contender, has none. */
  readonly child: Child | undefined
  /** What it answers to the workload's requests, in a form that all contenders share. */
  answer(): Promise<unknown>
  drive(seconds: number): Promise<Timing>
  stop(): Promise<void>
}

export interface Contender {
  readonly name: string
  start(environment: Environment): Promise<Running>
  /** The right answer. Without it, the answer must equal the first contender's. */
  expected?(): unknown
}

export interface Workload {
  readonly name: string
  readonly description: string
  /** Those whose name starts with `rql` are ours. */
  readonly contenders: readonly Contender[]
  readonly marks: readonly Mark[]
  /** Multiplies the warm-up. Default: 1. */
  readonly warmupFactor?: number
  /** Runs for the soak's length, and weighs the heap after each round. */
  readonly isSoak?: boolean
}

export function isOurs(contender: string): boolean {
  return contender.startsWith('rql')
}
