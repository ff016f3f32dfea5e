import { isCalendarDay, type Moment, SECONDS_PER_DAY, toDays } from './calendar.js'
import { Cursor } from './cursor.js'
import { POWERS_OF_TEN } from './powers-of-ten.js'

/** A wall-clock reading and the offset written after it. */
export interface WrittenMoment extends Moment {
  /** Seconds east of UTC; 0 when none was written. */
  readonly offset: number
}

/**
 * Reads what the server writes under DateStyle ISO, and the RFC 3339 forms that clients send.
 * Gives `undefined` for any other text.
 */
export function parseIsoMoment(bytes: Uint8Array, start: number, end: number): WrittenMoment | undefined {
  const cursor = new Cursor(bytes, start, end)
  const yearOfEra = cursor.digits(4, 7)
  const month = cursor.skip('-') ? cursor.digits(2, 2) : Number.NaN
  const day = cursor.skip('-') ? cursor.digits(2, 2) : Number.NaN

  let time = 0
  let micros = 0
  if ((cursor.skip(' ') || cursor.skip('T')) && cursor.atDigit()) {
    time = readClock(cursor)
    if (cursor.skip('.')) micros = readMicros(cursor)
  }
  cursor.skip(' ')
  const offset = readOffset(cursor)
  cursor.skip(' ')
  const year = cursor.skip('BC') ? 1 - yearOfEra : yearOfEra

  const valid = yearOfEra > 0 && isCalendarDay(year, month, day) && !Number.isNaN(time + micros + offset)
  if (!valid || cursor.position !== end) return undefined
  // Rounding a longer fraction can carry into the seconds.
  const seconds = toDays(year, month, day) * SECONDS_PER_DAY + time + Math.floor(micros / 1e6)
  return { seconds, micros: micros % 1e6, offset }
}

function readClock(cursor: Cursor): number {
  const hours = cursor.digits(2, 2)
  const minutes = cursor.skip(':') ? cursor.digits(2, 2) : Number.NaN
  const seconds = cursor.skip(':') ? cursor.digits(2, 2) : 0
  const time = hours * 3600 + minutes * 60 + seconds
  return minutes < 60 && seconds <= 60 && time <= SECONDS_PER_DAY ? time : Number.NaN
}

function readMicros(cursor: Cursor): number {
  const start = cursor.position
  const fraction = cursor.digits(1, 9)
  const nanos = fraction * (POWERS_OF_TEN[9 - (cursor.position - start)] as number)
  return Math.round(nanos / 1000)
}

function readOffset(cursor: Cursor): number {
  const sign = cursor.skip('+') ? 1 : cursor.skip('-') ? -1 : 0
  if (sign === 0) {
    cursor.skip('Z')
    return 0
  }
  let offset = cursor.digits(2, 2) * 3600
  if (cursor.skip(':') || cursor.atDigit()) offset += cursor.digits(2, 2) * 60
  if (cursor.skip(':') || cursor.atDigit()) offset += cursor.digits(2, 2)
  return sign * offset
}
