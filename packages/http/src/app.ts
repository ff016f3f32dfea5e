import type { AnyContract, Description, Engine } from '@rql/core'
import { contractDefinitions, openApiDocument, schemaOverview } from '@rql/schema'
import { type Env, Hono, type Context as HonoContext } from 'hono'
import { checkSize, declaredCharset, readBytes, readFailure } from './body.js'
import { disconnectSignal } from './disconnect.js'
import { DocumentCache } from './documents.js'
import { flag } from './flags.js'
import { parseJson } from './json.js'
import { errorResponse, JSON_HEADERS, quoted, Refusal, statusOf } from './refusal.js'
import { decodeText } from './text.js'

/** Hono's variables, when the app does not say what they are. */
interface OpenEnv {
  Variables: Record<string, unknown>
}

export interface RqlAppOptions<Context = unknown, AppEnv extends Env = OpenEnv> {
  /**
   * Makes the engine's context, for queries and for discovery. To answer 401, throw an `RqlError` whose
   * `details.reason` is `UNAUTHENTICATED`.
   */
  // Not `HonoContext`: bundled declarations rename that to `Context`, which the type parameter hides.
  readonly context?: (c: import('hono').Context<AppEnv>) => Context | PromiseLike<Context>
  /** Lets `?explain=1` show plans and their SQL to any caller. Default: false. */
  readonly explain?: boolean
  /** Default: 1 MiB. */
  readonly maxBodyBytes?: number
  /** The `info` of `openapi.json`. */
  readonly openapi?: { readonly title?: string; readonly version?: string }
}

const DEFAULT_MAX_BODY_BYTES = 1024 * 1024

/** The routes of the RQL protocol as a Hono app, to serve as it is or to mount with `app.route(path, …)`. */
export function createRqlApp<Context, AppEnv extends Env = OpenEnv>(
  engine: Engine<readonly AnyContract[], Context>,
  options: RqlAppOptions<NoInfer<Context>, AppEnv> = {},
): Hono<AppEnv> {
  const { context: contextOf, maxBodyBytes = DEFAULT_MAX_BODY_BYTES } = options
  if (!Number.isSafeInteger(maxBodyBytes) || maxBodyBytes < 1) {
    throw new RangeError(`maxBodyBytes must be a positive integer, not ${maxBodyBytes}.`)
  }
  const documents = new DocumentCache()

  function fail(c: HonoContext, error: unknown, context?: Context): Response {
    if (error instanceof Refusal) return errorResponse(c, error.status, error.error)
    const reported = engine.report(error, { context })
    return errorResponse(c, statusOf(reported), reported)
  }

  async function execute(c: HonoContext<AppEnv>): Promise<Response> {
    let context: Context | undefined
    try {
      const made = contextOf?.(c)
      context = isThenable(made) ? await made : made
      const hasFlags = c.req.url.includes('?')
      const explain = hasFlags && flag(c, 'explain')
      if (explain && options.explain !== true) {
        throw new Refusal('EXPLAIN_DISABLED', 'This server does not explain queries. Nothing was run.')
      }
      const call = { context, atomic: hasFlags && flag(c, 'atomic'), signal: disconnectSignal(c) }
      const charset = declaredCharset(c)
      let bytes: ArrayBuffer
      try {
        bytes = await readBytes(c, maxBodyBytes)
      } catch (error) {
        throw readFailure(error)
      }
      checkSize(bytes.byteLength, maxBodyBytes)
      const payload = parseJson(decodeText(new Uint8Array(bytes), charset))

      if (explain) {
        const { data, errors, refused } = await engine.explain(payload, call)
        return c.body(JSON.stringify({ data, errors }), refused ? 400 : 200, JSON_HEADERS)
      }
      const { body, refused } = await engine.executeJson(payload, call)
      return c.body(body, refused ? 400 : 200, JSON_HEADERS)
    } catch (error) {
      return fail(c, error, context)
    }
  }

  function discover(
    build: (description: Description, raw: boolean, c: HonoContext<AppEnv>) => unknown,
  ): (c: HonoContext<AppEnv>) => Promise<Response> {
    return async c => {
      let context: Context | undefined
      try {
        context = await contextOf?.(c)
        const pretty = flag(c, 'pretty')
        const raw = flag(c, 'raw')
        const description = await engine.describe({ context })
        const body = documents.get(description, `${pretty} ${raw} ${c.req.path}`, () =>
          JSON.stringify(build(description, raw, c), null, pretty ? 2 : undefined),
        )
        // What a caller may see depends on who it is.
        return c.body(body, 200, { ...JSON_HEADERS, 'Cache-Control': 'private, no-cache' })
      } catch (error) {
        return fail(c, error, context)
      }
    }
  }

  // One handler for each route and no middleware, so that Hono calls it without composing a chain.
  const app = new Hono<AppEnv>()
  app.post('/', execute)
  app.post('/data', execute)
  app.get(
    '/schema',
    discover((description, raw) => schemaOverview(description, { raw })),
  )
  app.get(
    '/schema/:groupName',
    discover((description, raw, c) => groupDefinitions(description, c.req.param('groupName') as string, raw)),
  )
  app.get(
    '/openapi.json',
    discover((description, _raw, c) =>
      openApiDocument(description, { ...options.openapi, serverUrl: mountPoint(c) }),
    ),
  )
  app.notFound(c => {
    const route = quoted(`${c.req.method} ${c.req.path}`)
    return fail(
      c,
      new Refusal('UNKNOWN_ROUTE', `There is no route ${route}. POST queries to /data, or GET /schema.`),
    )
  })
  return app
}

function isThenable<Value>(value: Value | PromiseLike<Value>): value is PromiseLike<Value> {
  return typeof (value as Partial<PromiseLike<Value>> | null | undefined)?.then === 'function'
}

function groupDefinitions(description: Description, group: string, raw: boolean): unknown {
  if (group === 'all') return contractDefinitions(description, { raw })
  if (description.groups.some(({ name }) => name === group))
    return contractDefinitions(description, { raw, group })
  throw new Refusal('UNKNOWN_GROUP', `There is no group ${quoted(group)}. GET /schema lists the groups.`)
}

function mountPoint(c: HonoContext): string {
  return new URL('.', c.req.url).pathname.slice(0, -1) || '/'
}
