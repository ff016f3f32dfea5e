import { createRqlApp } from '@rql/http'
import { describe, expect, test } from 'vitest'
import { databaseWith, query, select, serve } from './test-support/serve.js'

const { pool } = await databaseWith(`
  create table team (id int primary key);
  create table doc (id int primary key, team_id int references team, owner text not null, title text, author text);
  create table remark (id int primary key, doc_id int references doc);
  create table salary (id int primary key, team_id int references team, amount int);
  create view doc_titles as select title from doc;
  insert into team values (1), (2);
  insert into doc values (1, 1, 'ana', 'mine'), (2, 1, 'bo', 'theirs'), (3, 2, 'bo', 'theirs');
  insert into remark values (1, 1), (2, 2);
  insert into salary values (1, 1, 100)`)
const own = ({ user }) => ({ owner: user })
const tables = {
  doc: { where: own, preset: ({ user }) => ({ author: user }) },
  salary: { authorize: async ({ context, write }) => context.user === 'boss' && !write },
}
const api = await serve(pool, { tables })
const ana = { context: { user: 'ana' } }
const theirs = async () => (await pool.query("select id, title from doc where owner = 'bo' order by id")).rows

describe('a row filter', () => {
  test('holds on every route to the table', async () => {
    const read = (...parts) => api.data(query(...parts), ana)
    expect(await read('listDocs', { where: { OR: [{ id: 1 }, { id: 2 }] } }, 'id')).toEqual([{ id: 1 }])
    expect(await read('getDoc', { id: 2 }, 'id')).toBeNull()
    expect(await read('countDocs', {}, 'count')).toEqual({ count: 1 })
    expect(await read('aggregateDocs', {}, { max: select('title') })).toEqual([{ max: { title: 'mine' } }])
    expect(await read('listRemarks', {}, { doc: select('id') })).toEqual([{ doc: { id: 1 } }, { doc: null }])
    expect(await read('listTeams', {}, { docs: select('id') })).toEqual([{ docs: [{ id: 1 }] }, { docs: [] }])
    expect(await read('listTeams', { where: { docs: { some: { title: 'theirs' } } } }, 'id')).toEqual([])
    expect(await read('listTeams', { where: { docs: { every: { title: 'mine' } } } }, 'id')).toHaveLength(2)
  })

  test('keeps a view over the table out', () => {
    expect(api.warnings).toEqual([
      'The view "public.doc_titles" is left out: it would bypass the options that restrict "public.doc".',
    ])
  })

  test("lets no write reach another's rows, or make one", async () => {
    const before = await theirs()
    expect(await api.data(query('updateDoc', { id: 2, data: { title: 'x' } }), ana)).toBeNull()
    expect(await api.data(query('deleteDoc', { id: 3 }), ana)).toBeNull()
    expect(
      await api.data(query('updateManyDocs', { where: { id: { gt: 1 } }, data: { title: 'x' } }), ana),
    ).toEqual([])
    expect(await api.data(query('deleteManyDocs', { where: { title: 'theirs' } }), ana)).toEqual([])
    for (const q of [
      query('createDoc', { data: { id: 9, owner: 'bo' } }),
      query('createManyDocs', {
        data: [
          { id: 8, owner: 'ana' },
          { id: 9, owner: 'bo' },
        ],
      }),
      query('updateDoc', { id: 1, data: { owner: 'bo' } }),
      query('upsertDoc', { data: { id: 2, owner: 'ana' } }),
      query('upsertDoc', { data: { id: 1, owner: 'bo' } }),
    ]) {
      expect((await api.error(q, ana)).details.reason, JSON.stringify(q)).toBe('FORBIDDEN')
    }
    expect(await theirs()).toEqual(before)
    expect(await api.data(query('countDocs', {}, 'count'), ana)).toEqual({ count: 1 })
  })

  test('may use hidden columns and relations, and differ in shape between callers', async () => {
    const hidden = await serve(pool, {
      tables: {
        doc: { columns: { owner: false } },
        remark: {
          columns: { doc_id: false },
          where: ({ user }) => ({ ana: { doc: own({ user }) }, boss: {}, nobody: { OR: [] } })[user],
        },
      },
    })
    const count = async user =>
      (await hidden.data(query('countRemarks', {}, 'count'), { context: { user } })).count
    expect([await count('boss'), await count('ana'), await count('nobody'), await count('boss')]).toEqual([
      2, 1, 0, 2,
    ])
    expect(
      await hidden.data(query('updateRemark', { id: 1, data: { id: 1 } }), { context: { user: 'nobody' } }),
    ).toBeNull()
  })

  test.each([
    ['an undefined value', () => ({ owner: undefined })],
    ['a null', () => ({ owner: null })],
    ['no filter', () => undefined],
    ['a promise', async () => ({ owner: 'ana' })],
    ['a promised value', () => ({ owner: Promise.resolve('ana') })],
    ['an empty object for a value', () => ({ owner: {} })],
    ['an unknown field', () => ({ onwer: 'ana' })],
    ['a value of the wrong type', () => ({ id: 'ana' })],
  ])('with %s fails the query, and tells the client nothing', async (_, where) => {
    const broken = await serve(pool, { tables: { doc: { where } } })
    const error = await broken.error(query('listDocs', {}, 'id'))
    expect(error).toMatchObject({ code: 'RESOLVER_ERROR', details: { id: expect.any(String) } })
    expect(broken.masked).toHaveLength(1)
  })
})

test('a preset fills a field, and a client cannot change it', async () => {
  const create = query('createDoc', { data: { id: 4, owner: 'ana', author: 'forged' } }, 'author')
  expect(await api.data(create, ana)).toEqual({ author: 'ana' })
  await pool.query("update doc set author = 'cy' where id = 4")
  const update = data => query('updateDoc', { id: 4, data }, 'author', 'title')
  expect(await api.data(update({ author: 'forged', title: 'new' }), ana)).toEqual({
    author: 'cy',
    title: 'new',
  })
  expect((await api.error(update({ author: 'forged' }), ana)).details.reason).toBe('EMPTY_DATA')
})

test('authorize closes a table to selects, filters, writes and discovery', async () => {
  const boss = { context: { user: 'boss' } }
  const where = { salaries: { some: { amount: { gt: 50 } } } }
  expect(await api.data(query('listTeams', { where }, 'id'), boss)).toEqual([{ id: 1 }])
  expect((await api.error(query('deleteSalary', { id: 1 }), boss)).code).toBe('CONTRACT_NOT_FOUND')

  expect((await api.error(query('listSalaries', {}, 'id'), ana)).code).toBe('CONTRACT_NOT_FOUND')
  expect((await api.error(query('listTeams', {}, { salaries: select('id') }), ana)).code).toBe(
    'INVALID_SELECT',
  )
  for (const q of [
    query('listTeams', { where }, 'id'),
    query('countDocs', { where: { team: where } }, 'count'),
    query('listTeams', {}, { docs: { ...select('id'), params: { where: { team: where } } } }),
    query('deleteManyTeams', { where }),
  ]) {
    expect((await api.error(q, ana)).details.reason).toBe('UNKNOWN_FIELD')
    const explanation = await api.engine.explain({ q }, ana)
    expect(explanation.errors).toEqual([])
    expect(JSON.stringify(explanation)).not.toMatch(/salar|amount/i)
  }
  const app = createRqlApp(api.engine, { context: () => ana.context })
  for (const path of ['/schema/all', '/schema/all?raw=1', '/openapi.json']) {
    const text = await (await app.request(path)).text()
    expect(text).toContain('listTeams')
    expect(text, path).not.toMatch(/salar|amount/i)
  }
})
