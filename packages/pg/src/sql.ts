import { ValueError } from '@rql/pg-wire/values'

// A symbol cannot come out of JSON.parse, so data can never pose as SQL. It is a registered one
// because a fragment may come from the other (ESM or CommonJS) copy of this module.
const TEMPLATE: unique symbol = Symbol.for('rql.sql')
const MAX_IDENTIFIER_BYTES = 63

/** `strings` has one more entry than `slots`. A slot is a parameter or a nested fragment. */
interface Template {
  readonly strings: readonly string[]
  readonly slots: readonly unknown[]
}

interface Statement {
  readonly text: string
  readonly values: readonly unknown[]
}

/** A statement, or a fragment of one, with its parameters kept apart from its text. */
export interface Sql extends Statement {
  readonly [TEMPLATE]: Template
}

class Fragment implements Sql {
  #statement: Statement | undefined
  readonly strings: readonly string[]
  readonly slots: readonly unknown[]

  constructor(strings: readonly string[], slots: readonly unknown[], text?: string) {
    this.strings = strings
    this.slots = slots
    if (text !== undefined) this.#statement = { text, values: slots }
  }

  get [TEMPLATE](): Template {
    return this
  }

  get text(): string {
    this.#statement ??= flatten(this)
    return this.#statement.text
  }

  get values(): readonly unknown[] {
    this.#statement ??= flatten(this)
    return this.#statement.values
  }
}

/** Whether `value` was made by the `sql` tag or one of its helpers. */
export function isSql(value: unknown): value is Sql {
  return typeof value === 'object' && value !== null && TEMPLATE in value
}

/** Keeps its own stack: a fragment built by `reduce` nests as deep as its list is long. */
function flatten(root: Template): Statement {
  const values: unknown[] = []
  const stack = [{ template: root, next: 0 }]
  let text = ''
  for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
    const { strings, slots } = frame.template
    const index = frame.next++
    const piece = strings[index] as string
    text += piece
    if (index === slots.length) {
      stack.pop()
      // A fragment's closing line comment must not swallow what follows the fragment.
      if (stack.length > 0 && piece.includes('--', piece.lastIndexOf('\n') + 1)) text += '\n'
      continue
    }
    const slot = slots[index]
    if (isSql(slot)) stack.push({ template: slot[TEMPLATE], next: 0 })
    else text += `$${values.push(slot)}`
  }
  return { text, values }
}

// One string per call site, so that a statement cache finds it by a hash it already has.
const callSiteTexts = new WeakMap<TemplateStringsArray, string>()

function callSiteText(strings: TemplateStringsArray): string {
  const known = callSiteTexts.get(strings)
  if (known !== undefined) return known
  if (!Array.isArray(strings) || !Array.isArray(strings.raw)) {
    throw new TypeError('sql is a template tag: write sql`...`. For a name, use sql.identifier(name).')
  }
  if (strings.includes(undefined)) {
    throw new TypeError('The sql template has an invalid escape sequence. Write a backslash as \\\\.')
  }
  const text = strings.reduce((before, piece, index) => `${before}$${index}${piece}`)
  callSiteTexts.set(strings, text)
  return text
}

function undefinedValue(place: string): ValueError {
  return new ValueError(`${place} is undefined. Pass null for SQL NULL.`)
}

function tag(strings: TemplateStringsArray, ...slots: unknown[]): Sql {
  const text = callSiteText(strings)
  let nested = false
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index]
    if (slot === undefined) throw undefinedValue(`Value ${index + 1} of the sql template`)
    nested ||= isSql(slot)
  }
  return new Fragment(strings, slots, nested ? undefined : text)
}

/** Quotes one name. Refuses a name that PostgreSQL would cut short, since that could be another object's. */
export function quoteIdentifier(name: string): string {
  if (typeof name !== 'string' || name === '' || /[\0\p{Surrogate}]/u.test(name)) {
    throw new ValueError('An identifier must be a non-empty string with no NUL and no lone surrogate.')
  }
  if (Buffer.byteLength(name) > MAX_IDENTIFIER_BYTES) {
    throw new ValueError(`An identifier may be at most ${MAX_IDENTIFIER_BYTES} bytes long.`)
  }
  return `"${name.replaceAll('"', '""')}"`
}

