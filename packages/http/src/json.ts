import { quoted, Refusal } from './refusal.js'

const QUOTE = 0x22
const BACKSLASH = 0x5c
const COLON = 0x3a

/** A double holds any decimal of so many digits, and needs at most `MAX_DOUBLE_DIGITS` to be written out. */
const ALWAYS_EXACT_DIGITS = 15
const MAX_DOUBLE_DIGITS = 17

/** `JSON.parse`, but it refuses what that would silently lose: a repeated key, or the digits of a number. */
export function parseJson(text: string): unknown {
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch (error) {
    const message =
      text.trim() === ''
        ? 'The body is empty. Send a JSON object of queries.'
        : `The body is not valid JSON: ${(error as Error).message}`
    throw new Refusal('INVALID_JSON', message)
  }
  // Counting allocates next to nothing. Keys are only compared once one is known to be lost.
  if (scan(text) !== countMembers(value)) {
    const key = findRepeatedKey(text)
    throw new Refusal(
      'DUPLICATE_KEY',
      `The key ${quoted(key)} appears twice in one object. Remove or rename one.`,
    )
  }
  return value
}

/** Checks the numbers of valid JSON, and counts the members of its objects. */
function scan(text: string): number {
  let members = 0
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === QUOTE) at = endOfString(text, at)
    else if (code === COLON) members++
    else if (isDigit(code)) at = checkNumber(text, at)
  }
  return members
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39
}

function endOfString(text: string, start: number): number {
  let at = start + 1
  for (let code = text.charCodeAt(at); code !== QUOTE; code = text.charCodeAt(at)) {
    at += code === BACKSLASH ? 2 : 1
  }
  return at
}

/** Gives the place of the number's last character. */
function checkNumber(text: string, start: number): number {
  let end = start + 1
  let hasExponent = false
  for (; end < text.length; end++) {
    const character = text[end]
    if (character === 'e' || character === 'E' || character === '+' || character === '-') hasExponent = true
    else if (character !== '.' && !isDigit(text.charCodeAt(end))) break
  }
  if (hasExponent || end - start > ALWAYS_EXACT_DIGITS) {
    const literal = text.slice(start, end)
    if (!survivesParsing(literal)) {
      throw new Refusal(
        'INEXACT_NUMBER',
        `The number ${quoted(literal)} would be rounded. Send it as a string.`,
      )
    }
  }
  return end - 1
}

function survivesParsing(literal: string): boolean {
  const number = Number(literal)
  if (!Number.isFinite(number)) return false
  const digits = significantDigits(literal)
  if (digits === significantDigits(String(number))) return true
  // C's "%.17g" writes 0.1 as 0.10000000000000001, which loses nothing.
  const isPrintedDouble = literal.includes('.') && digits.length <= MAX_DOUBLE_DIGITS
  return isPrintedDouble && digits === significantDigits(number.toPrecision(digits.length))
}

function significantDigits(literal: string): string {
  const digits = (literal.split(/e/i, 1)[0] as string).replace('.', '').replace(/^0+/, '')
  let end = digits.length
  while (digits[end - 1] === '0') end--
  return digits.slice(0, end)
}

/** Without recursion, since a small body can nest deeper than the stack. */
function countMembers(root: unknown): number {
  let members = 0
  const pending = [root]
  while (pending.length > 0) {
    const value = pending.pop()
    if (typeof value !== 'object' || value === null) continue
    const children: unknown[] = Array.isArray(value) ? value : Object.values(value)
    if (children !== value) members += children.length
    for (const child of children) if (typeof child === 'object') pending.push(child)
  }
  return members
}

function findRepeatedKey(text: string): string {
  const open: Set<string>[] = []
  let lastString = ''
  for (let at = 0; at < text.length; at++) {
    const character = text[at]
    if (character === '"') {
      lastString = text.slice(at, endOfString(text, at) + 1)
      at += lastString.length - 1
    } else if (character === '{') open.push(new Set())
    else if (character === '}') open.pop()
    else if (character === ':') {
      const keys = open.at(-1) as Set<string>
      const key: string = JSON.parse(lastString)
      if (keys.has(key)) return key
      keys.add(key)
    }
  }
  return lastString
}
