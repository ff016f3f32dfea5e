import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import { createPool } from '@rql/pg'
import { startPostgres } from '@rql/pg-embedded'
import { installShop, SHOP_SCHEMA } from './data/install.js'
import { FIRST_EXAMPLE } from './examples.js'
import { createShopApp } from './shop.js'

const HOST = '127.0.0.1'
const DRAIN_MS = 2000

/** What has been started, to be stopped in reverse. */
const started: (() => unknown)[] = []

async function start(): Promise<void> {
  const port = readPort(process.env.PORT || '4000')
  // A busy port should be reported before the seconds that the database takes, not after.
  await close(await listen(createServer(), port))

  let url = process.env.DATABASE_URL
  console.log(url ? `Using the schema ${SHOP_SCHEMA} of DATABASE_URL…` : 'Starting an embedded PostgreSQL…')
  if (!url) {
    const postgres = await startPostgres()
    started.push(postgres.stop)
    url = postgres.url
  }
  const db = createPool(url)
  started.push(() => db.close({ timeoutMs: DRAIN_MS }))
  await installShop(db)

  const app = await createShopApp(db)
  const server = await listen(createServer(getRequestListener(app.fetch)), port)
  started.push(() => close(server))
  const address = `http://${HOST}:${(server.address() as AddressInfo).port}`
  console.log(`
The shop is at ${address}

Open it in a browser for the explorer, or try:
  curl ${address} -H 'content-type: application/json' -d '${JSON.stringify(FIRST_EXAMPLE.payload)}'
  curl '${address}/schema/all?pretty'

Ctrl-C stops it.`)
}

function readPort(text: string): number {
  if (/^\d+$/.test(text.trim()) && Number(text) <= 65_535) return Number(text)
  throw new Error(`PORT must be a number from 0 to 65535, not ${JSON.stringify(text)}.`)
}

async function listen(server: Server, port: number): Promise<Server> {
  await once(server.listen(port, HOST), 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE') throw error
    throw new Error(`Port ${port} is in use. Choose another, for example: PORT=${port + 1} npm start`)
  })
  return server
}

async function close(server: Server): Promise<void> {
  const cutOff = setTimeout(() => server.closeAllConnections(), DRAIN_MS)
  await once(server.close(), 'close')
  clearTimeout(cutOff)
}

// The handlers stay, because Ctrl-C arrives twice: from the terminal, and passed on by npm.
const signalled = new Promise(resolve => {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve)
})

try {
  await start()
  await signalled
} catch (error) {
  console.error(error instanceof Error ? error.message : error)
  process.exitCode = 1
}
for (const stop of started.reverse()) await Promise.allSettled([stop()])