function unsafe(text: string): Sql {
  if (typeof text !== 'string') throw new TypeError('sql.unsafe takes a string.')
  return new Fragment([text], [], text)
}

function identifier(...names: [string, ...string[]]): Sql {
  if (names.length === 0) throw new TypeError('sql.identifier takes at least one name.')
  return unsafe(names.map(quoteIdentifier).join('.'))
}

const COMMA = unsafe(', ')

function join(items: readonly unknown[], separator: Sql = COMMA): Sql {
  if (!Array.isArray(items)) throw new ValueError('The list must be an array.')
  if (!isSql(separator)) throw new TypeError('The separator must be a fragment, such as sql` and `.')
  const slots: unknown[] = []
  for (const [index, item] of items.entries()) {
    if (item === undefined) throw undefinedValue(`Item ${index + 1} of the list`)
    if (index > 0) slots.push(separator)
    slots.push(item)
  }
  return new Fragment(new Array(slots.length + 1).fill(''), slots)
}

function list(items: readonly unknown[]): Sql {
  if (items?.length === 0) {
    throw new ValueError('SQL has no empty list. Use "= any(...)" with the array, which may be empty.')
  }
  return tag`(${join(items)})`
}

function fieldOf(row: object, column: string, place: string): unknown {
  // Getters of a class count as columns; what every object inherits, such as `constructor`, does not.
  const value: unknown =
    column in Object.prototype && !Object.hasOwn(row, column) ? undefined : Reflect.get(row, column)
  if (value === undefined) throw undefinedValue(`Column ${JSON.stringify(column)} of ${place}`)
  return value
}

function keysOf(row: unknown): string[] {
  if (typeof row === 'object' && row !== null && !Array.isArray(row)) return Object.keys(row)
  throw new ValueError('A row must be an object with a property for each column.')
}

function insert<Row extends object>(
  rows: Row | readonly Row[],
  columns?: readonly (keyof Row & string)[],
): Sql {
  const all: readonly object[] = Array.isArray(rows) ? rows : [rows]
  // The keys of every row count, so that a column that only a later row has is not dropped.
  const present = new Set(all.flatMap(keysOf))
  const names = columns ?? [...present]
  if (all.length === 0 || names.length === 0) {
    throw new ValueError('sql.insert needs at least one row and one column.')
  }
  const tuples = Array.from(all, (row, index) =>
    list(names.map(name => fieldOf(row, name, `row ${index + 1}`))),
  )
  return tag`${list(names.map(name => identifier(name)))} values ${join(tuples)}`
}

function set<Row extends object>(row: Row, columns?: readonly (keyof Row & string)[]): Sql {
  const present = keysOf(row)
  const names = columns ?? present
  if (names.length === 0) throw new ValueError('sql.set needs at least one column.')
  return join(names.map(name => tag`${identifier(name)} = ${fieldOf(row, name, 'the row')}`))
}

interface SqlTag {
  (strings: TemplateStringsArray, ...values: unknown[]): Sql
  /** A quoted name; several are joined by dots: `"shop"."track"`. */
  readonly identifier: typeof identifier
  /** `($1, $2, $3)`, for `in`. An empty list is an error. */
  readonly list: typeof list
  /** Values or fragments with a separator between them, by default a comma. */
  readonly join: typeof join
  /** `("a", "b") values ($1, $2), ($3, $4)`. Name the `columns` when the rows come from a client. */
  readonly insert: typeof insert
  /** `"a" = $1, "b" = $2`, for `update`. Name the `columns` when the row comes from a client. */
  readonly set: typeof set
  /** Text that goes into the statement as it is. Never give it a user's input. */
  readonly unsafe: typeof unsafe
}

/** Builds a statement in which every interpolated value is a parameter and every fragment is spliced in. */
export const sql: SqlTag = Object.assign(tag, { identifier, list, join, insert, set, unsafe })
