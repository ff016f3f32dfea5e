import type { ColumnType } from '../model.js'

const TIMESTAMPTZ =
  /^(\d{4,})-(\d\d)-(\d\d) (\d\d:\d\d:\d\d)(\.\d+)?([+-])(\d\d)(?::(\d\d))?(?::(\d\d))?( BC)?$/

/** The calendar repeats after this many years. */
const CYCLE = 400

/** Rewrites the server's text for a `timestamptz`, at any offset, in UTC. */
export function utcTimestamp(text: string): string {
  const match = TIMESTAMPTZ.exec(text)
  if (!match)
    throw new Error(
      'A time arrived in a style other than ISO. Do not change DateStyle on pooled connections.',
    )
  const [, digits, month, day, time, fraction = '', sign, hours, minutes = 0, seconds = 0, era] = match
  const year = era ? 1 - Number(digits) : Number(digits)
  const offset =
    (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * (sign === '-' ? -1000 : 1000)

  // PostgreSQL's years reach past those of Date, so the sum is done in a like year near 2000.
  const likeYear = 2000 + (year % CYCLE)
  const utc = new Date(Date.parse(`${likeYear}-${month}-${day}T${time}Z`) - offset)
  const utcYear = year + utc.getUTCFullYear() - likeYear
  const shownYear = String(utcYear < 1 ? 1 - utcYear : utcYear).padStart(4, '0')
  return `${shownYear}${utc.toISOString().slice(4, 19)}${fraction}Z${utcYear < 1 ? ' BC' : ''}`
}

/** Whether a type's text holds moments in the session's time zone, as the bounds of ranges. */
export function isZonedRange({ name }: ColumnType): boolean {
  return name === 'tstzrange' || name === 'tstzmultirange'
}

/** Rewrites such a type's text as a server in UTC would write it. */
export function utcRange(text: string): string {
  return text.replace(
    /"([^"]*)"/g,
    (_, bound) => `"${utcTimestamp(bound).replace('T', ' ').replace('Z', '+00')}"`,
  )
}
