import { once } from 'node:events'
import { POOL_SIZE } from '../../data/fixtures.js'
import { type Server, startCommand } from '../../measure/launch.js'

/** The real `rql serve`, with its defaults. Like its peers, it logs no requests. */
export async function startRqlServe(url: string, schema: string, ...flags: string[]): Promise<Server> {
  const settings = ['--schema', schema, '--port', '0', '--pool', String(POOL_SIZE), '--no-request-log']
  const child = startCommand(['serve', url, ...settings, ...flags])
  for (let output = ''; ; ) {
    output += await child.watch(once(child.stdout, 'data'))
    const port = /http:\/\/127\.0\.0\.1:(\d+)\D/.exec(output)?.[1]
    if (port) return { child, port: Number(port) }
  }
}
