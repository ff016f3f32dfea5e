import { Scanner } from '../sql/scanner.js'

export const HIDDEN = '<hidden>'

const HOLDS_PASSWORD = /password\s*(?:=|e?'(?!$)|\$)|:\/\/[^\s/@:]*:[^\s/@]+@/i
const CHANGES = /^(?:create|alter)$/i
const ROLE = /^(?:role|user|group)$/i
/** Words that may follow PASSWORD, or its value, in a statement about a role. */
const OPTIONS =
  /^(?:null|u|valid|in|role|admin|connection|(?:no)?(?:login|superuser|createdb|createrole|inherit|replication|bypassrls))$/i

/** A role's or a user mapping's `PASSWORD 'x'`, and any literal that holds a connection string with one. */
export function hidePasswordsInSql(sql: string): string {
  if (!mentionsPassword(sql)) return sql
  const scanner = new Scanner(sql)
  let shown = ''
  let copied = 0
  let followsKeyword = false
  // Elsewhere, `password text` may declare a column.
  let setsRole = false
  let previous = ''
  for (let kind = scanner.next(); kind; kind = scanner.next()) {
    const { text } = scanner
    setsRole = text !== ';' && (setsRole || (CHANGES.test(previous) && ROLE.test(text)))
    previous = text
    const isMisquoted = followsKeyword && setsRole && kind !== 'symbol' && !OPTIONS.test(text)
    // An error's context quotes a whole statement as if it were a name.
    const isQuoted = kind === 'string' || kind === 'quotedName'
    if (isMisquoted || (followsKeyword && kind === 'string') || (isQuoted && HOLDS_PASSWORD.test(text))) {
      shown += `${sql.slice(copied, scanner.start)}'${HIDDEN}'`
      copied = scanner.end
      // Only strings run on, as in 'one' 'two'.
      followsKeyword &&= kind === 'string'
    } else if (!/^(?:=|u|&)$/i.test(text)) followsKeyword = /^"?password"?$/i.test(text)
  }
  return shown + sql.slice(copied)
}

/** A syntax error quotes the token that it stopped at, in the quotation marks of the server's language. */
export function hideQuotedToken(message: string): string {
  return message.replace(/["«»“„].*/s, HIDDEN)
}

export function mentionsPassword(text: string): boolean {
  return /password|postgres(?:ql)?:\/\//i.test(text)
}

/** Keeps the nonces, the salt and the binding of a SCRAM message. Any other SASL data is hidden whole. */
export function hideScramProof(data: string): string {
  if (!/^(?:[ny],|p=tls-[a-z-]+,),n=[^,]*,r=|^r=|^c=|^v=/.test(data)) return HIDDEN
  return data.replace(/(,p=|^v=)[^,]*/g, `$1${HIDDEN}`)
}
