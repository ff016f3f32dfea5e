// Proleptic Gregorian arithmetic. `Date` is of no use here: it stops short of PostgreSQL's last year
// and reads years 0 to 99 as 19xx. Years are astronomical, so 0 is 1 BC.

export const SECONDS_PER_DAY = 86_400
const DAYS_PER_ERA = 146_097
/** From 0000-03-01 to 1970-01-01. Years that start in March have their leap day last. */
const UNIX_EPOCH_DAY = 719_468

/** Days since 1970-01-01. */
export function toDays(year: number, month: number, day: number): number {
  const marchYear = month > 2 ? year : year - 1
  const era = Math.floor(marchYear / 400)
  const yearOfEra = marchYear - era * 400
  const dayOfYear = Math.floor((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) + day - 1
  return era * DAYS_PER_ERA + daysBeforeYear(yearOfEra) + dayOfYear - UNIX_EPOCH_DAY
}

export function isCalendarDay(year: number, month: number, day: number): boolean {
  if (!(month >= 1 && month <= 12 && day >= 1)) return false
  return day <= 28 || toDays(year, month, day) < toDays(year, month + 1, 1)
}

function daysBeforeYear(yearOfEra: number): number {
  return yearOfEra * 365 + (yearOfEra >> 2) - Math.floor(yearOfEra / 100)
}

const TWO_DIGITS = Array.from({ length: 100 }, (_, n) => String(n).padStart(2, '0'))

/** `2024-02-29`, then `rest`, then ` BC` where that applies: the server puts the era last. */
export function formatDay(days: number, rest = ''): string {
  const era = Math.floor((days + UNIX_EPOCH_DAY) / DAYS_PER_ERA)
  const dayOfEra = days + UNIX_EPOCH_DAY - era * DAYS_PER_ERA
  const leapDays =
    Math.floor(dayOfEra / 1460) - Math.floor(dayOfEra / 36_524) + Math.floor(dayOfEra / 146_096)
  const yearOfEra = Math.floor((dayOfEra - leapDays) / 365)
  const dayOfYear = dayOfEra - daysBeforeYear(yearOfEra)
  const marchMonth = Math.floor((5 * dayOfYear + 2) / 153)
  const day = dayOfYear - Math.floor((153 * marchMonth + 2) / 5) + 1
  const month = marchMonth < 10 ? marchMonth + 3 : marchMonth - 9
  const year = era * 400 + yearOfEra + (month > 2 ? 0 : 1)
  const yearText = String(year > 0 ? year : 1 - year).padStart(4, '0')
  return `${yearText}-${TWO_DIGITS[month]}-${TWO_DIGITS[day]}${rest}${year > 0 ? '' : ' BC'}`
}

/** A point in time, or on a wall clock read as UTC. One number could not hold every microsecond. */
export interface Moment {
  /** Whole seconds since 1970, or an infinity. */
  readonly seconds: number
  /** 0 to 999,999. */
  readonly micros: number
}

export function formatMoment({ seconds, micros }: Moment, separator: string, zone: string): string {
  if (!Number.isFinite(seconds)) return formatInfinity(seconds)
  const days = Math.floor(seconds / SECONDS_PER_DAY)
  const time = seconds - days * SECONDS_PER_DAY
  const clock = `${TWO_DIGITS[Math.floor(time / 3600)]}:${TWO_DIGITS[Math.floor(time / 60) % 60]}:${TWO_DIGITS[time % 60]}`
  return formatDay(days, `${separator}${clock}${formatFraction(micros)}${zone}`)
}

export function formatInfinity(sign: number): string {
  return sign > 0 ? 'infinity' : '-infinity'
}

function formatFraction(micros: number): string {
  if (micros === 0) return ''
  // The leading 1 keeps the zeros after the point.
  let digits = 1_000_000 + micros
  while (digits % 10 === 0) digits /= 10
  return `.${String(digits).slice(1)}`
}
