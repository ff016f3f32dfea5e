import {
  ACTIONS,
  type Expression,
  type FieldAttributes,
  type IndexAttribute,
  type ModelAttributes,
  type Name,
  type RelationAttribute,
} from './ast.js'
import { parseCondition, parseFormula, parseValue } from './parse-expressions.js'
import { ParseFailure, type TokenReader } from './token-reader.js'

const FIELD_ATTRIBUTES = [
  'id',
  'unique',
  'updatedAt',
  'map',
  'default',
  'store',
  'relation',
  'check',
  'computed',
] as const

/** Reads what follows an `@` into `attributes`. */
export function parseFieldAttribute(reader: TokenReader, attributes: FieldAttributes): void {
  const { at } = reader.peek()
  const name = reader.oneOf(FIELD_ATTRIBUTES, 'field attribute')
  if (name !== 'check' && name in attributes) throw new ParseFailure(`@${name} is given twice`, at)
  switch (name) {
    case 'id':
    case 'unique':
    case 'updatedAt':
      attributes[name] = true
      break
    case 'map':
      attributes.map = reader.parenthesized(() => parseString(reader))
      break
    case 'default':
      attributes.default = reader.parenthesized(() => parseValue(reader))
      break
    case 'store':
      attributes.store = reader.parenthesized(() =>
        reader.oneOf(['json', 'native'] as const, 'storage strategy'),
      )
      break
    case 'relation':
      attributes.relation = parseRelation(reader)
      break
    case 'check':
      attributes.check = [...(attributes.check ?? []), parseCheck(reader)]
      break
    case 'computed':
      attributes.computed = reader.acrossLines(() =>
        reader.parenthesized(() => {
          const expression = parseFormula(reader)
          reader.expect(',')
          return { expression, kind: reader.oneOf(['Stored', 'Virtual'], 'computed kind') }
        }),
      )
  }
}

/** Reads what follows an `@@` into `attributes`. */
export function parseModelAttribute(reader: TokenReader, attributes: ModelAttributes): void {
  const { at } = reader.peek()
  const name = reader.oneOf(['id', 'unique', 'map', 'index', 'check'], 'model attribute')
  if ((name === 'id' || name === 'map') && name in attributes) {
    throw new ParseFailure(`@@${name} is given twice`, at)
  }
  switch (name) {
    case 'id':
      attributes.id = reader.parenthesized(() => parseNames(reader))
      break
    case 'unique':
      attributes.unique.push(reader.parenthesized(() => parseNames(reader)))
      break
    case 'map':
      attributes.map = reader.parenthesized(() => parseString(reader))
      break
    case 'index':
      attributes.index.push(parseIndex(reader))
      break
    case 'check':
      attributes.check.push(parseCheck(reader))
  }
}

function parseRelation(reader: TokenReader): RelationAttribute {
  const relation: RelationAttribute = {}
  reader.expect('(')
  reader.until(')', () => {
    const key = reader.oneOf(['name', 'fields', 'references', 'onDelete', 'onUpdate'], '@relation argument')
    reader.expect(':')
    if (key === 'name') relation.name = parseString(reader)
    else if (key === 'fields' || key === 'references') relation[key] = parseNames(reader)
    else relation[key] = reader.oneOf(ACTIONS, 'referential action')
  })
  return relation
}

function parseIndex(reader: TokenReader): IndexAttribute {
  reader.expect('(')
  const index: IndexAttribute = { fields: parseNames(reader), storage: {} }
  reader.accept(',')
  reader.until(')', () => {
    const key = reader.oneOf(
      ['type', 'name', 'map', 'opclass', 'm', 'ef_construction', 'lists'],
      '@@index argument',
    )
    reader.expect(':')
    if (key === 'type') index.type = reader.take('name', 'an index type')
    else if (key === 'opclass') index.opclass = reader.take('name', 'an operator class').text
    else if (key === 'name' || key === 'map') index[key] = parseString(reader)
    else index.storage[key] = Number(reader.take('number', 'a number').text)
  })
  return index
}

function parseCheck(reader: TokenReader): Expression {
  return reader.acrossLines(() => reader.parenthesized(() => parseCondition(reader)))
}

function parseNames(reader: TokenReader): Name[] {
  reader.expect('[')
  if (reader.sees(']')) throw reader.unexpected('a field name')
  return reader.until(']', () => reader.take('name', "a field name or ']'"))
}

function parseString(reader: TokenReader): string {
  return reader.take('string', 'a string').text
}
