// A user of the whole stack: one hand-written contract beside generated ones, served, and called by the typed client.
import { createClient } from '@rql/stack/client'
import { createEngine, defineContract } from '@rql/stack/core'
import { createRqlApp } from '@rql/stack/http'
import { serve } from '@rql/stack/node-server'
import { createPool, sql } from '@rql/stack/pg'
import { createDatabase, generateContracts } from '@rql/stack/pg-contracts'
import { z } from '@rql/stack/zod'

const { DATABASE_URL } = process.env
const pool = createPool(DATABASE_URL)

const getBookTitle = defineContract({
  name: 'getBookTitle',
  type: 'GET',
  params: z.object({ id: z.number() }),
  output: z.object({ title: z.string(), letters: z.number() }).nullable(),
  resolve: async ({ id }) => {
    const { rows } = await pool.query<{ title: string; letters: number }>(
      sql`select title, length(title) as letters from book where id = ${id}`,
    )
    return rows[0] ?? null
  },
})
const engine = createEngine({ contracts: [getBookTitle] })

const server = serve(
  { fetch: createRqlApp(engine).fetch, hostname: '127.0.0.1', port: 0 },
  async ({ port }) => {
    const client = createClient<typeof engine>({ url: `http://127.0.0.1:${port}` })
    const book = await client.query('getBookTitle', { params: { id: 1 }, select: { title: true } })
    // @ts-expect-error: `letters` was not selected.
    console.log(book?.title.toUpperCase(), book?.letters ?? 'unselected')

    const { contracts } = await generateContracts(createDatabase({ primary: pool }))
    const { data } = await createEngine({ contracts }).execute({
      n: { contract: 'countBooks', select: { count: true } },
    })
    console.log(JSON.stringify(data))
    await pool.close()
    server.close()
  },
)
