import { type Column, createServer, SqlError, TypeOid } from '@rql/pg-server'

type Table = { columns: Column[]; rows: Record<string, unknown>[] }

const tables = new Map<string, Table>()
tables.set('planets', {
  columns: [
    { name: 'name', type: TypeOid.text },
    { name: 'moons', type: TypeOid.int4 },
  ],
  rows: [
    { name: 'Venus', moons: 0 },
    { name: 'Earth', moons: 1 },
    { name: 'Mars', moons: 2 },
  ],
})

const SELECT = /^select (\*|\w+(?:, ?\w+)*) from (\w+)(?: where (\w+) = (?:'([^']*)'|(\d+)|(\$1)))?$/i

function column(table: Table, name: string): Column {
  const found = table.columns.find(candidate => candidate.name === name)
  if (!found) throw new SqlError('42703', `column "${name}" does not exist`)
  return found
}

const server = createServer({
  authenticate: ({ user }) => ({
    method: 'scram-sha-256',
    password: user === 'guest' ? 'stargazer' : undefined,
  }),
  describe({ sql }) {
    const [, list, from = '', where, text, digits, parameter] = SELECT.exec(sql.replace(/\s+/g, ' ')) ?? []
    if (!list) throw new SqlError('42601', 'unsupported statement', { hint: 'Try: select * from planets' })
    const table = tables.get(from)
    if (!table) throw new SqlError('42P01', `relation "${from}" does not exist`)
    const filter = where ? column(table, where) : undefined
    return {
      columns: list === '*' ? table.columns : list.split(/, ?/).map(name => column(table, name)),
      parameters: filter && parameter ? [filter.type] : [],
      plan: { table, filter, literal: text ?? digits },
    }
  },
  execute({ plan: { table, filter, literal }, parameters }) {
    const wanted = String(literal ?? parameters[0])
    return { rows: table.rows.filter(row => !filter || String(row[filter.name]) === wanted) }
  },
})

const { host, port } = await server.listen({ port: Number(process.env.PORT ?? 5433) })
console.log(`psql postgres://guest:stargazer@${host}:${port} -c 'select * from planets'`)
