import { type TracingChannel, tracingChannel } from 'node:diagnostics_channel'

/** A tracing channel that costs nothing while nobody subscribes. */
class Trace<Context extends object> {
  readonly #channel: TracingChannel<unknown, Context>

  constructor(name: string) {
    this.#channel = tracingChannel(name)
  }

  get active(): boolean {
    const { start, end, asyncStart, asyncEnd, error } = this.#channel
    return (
      start.hasSubscribers ||
      end.hasSubscribers ||
      asyncStart.hasSubscribers ||
      asyncEnd.hasSubscribers ||
      error.hasSubscribers
    )
  }

  run<T>(context: Context, work: () => Promise<T>): Promise<T> {
    return this.#channel.tracePromise(work, context) as unknown as Promise<T>
  }
}

/** Parameter values are left out: they often hold secrets. */
export const queryTrace = new Trace<{ method: string; statements: string[] }>('rql.pg.query')
export const connectTrace = new Trace<{ user: string; database: string }>('rql.pg.connect')
export const waitTrace = new Trace<{ waiting: number }>('rql.pg.wait')
