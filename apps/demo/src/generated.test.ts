import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { connect } from '@rql/pg'
import { testDatabase } from '@rql/testing'
import { expect, onTestFinished, test } from 'vitest'
import { installShop } from './data/install.js'

const CLI = join(dirname(createRequire(import.meta.url).resolve('@rql/stack/package.json')), 'dist/cli.js')

test('rql serve finds the shop and serves it with no configuration', async () => {
  const { url } = await testDatabase()
  const connection = await connect(url)
  await installShop(connection)
  const { rows } = await connection.query(`
    select p.name, json_build_object('name', m.name) as manufacturer
    from rql_demo.products p join rql_demo.manufacturers m on m.id = p.manufacturer_id order by p.id limit 3`)
  await connection.close()

  const server = spawn(process.execPath, [CLI, 'serve', url, '--port', '0'], {
    env: {},
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  onTestFinished(() => void server.kill('SIGKILL'))
  const [summary, address] = String(await once(server.stdout, 'data')).split(', at ')
  expect(summary).toBe('Serving 6 tables of rql_demo, read-only')

  const select = { name: true, manufacturer: { select: { name: true } } }
  const response = await fetch(address.trim(), {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ products: { contract: 'listProducts', params: { take: 3 }, select } }),
  })
  expect(await response.json()).toEqual({ data: { products: rows }, errors: [] })
})
