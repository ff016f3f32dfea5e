import type { Readable, Writable } from 'node:stream'

/** Runs a statement and gives the driver's own result, so that no contender pays for an adapter. */
export type Run<Result> = (values: unknown[], lane: number) => PromiseLike<Result>

/** A driver on a pool. Statements are prepared, and rows come back as objects. */
export interface Driver<Result = unknown> {
  /** `types` are the parameters' OIDs, for a driver that does not ask the server. */
  prepare(text: string, types?: number[]): Run<Result> | Promise<Run<Result>>
  rowsOf(result: Result): readonly object[]
  /** Begins, runs `first`, waits for it, runs `second` with the same values, and commits. */
  prepareTransaction?(first: string, second: string): Run<Result> | Promise<Run<Result>>
  copyFrom?(text: string, feed: (stream: Writable) => Promise<void>): Promise<void>
  copyTo?(text: string, drain: (stream: Readable) => Promise<void>): Promise<void>
}
