import { compileSelect, type Statement } from '@rql/pg-model'
import type { Model } from '../models/model.js'
import { isObject } from '../rpc/json.js'
import { allOf, equalTo, isCombinator } from './where.js'

const MAX_SHAPES_PER_MODEL = 64

const texts = new WeakMap<Model, Map<string, string>>()

/**
 * The commonest read, one row by plain values such as `{ "id": 7 }`, from SQL that is compiled once for each
 * set of keys. Any other `where` gives `undefined`.
 */
export function lookupStatement(model: Model, where: unknown): Statement | undefined {
  if (!isObject(where)) return undefined
  const keys = Object.keys(where)
  const values: unknown[] = []
  for (const key of keys) {
    const field = model.findField(key)
    if (!field || isCombinator(key) || isObject(where[key])) return undefined
    values.push(field.encode(where[key]))
  }

  let shapes = texts.get(model)
  if (!shapes) {
    shapes = new Map()
    texts.set(model, shapes)
  }
  const shape = keys.join('\0')
  let text = shapes.get(shape)
  if (text === undefined) {
    const filters = keys.map(key => equalTo(model.field(key).column, key))
    text = compileSelect({
      table: model.table,
      columns: model.columns,
      where: allOf(filters),
      maxRows: 1,
    }).text
    if (shapes.size < MAX_SHAPES_PER_MODEL) shapes.set(shape, text)
  }
  return { text, values }
}
