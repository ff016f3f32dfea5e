import postgres from 'postgres'
import type { Driver } from './driver.js'

/** A statement as the strings of a tagged template, the form that Postgres.js prepares and caches. */
export function template(text: string): TemplateStringsArray {
  const strings = text.split(/\$\d+/)
  return Object.freeze(Object.assign(strings, { raw: [...strings] }))
}

/** Postgres.js prepares, pipelines and schedules by default. */
export function open(url: string, max: number): Driver<readonly object[]> {
  const sql = postgres(url, { max })
  return {
    prepare(text) {
      const strings = template(text)
      return values => sql(strings, ...(values as never[]))
    },
    rowsOf: result => result,
    prepareTransaction(first, second) {
      const [firstStrings, secondStrings] = [template(first), template(second)]
      return values =>
        sql.begin(async tx => {
          await tx(firstStrings, ...(values as never[]))
          return tx(secondStrings, ...(values as never[]))
        })
    },
    copyFrom: async (text, feed) => feed(await sql.unsafe(text).writable()),
    copyTo: async (text, drain) => drain(await sql.unsafe(text).readable()),
  }
}
