import type { Declaration, FieldAttributes, FieldNode, ModelAttributes, Name, SettingsNode } from './ast.js'
import type { Diagnostics } from './diagnostics.js'
import type { Token } from './lexer.js'
import { parseFieldAttribute, parseModelAttribute } from './parse-attributes.js'
import { parseValue } from './parse-expressions.js'
import { ParseFailure, TokenReader } from './token-reader.js'

const KEYWORDS = ['datasource', 'generator', 'model', 'type', 'enum'] as const
type Keyword = (typeof KEYWORDS)[number]

/** Reports a syntax error and goes on from the next declaration. */
export function parse(tokens: readonly Token[], diagnostics: Diagnostics): Declaration[] {
  const reader = new TokenReader(tokens)
  const declarations: Declaration[] = []
  for (reader.skipNewlines(); reader.peek().kind !== 'end'; reader.skipNewlines()) {
    const keyword = keywordAt(reader)
    let name: Name | undefined
    try {
      if (!keyword) throw reader.unexpected('datasource, generator, model, type or enum')
      reader.next()
      name = reader.take('name', `a name for the ${keyword}`)
      declarations.push(parseBlock(reader, keyword, name))
    } catch (failure) {
      if (!(failure instanceof ParseFailure)) throw failure
      diagnostics.add(`Parse error: ${failure.message}`, failure.at)
      if (name && keyword !== 'datasource' && keyword !== 'generator')
        declarations.push({ kind: 'broken', name })
      while (reader.peek().kind !== 'end' && !atDeclaration(reader)) reader.next()
    }
  }
  return declarations
}

function keywordAt(reader: TokenReader): Keyword | undefined {
  const { kind, text } = reader.peek()
  return kind === 'string' ? undefined : KEYWORDS.find(keyword => keyword === text)
}

/** The brace tells a declaration from a field that is called `type`, or wrongly `model`. */
function atDeclaration(reader: TokenReader): boolean {
  if (!keywordAt(reader)) return false
  return reader.sees('{', 1) || reader.sees('{', reader.peek(2).kind === 'newline' ? 3 : 2)
}

function parseBlock(reader: TokenReader, kind: Keyword, name: Name): Declaration {
  switch (kind) {
    case 'datasource':
    case 'generator':
      return { kind, name, settings: parseMembers(reader, () => parseSetting(reader)) }
    case 'enum':
      return { kind, name, variants: parseMembers(reader, () => reader.take('name', "a variant or '}'")) }
    case 'type':
      return { kind, name, fields: parseMembers(reader, () => parseField(reader)) }
    case 'model': {
      const attributes: ModelAttributes = { unique: [], index: [], check: [] }
      const members = parseMembers(reader, () =>
        reader.accept('@@') ? void parseModelAttribute(reader, attributes) : parseField(reader),
      )
      return { kind, name, fields: members.filter(member => member !== undefined), attributes }
    }
  }
}

function parseMembers<Member>(reader: TokenReader, member: () => Member): Member[] {
  const members: Member[] = []
  reader.expect('{')
  for (reader.skipNewlines(); !reader.accept('}'); reader.skipNewlines()) {
    if (atDeclaration(reader)) throw reader.unexpected("'}'")
    members.push(member())
  }
  return members
}

function parseSetting(reader: TokenReader): SettingsNode['settings'][number] {
  const key = reader.take('name', "a setting or '}'")
  reader.expect('=')
  return { key, value: parseValue(reader) }
}

function parseField(reader: TokenReader): FieldNode {
  const name = reader.take('name', "a field or '}'")
  const type = reader.take('name', `a type for field '${name.text}'`)
  const typeArguments = reader.accept('(')
    ? reader.until(')', () => Number(reader.take('number', "a number or ')'").text))
    : []
  const modifier = parseModifier(reader)
  const attributes: FieldAttributes = {}
  while (reader.accept('@')) parseFieldAttribute(reader, attributes)
  return { name, type, typeArguments, modifier, attributes }
}

function parseModifier(reader: TokenReader): FieldNode['modifier'] {
  if (reader.accept('?')) return '?'
  if (reader.accept('!')) return '!'
  if (!reader.accept('[')) return undefined
  reader.expect(']')
  return '[]'
}
