import { expect, onTestFinished } from 'vitest'
import { createFormatter, createTap } from '../tap/index.js'

/** Starts a tap in front of `target` for the length of a test. It has the same credentials as `target`. */
export async function tapped(target, options = {}) {
  const events = []
  const errors = []
  const dial = { host: target.host, port: target.port }
  const tap = createTap({
    dial,
    onEvent: event => void events.push(event),
    onError: error => errors.push(error),
    ...options,
  })
  const address = await tap.listen()
  onTestFinished(async () => {
    await tap.close()
    expect(errors).toEqual([])
  })
  const url = new URL(target.url ?? 'postgres://localhost')
  url.host = `${address.host}:${address.port}`
  /** The lines so far, without their times. */
  const lines = (format = {}) =>
    events.flatMap(
      event =>
        createFormatter(format)
          .event(event)
          ?.replace(/^[\d:.]+ /, '') ?? [],
    )
  return { ...target, ...address, url: url.href, tap, events, lines }
}
