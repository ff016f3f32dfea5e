import type { SelectedRelation, Selection } from '@rql/core'
import {
  ByteBuffer,
  type Column,
  type ColumnType,
  type Expression,
  type JsonWriter,
  jsonWriter,
} from '@rql/pg-model'
import { type Aggregates, COUNT } from '../entities/aggregates.js'
import type { Entity, Link } from '../entities/entity.js'
import { CURSOR_FIELD } from '../params/cursor.js'
import { type Literal, literal } from './json-output.js'

const writeNumber = jsonWriter({ kind: 'int4', name: 'int4' })
const writeString = jsonWriter({ kind: 'text', name: 'text' })

/** `json` is the client's answer. `objects` also has what the engine reads, and keeps JSON values as text. */
export type Format = 'json' | 'objects'

export type Chosen = Pick<Selection, 'select' | 'fields' | 'relations'>

/** What one statement selects, and how each of its rows becomes a JSON object. */
export interface Fetch {
  readonly entity: Entity
  readonly columns: readonly Expression[]
  readonly joins: readonly JoinPlan[]
  readonly members: readonly Member[]
  /** The statements that run after this one, for keys in its rows. */
  readonly branches: readonly Branch[]
  /** The cells of a row: `columns`, then each join's, depth first. */
  readonly width: number
  readonly wantsCursor: boolean
}

export interface JoinPlan {
  readonly link: Link
  readonly columns: readonly Column[]
  readonly joins: readonly JoinPlan[]
}

export interface Branch {
  readonly link: Link
  readonly relation: SelectedRelation
  /** The relations that lead here from the query. */
  readonly path: readonly string[]
  readonly keyCells: readonly number[]
  readonly fetch: Fetch
}

/** One name in an object. All kinds have the same properties, which keeps the row loop monomorphic. */
export interface Member {
  readonly kind: 'value' | 'join' | 'group' | 'branch' | 'cursor' | 'null'
  readonly name: string
  /** `{"name":` for the first member, and `,"name":` for the rest. */
  readonly prefix: Literal
  /** A value's cell, a cell that is null when a join found no row, or a branch's index. */
  readonly index: number
  readonly type: ColumnType | undefined
  readonly write: JsonWriter
  /** `write` only quotes and escapes. */
  readonly isString: boolean
  readonly members: readonly Member[]
}

type Draft = Pick<Member, 'kind' | 'name'> & Partial<Member>

/** The link behind a relation that this package can fetch itself. */
export type Inliner = (source: Entity, relation: SelectedRelation) => Link | undefined

/** Plans rows of a table. To-one relations are joined, unless `join` is off, and the others are branches. */
export function planRows(
  entity: Entity,
  chosen: Chosen,
  options: { format: Format; inline: Inliner; join: boolean; path?: readonly string[] },
): Fetch {
  const { format, inline, join } = options
  const branches: Branch[] = []
  let width = 0

  function planTable(source: Entity, node: Chosen, via: Link | undefined, path: readonly string[]): Table {
    const columns: Column[] = []
    const first = width
    const cellOf = (column: Column): number =>
      first + (columns.includes(column) ? columns.indexOf(column) : columns.push(column) - 1)

    // This table's cells are all numbered before those of any join.
    const drafts = namesOf(node, format).map((name): Draft | undefined | (() => Draft) => {
      const relation = node.relations.find(candidate => candidate.name === name)
      const link = relation && inline(source, relation)
      if (!relation) return fieldMember(source, node, name, format, cellOf)
      if (!link) return undefined
      const below = [...path, name]
      if (join && !link.relation.toMany) return () => joinMember(link, relation, below)
      const keyCells = link.relation.on.map(pair => cellOf(pair.source))
      const fetch = planRows(link.target, relation.target, { format, inline, join: true, path: below })
      return {
        kind: 'branch',
        name,
        index: branches.push({ link, relation, path: below, keyCells, fetch }) - 1,
      }
    })
    const presence = via
      ? cellOf(columns.find(column => !column.nullable) ?? (via.relation.on[0]?.target as Column))
      : 0
    width += columns.length

    const joins: JoinPlan[] = []
    function joinMember(link: Link, { name, target }: SelectedRelation, below: readonly string[]): Draft {
      const joined = planTable(link.target, target, link, below)
      joins.push({ link, columns: joined.columns, joins: joined.joins })
      return { kind: 'join', name, index: joined.presence, members: joined.members }
    }
    const members = membersOf(
      drafts.flatMap(draft => (typeof draft === 'function' ? draft() : (draft ?? []))),
    )
    return { columns, joins, members, presence }
  }

  const { columns, joins, members } = planTable(entity, chosen, undefined, options.path ?? [])
  const wantsCursor = members.some(member => member.kind === 'cursor')
  return { entity, columns, joins, members, branches, width, wantsCursor }
}

