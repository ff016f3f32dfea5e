import { once } from 'node:events'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { serve } from '@hono/node-server'
import { createEngine, defineContract } from '@rql/core'
import { onTestFinished } from 'vitest'
import { z } from 'zod'
import { createRqlApp } from '../index.js'

export const JSON_TYPE = { 'content-type': 'application/json' }

export const echoQuery = value => ({ contract: 'echo', params: { value }, select: { value: true } })

/** An app, the values that its `echo` contract was given, and the errors that were masked. */
export function fixture(appOptions = {}, { contracts = [], ...engineOptions } = {}) {
  const calls = []
  const masked = []
  const echo = defineContract({
    name: 'echo',
    type: 'GET',
    params: z.object({ value: z.unknown() }),
    output: z.object({ value: z.unknown(), context: z.unknown() }),
    resolve: ({ value }, { context }) => {
      calls.push(value)
      return { value, context }
    },
  })
  const engine = createEngine({
    contracts: [echo, ...contracts],
    onError: (error, { id }) => masked.push({ error, id }),
    ...engineOptions,
  })
  const app = createRqlApp(engine, appOptions)
  const post = (payload, path = '/', headers = {}) =>
    answer(
      app.request(path, {
        method: 'POST',
        headers: { ...JSON_TYPE, ...headers },
        body: JSON.stringify(payload),
      }),
    )
  const get = (path, headers = {}) => answer(app.request(path, { headers }))
  return { app, calls, masked, post, get }
}

export async function answer(pending) {
  const response = await pending
  return { status: response.status, body: await response.json() }
}

export function refusal(status, reason, more = {}) {
  return { status, body: { data: {}, errors: [{ queryKey: '', details: { reason }, ...more }] } }
}

/** Serves an app on loopback until the test ends. */
export async function listen(app) {
  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 })
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  await once(server, 'listening')
  const open = headers =>
    request({ host: '127.0.0.1', port: server.address().port, method: 'POST', headers, agent: false })
  const reply = async outgoing => {
    const [response] = await once(outgoing, 'response')
    outgoing.on('error', () => {})
    return { status: response.statusCode, body: JSON.parse(await text(response)) }
  }
  const send = (body, { chunked = false, headers = JSON_TYPE } = {}) => {
    const framing = chunked
      ? { 'transfer-encoding': 'chunked' }
      : { 'content-length': Buffer.byteLength(body) }
    return reply(open({ connection: 'keep-alive', ...headers, ...framing }).end(body))
  }
  return { open, reply, send }
}
