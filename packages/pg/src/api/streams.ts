import type { Readable, Writable } from 'node:stream'
import type { CancelOptions, QueryResult, Row, RowMode, StatementOptions } from './query.js'

export interface StreamOptions extends CancelOptions, StatementOptions {
  readonly rowMode?: RowMode | undefined
  /** The most rows to fetch at a time; fewer are fetched when rows are large. Default: 1,000. */
  readonly batchSize?: number | undefined
}

/** Starts when first read, and can be read once. Leaving the loop early frees the connection. */
export interface RowStream<R = Row> extends AsyncIterable<R> {
  /** The same rows as they are fetched, with no promise for each. Only a sole or last batch can be empty. */
  batches(): AsyncIterableIterator<Pick<QueryResult<R>, 'rows' | 'fields'>>
}

/** Takes the bytes of `COPY ... FROM STDIN`. It finishes once the server has accepted them all. */
export interface CopyInStream extends Writable {
  /** Set when the stream finishes. */
  readonly rowCount: number
}

/** Gives the bytes of `COPY ... TO STDOUT`. */
export interface CopyOutStream extends Readable {
  /** Set when the stream ends. */
  readonly rowCount: number
}

export interface Notification {
  readonly type: 'notification'
  readonly channel: string
  readonly payload: string
  /** The backend that sent it. */
  readonly processId: number
}

/** Notifications may be missing at this point: read the current state again. */
export interface NotificationGap {
  readonly type: 'gap'
  readonly reason: 'reconnected' | 'overflow'
}

/** `signal` ends the subscription at any time; `timeoutMs` limits only the wait for it to start. */
export interface ListenOptions extends CancelOptions {
  /** How many unread notifications to keep. The oldest are dropped first. Default: 1,000. */
  readonly maxQueue?: number | undefined
}

/** Leaving the loop closes the subscription. */
export interface Subscription extends AsyncIterable<Notification | NotificationGap>, AsyncDisposable {
  /** How many notifications the queue has dropped. */
  readonly dropped: number
  close(): Promise<void>
}
