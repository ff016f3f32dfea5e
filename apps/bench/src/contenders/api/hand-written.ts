import { createServer } from 'node:http'
import { getRequestListener } from '@hono/node-server'
import { Hono } from 'hono'
import postgres from 'postgres'
import type { Dataset } from '../../data/dataset.js'
import { POOL_SIZE } from '../../data/fixtures.js'
import { listen } from '../../load/listen.js'
import { chinookEndpoints } from './chinook-endpoints.js'
import { demoEndpoints } from './demo-endpoints.js'

/** Endpoints as a careful person would write them: to-one relations joined, to-many ones batched. */
export function start({ url, dataset }: { url: string; dataset: Dataset['name'] }): Promise<number> {
  const sql = postgres(url, { max: POOL_SIZE })
  const endpoints = dataset === 'chinook' ? chinookEndpoints(sql) : demoEndpoints(sql)
  const app = new Hono()
  for (const [name, read] of Object.entries(endpoints)) {
    app.get(`/${name}/:argument`, async c =>
      c.json({ data: { result: await read(c.req.param('argument')) } }),
    )
  }
  return listen(createServer(getRequestListener(app.fetch)))
}
