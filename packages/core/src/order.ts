/** A query as the ordering sees it. */
export interface Orderable<Self> {
  readonly writes: boolean
  /** The queries that its templates refer to. */
  readonly needs: readonly Self[]
}

/** The shortest chain of templates from a query back to itself, if there is one. */
export function findCycle<Query extends Orderable<Query>>(start: Query): Query[] | undefined {
  const chains = new Map([[start, [start]]])
  for (const [query, chain] of chains) {
    for (const next of query.needs) {
      if (next === start) return [...chain, start]
      if (!chains.has(next)) chains.set(next, [...chain, next])
    }
  }
  return undefined
}

/**
 * For each query, those that must end before it starts; a query's entry comes after theirs. The queries are
 * in payload order and have no cycle. A write runs alone, and reads between two writes run together.
 */
export function orderQueries<Query extends Orderable<Query>>(queries: readonly Query[]): Map<Query, Query[]> {
  const waits = new Map<Query, Query[]>()
  let lastWrite: Query[] = []
  let readsSince: Query[] = []
  for (const query of sequence(queries)) {
    const earlier = query.writes ? [...lastWrite, ...readsSince] : lastWrite
    waits.set(query, [...new Set([...earlier, ...query.needs.filter(needed => waits.has(needed))])])
    if (query.writes) {
      lastWrite = [query]
      readsSince = []
    } else readsSince.push(query)
  }
  return waits
}

/** Payload order, departed from only for the pairs that templates force the other way. */
function sequence<Query extends Orderable<Query>>(queries: readonly Query[]): readonly Query[] {
  if (queries.every((query, index) => query.needs.every(needed => queries.indexOf(needed) < index)))
    return queries

  const ancestors = new Map(queries.map(query => [query, new Set([query])]))
  const upTo = (query: Query): Set<Query> => ancestors.get(query) as Set<Query>
  const precede = (first: Query, second: Query): void => {
    if (!ancestors.has(first) || upTo(first).has(second) || upTo(second).has(first)) return
    for (const set of ancestors.values()) {
      if (set.has(second)) for (const ancestor of upTo(first)) set.add(ancestor)
    }
  }

  for (const query of queries) for (const needed of query.needs) precede(needed, query)
  // The order of two writes matters more than what a read sees, so it is settled first.
  for (const writesInPair of [2, 1]) {
    for (const [index, first] of queries.entries()) {
      for (const second of queries.slice(index + 1)) {
        if (Number(first.writes) + Number(second.writes) === writesInPair) precede(first, second)
      }
    }
  }
  return [...queries].sort((a, b) => upTo(a).size - upTo(b).size)
}
