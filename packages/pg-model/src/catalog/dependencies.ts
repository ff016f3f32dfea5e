import type { Table } from '../model.js'
import type { DependencyRow, TableRow } from './catalog-query.js'

/** Which tables show through which, by views and by inheritance. */
export class Dependencies {
  readonly #tables: ReadonlyMap<number, TableRow>
  readonly #sources = new Map<number, number[]>()
  readonly #parents = new Map<number, number[]>()

  constructor(tables: ReadonlyMap<number, TableRow>, rows: readonly DependencyRow[]) {
    this.#tables = tables
    for (const { reader, source, inherited } of rows) {
      link(this.#sources, reader, source)
      if (inherited) link(this.#parents, source, reader)
    }
  }

  of(table: TableRow): Pick<Table, 'reads' | 'bypasses'> {
    const reads = new Set<TableRow>()
    const bypasses = new Set<TableRow>()
    const seen = new Set<string>()

    // `enforced`: this table's own policies, if it has any, apply to whoever reads `table`.
    const visit = (current: TableRow, enforced: boolean): void => {
      const state = `${current.oid} ${enforced}`
      if (seen.has(state)) return
      seen.add(state)
      // Only the policies of the table named in a query apply, not those of its parents or children.
      const guarded = enforced && current.rowSecurity
      const isView = current.kind === 'v' || current.kind === 'm'
      const kin = isView
        ? []
        : [...this.#reach(this.#parents, current), ...this.#reach(this.#sources, current)]
      for (const other of kin) {
        reads.add(other)
        if (other.rowSecurity && !guarded) bypasses.add(other)
      }
      reads.add(current)
      if (current.rowSecurity && !enforced) bypasses.add(current)
      if (!isView) return
      for (const source of this.#linked(this.#sources, current))
        visit(source, enforced && current.securityInvoker)
    }
    visit(table, true)
    reads.delete(table)
    const names = (rows: Set<TableRow>): Table['reads'] =>
      [...rows].map(({ schema, name }) => ({ schema, name }))
    return { reads: names(reads), bypasses: names(bypasses) }
  }

  #linked(links: ReadonlyMap<number, number[]>, table: TableRow): TableRow[] {
    return (links.get(table.oid) ?? []).flatMap(oid => this.#tables.get(oid) ?? [])
  }

  #reach(links: ReadonlyMap<number, number[]>, table: TableRow): TableRow[] {
    return this.#linked(links, table).flatMap(next => [next, ...this.#reach(links, next)])
  }
}

function link(links: Map<number, number[]>, from: number, to: number): void {
  const linked = links.get(from)
  if (linked) linked.push(to)
  else links.set(from, [to])
}
