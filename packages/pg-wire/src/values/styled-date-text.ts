// Date text in the SQL, Postgres and German styles. It only arises in text format after SET DateStyle,
// so it is rewritten as ISO by regular expression. What is ambiguous is refused, never guessed.

import type { SessionSettings } from './codec.js'
import { ValueError } from './value-error.js'

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec']
const NUMBERED = /^(\d\d)([-/.])(\d\d)\2(\d{4,7})(?: (\d\d:[\d:.]+)(?: (?!BC$)(\S*))?)?( BC)?$/
const NAMED = /^\w{3} (\w{2,3}) (\w{2,3}) (\d\d:[\d:.]+) (\d{4,7})(?: (?!BC$)(\S*))?( BC)?$/

const EUROPE = { WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, MET: 1, MEST: 2, EET: 2, EEST: 3, MSD: 4 }
const AMERICA = { NST: -3.5, NDT: -2.5, AST: -4, ADT: -3, EST: -5, EDT: -4, MST: -7, MDT: -6, PDT: -7 }
const PACIFIC = { AKST: -9, AKDT: -8, HST: -10, HDT: -9, SST: -11, ChST: 10, NZST: 12, NZDT: 13 }
const AUSTRALIA = { AWST: 8, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11 }
const ASIA = { IDT: 3, PKT: 5, WIB: 7, WITA: 8, WIT: 9, HKT: 8, JST: 9, KST: 9 }
const AFRICA = { WAT: 1, CAT: 2, SAST: 2, EAT: 3 }
const SHARED = { CST: [-6, -5, 8], CDT: [-5, -4, 9], PST: [-8, 8], IST: [1, 2, 5.5], MSK: [3, 4] }
/** The offsets, in hours, that a zone abbreviation can stand for. */
const ABBREVIATIONS = new Map<string, number | number[]>(
  [{ UTC: 0, GMT: 0 }, EUROPE, AMERICA, PACIFIC, AUSTRALIA, ASIA, AFRICA, SHARED].flatMap(Object.entries),
)

export interface Restyled {
  readonly iso: string
  /** A zone abbreviation such as `PST`, which `iso` leaves out. Empty when the text had no zone. */
  readonly abbreviation?: string
}

export function restyleAsIso(text: string, settings: SessionSettings | undefined): Restyled | undefined {
  const numbered = NUMBERED.exec(text)
  if (numbered) {
    const [, first, separator, second, year, time = '00:00:00', zone = '', era = ''] = numbered
    const dayFirst = separator === '.' || isDayFirst(separator === '/' ? 'SQL' : 'Postgres', settings)
    return withZone(`${year}-${dayFirst ? `${second}-${first}` : `${first}-${second}`} ${time}`, zone, era)
  }
  const named = NAMED.exec(text)
  if (!named) return undefined
  const [, first = '', second = '', time, year, zone = '', era = ''] = named
  const [monthName, day] = MONTHS.includes(first) ? [first, second] : [second, first]
  const month = String(MONTHS.indexOf(monthName) + 1).padStart(2, '0')
  return withZone(`${year}-${month}-${day} ${time}`, zone, era)
}

function withZone(wallClock: string, zone: string, era: string): Restyled {
  return /^[+-]\d/.test(zone) ? { iso: wallClock + zone + era } : { iso: wallClock + era, abbreviation: zone }
}

function isDayFirst(style: string, settings: SessionSettings | undefined): boolean {
  // The server reports a change only at the end of the query that made it, so the report can lag.
  const reported = settings?.get('DateStyle')
  if (!reported?.startsWith(style)) throw ambiguous('which number is the day')
  return reported.endsWith('DMY')
}

/** The offset in seconds on which the abbreviation and the session's zone agree at that wall-clock time. */
export function resolveAbbreviation(
  abbreviation: string,
  wallSeconds: number,
  settings: SessionSettings | undefined,
): number {
  const zone = settings?.get('TimeZone') ?? 'UTC'
  const [offset, ...others] = [ABBREVIATIONS.get(abbreviation) ?? []]
    .flat()
    .map(hours => hours * 3600)
    .filter(candidate => zoneOffset(zone, wallSeconds - candidate) === candidate)
  if (offset === undefined || others.length > 0) throw ambiguous('the offset from UTC')
  return offset
}

let lastZone: { readonly name: string; readonly format: Intl.DateTimeFormat } | undefined

function zoneOffset(name: string, seconds: number): number | undefined {
  if (name === 'UTC') return 0
  try {
    if (lastZone?.name !== name) {
      lastZone = {
        name,
        format: new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' }),
      }
    }
    const match = /GMT(?:([+-])(\d\d):(\d\d))?$/.exec(lastZone.format.format(seconds * 1000))
    if (!match) return undefined
    const [, sign, hours = 0, minutes = 0] = match
    return (sign === '-' ? -60 : 60) * (Number(hours) * 60 + Number(minutes))
  } catch {
    // Intl knows neither POSIX zones nor years past those of a Date.
    return undefined
  }
}

function ambiguous(what: string): ValueError {
  return new ValueError(
    `Under this DateStyle the server's text does not tell ${what}. Set DateStyle to ISO, or read the value in binary format.`,
  )
}
