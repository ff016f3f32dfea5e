import { createServer, SqlError, TypeOid } from '@rql/pg-server'

export async function start(_: null): Promise<number> {
  const columns = [{ name: '?column?', type: TypeOid.int4 }]
  const server = createServer({
    authenticate: () => ({ method: 'trust' }),
    describe({ sql }) {
      if (sql !== 'select 1') throw new SqlError('42601', 'unsupported statement')
      return { columns }
    },
    execute: () => ({ rows: [[1]] }),
  })
  return (await server.listen({ port: 0 })).port
}
