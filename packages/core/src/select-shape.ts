import { checkNesting } from './budgets.js'
import { RqlError } from './errors.js'
import { isObject, type Row } from './objects.js'
import { quote } from './suggest.js'

/** A client's select, once `readSelect` has passed it. */
export interface ClientSelect {
  readonly [name: string]: true | { readonly select: ClientSelect; readonly params?: Row }
}

export interface SelectShape {
  /** The same for selects that differ only in the values of their params. */
  key: string
  fields: number
}

/** Checks a select's form, which needs no contract, and measures it. */
export function readSelect(select: unknown): SelectShape {
  const shape = { key: '', fields: 0 }
  read(select, shape, [])
  return shape
}

function read(select: unknown, shape: SelectShape, path: string[]): void {
  checkNesting(path.length + 1)
  if (!isObject(select))
    throw invalidSelect(path, 'MALFORMED_SELECT', '"select" must be an object, such as { "id": true }.')
  for (const name of Object.keys(select)) {
    const entry = select[name]
    shape.fields++
    // The length keeps any name from passing for punctuation.
    shape.key += `${name.length}:${name}`
    if (entry === true) continue
    path.push(name)
    if (!isObject(entry) || Object.keys(entry).some(key => key !== 'select' && key !== 'params')) {
      throw invalidSelect(path, 'MALFORMED_SELECT', `${quote(name)} must be true or { "select": { … } }.`)
    }
    if (entry.params !== undefined && !isObject(entry.params)) {
      throw new RqlError('INVALID_PARAMS', `The params of ${quote(name)} must be an object.`, { path })
    }
    shape.key += entry.params ? '(' : '{'
    read(entry.select, shape, path)
    shape.key += '}'
    path.pop()
  }
}

export function invalidSelect(path: readonly string[], reason: string, message: string): RqlError {
  return new RqlError('INVALID_SELECT', message, { path, reason })
}
