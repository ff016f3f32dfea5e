import type { Queryable } from '../api/handles.js'
import type { QueryResult } from '../api/query.js'

/**
 * Runs SQL from a query builder. Migrations hold whole scripts, so text with a semicolon and no
 * parameters goes as a simple query, and answers with its last result.
 */
export async function runStatement<R>(
  target: Queryable,
  text: string,
  values: readonly unknown[],
): Promise<QueryResult<R>> {
  if (values.length > 0 || !text.includes(';')) return target.query<R>(text, values)
  const results = await target.simple<R>(text)
  return results.at(-1) ?? { rows: [], fields: [], rowCount: 0, command: '' }
}
