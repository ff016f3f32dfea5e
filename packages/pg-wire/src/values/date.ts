import { int32At } from '../reader.js'
import { fixedWidth } from './binary.js'
import { formatDay, formatInfinity, SECONDS_PER_DAY, toDays } from './calendar.js'
import type { Codec, CodecOptions } from './codec.js'
import { parseMoment } from './date-text.js'
import { wellFormed } from './strings.js'
import { EPOCH_DAY, FIRST_DAY, toMoment } from './timestamps.js'
import { malformed, misfit, ValueError } from './value-error.js'

const LAST_DAY = toDays(5_874_897, 12, 31)
const INFINITY = 0x7fff_ffff
const NEGATIVE_INFINITY = -0x8000_0000

function toText(days: number): string {
  return Number.isFinite(days) ? formatDay(days) : formatInfinity(days)
}

function toDayNumber(value: unknown): number {
  // Which day an instant falls on depends on a zone, and a local midnight is the usual way to be a day off.
  if (value instanceof Date && value.getTime() % (SECONDS_PER_DAY * 1000) !== 0) {
    throw misfit(value, 'date', "a string such as '2024-02-29', or a Date at midnight UTC")
  }
  return Math.floor(toMoment(value, 'date').seconds / SECONDS_PER_DAY)
}

function decodeBinary(bytes: Uint8Array, start: number, end: number): string {
  if (end - start !== 4) throw malformed('date')
  const days = int32At(bytes, start)
  return days === INFINITY || days === NEGATIVE_INFINITY ? formatInfinity(days) : formatDay(EPOCH_DAY + days)
}

function toWire(days: number): number {
  if (!Number.isFinite(days)) return days > 0 ? INFINITY : NEGATIVE_INFINITY
  if (days >= FIRST_DAY && days <= LAST_DAY) return days - EPOCH_DAY
  throw new ValueError('A date must lie between 4714 BC and the year 5874897.')
}

export function dateCodec({ settings }: CodecOptions): Codec {
  return {
    preferredFormat: 'binary',
    decodeText: (bytes, start, end) =>
      toText(Math.floor(parseMoment(bytes, start, end, 'date', settings).seconds / SECONDS_PER_DAY)),
    encodeText: value => (typeof value === 'string' ? wellFormed(value) : toText(toDayNumber(value))),
    binary: fixedWidth(4, decodeBinary, (view, offset, value) =>
      view.setInt32(offset, toWire(toDayNumber(value))),
    ),
  }
}
