import { tokenize } from './tokens.js'

/** What the driver needs to know of SQL before sending it. Only the text is read, not the functions it calls. */
export interface Traits {
  /** A query or DML that leaves the session as it was, and that a failure undoes whole. */
  readonly plain: boolean
  /** Plain, and names no write. */
  readonly reads: boolean
  /** It may leave something on the session that outlasts the transaction. */
  readonly changesSession: boolean
  /** It gives a setting, such as the role, a value that outlasts the transaction. */
  readonly setsSession: boolean
  /** It begins or ends a transaction. Savepoints do not count. */
  readonly controlsTransaction: boolean
  readonly leavesTransactionOpen: boolean
  /** It may drop prepared statements. */
  readonly deallocates: boolean
  /** A COPY whose data passes through the client. */
  readonly copy: 'in' | 'out' | undefined
  readonly statementCount: number
}

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '))

const QUERIES = words('select with values table show insert update delete merge (')
const WRITES = words('insert update delete merge into')
const BEGINS = words('begin start')
const ENDS = words('commit end rollback abort')
const TRANSIENT = words('set savepoint release lock copy notify fetch move close truncate explain')
const TRANSIENT_SETS = words('local transaction constraints')
const SESSION_FUNCTIONS = /^"?(?:pg_(?:try_)?advisory_lock(?:_shared)?|setseed|dblink_connect(?:_u)?)$/

export function traitsOf(text: string): Traits {
  const statements = splitStatements(tokenize(text))
  const traits: { -readonly [Key in keyof Traits]: Traits[Key] } = {
    plain: true,
    reads: true,
    changesSession: false,
    setsSession: false,
    controlsTransaction: false,
    leavesTransactionOpen: false,
    deallocates: false,
    copy: undefined,
    statementCount: statements.length,
  }
  for (const tokens of statements) {
    const [first = '', second = ''] = tokens
    const control = transactionControl(tokens)
    if (control === 'opens' || control === 'closes') {
      traits.controlsTransaction = true
      traits.leavesTransactionOpen = control === 'opens'
    }
    traits.setsSession ||= setsSession(tokens)
    // A cursor ends with its transaction, unless it is declared WITH HOLD.
    const transient =
      control ||
      QUERIES.has(first) ||
      TRANSIENT.has(first) ||
      (first === 'declare' && !tokens.includes('hold'))
    traits.changesSession ||= !transient || traits.setsSession || leavesSessionState(tokens)
    traits.plain &&= QUERIES.has(first) && !traits.changesSession
    traits.reads &&= traits.plain && !tokens.some(token => WRITES.has(token))
    traits.deallocates ||= first === 'deallocate' || (first === 'discard' && second === 'all')
    if (first === 'copy') traits.copy ??= copyDirection(tokens)
  }
  return traits
}

function splitStatements(tokens: readonly string[]): string[][] {
  const statements: string[][] = []
  let current: string[] = []
  // The body of a BEGIN ATOMIC routine has semicolons of its own, and closes with END as CASE does.
  let depth = 0
  for (const token of tokens) {
    if (token === ';' && depth === 0) {
      current = []
      continue
    }
    if (token === 'atomic' && current.at(-1) === 'begin') depth++
    else if (depth > 0 && token === 'case') depth++
    else if (depth > 0 && token === 'end') depth--
    if (current.push(token) === 1) statements.push(current)
  }
  return statements
}

function transactionControl(tokens: readonly string[]): 'opens' | 'closes' | 'within' | undefined {
  const [first = '', second] = tokens
  if (BEGINS.has(first)) return 'opens'
  if (first === 'prepare' && second === 'transaction') return 'closes'
  if (!ENDS.has(first)) return undefined
  if (tokens.includes('to')) return 'within'
  return tokens.includes('chain') && !tokens.includes('no') ? 'opens' : 'closes'
}

function setsSession(tokens: readonly string[]): boolean {
  const [first, second = '', third] = tokens
  // `SET local.user` names a setting, and is not SET LOCAL.
  if (first === 'set') return !TRANSIENT_SETS.has(second) || third === '.'
  return tokens.some((token, index) =>
    token === 'set_config' || token === '"set_config'
      ? lastArgument(tokens, index) !== 'true'
      : first === 'update' && (token === 'pg_settings' || token === '"pg_settings'),
  )
}

function leavesSessionState(tokens: readonly string[]): boolean {
  return tokens.some((token, index) => {
    if (token === 'pg_temp' || token === '"pg_temp') return true
    if (token === 'temp' || token === 'temporary')
      return /^(?:into|local|global|create)$/.test(tokens[index - 1] ?? '')
    return SESSION_FUNCTIONS.test(token)
  })
}

/** The last word between the parentheses that follow `tokens[name]`. */
function lastArgument(tokens: readonly string[], name: number): string | undefined {
  let depth = 0
  for (let index = name + 1; index < tokens.length; index++) {
    if (tokens[index] === '(') depth++
    else if (tokens[index] === ')') depth--
    if (depth === 0) return tokens[index - 1]
  }
  return undefined
}

function copyDirection(tokens: readonly string[]): Traits['copy'] {
  for (const [index, token] of tokens.entries()) {
    if (token !== 'stdin' && token !== 'stdout') continue
    if (tokens[index - 1] === 'from') return 'in'
    if (tokens[index - 1] === 'to') return 'out'
  }
  return undefined
}
