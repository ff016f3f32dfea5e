import { z } from 'zod'
import { createEngine, defineContract } from '../index.js'

/** A contract with every part defaulted, for tests about one part. */
export function contract(name, parts = {}) {
  return defineContract({
    name,
    type: 'GET',
    params: z.looseObject({}),
    output: z.object({ id: z.unknown() }).nullable(),
    resolve: params => ({ id: params.id ?? name }),
    ...parts,
  })
}

/** An engine that records its resolver calls and masked errors. */
export function recording(contracts, options = {}) {
  const calls = []
  const reported = []
  const record = (name, resolver) =>
    resolver &&
    ((params, info) => {
      calls.push([name, params])
      return resolver(params, info)
    })
  const engine = createEngine({
    contracts: contracts.map(each => ({
      ...each,
      resolve: record(each.name, each.resolve),
      resolveBatch: record(`${each.name}[]`, each.resolveBatch),
    })),
    onError: (error, report) => reported.push({ error, ...report }),
    ...options,
  })
  /** Runs one query, and gives its result or its error. */
  const ask = async (name, select, params = {}, execution = {}) => {
    const { data, errors } = await engine.execute({ q: { contract: name, params, select } }, execution)
    return errors[0] ?? data.q
  }
  return { engine, calls, reported, ask }
}

export const ID = { id: true }

export function query(name, params = {}, select = ID) {
  return { contract: name, params, select }
}

/** A self-related contract: `children` is a list of `width` rows, and `next` one row. */
export function tree(width) {
  const relations = {
    children: { contractName: 'children', params: { id: '{{ parent.id }}' } },
    next: { contractName: 'node', params: { id: '{{ parent.id }}' } },
  }
  const rows = Array.from({ length: width }, (_, id) => ({ id }))
  return [
    contract('node', { relations }),
    contract('children', { relations, output: z.array(z.object({ id: z.number() })), resolve: () => rows }),
  ]
}

export function nested(name, depth) {
  return depth === 0 ? ID : { [name]: { select: nested(name, depth - 1) } }
}

export function gate() {
  let open = (_value?: unknown) => {}
  const opened = new Promise(resolve => {
    open = resolve
  })
  return { open, opened }
}
