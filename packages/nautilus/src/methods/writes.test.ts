import { beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { BLOG, BLOG_ROWS } from '../test-support/blog.js'
import { startEngine } from '../test-support/engine-process.js'

let engine
beforeAll(async () => {
  engine = await startEngine(BLOG)
})
beforeEach(() => engine.sql(BLOG_ROWS))

const users = (method, params) => engine.call(`query.${method}`, { model: 'User', ...params })

test('creates with defaults, and drops keys that are not fields', async () => {
  const data = { id: null, email: 'e@x', name: 'Wins', full_name: 'Loses', nope: 1, profile: { bio: '' } }
  const before = Date.now()
  const result = await users('create', { data })
  expect(result).toMatchObject({
    count: 1,
    data: [{ users__id: 5, users__full_name: 'Wins', users__role: 'USER' }],
  })
  expect(Date.parse(result.data[0].users__updated_at)).toBeGreaterThanOrEqual(before)
})

test('takes back a record with its includes, and refuses a nested write whole', async () => {
  const [ada] = (await users('findMany', { args: { where: { id: 1 }, include: ['*'] } })).data
  const data = { age: 37, authoredPosts: ada.authoredPosts_json, profile: ada.profile_json }
  expect(await users('update', { filter: { id: 1 }, data, returnData: false })).toEqual({ count: 1 })

  const nested = { email: 'e@x', authored_posts: { create: [{ title: 'lost' }] } }
  for (const [method, data] of [
    ['create', nested],
    ['createMany', [nested]],
    ['update', nested],
  ]) {
    await expect(users(method, { filter: { id: 1 }, data })).rejects.toMatchObject({
      code: 2003,
      message: expect.stringContaining("'authored_posts' holds a nested write"),
    })
  }
  expect(await users('count', { args: { where: { email: 'e@x' } } })).toEqual({ count: 0 })
})

test('warns of a key that is not saved, once, and of only so many', async () => {
  const own = await startEngine(BLOG, { url: engine.url })
  const data = Array.from({ length: 100 }, (_, n) => ({ title: 't', veiws: 1, [`key${n}`]: 1, tags: [] }))
  await own.call('query.createMany', { model: 'Post', data })
  const lines = (await own.end()).stderr.trim().split('\n')
  expect(lines[0]).toBe("nautilus-engine: Model Post has no field 'veiws', so its value is not saved.")
  expect([lines.length, new Set(lines).size]).toEqual([20, 20])
})

test('updates every match, and keeps a given @updatedAt', async () => {
  const updatedAt = '2001-01-01T00:00:00Z'
  const row = { users__full_name: null, users__updated_at: updatedAt }
  expect(await users('update', { filter: { age: 25 }, data: { name: null, updatedAt } })).toMatchObject({
    count: 2,
    data: [row, row],
  })
  const { data } = await users('update', { filter: { where: { id: 2 } }, data: { age: 1, updatedAt: null } })
  expect(data[0].users__updated_at).not.toBe(updatedAt)
  expect(await users('update', { filter: { id: 9 }, data: { age: 1 } })).toEqual({ count: 0, data: [] })
  expect(await users('update', { filter: {}, data: { age: 1 }, returnData: false })).toEqual({ count: 4 })
})

test('creates more values than a statement has parameters, all or none', async () => {
  const data = Array.from({ length: 14_000 }, (_, n) => ({
    email: `${n}`,
    age: n,
    name: null,
    role: 'ADMIN',
  }))
  await expect(users('createMany', { data: [data[0], data[1], data[0]] })).rejects.toMatchObject({
    code: 3005,
  })
  expect(await users('createMany', { data, returnData: false })).toEqual({ count: 14_000 })
  expect(await users('count')).toEqual({ count: 14_004 })
})

test.each([
  ['create', 'User', { data: { email: 'ada@x' } }, 3005],
  ['create', 'Profile', { data: { userId: 9, bio: '' } }, 3006],
  ['create', 'User', { data: { email: 'e', age: -1 } }, 3007],
  ['create', 'User', { data: { email: 'e', role: null } }, 3008],
  ['create', 'User', { data: { email: 'e', role: 'KING' } }, 3000],
  ['create', 'Post', { data: { nope: 1 } }, 2000],
  ['create', 'Post', { data: [] }, 9003],
  ['create', 'Post', { data: { title: 't' }, returnData: null }, 9003],
  ['createMany', 'Post', { data: [] }, 9003],
  ['createMany', 'Post', { data: [{ title: 't' }, { views: 1 }] }, 9003],
  ['update', 'Post', { filter: {}, data: {} }, 2000],
  ['update', 'Post', { filter: {}, data: { title: { set: 't' } } }, 3000],
  ['delete', 'User', { filter: { id: 1 } }, 3006],
  ['delete', 'Vote', {}, 9003],
  ['delete', 'Vote', { filter: null }, 2001],
  ['delete', 'Vote', { filter: { where: null } }, 3000],
  ['delete', 'Vote', { filter: { AND: [{}] } }, 2001],
])('%s of %s with %j gives %i', async (method, model, params, code) => {
  expect((await engine.errorOf(`query.${method}`, { model, ...params })).code).toBe(code)
})

describe('what the generated JS client sends', () => {
  const findFirst = async args => (await users('findMany', { args: { ...args, take: 1 } })).data[0]

  test('findUnique, with column names and an include', async () => {
    expect(await findFirst({ where: { full_name: 'Bob' } })).toMatchObject({ users__id: 2 })
    const include = { authoredPosts: { orderBy: { views: 'asc' }, take: 1 } }
    expect(await findFirst({ where: { AND: { id: 1 } }, include })).toMatchObject({
      authoredPosts_json: [{ id: 2 }],
    })
    expect(await findFirst({ where: {} })).toBeDefined()
  })

  test('upsert of a Buffer and a Date', async () => {
    const where = { email: 'new@x' }
    expect(await findFirst({ where })).toBeUndefined()
    const data = { ...where, avatar: Buffer.from('hi'), updated_at: new Date(1500) }
    expect((await users('create', { data, returnData: true })).data[0]).toMatchObject({
      users__avatar: 'aGk=',
      users__updated_at: '1970-01-01T00:00:01.500Z',
    })
    expect(await findFirst({ where: { avatar: Buffer.from('hi') } })).toMatchObject({ users__email: 'new@x' })
    expect((await users('update', { filter: where, data: { full_name: 'N' }, returnData: true })).count).toBe(
      1,
    )
  })

  test('delete and deleteMany', async () => {
    const { users__id: id } = await findFirst({ where: { email: 'di@x' } })
    expect(await users('delete', { filter: { id }, returnData: true })).toMatchObject({
      data: [{ users__id: 4 }],
    })
    expect(await engine.call('query.delete', { model: 'Vote', filter: {}, returnData: false })).toEqual({
      count: 3,
    })
  })
})

describe('raw statements', () => {
  test('key rows by their labels', async () => {
    const sql =
      'select full_name as "a ""b""", count(*), array[role] as roles from users where id = 1 group by id'
    expect(await engine.sql(sql)).toEqual([{ 'a "b"': 'Ada', count: 1, roles: ['ADMIN'] }])
    expect(await engine.call('query.rawQuery', { sql: 'delete from "Vote"' })).toEqual({ data: [] })
    expect(await engine.sql('select')).toEqual([{}])
    expect(await engine.sql('')).toEqual([])
  })

  test('bind parameters by the type that the statement wants', async () => {
    const sql = 'select $1::text a, $2::bool b, $3::int[] c, $4::jsonb d, $5::bytea e, $6::int f'
    const params = ["'", true, [1, null], [1, { x: 2 }], Buffer.from('hi'), null]
    expect(await engine.call('query.rawStmtQuery', { sql, params })).toEqual({
      data: [{ a: "'", b: true, c: [1, null], d: [1, { x: 2 }], e: 'aGk=', f: null }],
    })
    expect((await engine.errorOf('query.rawStmtQuery', { sql, params: [1] })).code).toBe(3000)
    expect((await engine.errorOf('query.rawStmtQuery', { sql, params: null })).code).toBe(9003)
  })

  test('are refused in the words of this protocol', async () => {
    const { id } = await engine.call('transaction.start', { timeoutMs: 60_000 })
    for (const method of ['query.rawQuery', 'query.rawStmtQuery']) {
      for (const params of [
        { sql: 'begin' },
        { sql: 'copy users to stdout' },
        { sql: 'copy users from stdin', transactionId: id },
        { sql: 'commit', transactionId: id },
      ]) {
        expect(await engine.errorOf(method, params)).toEqual({
          code: 3000,
          message: expect.stringMatching(/raw SQL cannot .*transaction\.start.*COPY/),
        })
      }
      expect((await engine.errorOf(method, { sql: 'select \0' })).message).toContain('NUL')
    }
    const many = { sql: 'select', params: Array(65_536).fill(1) }
    expect((await engine.errorOf('query.rawStmtQuery', many)).message).toContain('at most 65535')
    await engine.call('transaction.commit', { id })
  })

  test.each([
    ['selec', 3000],
    ["do $$ begin raise sqlstate '23P01'; end $$", 3002],
    ['set local statement_timeout = 1; select pg_sleep(30)', 3003],
    ['select pg_terminate_backend(pg_backend_pid())', 3001],
  ])('%s gives %i, and the engine goes on', async (sql, code) => {
    await expect(engine.sql(sql)).rejects.toMatchObject({ code })
    expect(await users('count')).toEqual({ count: 4 })
  })
})