interface Table {
  readonly columns: readonly Column[]
  readonly joins: readonly JoinPlan[]
  readonly members: readonly Member[]
  readonly presence: number
}

/** Plans the groups of an aggregate. */
export function planGroups(
  entity: Entity,
  { groups, measures }: Aggregates,
  { select }: Chosen,
  format: Format,
): Fetch {
  const columns: Expression[] = []
  const value = (name: string, expression: Expression, type: ColumnType): Draft =>
    valueMember(name, columns.push(expression) - 1, type, format)

  const drafts = Object.entries(select).map(([name, entry]): Draft => {
    if (name === 'count') return { ...value(name, COUNT.expression, COUNT.type), write: writeNumber }
    const column = groups.get(name)?.column
    if (column) return value(name, column, column.type)
    const byField = measures.get(name)
    if (!byField) return { kind: 'null', name }
    const members = [...(entry === true ? byField.keys() : Object.keys(entry.select))].map((field): Draft => {
      const measure = byField.get(field)
      return measure ? value(field, measure.expression, measure.type) : { kind: 'null', name: field }
    })
    return { kind: 'group', name, members: membersOf(members) }
  })
  const members = membersOf(drafts)
  return { entity, columns, joins: [], members, branches: [], width: columns.length, wantsCursor: false }
}

function namesOf({ select, fields }: Chosen, format: Format): string[] {
  return format === 'json' ? Object.keys(select) : [...new Set([...Object.keys(select), ...fields])]
}

function fieldMember(
  entity: Entity,
  { select }: Chosen,
  name: string,
  format: Format,
  cellOf: (column: Column) => number,
): Draft | undefined {
  if (name === CURSOR_FIELD) return { kind: 'cursor', name }
  const field = entity.fields.get(name)
  const selected = Object.hasOwn(select, name)
  // A relation's template may read a hidden field, which the engine then keeps from the client.
  if (field && !(field.hidden && selected))
    return valueMember(name, cellOf(field.column), field.column.type, format)
  return format === 'json' ? { kind: 'null', name } : undefined
}

export function holdsJson(type: ColumnType): boolean {
  return (type.element ?? type).kind === 'json'
}

function valueMember(name: string, index: number, type: ColumnType, format: Format): Draft {
  const write = format === 'objects' && holdsJson(type) ? asJsonText(jsonWriter(type)) : jsonWriter(type)
  return { kind: 'value', name, index, type, write }
}

/** Writes the JSON as a string, so that parsing the row leaves its numbers alone. */
function asJsonText(write: JsonWriter): JsonWriter {
  return (out, source, start, end) => {
    const json = new ByteBuffer(end - start)
    write(json, source, start, end)
    writeString(out, json.bytes, 0, json.length)
  }
}

function membersOf(drafts: readonly Draft[]): Member[] {
  return drafts.map(({ kind, name, index = 0, type, write = writeNumber, members = [] }, position) => {
    const prefix = literal(`${position === 0 ? '{' : ','}${JSON.stringify(name)}:`)
    return { kind, name, prefix, index, type, write, isString: write === writeString, members }
  })
}
