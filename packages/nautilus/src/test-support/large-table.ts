import { startEngine } from './engine-process.js'

export async function engineWithRows(count) {
  const engine = await startEngine('model Row { id Int @id text String at DateTime }')
  await engine.sql(
    `insert into "Row" select n, repeat(md5(n::text), 6), now() from generate_series(1, ${count}) n`,
  )
  return engine
}

/** Resolves to how many rows came, and throws at one that is out of order. */
export async function streamRows(engine, chunkSize, onChunk = _ => {}) {
  let count = 0
  const take = ({ result }) => {
    for (const row of result.data) if (row.Row__id !== ++count) throw new Error(`Row ${count} is missing.`)
    onChunk(count)
  }
  take(
    await engine.request(
      'query.findMany',
      { model: 'Row', chunkSize, args: { orderBy: [{ id: 'asc' }] } },
      take,
    ),
  )
  return count
}
