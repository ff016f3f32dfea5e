import { testDatabase, VERSIONS } from '@rql/testing'
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { connect, createPool, json, sql, ValueError } from '../index.js'

afterEach(() => vi.unstubAllEnvs())

describe.each(VERSIONS)('values on PostgreSQL %i', version => {
  let url: string
  let db

  async function open(options = {}) {
    const connection = await connect(url, options)
    onTestFinished(() => connection.close())
    return connection
  }

  /** The only row, which must be the same whether or not the statement has run before. */
  async function row(statement, on = db) {
    const first = await on.query(statement, { rowMode: 'array' })
    const second = await on.query(statement, { rowMode: 'array' })
    expect(second.rows).toStrictEqual(first.rows)
    return first.rows[0]
  }

  beforeAll(async () => {
    url = (await testDatabase({ version })).url
    db = await connect(url)
  })
  afterAll(() => db.close())

  test('each type has its documented form', async () => {
    const values = [
      1,
      2,
      0.1,
      -0,
      true,
      '9223372036854775807',
      '1.50',
      '2024-02-29',
      new Date(1),
      new Date(-1),
    ]
    const [a, b, c, d, e, f, g, h, i, j] = values
    expect(
      await row(sql`select ${a}::int2, ${b}::int4, ${c}::float4, ${d}::float8, ${e}::bool, ${f}::int8,
        ${g}::numeric, ${h}::date, ${i}::timestamptz, ${j}::timestamp`),
    ).toStrictEqual(values)
    expect(
      await row(
        sql`select ${Buffer.of(0, 255)}::bytea, ${{ a: [1] }}::json, ${'1 day'}::interval, ${'(1,2)'}::point`,
      ),
    ).toStrictEqual([Uint8Array.of(0, 255), { a: [1] }, '1 day', '(1,2)'])
  })

  test('a date is the same day in any process zone', async () => {
    vi.stubEnv('TZ', 'Asia/Tokyo')
    expect(new Date(0).getHours()).toBe(9)
    expect(JSON.stringify(await row(sql`select date '2021-03-01'`))).toBe('["2021-03-01"]')
    await expect(db.query('select $1::date', [new Date(2021, 2, 1)])).rejects.toThrow('midnight UTC')
  })

  test.each(['UTC', 'America/New_York'])('a zoneless timestamp keeps its wall clock in %s', async zone => {
    vi.stubEnv('TZ', zone)
    const [read] = await row(sql`select timestamp '2024-03-10 02:30'`)
    expect(read.toISOString()).toBe('2024-03-10T02:30:00.000Z')
    expect(await row(sql`select ${read}::timestamp::text`)).toEqual(['2024-03-10 02:30:00'])
  })

  test.each(['0004', '0031', '0077'])('the year %s stays in its century', async year => {
    const [date, epoch] = await row(
      sql`select t, extract(epoch from t)::float8 from cast(${`${year}-06-01 12:00+00`} as timestamptz) t`,
    )
    expect(date.getTime()).toBe(epoch * 1000)
  })

  test.each([
    ['infinity', Infinity],
    ['-infinity', -Infinity],
  ])('%s can be read, written back, and carried in JSON as a string', async (text, number) => {
    const select = ([a, b, c]) => sql`select ${a}::date, ${b}::timestamp, ${c}::timestamptz`
    const read = await row(select([text, text, text]))
    expect(read).toEqual([text, number, number])
    expect(await row(select(read))).toEqual(read)
    const exact = await row(select(read), await open({ values: { timestamps: 'string' } }))
    expect(JSON.parse(JSON.stringify(exact))).toEqual([text, text, text])
  })

  test('an exact timestamp finds its row again', async () => {
    const exact = await open({ values: { timestamps: 'string' } })
    await exact.query("create temp table event as select timestamptz '2024-02-29 13:00:00.123456+01' as at")
    const [at] = await row(sql`select at from event`, exact)
    expect(at).toBe('2024-02-29T12:00:00.123456Z')
    expect(await row(sql`select count(*) from event where at = ${at}`, exact)).toEqual(['1'])
  })

  test('int8 is exact alone and in an array, as a string or a bigint', async () => {
    const statement = sql`select ${9007199254740993n}::int8, ${['9007199254740995', 1]}::int8[]`
    expect(await row(statement)).toEqual(['9007199254740993', ['9007199254740995', '1']])
    expect(await row(statement, await open({ values: { int8: 'bigint' } }))).toEqual([
      9007199254740993n,
      [9007199254740995n, 1n],
    ])
  })

  test('a null element is not the word NULL', async () => {
    const expected = [
      [null, 'NULL', ''],
      [5, null],
    ]
    expect(await row(sql`select ${expected[0]}::text[], ${expected[1]}::int2[]`)).toEqual(expected)
    const [{ rows }] = await db.simple("select array[null, 'NULL', ''], array[5, null]::int2[]", {
      rowMode: 'array',
    })
    expect(rows).toEqual([expected])
  })

  test('an array keeps its dimensions and bounds when written back', async () => {
    const [grid, line] = await row(sql`select '[0:1][-1:0]={{1,2},{3,4}}'::int4[], '[5:6]={1,2}'::int4[]`)
    expect(grid).toStrictEqual([
      [1, 2],
      [3, 4],
    ])
    expect(await row(sql`select ${grid}::int4[]::text, ${line}::int4[]::text`)).toEqual([
      '[0:1][-1:0]={{1,2},{3,4}}',
      '[5:6]={1,2}',
    ])
  })

  test.each([
    [{ a: 1 }, 'object'],
    ['{"a":1}', 'object'],
    ['17', 'number'],
    [17, 'number'],
    [true, 'boolean'],
    [[], 'array'],
    [null, null],
    [new Date(0), 'string'],
    [json('word'), 'string'],
    [json('17'), 'string'],
    [json(null), 'null'],
  ])('%j is bound to jsonb as %s, on the first run and the second', async (value, type) => {
    expect(await row(sql`select jsonb_typeof(${value})`, await open())).toEqual([type])
  })

  test('a plain word is not JSON text', async () => {
    const fresh = await open()
    for (let run = 0; run < 2; run++) {
      await expect(fresh.query('select $1::jsonb', ['word'])).rejects.toMatchObject({ code: '22P02' })
    }
  })

  test('65,535 parameters work, and one more is refused', async () => {
    const run = count => db.query(sql`select 1 in ${sql.list(new Array(count).fill(1))} as found`)
    for (const count of [32_768, 65_535]) {
      expect((await run(count)).rows).toEqual([{ found: true }])
      expect(await row(sql`select 1`)).toEqual([1])
    }
    await expect(run(65_536)).rejects.toThrow(/65,?535/)
    expect(await row(sql`select 1`)).toEqual([1])
  })

  test.each([
    ['int8', 2 ** 53],
    ['int4[]', [1.5]],
    ['text', { a: 1 }],
    ['int4', undefined],
    ['bytea', [7]],
    ['jsonb', Number.NaN],
  ])('%s refuses %j on the first run and the second, naming the parameter', async (type, value) => {
    const fresh = await open()
    for (let run = 0; run < 2; run++) {
      const error = await fresh.query(`select $1::int4, $2::${type}`, [1, value]).catch(caught => caught)
      expect(error).toBeInstanceOf(ValueError)
      expect(error.message).toMatch(/^Parameter \$2/)
    }
    expect(await row(sql`select 1`, fresh)).toEqual([1])
  })

  test('the server judges a string, a number or a boolean', async () => {
    for (const value of ['x', 1.5, true]) {
      await expect(db.query('select $1::int4', [value])).rejects.toMatchObject({ code: '22P02' })
    }
  })

  test('either format can be asked for', async () => {
    const values = [1, '1.50', new Date(1), ['a', null], { a: 1 }]
    const text = 'select $1::int4, $2::numeric, $3::timestamptz, $4::text[], $5::jsonb'
    for (const format of ['text', 'binary']) {
      expect(await row({ text, values, parameterFormat: format, resultFormat: format })).toEqual(values)
    }
    await expect(db.query('select $1::point', ['(1,2)'], { parameterFormat: 'binary' })).rejects.toThrow(
      'no binary codec',
    )
  })

  test.each(['SQL, DMY', 'Postgres, MDY', 'German'])(
    'nothing changes after SET DateStyle = %s',
    async style => {
      const session = await open()
      await session.simple(
        `set datestyle = '${style}'; set timezone = 'Asia/Kolkata'; set extra_float_digits = -5`,
      )
      const old = new Date('1800-02-01T03:04:05.678Z')
      expect(
        await row(
          sql`select ${'2024-02-01'}::date, ${old}::timestamp, ${[old]}::timestamptz[], pi()`,
          session,
        ),
      ).toEqual(['2024-02-01', old, [old], Math.PI])
      const literals = "select date '2024-02-01', timestamptz '2024-02-01 00:00+00'"
      const expected = ['2024-02-01', new Date('2024-02-01')]
      expect((await session.simple(literals, { rowMode: 'array' }))[0].rows).toEqual([expected])
      expect(await row(sql`select timestamptz '1800-02-01 03:04:05.678+00'`, session)).toEqual([old])
    },
  )

  test('enums, domains and their arrays are found when created after connecting', async () => {
    await db.simple(`
      create type mood as enum ('ok', 'so, so');
      create domain amount as int4 check (value > 0);
      create domain small_amount as amount;
      create domain amounts as amount[];
      create domain document as jsonb;
      create domain frame as box;
      create type pair as (a int4, b text)`)
    const values = [
      'ok',
      ['so, so', null],
      1,
      [2, 3],
      [4],
      [[5], [6, 7]],
      [8],
      ['(1,1),(0,0)', '(2,2),(0,0)'],
      ['(1,a)'],
    ]
    const types = 'mood mood[] small_amount small_amount[] amounts amounts[] document frame[] pair[]'.split(
      ' ',
    )
    const casts = values.map((value, index) => sql`${value}::${sql.unsafe(types[index])}`)
    expect(await row(sql`select ${sql.join(casts)}`)).toEqual(values)

    const literal = "select '{ok}'::mood[] as moods"
    const expected = [{ moods: ['ok'] }]
    expect((await (await open()).query(literal)).rows).toEqual(expected)
    expect((await (await open()).simple(literal))[0].rows).toEqual(expected)
    const streamed = []
    for await (const item of (await open()).stream(literal)) streamed.push(item)
    expect(streamed).toEqual(expected)
  })

  test('a type is found inside the transaction that creates it', async () => {
    const pool = createPool(url, { max: 2 })
    onTestFinished(() => pool.close())
    await pool.transaction(async tx => {
      await tx.query("create type fresh as enum ('a')")
      expect(await row(sql`select ${['a']}::fresh[]`, tx)).toEqual([['a']])
    })
  })

  test('a codec is found by name, by qualified name or by OID, and serves arrays too', async () => {
    await db.simple(
      "create schema shop; create type shop.size as enum ('s', 'm'); create type colour as enum ('red')",
    )
    const point = {
      decode: text => text.slice(1, -1).split(',').map(Number),
      encode: ([x, y]) => `(${x},${y})`,
    }
    const size = { decode: text => ['s', 'm'].indexOf(text), encode: index => ['s', 'm'][index] }
    const codecs = {
      point,
      'shop.size': size,
      colour: { decode: text => text.toUpperCase() },
      1700: { decode: Number },
    }
    const custom = await open({ values: { codecs } })
    expect(await row(sql`select ${1}::shop.size`, custom)).toEqual([1])
    expect(
      await row(
        sql`select ${[1, 2]}::point, ${[[3, 4], null]}::point[], ${[1, 0]}::shop.size[], 'red'::colour, 1.5`,
        custom,
      ),
    ).toEqual([[1, 2], [[3, 4], null], [1, 0], 'RED', 1.5])
    await expect(custom.query('select $1::shop.size', [9])).rejects.toThrow('must encode to a string')
  })

  test('a codec that throws fails its own query and no other', async () => {
    const decode = () => {
      throw new Error('no points')
    }
    const custom = await open({ values: { codecs: { point: { decode } } } })
    const [failed, next] = await Promise.allSettled([
      custom.query('select point(1, 2)'),
      custom.query('select 1 as n'),
    ])
    expect(failed.reason.message).toContain('no points')
    expect(next.value.rows).toEqual([{ n: 1 }])
  })

  test('helpers build statements that the server takes', async () => {
    const table = sql.identifier('odd "name"')
    await db.query(sql`create table ${table} (id int4, "the note" text default 'none')`)
    await db.query(
      sql`insert into ${table} ${sql.insert([
        { id: 1, 'the note': sql`default` },
        { id: 2, 'the note': 'b' },
      ])}`,
    )
    await db.query(sql`update ${table} set ${sql.set({ id: 3 })} where id in ${sql.list([2, 9])}`)
    expect((await db.query(sql`select * from ${table} order by id`)).rows).toEqual([
      { id: 1, 'the note': 'none' },
      { id: 3, 'the note': 'b' },
    ])
  })

  test.each([
    [{ bigint: true }, 'values.bigint is not an option'],
    [{ int8: 'number' }, "values.int8 must be 'string' or 'bigint'"],
    [{ timestamps: 'exact' }, 'values.timestamps must be'],
    [{ codecs: { bigint: { decode: Number } } }, 'name in pg_type, int8'],
    [{ codecs: { point: Number } }, 'must have a decode function'],
  ])('the options %j are refused at once', (values, message) => {
    expect(() => createPool(url, { values })).toThrow(message)
  })
})
