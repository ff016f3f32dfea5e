// No error here quotes the string: any part of a mistyped one may be the password.
import { invalidConfig, type Settings, toSettings } from './keywords.js'

type Pair = [keyword: string, value: string]

const MAX_LENGTH = 65_536
const SCHEME = /^postgres(?:ql)?:\/\//
const ESCAPE_ADVICE =
  'In a user name, password or database name, write @ as %40, / as %2F, ? as %3F and % as %25.'

/** Reads a URL or a `keyword=value` string by libpq's grammar, which is not that of WHATWG URLs. */
export function parseConnectionString(text: string): Settings {
  if (text.length > MAX_LENGTH)
    throw invalidConfig(`The connection string is over ${MAX_LENGTH} characters long.`)
  // A string kept in a file comes with a line end, and perhaps a byte-order mark.
  const trimmed = text.trim()
  return toSettings(
    SCHEME.test(trimmed) ? urlPairs(trimmed.replace(SCHEME, '')) : keywordPairs(text.trimStart()),
  )
}

function urlPairs(url: string): Pair[] {
  // The credentials end at the first @ before any slash, so a password may hold a raw # or ?.
  const [, user, password, afterCredentials = ''] = /^(?:([^@/:]*)(?::([^@/]*))?@)?(.*)$/s.exec(url) ?? []
  const [, hostList = '', database, query] =
    /^([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/s.exec(afterCredentials) ?? []
  // libpq would go on, and send a piece of the password to the resolver or to some other server.
  if (hostList.includes('@') || database?.includes('@') || user?.includes('?')) {
    throw invalidConfig(`The connection URL has an @ in an unexpected place. ${ESCAPE_ADVICE}`)
  }
  const addresses = hostList.split(',').map(splitAddress)
  const parts: [string, string | undefined][] = [
    ['user', user],
    ['password', password],
    ['host', addresses.map(([host]) => host).join(',')],
    ['port', addresses.map(([, port]) => port).join(',')],
    ['dbname', database],
  ]
  const pairs = parts.flatMap(([keyword, value]): Pair[] => (value ? [[keyword, unescapeUrl(value)]] : []))
  return query ? [...pairs, ...query.replace(/&$/, '').split('&').map(queryPair)] : pairs
}

function splitAddress(address: string): [host: string, port: string] {
  const match = (address.startsWith('[') ? /^\[([^\]]+)\](?::(.*))?$/s : /^([^:]*)(?::(.*))?$/s).exec(address)
  if (!match) throw invalidConfig('An IPv6 host in the connection URL must look like [::1] or [::1]:5432.')
  return [match[1] ?? '', match[2] ?? '']
}

function queryPair(parameter: string): Pair {
  const [keyword = '', value, extra] = parameter.split('=')
  if (value === undefined || extra !== undefined) {
    throw invalidConfig('Each parameter of the connection URL needs exactly one "=". Write any other as %3D.')
  }
  const pair: Pair = [unescapeUrl(keyword), unescapeUrl(value)]
  // libpq takes JDBC's spelling too.
  return pair[0] === 'ssl' && pair[1] === 'true' ? ['sslmode', 'require'] : pair
}

function unescapeUrl(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    throw invalidConfig(`The connection URL has a % that does not begin an escape of UTF-8. ${ESCAPE_ADVICE}`)
  }
}

function keywordPairs(text: string): Pair[] {
  // Only ASCII white space separates; a no-break space in a password is part of it.
  const pair =
    /([^=\t-\r ]+)[\t-\r ]*=[\t-\r ]*(?![\t-\r ])(?:'((?:[^'\\]|\\.)*)'|(?!')((?:[^\t-\r \\]|\\.?)*))[\t-\r ]*/sy
  const pairs: Pair[] = []
  while (pair.lastIndex < text.length) {
    const position = pair.lastIndex + 1
    const match = pair.exec(text)
    if (!match) {
      throw invalidConfig(
        `The connection string is neither a postgres:// URL nor keyword=value pairs: from character ${position}, ` +
          `an "=" or a closing quote is missing.`,
      )
    }
    pairs.push([match[1] ?? '', (match[2] ?? match[3] ?? '').replace(/\\(.?)/gs, '$1')])
  }
  return pairs
}
