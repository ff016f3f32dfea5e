import { randomBytes } from 'node:crypto'
import { createEngine } from '@rql/core'
import { createPool } from '@rql/pg'
import { testDatabase } from '@rql/testing'
import { afterAll, expect } from 'vitest'
import { createDatabase, generateContracts } from '../index.js'

const open = []
afterAll(() => Promise.all(open.map(pool => pool.close({ timeoutMs: 1000 }).catch(() => {}))))

/** A pool that is closed when the test file ends. */
export function poolFor(url, options = {}) {
  const pool = createPool(url, { max: 3, ...options })
  open.push(pool)
  return pool
}

export async function databaseWith(script, { version = 18, ...options } = {}) {
  const { url } = await testDatabase({ version })
  const pool = poolFor(url, options)
  await pool.simple(script)
  return { url, pool }
}

export function uniqueRole(name) {
  return `${name}_${randomBytes(4).toString('hex')}`
}

/** The same pool, which also lists the statements that it is given outside a transaction. */
export function recording(pool) {
  const statements = []
  const proxy = new Proxy(pool, {
    get: (target, name) =>
      name === 'query'
        ? async (...args) => {
            const result = await target.query(...args)
            statements.push({
              text: args[0].text ?? args[0],
              values: args[0].values,
              rowCount: result.rowCount,
            })
            return result
          }
        : target[name].bind(target),
  })
  return { pool: proxy, statements }
}

/** `select('name', { artist: select('name') })` in place of the nested objects. */
export function select(...parts) {
  return {
    select: Object.assign({}, ...parts.map(part => (typeof part === 'string' ? { [part]: true } : part))),
  }
}

export function query(contract, params, ...parts) {
  return { contract, params, ...select(...parts) }
}

export async function serve(
  pool,
  { database: databaseOptions, engine: engineOptions, extend, ...options } = {},
) {
  const database = createDatabase({ primary: pool, ...databaseOptions })
  const generated = await generateContracts(database, { write: true, ...options })
  const masked = []
  const engine = createEngine({
    contracts: extend ? extend(generated.contracts, database) : generated.contracts,
    groups: generated.groups,
    transaction: database.transaction,
    onError: error => masked.push(error),
    ...engineOptions,
  })
  const text = async (payload, options) =>
    Buffer.from((await engine.executeJson(payload, options)).body).toString()
  const send = async (payload, options) => JSON.parse(await text(payload, options))

  return {
    ...generated,
    database,
    engine,
    masked,
    text,
    send,
    /** One query's data. A read runs as bytes and as objects, and the two must agree. */
    async data(q, options) {
      const response = await send({ q }, options)
      expect({ errors: response.errors, masked }).toEqual({ errors: [], masked: [] })
      if (/^(get|list|count|aggregate)/.test(q.contract)) {
        expect(await engine.execute({ q }, options)).toEqual(response)
      }
      return response.data.q
    },
    async error(q, options) {
      const { data, errors } = await send({ q }, options)
      expect(data.q).toBeNull()
      return errors[0]
    },
  }
}
