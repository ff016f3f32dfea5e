import { type Column, type JsonWriter, type QualifiedName, type Relation, recordWriter } from '@rql/pg-model'
import { failure, shortened } from '../errors.js'
import { snakeCase } from '../snake-case.js'
import { type Encoder, encoderFor } from '../values/encode.js'
import { writerFor } from '../values/forms.js'

export interface FieldOptions {
  readonly name: string
  readonly column: Column
  /** For a composite type, or an array of one. */
  readonly members?: readonly Field[] | undefined
  /** On create, `null` stands for the default. */
  readonly nullTakesDefault?: boolean | undefined
  /** The environment variable that holds the default. */
  readonly defaultVariable?: string | undefined
  readonly updatedAt?: boolean | undefined
}

export interface Field extends FieldOptions {
  readonly encode: Encoder
  readonly write: JsonWriter
  /** Its key in a top-level row, and in an included one. */
  readonly topKey: Buffer
  readonly nestedKey: Buffer
}

export interface Link {
  readonly name: string
  readonly target: Model
  readonly relation: Relation
  readonly toMany: boolean
}

/** A key as it stands in a row, with the comma before it and the colon after. */
export function keyBytes(key: string): Buffer {
  return Buffer.from(`,${JSON.stringify(key)}:`)
}

export function createField(table: string, options: FieldOptions): Field {
  const { name, column, members } = options
  return {
    ...options,
    encode: encoderFor(column.type, `the value of '${name}'`, members),
    write: writerFor(column.type, members && recordWriter(members)),
    topKey: keyBytes(`${table}__${column.name}`),
    nestedKey: keyBytes(name),
  }
}

/** A table as clients know it, whether from a schema file or from the catalog. */
export class Model {
  readonly name: string
  readonly table: QualifiedName
  readonly fields: readonly Field[]
  readonly columns: readonly Column[]
  /** Empty when there is none. */
  readonly primaryKey: readonly Field[]
  readonly links: Link[] = []
  readonly #fields: ReadonlyMap<string, Field>
  readonly #links = new Map<string, Link>()

  constructor(
    name: string,
    table: QualifiedName,
    fields: readonly FieldOptions[],
    primaryKey: readonly string[],
  ) {
    this.name = name
    this.table = table
    this.fields = fields.map(options => createField(table.name, options))
    this.columns = fields.map(field => field.column)
    this.#fields = new Map([
      ...this.fields.map(field => [field.column.name, field] as const),
      ...this.fields.map(field => [field.name, field] as const),
    ])
    this.primaryKey = primaryKey.map(key => this.field(key))
  }

  /** By its name, or failing that by its column's. */
  findField(key: string): Field | undefined {
    return this.#fields.get(key)
  }

  field(key: string): Field {
    const field = this.#fields.get(key)
    if (field) return field
    // The original leaves an unknown field for the database to refuse, so clients expect its code.
    throw failure('DatabaseExecution', `model ${this.name} has no field '${shortened(key)}'`)
  }

  /** By its name, or by that name in snake_case. */
  findLink(key: string): Link | undefined {
    return this.#links.get(key)
  }

  addLink(link: Link): void {
    this.links.push(link)
    const alias = snakeCase(link.name)
    if (!this.#links.has(alias)) this.#links.set(alias, link)
    this.#links.set(link.name, link)
  }
}

export type Models = ReadonlyMap<string, Model>
