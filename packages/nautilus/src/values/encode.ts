import { type ColumnType, listText, recordText, toText } from '@rql/pg-model'
import { failure, shortened } from '../errors.js'
import { ExactNumber, isObject, stringifyJson } from '../rpc/json.js'
import { snakeCase } from '../snake-case.js'
import { extensionForm, isVector } from './extension-types.js'

/** Turns a client's value into a parameter: the text that the server reads, or `null`. */
export type Encoder = (value: unknown) => string | null

export interface Member {
  readonly name: string
  readonly column: { readonly name: string }
  readonly encode: Encoder
}

type Refuse = (problem: string) => never

const MAX_DIMENSIONS = 6
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/
const IN_UTC = /^(?:\d{4,}-\d\d-\d\d(?:[T ][\d:.]+(?:Z|[+-]00(?::?00)?)?)?(?: BC)?|-?infinity)$/i
const WITH_OFFSET = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:[\d.]+)?([+-])([01]\d|2[0-3])(?::?([0-5]\d))?$/i

/** `subject` names the value in errors. `members` are those of a composite type, or of an array's. */
export function encoderFor(type: ColumnType, subject: string, members?: readonly Member[]): Encoder {
  // The original leaves such values for the database to refuse, so clients expect its code.
  const refuse: Refuse = problem => {
    throw failure('DatabaseExecution', `${subject} ${problem}`)
  }
  const item = type.element ?? type
  const encodeItem = members
    ? compositeEncoder(members, refuse)
    : (value: unknown): string => scalarText(item, value, refuse)
  if (!type.element) return value => (value === null ? null : encodeItem(value))

  // Items become text first, so that the array is written as one of text.
  const texts: ColumnType = { ...type, element: { ...item, kind: 'text' } }
  const toTexts = (list: readonly unknown[], dimension: number): unknown[] =>
    list.map(value => {
      const nests =
        Array.isArray(value) && item.kind !== 'json' && !isVector(item) && dimension < MAX_DIMENSIONS
      return nests ? toTexts(value, dimension + 1) : value === null ? null : encodeItem(value)
    })
  return value =>
    value === null ? null : toText(texts, Array.isArray(value) ? toTexts(value, 1) : value, refuse)
}

/** Many values of one column, as one array parameter. */
export function encodeList(encode: Encoder, values: readonly unknown[]): string {
  return listText(values.map(value => encode(value)))
}

/** What `JSON.stringify` makes of a Node.js Buffer. */
export function isSerializedBuffer(value: unknown): value is { readonly data: readonly unknown[] } {
  return isObject(value) && value.type === 'Buffer' && Array.isArray(value.data)
}

function scalarText(type: ColumnType, value: unknown, refuse: Refuse): string {
  if (type.kind === 'json') return jsonText(value, refuse)
  if (type.kind === 'bytea') return toText(type, base64Of(value, refuse), refuse)
  if (type.kind === 'timestamp') return utcText(value, refuse)
  const form = extensionForm(type)
  if (form) return form.toText(value, refuse)
  if (typeof value === 'number') return String(value)
  return value instanceof ExactNumber ? value.text : toText(type, value, refuse)
}

function jsonText(value: unknown, refuse: Refuse): string {
  try {
    return stringifyJson(value)
  } catch {
    return refuse('is nested too deeply')
  }
}

function base64Of(value: unknown, refuse: Refuse): string {
  if (typeof value === 'string' && BASE64.test(value) && value.replace(/=+$/, '').length % 4 !== 1)
    return value
  if (isSerializedBuffer(value) && value.data.every(isByte)) return Buffer.from(value.data).toString('base64')
  return refuse('must be base64')
}

function isByte(value: unknown): value is number {
  return typeof value === 'number' && (value & 0xff) === value
}

/** The server would drop the offset of a `timestamp` without a word. */
function utcText(value: unknown, refuse: Refuse): string {
  const text = typeof value === 'string' ? value : ''
  if (IN_UTC.test(text)) return text
  const [, date, time, seconds = '', sign, hours, minutes = 0] = WITH_OFFSET.exec(text) ?? []
  const local = new Date(`${date}T${time}Z`)
  // Date rolls 30 February over into March.
  if (local.toJSON()?.slice(0, 10) !== date || date === undefined) {
    return refuse('must be a date and time such as 2030-01-02T03:04:05Z')
  }
  const offset = (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -60_000 : 60_000)
  return new Date(local.getTime() - offset).toISOString().replace(/^\+0*|:00\.000Z$/g, '') + seconds
}

/** The Python client spells members in snake_case. A later entry wins, so a member's own name comes last. */
function membersByKey(members: readonly Member[]): ReadonlyMap<string, Member> {
  return new Map([
    ...members.map(member => [snakeCase(member.name), member] as const),
    ...members.map(member => [member.column.name, member] as const),
    ...members.map(member => [member.name, member] as const),
  ])
}

function compositeEncoder(members: readonly Member[], refuse: Refuse): (value: unknown) => string {
  const byKey = membersByKey(members)
  return value => {
    if (!isObject(value)) return refuse('must be an object')
    const given = new Map<Member, unknown>()
    for (const [key, item] of Object.entries(value)) {
      // A member that is left out becomes null, so a misspelt one would wipe the stored value.
      const member = byKey.get(key) ?? refuse(`has no member '${shortened(key)}'`)
      if (key === member.name || !given.has(member)) given.set(member, item)
    }
    return recordText(members.map(member => member.encode(given.get(member) ?? null)))
  }
}
