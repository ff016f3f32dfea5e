import { createPool, type QueryResult } from '@rql/pg'
import type { Driver } from './driver.js'

export function open(url: string, max: number): Driver<QueryResult> {
  const pool = createPool(url, { max })
  return {
    prepare: text => values => pool.query(text, values),
    rowsOf: result => result.rows,
    prepareTransaction: (first, second) => values =>
      pool.transaction(async tx => {
        await tx.query(first, values)
        return tx.query(second, values)
      }),
    copyFrom: (text, feed) => feed(pool.copyFrom(text)),
    copyTo: (text, drain) => drain(pool.copyTo(text)),
  }
}
