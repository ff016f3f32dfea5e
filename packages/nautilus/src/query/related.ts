import type { Queryable, RawResult } from '@rql/pg'
import { compileSelect, listText } from '@rql/pg-model'
import { MAX_RESULT_BYTES, resultTooLarge } from '../errors.js'
import type { Model } from '../models/model.js'
import type { Include } from './include.js'
import type { ReadPlan } from './read-plan.js'
import { cellText, fetchRows, type Range, type Related, type Rows } from './rows.js'

/** Adds what a plan includes to some of its rows, in one statement for each relation. */
export async function withRelated(db: Queryable, plan: ReadPlan, result: RawResult): Promise<Rows> {
  const fetcher = new RelatedFetcher(db)
  return { result, cells: plan.fields, related: await fetcher.all(plan.model, result, 0, plan.includes) }
}

class RelatedFetcher {
  readonly #db: Queryable
  #bytes = 0

  constructor(db: Queryable) {
    this.#db = db
  }

  /** The rows of `parents` hold every column of `model`, from the cell `firstCell` on. */
  async all(
    model: Model,
    parents: RawResult,
    firstCell: number,
    includes: readonly Include[],
  ): Promise<Related[]> {
    const related: Related[] = []
    for (const include of includes) {
      const cells = include.link.relation.on.map(({ source }) => firstCell + model.columns.indexOf(source))
      related.push(await this.#one(include, parents, cells))
    }
    return related
  }

  async #one(
    { key, link, select, includes }: Include,
    parents: RawResult,
    cells: number[],
  ): Promise<Related> {
    const { toMany, target, relation } = link
    const keys = new Map<string, Range & { readonly texts: (string | null)[] }>()
    const ranges = parents.offsets.map((_, row) => {
      const texts = cells.map(cell => cellText(parents, row, cell))
      if (texts.includes(null)) return undefined
      const identity = texts.join('\0')
      if (!keys.has(identity)) keys.set(identity, { texts, start: 0, end: 0 })
      return keys.get(identity)
    })
    if (keys.size === 0) return { key, toMany, rows: undefined, ranges }

    const distinct = [...keys.values()]
    const per = relation.on.map((pair, index) => ({
      column: pair.target,
      type: pair.source.type,
      values: listText(distinct.map(({ texts }) => texts[index] as string)),
    }))
    const result = await fetchRows(this.#db, compileSelect({ ...select, per }))
    this.#bytes += result.bytes.length
    if (this.#bytes > MAX_RESULT_BYTES) throw resultTooLarge()

    for (let row = 0; row < result.offsets.length; row++) {
      const range = distinct[Number(cellText(result, row, 0)) - 1] as Range
      if (range.end === 0) range.start = row
      range.end = row + 1
    }
    const related = await this.all(target, result, 1, includes)
    return { key, toMany, rows: { result, cells: target.fields, related, nested: true }, ranges }
  }
}
