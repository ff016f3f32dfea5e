import { SqlError } from '../errors.js'
import { Scanner } from './scanner.js'
import type { Source } from './statements.js'

export type TransactionControl =
  | { readonly action: 'begin'; readonly tag: string }
  | { readonly action: 'commit' | 'rollback'; readonly chain: boolean }
  | { readonly action: 'savepoint' | 'release' | 'rollbackTo'; readonly savepoint: string }

/** A statement that acts on state which the toolkit keeps. */
export type Control =
  TransactionControl | { readonly action: 'deallocate'; readonly name: string | undefined }

const MAX_NAME_LENGTH = 63
const MODE_WORDS = new Set(
  'isolation level serializable repeatable read committed uncommitted write only not deferrable ,'.split(' '),
)

/** Reads a control statement, or returns undefined for any other. */
export function parseControl({ sql, keyword }: Source): Control | undefined {
  switch (keyword) {
    case 'BEGIN':
    case 'START':
      return parseBegin(new Words(sql), keyword)
    case 'COMMIT':
    case 'END':
      return parseEnd(new Words(sql), 'commit')
    case 'ROLLBACK':
    case 'ABORT':
      return parseEnd(new Words(sql), 'rollback')
    case 'SAVEPOINT':
      return { action: 'savepoint', savepoint: new Words(sql).lastName() }
    case 'RELEASE':
      return { action: 'release', savepoint: new Words(sql).lastName('savepoint') }
    case 'DEALLOCATE':
      return parseDeallocate(new Words(sql))
    case 'PREPARE':
      return refuseTwoPhase(new Words(sql))
    default:
      return undefined
  }
}

function parseBegin(words: Words, keyword: string): Control | undefined {
  if (keyword === 'BEGIN') words.take('work', 'transaction')
  else if (!words.take('transaction')) return undefined
  while (words.take(...MODE_WORDS));
  words.finish()
  return { action: 'begin', tag: keyword === 'BEGIN' ? keyword : 'START TRANSACTION' }
}

function parseEnd(words: Words, action: 'commit' | 'rollback'): Control | undefined {
  if (words.take('prepared')) return undefined
  words.take('work', 'transaction')
  if (action === 'rollback' && words.take('to')) {
    return { action: 'rollbackTo', savepoint: words.lastName('savepoint') }
  }
  let chain = false
  if (words.take('and')) {
    chain = !words.take('no')
    if (!words.take('chain')) throw words.syntaxError()
  }
  words.finish()
  return { action, chain }
}

function parseDeallocate(words: Words): Control {
  words.take('prepare')
  if (!words.take('all')) return { action: 'deallocate', name: words.lastName() }
  words.finish()
  return { action: 'deallocate', name: undefined }
}

function refuseTwoPhase(words: Words): undefined {
  if (words.take('transaction') && !words.take('as', '(')) {
    throw new SqlError('0A000', 'PREPARE TRANSACTION is not supported')
  }
}

/** The tokens after a statement's first. */
class Words {
  readonly #scanner: Scanner
  #kind: ReturnType<Scanner['next']>

  constructor(sql: string) {
    this.#scanner = new Scanner(sql)
    this.#scanner.next()
    this.#kind = this.#scanner.next()
  }

  take(...choices: string[]): boolean {
    if (!choices.includes(this.#scanner.text.toLowerCase())) return false
    this.#kind = this.#scanner.next()
    return true
  }

  /** The name that ends the statement. A `noise` word may stand before it, or be the name. */
  lastName(noise?: string): string {
    if (noise && this.take(noise) && !this.#kind) return noise
    const { text } = this.#scanner
    const quoted = this.#kind === 'quotedName' && text.length > 2 && text.endsWith('"')
    if (!quoted && this.#kind !== 'word') throw this.syntaxError()
    this.#kind = this.#scanner.next()
    this.finish()
    const name = quoted
      ? text.slice(1, -1).replaceAll('""', '"')
      : text.replace(/[A-Z]+/g, letters => letters.toLowerCase())
    return name.slice(0, MAX_NAME_LENGTH)
  }

  finish(): void {
    if (this.#kind) throw this.syntaxError()
  }

  syntaxError(): SqlError {
    const place = this.#kind ? `or near "${this.#scanner.text.slice(0, MAX_NAME_LENGTH)}"` : 'end of input'
    return new SqlError('42601', `syntax error at ${place}`)
  }
}
