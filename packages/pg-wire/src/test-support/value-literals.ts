// Inputs for the server, written without the codecs under test.
import fc from 'fast-check'

const pad = (value: number, width = 2) => String(value).padStart(width, '0')
const between = (min: number, max: number) => fc.integer({ min, max })
const numberText = (value: number) => (Object.is(value, -0) ? '-0' : String(value))
const digits = (maxLength: number) => fc.string({ unit: fc.constantFrom(...'0000123456789'), maxLength })
const infinities = fc.constantFrom('infinity', '-infinity')

const text = fc
  .oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...'{}[]=,;"\\ \t\n\v\ufeff\ufffdé😀a') }),
    fc.constantFrom('NULL', 'null', ''),
  )
  .filter(value => !value.includes('\0'))

function day(lastYear: number, years = fc.oneof(between(1, 99), between(1850, 2100), between(1, lastYear))) {
  const year = fc.oneof(
    { weight: 4, arbitrary: years.map(value => [value, ''] as const) },
    between(1, 4713).map(value => [value, ' BC'] as const),
  )
  return fc.tuple(year, between(1, 12), between(1, 31)).map(([[value, era], month, date]) => {
    // The calendar repeats every 400 years.
    const length = new Date(Date.UTC(2000 + ((era ? 1 - value : value) % 400), month, 0)).getUTCDate()
    return { date: `${pad(value, 4)}-${pad(month)}-${pad(Math.min(date, length))}`, era }
  })
}

const clock = fc
  .tuple(between(0, 23), between(0, 59), between(0, 59), fc.oneof(fc.constant(0), between(0, 999_999)))
  .map(
    ([hours, minutes, seconds, micros]) => `${pad(hours)}:${pad(minutes)}:${pad(seconds)}.${pad(micros, 6)}`,
  )

const timestamp = fc.oneof(
  {
    weight: 9,
    arbitrary: fc.tuple(day(294_276), clock).map(([{ date, era }, time]) => `${date} ${time}+00${era}`),
  },
  infinities,
  fc.constantFrom(
    '4714-11-24 00:00:00+00 BC',
    '0001-12-31 23:59:59.999999+00 BC',
    '1969-12-31 23:59:59.999999+00',
    '1999-12-31 23:59:59.999999+00',
    '2285-06-04 23:47:34.740991+00',
    '2285-06-04 23:47:33.999999+00',
    '1714-07-29 00:12:26.000001+00',
    '275760-09-13 00:00:00+00',
    '275760-09-13 00:00:00.001+00',
    '294276-12-31 23:59:59.999999+00',
  ),
)

/** Instants in years for which zone rules are well recorded. */
export const recentTimestamps = fc.oneof(
  fc
    .date({ min: new Date('1990-01-01'), max: new Date('2024-12-31'), noInvalidDate: true })
    .map(date => date.toISOString()),
  // 01:30 happens twice in New York on this night, and 02:30 twice in Berlin on the other.
  fc.constantFrom('2024-11-03 05:30+00', '2024-11-03 06:30+00', '2024-10-27 00:30+00', '2024-10-27 01:30+00'),
)

const float4Bits = between(0, 0x7f7f_ffff).map(
  bits => new Float32Array(Int32Array.of(bits).buffer)[0] as number,
)
const json = fc
  .jsonValue()
  .map(value => JSON.stringify(value))
  // JSON.parse would put such keys in another order.
  .filter(value => !/"\d+":/.test(value))

export const literals = {
  bool: fc.constantFrom('t', 'f'),
  int2: between(-32_768, 32_767).map(String),
  int4: fc.integer().map(String),
  int8: fc
    .oneof(
      fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
      fc.maxSafeInteger(),
      fc.bigInt(2n ** 53n - 2n, 2n ** 53n + 2n),
    )
    .map(String),
  oid: between(0, 0xffff_ffff).map(String),
  float4: fc
    .oneof(
      fc.float(),
      float4Bits,
      between(-149, 127).map(power => 2 ** power),
      between(-9999, 9999).map(n => n / 100),
    )
    .map(numberText),
  float8: fc
    .oneof(
      fc.double(),
      fc.maxSafeInteger().map(n => n / 1e9),
      between(-9999, 9999).map(n => n / 100),
      fc.constantFrom(-0, Number.NaN, Infinity, -Infinity),
    )
    .map(numberText),
  numeric: fc.oneof(
    {
      weight: 9,
      arbitrary: fc
        .tuple(fc.constantFrom('', '-'), digits(30), digits(30), between(-40, 40))
        .map(([sign, whole, fraction, exponent]) => `${sign}0${whole}.${fraction}e${exponent}`),
    },
    fc.constantFrom('NaN', 'Infinity', '-Infinity', '0', '0.000', '10000'),
  ),
  text,
  varchar: text,
  bytea: fc
    .uint8Array({ maxLength: 100, size: 'max' })
    .map(bytes => `\\x${Buffer.from(bytes).toString('hex')}`),
  uuid: fc.uuid(),
  json,
  jsonb: json,
  date: fc.oneof(
    { weight: 9, arbitrary: day(5_874_897).map(({ date, era }) => date + era) },
    infinities,
    fc.constantFrom('4714-11-24 BC', '0001-02-29 BC', '2024-02-29', '5874897-12-31'),
  ),
  timestamp,
  timestamptz: timestamp,
  box: fc.tuple(fc.nat(), fc.nat()).map(([x, y]) => `(${x},${y}),(0,0)`),
  interval: fc.tuple(between(-99, 99), clock).map(([months, time]) => `${months} months ${time}`),
} satisfies Record<string, fc.Arbitrary<string>>

export type LiteralType = keyof typeof literals

/** Arrays of up to three dimensions, with nulls and any lower bounds. */
export function arrayLiterals(type: LiteralType): fc.Arbitrary<string> {
  const delimiter = type === 'box' ? ';' : ','
  const element = fc
    .option(literals[type])
    .map(value => (value === null ? 'NULL' : `"${value.replace(/["\\]/g, '\\$&')}"`))
  const dimension = fc.record({ length: between(1, 3), lower: fc.oneof(fc.constant(1), between(-5, 5)) })
  return fc.array(dimension, { maxLength: 3 }).chain(dimensions => {
    if (dimensions.length === 0) return fc.constant('{}')
    const bounds = dimensions.map(({ length, lower }) => `[${lower}:${lower + length - 1}]`).join('')
    return dimensions
      .reduceRight(
        (inner, { length }) =>
          fc
            .array(inner, { minLength: length, maxLength: length })
            .map(items => `{${items.join(delimiter)}}`),
        element,
      )
      .map(body => `${bounds}=${body}`)
  })
}
