import { randomBytes } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import { SignJWT } from 'jose'
import { asGraphql, asRql } from '../contenders/api/requests.js'
import { startRqlServe } from '../contenders/api/rql-serve.js'
import type { ApiWorkload } from '../data/dataset.js'
import { MEMBER_ROLE } from '../data/install.js'
import type { HttpRequest } from '../load/http-client.js'
import { httpTask } from '../load/http-task.js'
import { type Server, startWorker, underLoad } from '../measure/launch.js'
import { rateMark } from '../measure/marks.js'
import type { Contender, Environment, Running, Workload } from '../measure/workload.js'

const DESCRIPTIONS: Record<ApiWorkload, string> = {
  point: 'One row and a chain of two to-one relations',
  list: 'A page of rows with about 600 children, and a to-one relation at both levels',
  deep: 'A customer, two to-many levels, then a chain of to-one relations',
}
const TIMES_MERCURIUS: Record<ApiWorkload, number> = { point: 1.5, list: 4, deep: 1.8 }
const NAMES = Object.keys(DESCRIPTIONS) as ApiWorkload[]
const DELAY_MS = 2

function contenders(name: ApiWorkload, lanes: number): Contender[] {
  const serve = ({ child, port }: Server, requests: HttpRequest[]): Running =>
    underLoad(child, httpTask(port, lanes, requests))
  return [
    {
      name: 'rql',
      async start({ url, dataset: { schema, api } }) {
        const requests = api[name].arguments.map(argument => asRql(api[name], argument))
        return serve(await startRqlServe(url, schema), requests)
      },
    },
    { name: 'rql-rls', start: async environment => serve(...(await startRestricted(name, environment))) },
    {
      name: 'hand-written',
      async start({ url, dataset }) {
        const requests = dataset.api[name].arguments.map(argument => ({ path: `/${name}/${argument}` }))
        return serve(await startWorker('handWritten', { url, dataset: dataset.name }), requests)
      },
    },
    {
      name: 'mercurius',
      async start({ url, dataset: { schema, api } }) {
        const requests = api[name].arguments.map(argument => asGraphql(api[name], argument))
        return serve(await startWorker('mercurius', { url, schema, query: api[name] }), requests)
      },
    },
  ]
}

/** `rql serve` under row-level security. Each request has its own user, who may see all that it asks for. */
async function startRestricted(
  name: ApiWorkload,
  environment: Environment,
): Promise<[Server, HttpRequest[]]> {
  const { schema, api } = environment.dataset
  const secret = randomBytes(32).toString('hex')
  const sign = (claims: object): Promise<string> =>
    new SignJWT({ role: MEMBER_ROLE, ...claims })
      .setProtectedHeader({ alg: 'HS256' })
      .setExpirationTime('1d')
      .sign(Buffer.from(secret))
  const requests = await Promise.all(
    api[name].arguments.map(async argument => ({
      ...asRql(api[name], argument),
      token: await sign({ sub: String(argument), team: name === 'list' ? 'staff' : 'customers' }),
    })),
  )
  const flags = ['--jwt-secret', secret, '--role', MEMBER_ROLE]
  const server = await startRqlServe(environment.restrictedUrl, schema, ...flags)

  const stranger = httpTask(server.port, 1, [{ ...(requests[0] as HttpRequest), token: await sign({}) }])
  const seen = await stranger.answer().finally(stranger.close)
  if (!isDeepStrictEqual(seen, [name === 'list' ? [] : null])) {
    throw new Error('The policies are not in force: a token with no user was given rows.')
  }
  return [server, requests]
}

/** Puts a proxy, in a process of its own, between a contender and PostgreSQL. */
function farFromDatabase({ name, start }: Contender): Contender {
  return {
    name,
    async start({ url, restrictedUrl, dataset }) {
      const proxy = await startWorker('delayProxy', { port: Number(new URL(url).port), delayMs: DELAY_MS })
      const proxied = (target: string): string => Object.assign(new URL(target), { port: proxy.port }).href
      const running = await start({ url: proxied(url), restrictedUrl: proxied(restrictedUrl), dataset })
      return { ...running, stop: () => running.stop().then(() => proxy.child.stop()) }
    },
  }
}

export const API: Workload[] = NAMES.map(name => ({
  name: `api/${name}`,
  description: `${DESCRIPTIONS[name]}; 32 connections`,
  contenders: contenders(name, 32),
  // An HTTP server has far more code to optimize than a driver.
  warmupFactor: 3,
  marks: [
    rateMark('mercurius', TIMES_MERCURIUS[name]),
    rateMark('hand-written', 0.9),
    rateMark('rql', 0.75, 'rql-rls'),
  ],
}))

// With few connections the processor has time to spare, and round trips decide.
export const LATENCY: Workload[] = NAMES.map(name => ({
  name: `latency/${name}`,
  description: `${DESCRIPTIONS[name]}; 4 connections, and PostgreSQL ${DELAY_MS} ms away each way`,
  contenders: contenders(name, 4).map(farFromDatabase),
  marks: [rateMark('mercurius'), rateMark('hand-written'), rateMark('rql', undefined, 'rql-rls')],
}))
