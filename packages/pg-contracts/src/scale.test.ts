import { createRqlApp } from '@rql/http'
import { expect, test } from 'vitest'
import { manyTables } from './test-support/many-tables.js'
import { query, recording, select, serve } from './test-support/serve.js'

test('1,000 linked tables are read in one statement, served, and discovered a table at a time', {
  timeout: 240_000,
}, async () => {
  const { pool, statements } = recording(await manyTables(1000))
  const api = await serve(pool)
  expect(statements).toHaveLength(1)
  expect(api.contracts).toHaveLength(11_000)
  expect(
    await api.data(
      query('listItem500s', { where: { parent: { parent: { id: 1 } } } }, { parent: select('id') }),
    ),
  ).toEqual([])

  const response = await createRqlApp(api.engine).request('/schema/item500s')
  expect(response.status).toBe(200)
  expect((await response.text()).length).toBeLessThan(300_000)
})
