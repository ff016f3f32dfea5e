import type { Target } from '../api/request.js'
import { type Dialect, printJson, printLine } from '../json/print.js'
import { isList, isObject, type Json, JsonNumber } from '../json/value.js'
import { hasTemplate, literalOf, templatePath } from '../schema/template.js'

const WIDTH = 90

const PLAIN: Dialect = {
  key(name) {
    // In any other spelling, this key would set the object's prototype.
    if (name === '__proto__') return "['__proto__']"
    return /^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name)
  },
  value(value) {
    if (typeof value === 'string') return quote(value)
    // JavaScript would round it, and the server takes such a number as a string.
    const isLong = value instanceof JsonNumber && isRounded(value.text)
    return isLong ? quote(value.text) : undefined
  },
}

/** The client sends every string as text, so templates become refs and `$literal` is no longer needed. */
const WITH_REFS: Dialect = {
  key: PLAIN.key,
  value(value) {
    const literal = literalOf(value)
    if (literal !== undefined) return printLine(literal, PLAIN)
    const path = typeof value === 'string' && templatePath(value)
    if (!path) return PLAIN.value(value)
    return `ref(${path.map(step => (typeof step === 'string' ? quote(step) : step)).join(', ')})`
  },
}

/** TypeScript that sends the payload with `@rql/client`. */
export function clientCode(target: Target, payload: Json, atomic: boolean): string {
  const templates = templatesIn(payload)
  if (!templates.every(templatePath)) return fetchCode(target, payload, atomic)
  const options = new Map<string, Json>([['url', target.url]])
  if (target.headers.length > 0) options.set('headers', new Map(target.headers))
  return `import { createClient${templates.length > 0 ? ', ref' : ''} } from '@rql/client'
import type { Api } from './api.js' // written by \`rql types\`

const client = createClient<Api>(${printJson(options, WIDTH, PLAIN)})

const { data, errors } = await client.execute(${printJson(payload, WIDTH, WITH_REFS)}${atomic ? ', { atomic: true }' : ''})
`
}

function fetchCode({ url, headers }: Target, payload: Json, atomic: boolean): string {
  const all = new Map([
    ['content-type', 'application/json'],
    ...headers.map(([name, value]) => [name.toLowerCase(), value] as const),
  ])
  return `// A ref in @rql/client is a whole value, so a template inside longer text needs fetch.
const payload = ${printJson(payload, WIDTH, PLAIN)}

const response = await fetch(${quote(`${url}/data${atomic ? '?atomic=1' : ''}`)}, {
  method: 'POST',
  headers: ${printLine(all, PLAIN)},
  body: JSON.stringify(payload),
})
const { data, errors } = await response.json()
`
}

function templatesIn(value: Json): string[] {
  if (typeof value === 'string') return hasTemplate(value) ? [value] : []
  if (literalOf(value) !== undefined) return []
  return isList(value) || isObject(value) ? [...value.values()].flatMap(templatesIn) : []
}

function isRounded(number: string): boolean {
  const digitsOf = (text: string): string => text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '')
  return digitsOf(number) !== digitsOf(String(Number(number)))
}

function quote(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1)
  return `'${escaped.replace(/\\.|'/g, match => (match === "'" ? "\\'" : match === '\\"' ? '"' : match))}'`
}
