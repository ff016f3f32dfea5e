/** Answers a query over the rows of `oddSchema`, one row at a time, in three-valued logic. */

const and = results => (results.includes(false) ? false : results.includes(null) ? null : true)
const or = results => (results.includes(true) ? true : results.includes(null) ? null : false)
const not = result => (result === null ? null : !result)

function related({ target, on }, row) {
  return target.rows.filter(other =>
    on.every(([mine, theirs]) => row[mine] !== null && row[mine] === other[theirs]),
  )
}

function likes(text, pattern) {
  const source = pattern.replace(/\\?./gsu, part => {
    if (part === '%') return '.*'
    return part === '_' ? '.' : `\\u{${[...part].at(-1).codePointAt(0).toString(16)}}`
  })
  return new RegExp(`^${source}$`, 'su').test(text)
}

const asciiLower = text => text.replace(/[A-Z]/g, letter => letter.toLowerCase())

function holds(type, value, operator, operand) {
  if (operator === 'isNull') return (value === null) === operand
  if (operator === 'in') return or(operand.map(item => holds(type, value, 'eq', item)))
  if (operator === 'notIn') return not(holds(type, value, 'in', operand))
  if (value === null) return null
  const order = () => type.rank(value) - type.rank(operand)
  return {
    eq: () => order() === 0,
    ne: () => order() !== 0,
    gt: () => order() > 0,
    gte: () => order() >= 0,
    lt: () => order() < 0,
    lte: () => order() <= 0,
    contains: () => value.includes(operand),
    startsWith: () => value.startsWith(operand),
    endsWith: () => value.endsWith(operand),
    like: () => likes(value, operand),
    ilike: () => likes(asciiLower(value), asciiLower(operand)),
  }[operator]()
}

function passes(table, row, where = {}) {
  return and(
    Object.entries(where).map(([name, condition]) => {
      if (name === 'AND') return and(condition.map(part => passes(table, row, part)))
      if (name === 'OR') return or(condition.map(part => passes(table, row, part)))
      if (name === 'NOT') return not(passes(table, row, condition))
      if (Object.hasOwn(table.fields, name)) {
        const operators =
          typeof condition === 'object' && !Array.isArray(condition) ? condition : { eq: condition }
        return and(Object.entries(operators).map(entry => holds(table.fields[name], row[name], ...entry)))
      }
      const link = table.links[name]
      const quantified = link.toMany || ['some', 'none', 'every'].some(key => key in condition)
      return Object.entries(quantified ? condition : { some: condition }).every(([quantifier, inner]) => {
        const results = related(link, row).map(other => passes(link.target, other, inner) === true)
        return {
          some: results.includes(true),
          none: !results.includes(true),
          every: !results.includes(false),
        }[quantifier]
      })
    }),
  )
}

export function listRows(table, rows, { where, orderBy = [], skip = 0, take = rows.length } = {}) {
  const tail = table.key.length > 0 ? table.key : Object.keys(table.fields)
  const order = [...[orderBy].flat().flatMap(Object.entries), ...tail.map(name => [name, 'asc'])]
  const rank = (row, name) => (row[name] === null ? 1000 : table.fields[name].rank(row[name]))
  const compare = (a, b) =>
    order
      .map(([name, direction]) => (rank(a, name) - rank(b, name)) * (direction === 'asc' ? 1 : -1))
      .find(Boolean) ?? 0
  return rows
    .filter(row => passes(table, row, where) === true)
    .sort(compare)
    .slice(skip, skip + take)
}

export function project(table, row, select) {
  if (!row) return null
  return Object.fromEntries(
    Object.entries(select).map(([name, entry]) => {
      if (entry === true) return [name, row[name]]
      const link = table.links[name]
      const rows = listRows(link.target, related(link, row), entry.params).map(other =>
        project(link.target, other, entry.select),
      )
      return [name, link.toMany ? rows : (rows[0] ?? null)]
    }),
  )
}
