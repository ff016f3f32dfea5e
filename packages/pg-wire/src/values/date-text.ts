import type { Moment } from './calendar.js'
import type { SessionSettings } from './codec.js'
import { parseIsoMoment } from './iso-date-text.js'
import { decodeString, decodeUtf8 } from './strings.js'
import { resolveAbbreviation, restyleAsIso } from './styled-date-text.js'
import { malformed } from './value-error.js'

export type DateType = 'date' | 'timestamp' | 'timestamptz'

/** Reads text in any DateStyle. As on the server, only timestamptz heeds an offset. */
export function parseMoment(
  bytes: Uint8Array,
  start: number,
  end: number,
  type: DateType,
  settings?: SessionSettings,
): Moment {
  let written = parseIsoMoment(bytes, start, end)
  if (!written) {
    const text = decodeUtf8(bytes, start, end)
    if (/^[+-]?infinity$/i.test(text)) return { seconds: text[0] === '-' ? -Infinity : Infinity, micros: 0 }
    const restyled = restyleAsIso(text, settings)
    written = restyled && decodeString(parseIsoMoment, restyled.iso)
    if (!written) throw malformed(type)
    if (type === 'timestamptz' && restyled?.abbreviation !== undefined) {
      written = { ...written, offset: resolveAbbreviation(restyled.abbreviation, written.seconds, settings) }
    }
  }
  return type === 'timestamptz'
    ? { seconds: written.seconds - written.offset, micros: written.micros }
    : written
}
