import { connect } from '@rql/pg'
import { eventually } from '@rql/testing'
import { expect, test } from 'vitest'
import { engineWithRows, streamRows } from '../test-support/large-table.js'

test('stops fetching while the reader is away, and then sends every row', async () => {
  const engine = await engineWithRows(30_000)
  const observer = await connect(engine.url)
  engine.child.stdout.pause()
  const streamed = streamRows(engine, 70)
  const waiting = `
    select from pg_stat_activity where datname = current_database() and query like 'fetch%'
    and state = 'idle in transaction' and state_change < now() - interval '300 ms'`
  await eventually(async () => expect((await observer.query(waiting)).rowCount).toBe(1))
  engine.child.stdout.resume()
  expect(await streamed).toBe(30_000)
  await observer.close()
})
