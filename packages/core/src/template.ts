import { checkNesting } from './budgets.js'
import { RqlError } from './errors.js'
import { isPlainObject, type Row, setOwn } from './objects.js'
import { quote } from './suggest.js'

export type Source = 'data' | 'parent'

export interface Reference {
  /** As written, without the braces. */
  readonly text: string
  /** A query key or a parent's field, then the steps inside it. */
  readonly path: readonly [string, ...string[]]
}

export type Lookup = (reference: Reference) => unknown

/** A value with its templates found. Filling never looks inside what `lookup` gives. */
export interface Template {
  readonly references: readonly Reference[]
  fill(lookup: Lookup): unknown
}

type Fill = (lookup: Lookup) => unknown

const EXPRESSION = /\{\{\s*((?:data|parent)\.[^{}]*)\}\}/
const PATH = /^(?:\.[^.[\]]+|\[\d+\])+$/
const MAX_EXPRESSION_LENGTH = 1024

export function compileTemplate(value: unknown, source: Source): Template {
  const references: Reference[] = []
  const fill = compile(value, source, references, 1) ?? (() => value)
  return { references, fill }
}

/** Whether a value is one template and nothing else, so that filling it gives the referenced value itself. */
export function isWholeTemplate(value: unknown): boolean {
  return typeof value === 'string' && EXPRESSION.exec(value)?.[0] === value
}

/** Undefined when the value stands as it is. */
function compile(value: unknown, source: Source, references: Reference[], level: number): Fill | undefined {
  if (typeof value === 'string')
    return value.includes('{{') ? compileText(value, source, references) : undefined
  if (!Array.isArray(value) && !isPlainObject(value)) return undefined
  checkNesting(level)

  const names = Object.keys(value)
  if (names.length === 1 && names[0] === '$literal') {
    const literal = (value as Row).$literal
    checkLiteral(literal, level)
    return () => literal
  }

  const holes: [string, Fill][] = []
  for (const name of names) {
    const fill = compile((value as Row)[name], source, references, level + 1)
    if (fill) holes.push([name, fill])
  }
  if (holes.length === 0) return undefined
  return lookup => {
    const copy = Array.isArray(value) ? [...value] : { ...value }
    for (const [name, fill] of holes) setOwn(copy as Row, name, fill(lookup))
    return copy
  }
}

function checkLiteral(value: unknown, level: number): void {
  if (!Array.isArray(value) && !isPlainObject(value)) return
  checkNesting(level)
  for (const child of Object.values(value)) checkLiteral(child, level + 1)
}

function compileText(text: string, source: Source, references: Reference[]): Fill | undefined {
  // Text and expressions alternate, because the pattern captures.
  const parts = text
    .split(EXPRESSION)
    .map((part, index) => (index % 2 ? parseReference(part.trim(), source) : part))
  if (parts.length === 1) return undefined
  for (const part of parts) if (typeof part !== 'string') references.push(part)

  const [before, only, after] = parts
  if (parts.length === 3 && before === '' && after === '') return lookup => lookup(only as Reference)
  return lookup => parts.map(part => (typeof part === 'string' ? part : splice(part, lookup(part)))).join('')
}

function parseReference(text: string, source: Source): Reference {
  if (!text.startsWith(source)) {
    const problem = source === 'data' ? 'belongs in a relation, not in a request' : 'belongs in a request'
    throw invalidTemplate(text, 'WRONG_SOURCE', problem)
  }
  const path = text.slice(source.length)
  if (text.length > MAX_EXPRESSION_LENGTH || !PATH.test(path)) {
    throw invalidTemplate(text, 'MALFORMED_TEMPLATE', `is not a path such as ${source}.name.list[0].id`)
  }
  return { text, path: path.split(/[.[\]]+/).filter(Boolean) as [string, ...string[]] }
}

function splice(reference: Reference, value: unknown): string {
  if (value instanceof Date) return value.toISOString()
  if (typeof value !== 'object' && value !== undefined) return String(value)
  const problem = `is ${value == null ? 'null' : 'not a scalar'}, so it cannot be part of a longer text`
  throw invalidTemplate(reference.text, 'NOT_A_SCALAR', problem)
}

/** One step along a path: an own property or an index, so never `length` or `constructor`. */
export function step(value: unknown, name: string): unknown {
  if (typeof value !== 'object' || value === null) return undefined
  return Object.prototype.propertyIsEnumerable.call(value, name) ? (value as Row)[name] : undefined
}

export function invalidTemplate(text: string, reason: string, problem: string): RqlError {
  return new RqlError('INVALID_TEMPLATE', `The template ${quote(`{{ ${text} }}`)} ${problem}.`, { reason })
}
