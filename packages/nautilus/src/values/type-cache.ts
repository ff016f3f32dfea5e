import type { Queryable } from '@rql/pg'
import { type ColumnType, readTypes } from '@rql/pg-model'

/** What a type is served as when the catalog no longer has it. */
const UNKNOWN: ColumnType = { kind: 'other', name: 'unknown' }

/** The types that raw statements have met, by OID. */
export class TypeCache {
  readonly #types = new Map<number, ColumnType>()

  async get(db: Queryable, oids: readonly number[]): Promise<ColumnType[]> {
    const missing = oids.filter(oid => !this.#types.has(oid))
    if (missing.length > 0) {
      for (const [oid, type] of await readTypes(db, missing)) this.#types.set(oid, type)
    }
    return oids.map(oid => this.#types.get(oid) ?? UNKNOWN)
  }
}
