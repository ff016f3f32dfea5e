import type { ColumnType } from '../model.js'
import { isZonedRange } from './utc-timestamp.js'

/** Says what is wrong with a value, in words that follow its field's name. */
export type Refuse = (problem: string) => never

/** A double keeps any decimal of this many digits. */
const EXACT_DIGITS = 15
const UNSTORABLE = /[\0\p{Surrogate}]/u
const DATE_AND_TIME = /^(\d{4,}-\d\d-\d\d)(?:[T ](\d\d:\d\d[\d:.]*))?( BC)?$/i
const RANGE_BOUND = /[^[\](){},"]+/g

/** A JSON value as the text that the server reads for `type`. */
export function toText(type: ColumnType, value: unknown, refuse: Refuse): string {
  if (type.kind === 'json') return JSON.stringify(value)
  if (type.element) {
    return Array.isArray(value) ? arrayText(type.element, value, refuse) : refuse('must be a list')
  }
  if (typeof value === 'number') {
    if ((type.kind === 'numeric' || type.kind === 'int8') && !isExact(value)) {
      refuse('has more digits than a JSON number keeps. Send it as a string')
    }
    return String(value)
  }
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value)
  if (value instanceof Date) return value.toISOString()
  if (typeof value !== 'string') return refuse('must be a single value')
  if (UNSTORABLE.test(value)) refuse('holds a NUL or half of a surrogate pair, which PostgreSQL cannot store')
  if (type.kind === 'bytea') return `\\x${Buffer.from(value, 'base64').toString('hex')}`
  if (type.kind === 'timestamptz') return withOffset(value)
  return type.kind === 'other' && isZonedRange(type) ? value.replace(RANGE_BOUND, withOffset) : value
}

/** Left without an offset, a moment would be read in the session's time zone. */
function withOffset(moment: string): string {
  const [zoneless, date, time = '00:00', era = ''] = DATE_AND_TIME.exec(moment.trim()) ?? []
  return zoneless ? `${date} ${time}+00${era}` : moment
}

function isExact(value: number): boolean {
  if (Number.isInteger(value)) return Number.isSafeInteger(value)
  return Number(value.toPrecision(EXACT_DIGITS)) === value
}

function arrayText(element: ColumnType, items: readonly unknown[], refuse: Refuse): string {
  const { delimiter = ',' } = element
  const texts = items.map(item => {
    if (item === null) return 'NULL'
    if (Array.isArray(item) && element.kind !== 'json') return arrayText(element, item, refuse)
    return quoteItem(toText(element, item, refuse), delimiter)
  })
  return `{${texts.join(delimiter)}}`
}

/** Values that are text already, as one array parameter. */
export function listText(texts: readonly (string | null)[]): string {
  return `{${texts.map(text => (text === null ? 'NULL' : quoteItem(text, ','))).join(',')}}`
}

/** Quotes just where the server does, since some arrays are compared as text. */
function quoteItem(text: string, delimiter: string): string {
  const plain = !/^(?:null)?$|[ \t-\r{}"\\]/i.test(text) && !text.includes(delimiter)
  return plain ? text : `"${text.replace(/["\\]/g, '\\$&')}"`
}
