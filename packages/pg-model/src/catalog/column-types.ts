import type { ColumnType, TypeKind } from '../model.js'
import type { TypeRow } from './catalog-query.js'

const BUILT_IN_SCHEMA = 'pg_catalog'

const BUILT_IN_KINDS = new Map<string, TypeKind>([
  ['bool', 'boolean'],
  ['int2', 'int2'],
  ['int4', 'int4'],
  ['int8', 'int8'],
  ['float4', 'float'],
  ['float8', 'float'],
  ['numeric', 'numeric'],
  ['text', 'text'],
  ['varchar', 'text'],
  ['bpchar', 'text'],
  ['name', 'text'],
  ['uuid', 'uuid'],
  ['date', 'date'],
  ['timestamp', 'timestamp'],
  ['timestamptz', 'timestamptz'],
  ['bytea', 'bytea'],
  ['json', 'json'],
  ['jsonb', 'json'],
])

/** These sort with the operator class of `text` and `inet`. */
const BORROWERS = new Set(['varchar', 'cidr'])

const TEXT: ColumnType = { kind: 'text', schema: BUILT_IN_SCHEMA, name: 'text' }
const JSONB: ColumnType = { kind: 'json', schema: BUILT_IN_SCHEMA, name: 'jsonb' }

/** Resolves the catalog's types, through domains and arrays. */
export class ColumnTypes {
  readonly #rows: ReadonlyMap<number, TypeRow>
  readonly #resolved = new Map<number, ColumnType>()

  constructor(rows: readonly TypeRow[]) {
    this.#rows = new Map(rows.map(row => [row.oid, row]))
  }

  get(oid: number): ColumnType {
    const type = this.#resolved.get(oid) ?? this.#resolve(this.#rows.get(oid) as TypeRow)
    this.#resolved.set(oid, type)
    return type
  }

  hasDefault(oid: number): boolean {
    return this.#rows.get(oid)?.hasDefault === true
  }

  #resolve(row: TypeRow): ColumnType {
    const { schema, name } = row
    if (row.kind === 'd') {
      const base = this.get(row.base)
      // An enum's operators do not take a domain over it.
      return { ...base, domain: name, comparedAs: base.kind === 'enum' ? base : base.comparedAs }
    }
    if (row.element !== 0) return arrayType(row, this.get(row.element))
    if (row.kind === 'e') return { kind: 'enum', schema, name, labels: row.labels ?? [] }

    const builtIn = schema === BUILT_IN_SCHEMA
    const kind = builtIn ? BUILT_IN_KINDS.get(name) : name === 'citext' ? 'text' : undefined
    const comparable =
      row.operatorSchema !== null || row.kind === 'r' || row.kind === 'm' || (builtIn && BORROWERS.has(name))
    return {
      kind: kind ?? 'other',
      schema,
      name,
      delimiter: row.delimiter,
      comparedAs: comparable ? undefined : kind === 'json' ? JSONB : TEXT,
      operatorSchema: row.operatorSchema === BUILT_IN_SCHEMA ? undefined : (row.operatorSchema ?? undefined),
    }
  }
}

function arrayType({ schema, name }: TypeRow, element: ColumnType): ColumnType {
  // An array of a domain over an array has no name but its own, so it is served as text.
  if (element.kind === 'array') return { kind: 'other', schema, name, comparedAs: TEXT }
  const arrayOf = (item: ColumnType): ColumnType => ({
    kind: 'array',
    schema: item.schema,
    name: item.name,
    element: item,
  })
  // Arrays compare only with arrays of the very same type, so a domain has to be cast away.
  const compared = element.comparedAs ?? (element.domain === undefined ? undefined : element)
  return { ...arrayOf(element), comparedAs: compared === TEXT ? TEXT : compared && arrayOf(compared) }
}
