import { fixedWidth, int64At, roundedInt64At } from './binary.js'
import { formatMoment, type Moment, SECONDS_PER_DAY, toDays } from './calendar.js'
import type { Codec, CodecOptions } from './codec.js'
import { type DateType, parseMoment } from './date-text.js'
import { decodeString, wellFormed } from './strings.js'
import { malformed, misfit, ValueError } from './value-error.js'

/** Binary dates and timestamps count from 2000-01-01. */
export const EPOCH_DAY: number = toDays(2000, 1, 1)
/** 4714-11-24 BC, the first day that either type can hold. */
export const FIRST_DAY: number = toDays(-4713, 11, 24)

const EPOCH_SECOND = EPOCH_DAY * SECONDS_PER_DAY
const FIRST_SECOND = FIRST_DAY * SECONDS_PER_DAY
const END_SECOND = toDays(294_277, 1, 1) * SECONDS_PER_DAY
const LAST_DATE_MILLISECOND = 8.64e15
const INFINITY = 2n ** 63n - 1n
const NEGATIVE_INFINITY = -(2n ** 63n)

function decodeMoment(bytes: Uint8Array, start: number, end: number, type: DateType): Moment {
  if (end - start !== 8) throw malformed(type)
  const rounded = roundedInt64At(bytes, start)
  // Within 285 years of 2000, which is nearly always, no bigint is needed.
  if (Number.isSafeInteger(rounded)) {
    const seconds = Math.floor(rounded / 1e6)
    return { seconds: EPOCH_SECOND + seconds, micros: rounded - seconds * 1e6 }
  }
  const total = int64At(bytes, start)
  if (total === INFINITY || total === NEGATIVE_INFINITY) return { seconds: rounded * Infinity, micros: 0 }
  const micros = ((total % 1_000_000n) + 1_000_000n) % 1_000_000n
  return { seconds: EPOCH_SECOND + Number((total - micros) / 1_000_000n), micros: Number(micros) }
}

function encodeMoment({ seconds, micros }: Moment, type: DateType): bigint {
  if (!Number.isFinite(seconds)) return seconds > 0 ? INFINITY : NEGATIVE_INFINITY
  if (seconds < FIRST_SECOND || seconds >= END_SECOND) {
    throw new ValueError(`A ${type} must lie between 4714 BC and the year 294276.`)
  }
  return BigInt(seconds - EPOCH_SECOND) * 1_000_000n + BigInt(micros)
}

export function toMoment(value: unknown, type: DateType): Moment {
  if (value instanceof Date && !Number.isNaN(value.getTime())) {
    const seconds = Math.floor(value.getTime() / 1000)
    return { seconds, micros: (value.getTime() - seconds * 1000) * 1000 }
  }
  if (value === Infinity || value === -Infinity) return { seconds: value, micros: 0 }
  if (typeof value === 'string')
    return decodeString((bytes, start, end) => parseMoment(bytes, start, end, type), value)
  throw misfit(value, type, 'a valid Date, a string, Infinity or -Infinity')
}

/** RFC 3339 in UTC, which every date and time type reads under any DateStyle. */
export function dateToText(date: Date): string {
  return formatMoment(toMoment(date, 'timestamptz'), 'T', 'Z')
}

export function timestampCodec(
  type: 'timestamp' | 'timestamptz',
  { timestamps, settings }: CodecOptions,
): Codec {
  const zoned = type === 'timestamptz'
  const toText = (moment: Moment): string => formatMoment(moment, 'T', zoned ? 'Z' : '')
  const toDate = (moment: Moment): Date | number | string => {
    const milliseconds = moment.seconds * 1000 + Math.floor(moment.micros / 1000)
    if (!Number.isFinite(milliseconds)) return milliseconds
    return milliseconds <= LAST_DATE_MILLISECOND ? new Date(milliseconds) : toText(moment)
  }
  const present = timestamps === 'string' ? toText : toDate
  return {
    preferredFormat: 'binary',
    decodeText: (bytes, start, end) => present(parseMoment(bytes, start, end, type, settings)),
    encodeText: value =>
      typeof value === 'string'
        ? wellFormed(value)
        : formatMoment(toMoment(value, type), ' ', zoned ? '+00' : ''),
    binary: fixedWidth(
      8,
      (bytes, start, end) => present(decodeMoment(bytes, start, end, type)),
      (view, offset, value) => view.setBigInt64(offset, encodeMoment(toMoment(value, type), type)),
    ),
  }
}
