import { beforeAll, describe, expect, test } from 'vitest'
import { BLOG, BLOG_ROWS } from '../test-support/blog.js'
import { startEngine } from '../test-support/engine-process.js'

let engine
beforeAll(async () => {
  engine = await startEngine(BLOG)
  await engine.sql(BLOG_ROWS)
})

const find = async (model, args) => (await engine.call('query.findMany', { model, args })).data
const userIds = async args => (await find('User', args)).map(row => row.users__id)
const byId = [{ id: 'asc' }]
const nest = (depth, wrap, inner) => (depth === 0 ? inner : wrap(nest(depth - 1, wrap, inner)))

test.each([
  [{}, [1, 2, 3, 4]],
  [{ age: 25, full_name: 'Di' }, [4]],
  [{ age: { gt: 25 } }, [1]],
  [{ age: { gte: 25, lt: 36 } }, [2, 4]],
  [{ age: { lte: 25 }, id: { not: 2 } }, [4]],
  [{ age: { ne: 25 } }, [1]],
  [{ role: { eq: 'ADMIN' } }, [1]],
  [{ role: { in: ['ADMIN'] } }, [1]],
  [{ name: { in: ['Bob', 'NULL', 'a,"b'] } }, [2]],
  [{ id: { in: [] } }, []],
  [{ id: { notIn: [] } }, [1, 2, 3, 4]],
  [{ id: { notIn: [1, 2] } }, [3, 4]],
  [{ email: { contains: 'o' } }, [2]],
  [{ email: { startsWith: '__@' } }, [3, 4]],
  [{ name: { endsWith: 'a' } }, [1]],
  [{ name: { like: 'B%' } }, [2]],
  [{ name: "'; drop table users; --" }, []],
  [{ name: null }, []],
  [{ name: { isNull: true } }, [3]],
  [{ name: { isNotNull: false } }, [3]],
  [{ OR: [{ id: 1 }, { AND: [{ age: 25 }, { name: 'Di' }] }] }, [1, 4]],
  [{ AND: { age: 25 } }, [2, 4]],
  [{ NOT: [{ age: 25 }, { id: 2 }] }, [1, 3, 4]],
  [{ authoredPosts: { some: { views: { gt: 15 } } } }, [2]],
  [{ authored_posts: { none: {} } }, [3, 4]],
  [{ authoredPosts: { every: { price: { gt: 2 } } } }, [2, 3, 4]],
  [{ authoredPosts: { some: { tags: { some: { label: 'x' } } }, none: { title: 'd' } } }, [1]],
  [{ profile: { some: { bio: 'Counts' } } }, [1]],
])('where %j', async (where, ids) => {
  expect(await userIds({ where, orderBy: byId })).toEqual(ids)
})

test.each([
  [{ orderBy: [{ age: 'DESC' }, { id: 'desc' }] }, [3, 1, 4, 2]],
  [{ orderBy: [{ id: 'desc', age: 'asc' }] }, [4, 2, 1, 3]],
  [{ orderBy: byId, skip: 1, take: 2 }, [2, 3]],
  [{ orderBy: byId, take: 0 }, []],
  [{ orderBy: byId, take: -2, skip: 1 }, [2, 3]],
  [{ take: -2 }, [3, 4]],
  [{ cursor: { id: 2 }, take: 2 }, [2, 3]],
  [{ cursor: { id: 2 }, skip: 1 }, [3, 4]],
  [{ cursor: { id: 3 }, take: -2 }, [2, 3]],
  [{ distinct: ['age'], orderBy: [{ id: 'desc' }] }, [4, 1, 3]],
])('args %j', async (args, ids) => {
  expect(await userIds(args)).toEqual(ids)
})

