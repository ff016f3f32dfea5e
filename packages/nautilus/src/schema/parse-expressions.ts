import type { BinaryOperator, Comparison, Expression, Literal, Value } from './ast.js'
import { ParseFailure, type TokenReader } from './token-reader.js'

/** A chain of operators is a tree this deep, which later stages walk by recursion. */
const MAX_HEIGHT = 256
const COMPARISONS: readonly Comparison[] = ['=', '<>', '<', '<=', '>', '>=']

/** Loosest first, as in PostgreSQL. */
const FORMULA_LEVELS: readonly (readonly BinaryOperator[])[] = [
  ['<', '>'],
  ['||'],
  ['+', '-'],
  ['*', '/', '%'],
]

/** The value of a setting or of `@default`. */
export function parseValue(reader: TokenReader): Value {
  const { at } = reader.peek()
  const items = (close: string): Value[] => reader.nested(() => reader.until(close, () => parseValue(reader)))
  if (reader.accept('[')) return { kind: 'list', text: '', at, items: items(']') }
  if (reader.sees('-')) throw new ParseFailure('A number here cannot be negative', at)
  const literal = parseLiteral(reader)
  return literal.kind === 'name' && reader.accept('(')
    ? { ...literal, kind: 'call', items: items(')') }
    : literal
}

/** The condition of `@check` or `@@check`. */
export function parseCondition(reader: TokenReader): Expression {
  return chain(reader, ['or'], () => chain(reader, ['and'], () => parseNegation(reader)))
}

/** The formula of `@computed`. */
export function parseFormula(reader: TokenReader, level = 0): Expression {
  const operators = FORMULA_LEVELS[level]
  if (operators) return chain(reader, operators, () => parseFormula(reader, level + 1))

  const sign = acceptOperator(reader, ['-', '+'])
  if (sign)
    return { kind: 'unary', operator: sign, operand: reader.nested(() => parseFormula(reader, level)) }
  if (reader.sees('(')) return reader.parenthesized(() => parseFormula(reader))
  const literal = parseLiteral(reader)
  if (literal.kind !== 'name' || !reader.accept('(')) return literal
  const operands = reader.nested(() => reader.until(')', () => parseFormula(reader)))
  return { kind: 'call', name: literal.text, operands }
}

function parseNegation(reader: TokenReader): Expression {
  if (acceptOperator(reader, ['not'])) {
    return { kind: 'unary', operator: 'not', operand: reader.nested(() => parseNegation(reader)) }
  }
  if (reader.sees('(')) return reader.parenthesized(() => parseCondition(reader))

  const left = parseOperand(reader)
  if (acceptOperator(reader, ['in'])) {
    reader.expect('[')
    if (reader.sees(']')) throw reader.unexpected('a value')
    return { kind: 'in', operand: left, items: reader.until(']', () => parseOperand(reader)) }
  }
  const operator = reader.accept('!=') ? '<>' : acceptOperator(reader, COMPARISONS)
  if (operator) return { kind: 'binary', operator, left, right: parseOperand(reader) }
  if (left.kind === 'boolean') return left
  throw reader.unexpected('a comparison or IN')
}

function parseOperand(reader: TokenReader): Literal {
  const { at } = reader.peek()
  if (!reader.accept('-')) return parseLiteral(reader)
  return { kind: 'number', text: `-${reader.take('number', 'a number').text}`, at }
}

function parseLiteral(reader: TokenReader): Literal {
  const { kind, text, at } = reader.peek()
  const isBoolean = kind === 'keyword' && (text === 'true' || text === 'false')
  const literal = kind === 'string' || kind === 'number' || kind === 'name' ? kind : isBoolean && 'boolean'
  if (!literal) throw reader.unexpected('a value')
  reader.next()
  return { kind: literal, text, at }
}

function chain(
  reader: TokenReader,
  operators: readonly BinaryOperator[],
  operand: () => Expression,
): Expression {
  let left = operand()
  for (
    let operator = acceptOperator(reader, operators);
    operator;
    operator = acceptOperator(reader, operators)
  ) {
    left = { kind: 'binary', operator, left, right: operand() }
    if (heightOf(left) > MAX_HEIGHT) {
      throw new ParseFailure(`More than ${MAX_HEIGHT} operators in a row`, reader.peek().at)
    }
  }
  return left
}

const heights = new WeakMap<Expression, number>()

function heightOf(expression: Expression): number {
  const height =
    heights.get(expression) ??
    operandsOf(expression).reduce((tallest, operand) => Math.max(tallest, heightOf(operand) + 1), 0)
  if (height > 0) heights.set(expression, height)
  return height
}

export function operandsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === 'binary') return [expression.left, expression.right]
  if (expression.kind === 'call') return expression.operands
  return 'operand' in expression ? [expression.operand] : []
}

function acceptOperator<Operator extends string>(
  reader: TokenReader,
  operators: readonly Operator[],
): Operator | undefined {
  const { kind, text } = reader.peek()
  const operator = kind === 'string' ? undefined : operators.find(known => known === text.toLowerCase())
  if (operator) reader.next()
  return operator
}
