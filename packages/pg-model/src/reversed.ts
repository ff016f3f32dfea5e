import type { Statement } from './query.js'

/** The rows of a select, last first. */
export function compileReversed({ text, values }: Statement): Statement {
  return { text: `select * from (${text}) page order by row_number() over () desc`, values }
}
