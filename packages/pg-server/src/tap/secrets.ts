import { Scanner } from '../sql/scanner.js'

export const HIDDEN = '<hidden>'

const HOLDS_PASSWORD = /password\s*(?:=|e?'(?!$)|\$)|:\/\/[^\s/@:]*:[^\s/@]+@/i

/** A role's or a user mapping's `PASSWORD 'x'`, and any literal that holds a connection string with one. */
export function hidePasswordsInSql(sql: string): string {
  if (!mentionsPassword(sql)) return sql
  const scanner = new Scanner(sql)
  let shown = ''
  let copied = 0
  let followsKeyword = false
  for (let kind = scanner.next(); kind; kind = scanner.next()) {
    const { text } = scanner
    // An error's context quotes a whole statement as if it were a name.
    if (
      kind === 'string'
        ? followsKeyword || HOLDS_PASSWORD.test(text)
        : kind === 'quotedName' && HOLDS_PASSWORD.test(text)
    ) {
      shown += `${sql.slice(copied, scanner.start)}'${HIDDEN}'`
      copied = scanner.end
    } else if (!/^(?:=|u|&)$/i.test(text)) followsKeyword = /^"?password"?$/i.test(text)
  }
  return shown + sql.slice(copied)
}

export function mentionsPassword(text: string): boolean {
  return /password|postgres(?:ql)?:\/\//i.test(text)
}

/** Keeps the nonces, the salt and the binding of a SCRAM message. Any other SASL data is hidden whole. */
export function hideScramProof(data: string): string {
  if (!/^(?:[ny],|p=tls-[a-z-]+,),n=[^,]*,r=|^r=|^c=|^v=/.test(data)) return HIDDEN
  return data.replace(/(,p=|^v=)[^,]*/g, `$1${HIDDEN}`)
}
