import { setTimeout as sleep } from 'node:timers/promises'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { orderQueries } from './order.js'
import { contract, gate, query, recording } from './test-support/engines.js'

function journal() {
  const written = []
  const write = async ({ id, ms = 0, fail }) => {
    await sleep(ms)
    if (fail) throw new Error('no')
    written.push(id)
    return { id }
  }
  const read = async ({ ms = 0 }) => {
    await sleep(ms)
    return { id: written.join('') }
  }
  return {
    written,
    ...recording([contract('write', { type: 'POST', resolve: write }), contract('read', { resolve: read })]),
  }
}

test('reads run together, each as soon as what it refers to is done', async () => {
  const { open, opened } = gate()
  const { engine } = recording([
    contract('slow', { resolve: () => opened }),
    contract('quick'),
    contract('opener', { resolve: () => void open({ id: 'opened' }) }),
  ])
  const payload = {
    slow: query('slow'),
    quick: query('quick'),
    last: query('opener', { id: '{{ data.quick.id }}' }),
  }
  expect((await engine.execute(payload)).data.slow).toEqual({ id: 'opened' })
})

test('writes run one at a time, and a read sees only those before it', async () => {
  const { data } = await journal().engine.execute({
    r0: query('read', { ms: 20 }),
    a: query('write', { id: 'a', ms: 20 }),
    r1: query('read'),
    bad: query('write', { fail: true }),
    b: query('write', { id: 'b' }),
    again: query('write', { id: 'b' }),
    r2: query('read'),
  })
  expect([data.r0.id, data.r1.id, data.bad, data.r2.id]).toEqual(['', 'a', null, 'abb'])
})

test('a template moves only what it must', async () => {
  const { engine, written } = journal()
  const { data } = await engine.execute({
    late: query('read', { after: '{{ data.c.id }}' }),
    early: query('read'),
    a: query('write', { id: 'a', after: '{{ data.c.id }}' }),
    b: query('write', { id: 'b' }),
    c: query('write', { id: 'c' }),
  })
  expect([written.join(''), data.early.id, data.late.id]).toEqual(['cab', '', 'c'])
})

test('integer keys are refused only where their order matters', async () => {
  const { engine, written } = journal()
  const write = query('write', { id: 'w' })
  expect(await engine.executeJson({ 2: write, 1: write })).toMatchObject({
    refused: true,
    errors: [{ queryKey: '', details: { reason: 'INTEGER_QUERY_KEY' } }],
  })
  expect(written).toEqual([])
  for (const payload of [
    { 1: write },
    { 2: query('read'), 1: query('read') },
    { '02': write, '-1': write },
  ]) {
    expect((await engine.execute(payload)).errors).toEqual([])
  }
})

test('any payload with no cycle waits for its templates and runs each write alone', () => {
  const entry = fc.record({
    writes: fc.boolean(),
    rank: fc.nat(),
    picks: fc.array(fc.nat(), { maxLength: 3 }),
  })
  fc.assert(
    fc.property(fc.array(entry, { minLength: 1, maxLength: 12 }), entries => {
      const queries = entries.map(each => ({ ...each, needs: [] }))
      for (const each of queries) {
        each.needs = each.picks
          .map(pick => queries[pick % queries.length])
          .filter(other => other.rank < each.rank)
      }
      const before = new Map()
      for (const [each, waits] of orderQueries(queries)) {
        before.set(each, new Set(waits.flatMap(other => [other, ...before.get(other)])))
      }
      for (const each of queries) {
        for (const needed of each.needs) expect(before.get(each).has(needed)).toBe(true)
        for (const other of queries.filter(other => other !== each && each.writes)) {
          expect(before.get(each).has(other) || before.get(other).has(each)).toBe(true)
        }
      }
    }),
    { numRuns: 300 },
  )
})
