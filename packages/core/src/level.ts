import { ResolverFailure } from './failure.js'
import { loadRelation } from './load-relation.js'
import { getField, isObject, type Row } from './objects.js'
import type { PlanNode, PlannedRelation } from './plan.js'
import { mismatch } from './project.js'
import type { QueryRun } from './query-run.js'
import { type RowCopier, rowCopierOf } from './row-copier.js'

/** All the rows of one plan node, whichever parent they belong to. */
export class Level {
  readonly #node: PlanNode
  readonly #run: QueryRun
  readonly #copy: RowCopier
  readonly #isList: boolean
  /** What resolvers returned, and beside each what the client gets. */
  readonly #sources: Row[] = []
  readonly #results: Row[] = []

  constructor(node: PlanNode, run: QueryRun) {
    this.#node = node
    this.#run = run
    this.#copy = rowCopierOf(node)
    this.#isList = node.definition.output.list
  }

  /** Takes one parent's value and gives the client's, whose relations are null until `complete`. */
  add(value: unknown): unknown {
    if (!this.#isList) return this.#addRow(value)
    if (value == null) return []
    if (!Array.isArray(value)) throw new ResolverFailure(mismatch('a single value', 'list'), this.#node.path)
    const rows = new Array<Row | null>(value.length)
    for (let index = 0; index < rows.length; index++) rows[index] = this.#addRow(value[index])
    return rows
  }

  /** Fills in the relations, side by side. Gives a promise only when a resolver has to be called. */
  complete(): Promise<unknown> | undefined {
    if (this.#sources.length === 0) return undefined
    const pending: Promise<unknown>[] = []
    try {
      for (const relation of this.#node.relations) {
        const work = relation.inlined
          ? this.#attach(
              relation,
              this.#sources.map(source => getField(source, relation.name)),
            )
          : loadRelation(relation, this.#node, this.#sources, this.#run).then(values =>
              this.#attach(relation, values),
            )
        if (work) pending.push(work)
      }
    } catch (error) {
      // Thrown from here, it would leave the branches already started with no handler.
      pending.push(Promise.reject(error))
    }
    return pending.length > 1 ? Promise.all(pending) : pending[0]
  }

  #attach({ name, target }: PlannedRelation, values: readonly unknown[]): Promise<unknown> | undefined {
    this.#run.checkAlive()
    const below = new Level(target, this.#run)
    const results = this.#results
    for (let index = 0; index < results.length; index++)
      (results[index] as Row)[name] = below.add(values[index])
    return below.complete()
  }

  #addRow(source: unknown): Row | null {
    if (source == null) return null
    const run = this.#run
    const { path, relations } = this.#node
    if (!isObject(source)) {
      throw new ResolverFailure(
        mismatch(Array.isArray(source) ? 'an array' : `a ${typeof source}`, 'object'),
        path,
      )
    }
    run.request.countRows(1)
    const result = this.#copy(source, run)
    if (relations.length > 0) {
      this.#sources.push(source)
      this.#results.push(result)
    }
    return result
  }
}
