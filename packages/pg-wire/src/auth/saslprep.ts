import {
  LEFT_TO_RIGHT,
  MAPPED_TO_NOTHING,
  NON_ASCII_SPACE,
  PROHIBITED,
  RIGHT_TO_LEFT,
} from './stringprep-tables.js'

/**
 * Prepares a password by RFC 4013, as PostgreSQL applies it: one that the RFC refuses is used as it is, and
 * the checks look at the text before it is normalised.
 */
export function saslprep(password: string): string {
  if (/^\p{ASCII}*$/u.test(password)) return password
  const mapped = password.replace(anyOf(NON_ASCII_SPACE), ' ').replace(anyOf(MAPPED_TO_NOTHING), '')
  if (mapped === '' || contains(mapped, PROHIBITED) || breaksBidiRule(mapped)) return password
  return mapped.normalize('NFKC')
}

function breaksBidiRule(text: string): boolean {
  if (!contains(text, RIGHT_TO_LEFT)) return false
  // Every right-to-left character of Unicode 3.2 is a single UTF-16 unit.
  const ends = [text.slice(0, 1), text.slice(-1)]
  return contains(text, LEFT_TO_RIGHT) || !ends.every(end => contains(end, RIGHT_TO_LEFT))
}

function contains(text: string, table: string): boolean {
  return anyOf(table).test(text)
}

function anyOf(table: string): RegExp {
  return new RegExp(`[${table.replace(/[0-9a-f]+/g, '\\u{$&}').replace(/\s/g, '')}]`, 'gu')
}
