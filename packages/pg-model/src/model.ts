/** The name of a table or a type. Without a schema, the server's search path finds it. */
export interface QualifiedName {
  readonly schema?: string | undefined
  readonly name: string
}

/** Types that are read and written alike. A domain has its base type's kind. */
export type TypeKind =
  | 'boolean'
  | 'int2'
  | 'int4'
  | 'int8'
  | 'float'
  | 'numeric'
  | 'text'
  | 'uuid'
  | 'date'
  | 'timestamp'
  | 'timestamptz'
  | 'bytea'
  | 'json'
  | 'enum'
  | 'array'
  | 'other'

/** A type, named as in `pg_type`: `int4`, not `integer`. An array is named for its element. */
export interface ColumnType extends QualifiedName {
  readonly kind: TypeKind
  /** For an array. */
  readonly element?: ColumnType | undefined
  /** For an enum, in order. */
  readonly labels?: readonly string[] | undefined
  /** The domain that the column was declared with. The other properties describe its base type. */
  readonly domain?: string | undefined
  /** What parts this type's values in an array. Default: a comma. */
  readonly delimiter?: string | undefined
  /** A type with no usable comparison, such as `json` or `point`, is compared and sorted as this one. */
  readonly comparedAs?: ColumnType | undefined
  /** Where the comparison operators of an extension's type live. */
  readonly operatorSchema?: string | undefined
}

export interface Column {
  readonly name: string
  readonly type: ColumnType
  readonly nullable: boolean
}

interface ColumnPair<Paired = Column> {
  readonly source: Paired
  readonly target: Paired
  /** Needed when each column has a collation of its own, since the server will not choose between them. */
  readonly collation?: QualifiedName | undefined
}

/** Leads from the rows of one table to those of `target` that are equal in each pair of columns. */
export interface Relation {
  readonly target: QualifiedName
  readonly on: readonly ColumnPair[]
}

export interface CatalogColumn extends Column {
  readonly description: string | undefined
  /** An insert may leave it out. */
  readonly hasDefault: boolean
  /** False for generated columns, and for identities that are always generated. */
  readonly writable: boolean
  /** For an array, the dimensions it was declared with. PostgreSQL does not enforce them. */
  readonly dimensions: number
  /** Undefined when it is the database's default. */
  readonly collation?: QualifiedName | undefined
}

export interface CatalogRelation extends Relation {
  readonly target: Table
  readonly on: readonly ColumnPair<CatalogColumn>[]
  /** The foreign key's name. */
  readonly constraint: string
  /** `references` when the foreign key is on this table, `referencedBy` when it is on `target`. */
  readonly direction: 'references' | 'referencedBy'
  readonly toMany: boolean
}

/** A constraint or a unique index, under the names that the server reports a violation with. */
export interface Constraint {
  readonly name: string
  /** The table, or one of its partitions. */
  readonly table: QualifiedName
  readonly columns: readonly CatalogColumn[]
}

export interface Table extends QualifiedName {
  readonly schema: string
  readonly kind: 'table' | 'partitioned table' | 'foreign table' | 'view' | 'materialized view'
  readonly description: string | undefined
  readonly columns: readonly CatalogColumn[]
  /** Empty when there is none. */
  readonly primaryKey: readonly CatalogColumn[]
  /** Other sets of columns that a whole unique index covers. */
  readonly uniqueKeys: readonly (readonly CatalogColumn[])[]
  /** The keys that can be checked at commit, which `onConflict` cannot use. */
  readonly deferrableKeys: readonly (readonly CatalogColumn[])[]
  readonly relations: readonly CatalogRelation[]
  readonly constraints: readonly Constraint[]
  readonly rowSecurity: boolean
  /** The other tables whose rows show through this one: a view's sources, or its kin by inheritance. */
  readonly reads: readonly QualifiedName[]
  /** Those of `reads` whose row security policies do not apply to whoever reads this one. */
  readonly bypasses: readonly QualifiedName[]
}

export interface Model {
  /** By schema, in the order asked for, and then by name. */
  readonly tables: readonly Table[]
}
