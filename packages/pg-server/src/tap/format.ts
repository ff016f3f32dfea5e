import { checkLimit } from '../limits.js'
import type { TapEvent } from './events.js'
import { cut, type Field, FieldReader, type Fields } from './fields.js'
import { nameOf, selectNames } from './names.js'
import type { StatementSummary, Summary } from './summary.js'

export interface FormatOptions {
  /** One JSON object for each line. */
  readonly json?: boolean | undefined
  readonly color?: boolean | undefined
  /** Shows passwords, SCRAM proofs and cancel keys. */
  readonly showSecrets?: boolean | undefined
  /** Where a value is cut; SQL and errors get ten times as much. Default 120. `Infinity` cuts nothing. */
  readonly maxValueLength?: number | undefined
  /** Message names, such as `Query` or `Copy*`. */
  readonly only?: readonly string[] | undefined
  readonly except?: readonly string[] | undefined
}

export interface Formatter {
  /** One line without its line break, or undefined for an event that is filtered out. */
  event(event: TapEvent): string | undefined
  summary(summary: Summary): string
}

/** Controls, line separators, and the marks that reorder text. */
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu
const ARROWS = { client: 'C→S', server: 'S→C', tap: 'T→C' } as const
const COLORS = { client: 36, server: 32, tap: 35, dim: 2, error: 31, warning: 33 } as const
const SUMMARY_ROWS = 50

/** Makes the lines that `rql tap` prints. No character of the traffic can steer a terminal through them. */
export function createFormatter(options: FormatOptions = {}): Formatter {
  const { json = false, color = false, showSecrets = false, maxValueLength = 120 } = options
  const reader = new FieldReader(showSecrets, checkLimit('maxValueLength', maxValueLength, 1))
  const shown = selectNames(options.only, options.except)
  const paint = (style: keyof typeof COLORS, text: string): string =>
    color ? `\x1b[${COLORS[style]}m${text}\x1b[0m` : text

  return {
    event(event: TapEvent): string | undefined {
      const name = nameOf(event)
      if (!shown.has(name)) return undefined
      const { connection } = event
      const from = event.kind === 'note' ? 'tap' : event.from
      const time = timestamp(event.time)
      const fields = fieldsOf(event, reader)
      if (json) return escapeUnsafe(JSON.stringify({ connection, from, time, name, fields }))
      const style =
        name === 'ErrorResponse' ? 'error' : /^(Warning|Undecoded|Notice)/.test(name) ? 'warning' : from
      const label = paint(style, `${event.kind === 'note' ? ' · ' : ARROWS[from]} ${name}`)
      const details = escapeUnsafe(event.kind === 'note' ? event.text : pairs(fields))
      return `${paint('dim', `${time.slice(11, -1)} #${connection}`)} ${label}${details && ` ${details}`}`
    },
    summary: summary =>
      json ? escapeUnsafe(JSON.stringify({ name: 'Summary', fields: summary })) : summaryTable(summary),
  }
}

function fieldsOf(event: TapEvent, reader: FieldReader): Fields {
  if (event.kind === 'message') return reader.fieldsOf(event.message, event.types, event.sensitive)
  if (event.kind === 'note') return { text: event.text }
  return {
    reason: event.reason,
    size: event.size,
    bytes: reader.undecoded(event.bytes, event.size, event.sensitive),
  }
}

/** RFC 3339 in UTC, with microseconds. */
function timestamp(time: number): string {
  const micros = String(Math.floor((time % 1) * 1000)).padStart(3, '0')
  return `${new Date(Math.floor(time)).toISOString().slice(0, -1)}${micros}Z`
}

function pairs(fields: Fields): string {
  return Object.entries(fields)
    .map(([name, field]) => `${/^[\w.]+$/.test(name) ? name : JSON.stringify(name)}=${show(field)}`)
    .join(' ')
}

function show(field: Field): string {
  if (field === null) return 'NULL'
  if (Array.isArray(field)) return `[${field.map(show).join(', ')}]`
  if (typeof field === 'object') return `{${pairs(field as Fields)}}`
  const isHex = typeof field === 'string' && /^\\x[0-9a-f]*(?:… \(\d+ bytes\))?$/.test(field)
  return isHex ? field : JSON.stringify(field)
}

/** In the form that JSON reads back. */
function escapeUnsafe(text: string): string {
  return text.replace(UNSAFE, character => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

function summaryTable({ connections, roundTrips, statements }: Summary): string {
  const calls = statements.reduce((sum, statement) => sum + statement.calls, 0)
  const title = [count(connections, 'connection'), count(calls, 'statement'), count(roundTrips, 'round trip')]
  if (statements.length === 0) return title.join(', ')
  const header = ['calls', 'errors', 'rows', 'total ms', 'mean ms', 'max ms', 'round trips', 'statement']
  const rows = [header, ...statements.slice(0, SUMMARY_ROWS).map(summaryRow)]
  const widths = header.map((_name, column) => Math.max(...rows.map(row => row[column]?.length ?? 0)))
  const lines = rows.map(row =>
    row
      .map((cell, column) => (column === row.length - 1 ? cell : cell.padStart(widths[column] ?? 0)))
      .join('  '),
  )
  const rest = statements.length - SUMMARY_ROWS
  return [title.join(', '), ...lines, ...(rest > 0 ? [`and ${rest} more, which --json lists`] : [])].join(
    '\n',
  )
}

function summaryRow({ sql, calls, errors, rows, totalMs, maxMs, roundTrips }: StatementSummary): string[] {
  const times = [totalMs, totalMs / Math.max(calls, 1), maxMs].map(time => time.toFixed(2))
  const text = escapeUnsafe(sql.length > 120 ? `${cut(sql, 120)}…` : sql)
  return [calls, errors, rows, ...times, roundTrips, text].map(String)
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`
}
