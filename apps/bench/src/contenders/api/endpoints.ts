import type { Row } from 'postgres'
import type { ApiWorkload } from '../../data/dataset.js'

export type Endpoints = Record<ApiWorkload, (argument: string) => Promise<object | null>>

/** Shapes rows and gathers them under their `parent` column. */
export function byParent(rows: readonly Row[], shape: (row: Row) => object): Map<unknown, object[]> {
  const groups = new Map<unknown, object[]>()
  for (const row of rows) {
    const group = groups.get(row.parent)
    if (group) group.push(shape(row))
    else groups.set(row.parent, [shape(row)])
  }
  return groups
}