test.each([
  [{ where: { id: { equals: 1 } } }, 2001],
  [{ where: { id: {} } }, 2001],
  [{ where: { id: { not: { eq: 1 } } } }, 2001],
  [{ where: { id: { in: 1 } } }, 2001],
  [{ where: { name: { contains: 1 } } }, 2001],
  [{ where: { name: { isNull: 1 } } }, 2001],
  [{ where: { OR: [] } }, 2001],
  [{ where: { OR: [{}] } }, 2001],
  [{ where: { profile: { bio: 'x' } } }, 2001],
  [{ where: nest(100, NOT => ({ NOT }), { id: 1 }) }, 2001],
  [{ where: { nope: 1 } }, 3000],
  [{ where: { id: 'one' } }, 3000],
  [{ orderBy: { id: 'asc' } }, 2001],
  [{ orderBy: [{ id: 'up' }] }, 2001],
  [{ take: 1.5 }, 9003],
  [{ skip: -1 }, 9003],
  [{ skip: 2 ** 32 }, 9003],
  [{ cursor: { email: 'ada@x' } }, 9003],
  [{ select: { id: true }, include: { profile: true } }, 9003],
  [{ include: { profile: 1 } }, 9003],
  [{ include: ['profile.user.'.repeat(50)] }, 9003],
  [{ nearest: { field: 'id' } }, 9003],
])('refuses case %#', async (args, code) => {
  expect((await engine.errorOf('query.findMany', { model: 'User', args })).code).toBe(code)
})

test('knows a model only by its own name', async () => {
  expect(await engine.errorOf('query.findMany', { model: 'users' })).toEqual({
    code: 1001,
    message: 'Invalid model: Model not found: users',
  })
})

test('selects fields under their physical names, and always the key', async () => {
  const select = { name: true, age: false, nope: true }
  expect(await find('User', { where: { id: 1 }, select })).toEqual([
    { users__id: 1, users__full_name: 'Ada' },
  ])
})

test('compares a composite cursor lexicographically', async () => {
  expect(await find('Tag', { cursor: { postId: 1, label: 'y' } })).toEqual([
    { Tag__postId: 1, Tag__label: 'y' },
    { Tag__postId: 4, Tag__label: 'x' },
  ])
})

test('finds one row, or none, or throws', async () => {
  const unique = (filter, method = 'query.findUnique') => engine.request(method, { model: 'Tag', filter })
  const row = { Tag__postId: 4, Tag__label: 'x' }
  expect((await unique({ postId: 4, label: 'x' })).result).toEqual({ data: [row] })
  expect((await unique({ label: 'x', postId: 4 })).result).toEqual({ data: [row] })
  expect((await unique({ where: { postId: { gt: 1 } } })).result).toEqual({ data: [row] })
  expect((await unique({ postId: 1 })).result.data).toHaveLength(1)
  expect((await unique({ postId: 9 })).result).toEqual({ data: [] })
  expect((await unique({})).error.code).toBe(2001)
  expect((await unique({ postId: 9 }, 'query.findUniqueOrThrow')).error.code).toBe(3004)
  const args = { take: 5, orderBy: [{ postId: 'desc' }] }
  expect(await engine.call('query.findFirst', { model: 'Tag', args })).toEqual({ data: [row] })
  expect((await engine.errorOf('query.findFirstOrThrow', { model: 'Tag', args: { skip: 9 } })).code).toBe(
    3004,
  )
})

test('counts a window', async () => {
  const count = async args => (await engine.call('query.count', { model: 'Post', args })).count
  expect(await count(null)).toBe(5)
  expect(await count({ where: { authorId: 1 }, skip: 1, cursor: { id: 99 } })).toBe(2)
  expect(await count({ take: -4 })).toBe(4)
})

