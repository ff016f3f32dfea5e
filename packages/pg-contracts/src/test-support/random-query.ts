/** Random params and selects for the tables of `oddSchema`. */

const COMPARISONS = ['eq', 'ne', 'gt', 'gte', 'lt', 'lte']
const FRAGMENTS = ['', 'a', 'A', '%', '_', 'b', '\\', '"', '😀']
const PATTERNS = ['%', 'a%', 'A_B', 'a_b', 'a\\_b', '%\\%', '_', 'a\\\\b', 'null']

function condition(random, type) {
  const value = () => random.pick(type.values)
  const operator = () => {
    const kind = random.below(type.kind === 'text' ? 7 : 5)
    if (kind < 3) return [random.pick(COMPARISONS), value()]
    if (kind === 3) return [random.pick(['in', 'notIn']), random.times(4, value)]
    if (kind === 4) return ['isNull', random.chance(0.5)]
    if (kind === 5) return [random.pick(['contains', 'startsWith', 'endsWith']), random.pick(FRAGMENTS)]
    return [random.pick(['like', 'ilike']), random.pick(PATTERNS)]
  }
  if (type.kind !== 'json' && random.chance(0.15)) return value()
  return Object.fromEntries(random.chance(0.2) ? [operator(), operator()] : [operator()])
}

export function randomWhere(random, table, depth = 3) {
  const inner = target => randomWhere(random, target, depth - 1)
  const entry = () => {
    const kind = depth === 0 ? 0 : random.below(9)
    const links = Object.entries(table.links)
    if (kind === 8) return ['NOT', inner(table)]
    if (kind === 7) return [random.pick(['AND', 'OR', 'OR']), random.times(3, () => inner(table))]
    if (kind > 4 && links.length > 0) {
      const [name, { target, toMany }] = random.pick(links)
      const direct = !toMany && random.chance(0.6)
      return [name, direct ? inner(target) : { [random.pick(['some', 'none', 'every'])]: inner(target) }]
    }
    const [name, type] = random.pick(Object.entries(table.fields))
    return [name, condition(random, type)]
  }
  return Object.fromEntries(random.chance(0.25) ? random.times(2, entry) : [entry()])
}

export function randomOrder(random, table) {
  const order = random.times(3, () => ({
    [random.pick(Object.keys(table.fields))]: random.pick(['asc', 'desc']),
  }))
  return order.length === 1 && random.chance(0.5) ? order[0] : order
}

export function randomListParams(random, table) {
  return {
    ...(random.chance(0.6) && { where: randomWhere(random, table) }),
    ...(random.chance(0.6) && { orderBy: randomOrder(random, table) }),
    ...(random.chance(0.4) && { take: random.below(6) }),
    // A view that is read whole and unsorted has no order to compare.
    ...((random.chance(0.2) || !table.sql) && { skip: random.below(3) }),
  }
}

export function randomSelect(random, table, depth = 3) {
  const names = Object.keys(table.fields)
  const links = depth === 0 ? [] : random.some(Object.entries(table.links), depth / 10)
  const entries = [
    ...random.some(names, 0.4).map(name => [name, true]),
    ...links.map(([name, { target, toMany }]) => [
      name,
      {
        select: randomSelect(random, target, depth - 1),
        ...(toMany && random.chance(0.6) && { params: randomListParams(random, target) }),
      },
    ]),
  ]
  if (random.chance(0.5)) entries.reverse()
  return Object.fromEntries(entries.length > 0 ? entries : [[random.pick(names), true]])
}
