import type { HeaderList } from './request.js'

/** What the user typed. */
export interface Credentials {
  readonly token: string
  /** One `Name: value` on each line. */
  readonly lines: string
}

const HEADER_LINE = /^([\w!#$%&'*+.^`|~-]+)\s*:\s*(.*)$/
const SENDABLE = /^[\t\x20-\x7e]*$/

/** Throws an error for the user to read, which never repeats a value. */
export function parseHeaders({ token, lines }: Credentials): HeaderList {
  const headers: [string, string][] = []
  const bearer = token.trim().replace(/^bearer\s+/i, '')
  if (!SENDABLE.test(bearer)) throw new Error('The token has a character that a header cannot hold.')
  if (bearer) headers.push(['Authorization', `Bearer ${bearer}`])

  for (const [index, line] of lines.split('\n').entries()) {
    if (!line.trim()) continue
    const [, name, value = ''] = HEADER_LINE.exec(line.trim()) ?? []
    if (!name) throw new Error(`Line ${index + 1} is not "Name: value".`)
    if (!SENDABLE.test(value)) throw new Error(`Line ${index + 1} has a character that a header cannot hold.`)
    if (headers.some(([other]) => other.toLowerCase() === name.toLowerCase())) {
      throw new Error(`${name} is set twice.`)
    }
    // A browser drops Cookie, Host and the like without a word.
    if (!new Request('http://localhost', { headers: [[name, value]] }).headers.has(name)) {
      throw new Error(`A browser does not let a page set ${name}.`)
    }
    headers.push([name, value])
  }
  return headers
}