describe('include', () => {
  test('pages each parent alone, under the spelling that was asked for', async () => {
    const posts = { where: { views: { gt: 0 } }, orderBy: { views: 'desc' }, take: -2 }
    const include = { authoredPosts: posts, authored_posts: { skip: 2 }, profile: true, nope: true }
    const rows = await find('User', { include, orderBy: byId, take: 3 })
    const titles = key => rows.map(row => row[key].map(post => post.title).join(''))
    expect(titles('authoredPosts_json')).toEqual(['ac', 'd', ''])
    expect(titles('authored_posts_json')).toEqual(['c', '', ''])
    expect(rows.map(row => row.profile_json)).toEqual([{ userId: 1, bio: 'Counts' }, null, null])
    expect(rows[0].authoredPosts_json[0]).toEqual({ id: 1, title: 'a', views: 10, price: '1.5', authorId: 1 })
  })

  test('follows dotted paths, and joins on every column of a key', async () => {
    const [post] = await find('Post', { where: { id: 1 }, include: ['tags.votes', 'author'] })
    expect(post.tags_json.map(tag => tag.votes_json.map(vote => vote.id))).toEqual([[1], [2, 3]])
    expect(post.author_json.name).toBe('Ada')
  })

  test('takes a star for every relation', async () => {
    expect(await find('Post', { where: { id: 5 }, include: ['*'] })).toMatchObject([
      { author_json: null, tags_json: [] },
    ])
  })
})

describe('chunkSize', () => {
  test.each([
    [2, {}, [[1, 2], [3, 4], [5]]],
    [
      2,
      { take: -4 },
      [
        [2, 3],
        [4, 5],
      ],
    ],
    [0, { take: 2 }, [[1], [2]]],
    [5, {}, [[1, 2, 3, 4, 5]]],
    [2, { where: { id: 0 } }, [[]]],
  ])('%i with %j', async (chunkSize, args, expected) => {
    const responses = []
    const params = { model: 'Post', chunkSize, args: { orderBy: byId, ...args } }
    const last = await engine.request('query.findMany', params, partial => responses.push(partial))
    expect(last).not.toHaveProperty('partial')
    expect([...responses, last].map(({ result }) => result.data.map(row => row.Post__id))).toEqual(expected)
  })

  test('carries includes, in more streams than there are connections', async () => {
    const args = { orderBy: byId, include: ['author.profile', 'tags'] }
    const stream = async () => {
      const rows = []
      const add = ({ result }) => rows.push(...result.data)
      add(await engine.request('query.findMany', { model: 'Post', chunkSize: 2, args }, add))
      return rows
    }
    expect(await Promise.all(Array.from({ length: 12 }, stream))).toEqual(
      Array(12).fill(await find('Post', args)),
    )
  })
})

describe('groupBy', () => {
  const groups = async args => (await engine.call('query.groupBy', { model: 'Post', args })).data

  test('returns what was asked for under underscores', async () => {
    const both = { views: true, price: true }
    const args = {
      by: ['authorId'],
      count: { _all: true, price: true },
      avg: both,
      sum: both,
      min: { title: true },
    }
    expect(await groups({ ...args, where: { id: { lt: 3 } } })).toEqual([
      {
        authorId: 1,
        _count: { _all: 2, price: 1 },
        _avg: { views: 7.5, price: '1.5' },
        _sum: { views: 15, price: '1.5' },
        _min: { title: 'a' },
      },
    ])
    expect(await groups({ by: ['authorId'], sum: true, skip: 1, take: 1 })).toEqual([
      { authorId: 2, _sum: { id: 4, views: 20, price: null, authorId: 2 } },
    ])
  })

  test('filters and sorts on aggregates', async () => {
    const having = { _sum: { views: { gt: 10 } }, _count: { _all: { gte: 1 } } }
    expect(
      await groups({ by: ['authorId'], count: true, having, orderBy: [{ _max: { views: 'desc' } }] }),
    ).toEqual([
      { authorId: 2, _count: { _all: 1 } },
      { authorId: 1, _count: { _all: 3 } },
    ])
  })

  test.each([
    [{}, 9003],
    [{ by: [] }, 9003],
    [{ by: ['id'], having: { views: { gt: 1 } } }, 2001],
    [{ by: ['id'], having: { _sum: { views: 1 } } }, 2001],
  ])('refuses %j', async (args, code) => {
    await expect(groups(args)).rejects.toMatchObject({ code })
  })
})
