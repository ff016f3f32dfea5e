import type { Target } from '../api/request.js'
import { printLine } from '../json/print.js'
import type { Json } from '../json/value.js'

/** A command for a POSIX shell. */
export function curlCommand({ url, headers }: Target, payload: Json, atomic: boolean): string {
  const hasType = headers.some(([name]) => name.toLowerCase() === 'content-type')
  const all = hasType ? headers : [['Content-Type', 'application/json'], ...headers]
  // A terminal would act on these, where JSON lets them stand.
  const body = printLine(payload).replace(
    /[\x7f-\x9f]/g,
    control => `\\u00${control.charCodeAt(0).toString(16)}`,
  )
  return [
    `curl ${/[[\]{}]/.test(url) ? '--globoff ' : ''}${quote(`${url}/data${atomic ? '?atomic=1' : ''}`)}`,
    // To curl, "Name:" removes a header and "Name;" sends it empty.
    ...all.map(([name, value]) => `-H ${quote(value ? `${name}: ${value}` : `${name};`)}`),
    `--data-raw ${quote(body)}`,
  ].join(' \\\n  ')
}

function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`
}
