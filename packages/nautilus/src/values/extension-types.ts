import { type ByteBuffer, type ColumnType, type JsonWriter, jsonWriter, toText } from '@rql/pg-model'
import { ExactNumber, isObject } from '../rpc/json.js'

type Refuse = (problem: string) => never

interface Form {
  toText(value: unknown, refuse: Refuse): string
  readonly write: JsonWriter
}

const TEXT: ColumnType = { kind: 'text', name: 'text' }
const VECTOR = /^\[[\d.,e+-]*\]$/

const writeString = jsonWriter(TEXT)

const FORMS = new Map<string, Form>([
  ['hstore', { toText: hstoreText, write: writeHstore }],
  ['vector', { toText: vectorText, write: writeVector }],
])

/** For the extensions' types whose JSON is not a string. */
export function extensionForm({ kind, name }: ColumnType): Form | undefined {
  return kind === 'other' ? FORMS.get(name) : undefined
}

export function isVector({ kind, name }: ColumnType): boolean {
  return kind === 'other' && name === 'vector'
}

/** PostgreSQL can sort these, but the order means nothing. */
export function isUnordered({ kind, name }: ColumnType): boolean {
  return kind === 'other' && (name === 'vector' || name === 'geometry' || name === 'geography')
}

function hstoreText(value: unknown, refuse: Refuse): string {
  if (typeof value === 'string') return toText(TEXT, value, refuse)
  const refusal = (): never => refuse('must be an object of strings or nulls')
  const quote = (text: unknown): string =>
    typeof text === 'string' ? `"${toText(TEXT, text, refuse).replace(/["\\]/g, '\\$&')}"` : refusal()
  return Object.entries(isObject(value) ? value : refusal())
    .map(([key, item]) => `${quote(key)}=>${item === null ? 'NULL' : quote(item)}`)
    .join(',')
}

function vectorText(value: unknown, refuse: Refuse): string {
  if (typeof value === 'string') return toText(TEXT, value, refuse)
  const refusal = (): never => refuse('must be an array of numbers')
  const items = (Array.isArray(value) ? value : refusal()).map((item: unknown) =>
    item instanceof ExactNumber ? item.text : typeof item === 'number' ? item : refusal(),
  )
  return `[${items.join(',')}]`
}

// A type of the user's own may have either name, so text of another shape stays a string.
function writeHstore(out: ByteBuffer, source: Buffer, start: number, end: number): void {
  const text = source.toString('utf8', start, end)
  if (text === '' || text.startsWith('"')) out.write(hstoreJson(text))
  else writeString(out, source, start, end)
}

/** `"a"=>"b", "c"=>NULL` quotes as JSON does, but for control characters. */
function hstoreJson(text: string): string {
  let quoted = false
  const pairs = text.replace(/\\["\\]|"|=>|NULL|\p{Cc}/gu, token => {
    if (token === '"') quoted = !quoted
    else if (!quoted) return token === '=>' ? ':' : 'null'
    return token < ' ' ? JSON.stringify(token).slice(1, -1) : token
  })
  return `{${pairs}}`
}

function writeVector(out: ByteBuffer, source: Buffer, start: number, end: number): void {
  if (VECTOR.test(source.toString('latin1', start, end))) out.copy(source, start, end)
  else writeString(out, source, start, end)
}
