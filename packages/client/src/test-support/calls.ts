// Never run. types.test.ts compiles it twice: against `typeof engine`, and against generated types.
import { type AnyContract, createEngine } from '@rql/core'
import { expectTypeOf } from 'vitest'
import { createClient, type Result, ref } from '../index.js'
import { contracts } from './shop.js'
import type { Source } from './source.js'

const client = createClient<Source>({ url: '/' })
const params = { id: 'p1' }

export async function resultsAreWhatWasSelected() {
  expectTypeOf(
    await client.query('getProduct', {
      params,
      select: { id: true, status: true, note: true, createdAt: true, stock: true, tags: true, extra: true },
    }),
  ).toEqualTypeOf<{
    id: string
    status: 'draft' | 'live'
    note: string | null
    createdAt: string
    stock: string
    tags: string[]
    extra: unknown
  } | null>()

  expectTypeOf(await client.query('listProducts', { select: { size: true, variants: true } })).toEqualTypeOf<
    { size: { width: number; unit: string | null } | null; variants: { sku: string; since: string }[] }[]
  >()

  expectTypeOf(
    await client.query('listProducts', {
      select: { size: { select: { width: true } }, variants: { select: { since: true } } },
    }),
  ).toEqualTypeOf<{ size: { width: number } | null; variants: { since: string }[] }[]>()

  expectTypeOf(
    await client.query('getMaker', {
      params: { id: 7 },
      select: { products: { params: { take: 3 }, select: { maker: { select: { name: true } } } } },
    }),
  ).toEqualTypeOf<{ products: { maker: { name: string } | null }[] }>()

  const { data, errors } = await client.execute({
    maker: { contract: 'getMaker', params: { id: 7 }, select: { name: true } },
    all: { contract: 'listProducts', select: { id: true } },
  })
  expectTypeOf(data).toEqualTypeOf<{ maker: { name: string } | null; all: { id: string }[] | null }>()
  expectTypeOf(errors[0]?.queryKey).toEqualTypeOf<'maker' | 'all' | '' | undefined>()

  const select = { name: true } as const
  expectTypeOf<Result<Source, 'getMaker', typeof select>>().toEqualTypeOf<{ name: string }>()
  expectTypeOf(await client.query('getMaker', { params: { id: 7 }, select })).toEqualTypeOf<{
    name: string
  }>()

  const some: { id: true; name?: true } = { id: true }
  expectTypeOf(await client.query('getMaker', { params: { id: 7 }, select: some })).toEqualTypeOf<{
    id: number
    name?: string
  }>()
}

export function paramsThatPass(
  name: string | undefined,
  prices: number[],
  names: string[],
  anything: unknown,
) {
  const select = { id: true } as const
  client.query('listProducts', { params: { since: '2024-02-29', range: [1, 'a'] }, select })
  client.query('listProducts', { params: { since: new Date() }, select })
  client.query('listProducts', { params: { where: { name, price: { in: prices } } }, select })
  client.query('listProducts', { params: { where: name ? { name } : undefined }, select })
  client.query('listProducts', { params: { where: name ? { name } : { price: 1 } }, select })
  client.query('listProducts', { params: { where: { OR: [{ price: 1 }, { OR: [{ name }] }] } }, select })
  client.query('listProducts', { params: { where: { OR: names.map(name => ({ name })) } }, select })
  client.query('restock', { params: { amount: '1', at: '2024-02-29', tags: ['a'] }, select: {} })
  client.query('restock', { params: { amount: 1n, at: new Date(), tags: new Set(names) }, select: {} })
  client.query('echo', { params: { value: { any: ['thing'] } }, select: {} })
  client.query('echo', { params: { value: anything }, select: {} })
}

export function refsThatPass() {
  client.execute({
    all: { contract: 'listProducts', select: { id: true, maker: { select: { id: true } } } },
    one: {
      contract: 'getProduct',
      params: { id: ref('all', 0, 'id') },
      select: { name: true, createdAt: true },
    },
    maker: {
      contract: 'getMaker',
      params: { id: ref('all', 0, 'maker', 'id') },
      select: {
        products: { params: { where: { OR: [{ name: ref('one', 'name') }] } }, select: { id: true } },
      },
    },
    later: { contract: 'listProducts', params: { since: ref('one', 'createdAt') }, select: { id: true } },
    copy: { contract: 'echo', params: { value: { product: ref('one') } }, select: {} },
  })
}

export async function refused(maybe: true | undefined) {
  const select = { id: true } as const
  // @ts-expect-error no such contract
  client.query('getProducts', { params, select })
  // @ts-expect-error params are missing
  client.query('getProduct', { select })
  // @ts-expect-error a param is missing
  client.query('getProduct', { params: {}, select })
  // @ts-expect-error a param of the wrong type
  client.query('getProduct', { params: { id: 1 }, select })
  // @ts-expect-error an unknown param
  client.query('getProduct', { params: { id: 'p1', idd: 1 }, select })
  // @ts-expect-error an unknown param where all are optional
  client.query('listProducts', { params: { taken: 1 }, select })
  // @ts-expect-error an unknown name deep in a filter
  client.query('listProducts', { params: { where: { OR: [{ price: 1 }, { price: 2, x: 3 }] } }, select })
  // @ts-expect-error an unknown operator
  client.query('listProducts', { params: { where: { price: { gt: 1, above: 2 } } }, select })
  // @ts-expect-error a list for a filter
  client.query('listProducts', { params: { where: [] }, select })
  // @ts-expect-error a tuple in the wrong order
  client.query('listProducts', { params: { range: ['a', 1] }, select })
  // @ts-expect-error a misspelt "params"
  client.query('listProducts', { param: { take: 1 }, select })
  // @ts-expect-error select is missing
  client.query('getProduct', { params })
  // @ts-expect-error an unknown field beside a known one
  client.query('getProduct', { params, select: { id: true, nam: true } })
  // @ts-expect-error a field that the output does not declare
  client.query('getProduct', { params, select: { makerId: true } })
  // @ts-expect-error false
  client.query('getProduct', { params, select: { id: false } })
  // @ts-expect-error a field that may be undefined
  client.query('getProduct', { params, select: { id: maybe } })
  // @ts-expect-error true on a relation
  client.query('getProduct', { params, select: { maker: true } })
  // @ts-expect-error a select on a scalar
  client.query('getProduct', { params, select: { createdAt: { select: { getTime: true } } } })
  // @ts-expect-error an unknown field in a nested object
  client.query('getProduct', { params, select: { size: { select: { width: true, depth: true } } } })
  // @ts-expect-error an unknown field in a relation
  client.query('getProduct', { params, select: { maker: { select: { id: true, sku: true } } } })
  // @ts-expect-error params on a relation that opens none
  client.query('getProduct', { params, select: { maker: { params: { id: 1 }, select } } })
  // @ts-expect-error a templated param of a relation
  client.query('getMaker', { params: { id: 1 }, select: { products: { params: { makerId: 2 }, select } } })
  // @ts-expect-error a ref outside a payload
  client.query('getProduct', { params: { id: ref('other', 'id') }, select })

  const a = { contract: 'getMaker', params: { id: 7 }, select: { id: true } } as const
  // @ts-expect-error no such contract in a payload
  client.execute({ a, b: { contract: 'nothing', select } })
  // @ts-expect-error an unknown field in a payload
  client.execute({ a, b: { contract: 'listProducts', select: { id: true, nam: true } } })
  // @ts-expect-error a ref to no query
  client.execute({ a, b: { contract: 'getMaker', params: { id: ref('c', 'id') }, select } })
  // @ts-expect-error a ref to its own query
  client.execute({ a, b: { contract: 'getMaker', params: { id: ref('b', 'id') }, select } })
  // @ts-expect-error a ref to a field that is not selected
  client.execute({ a, b: { contract: 'getProduct', params: { id: ref('a', 'name') }, select } })
  // @ts-expect-error a ref of the wrong type
  client.execute({ a, b: { contract: 'getProduct', params: { id: ref('a', 'id') }, select } })
  // @ts-expect-error a bad ref inside a param of unknown type
  client.execute({ a, b: { contract: 'echo', params: { value: [ref('a', 'nothing')] }, select: {} } })

  const maker = await client.query('getMaker', { params: { id: 7 }, select })
  // @ts-expect-error a field that was not selected
  maker.name
}

export async function withoutTypes() {
  const untyped = createClient({ url: '/' })
  expectTypeOf(
    await untyped.query('anything', { params: { a: 1 }, select: { b: { select: { c: true } } } }),
  ).toBeUnknown()
  untyped.execute({
    a: { contract: 'a', select: { id: true } },
    b: { contract: 'b', params: { id: ref('a', 'id') }, select: {} },
  })
}

export async function withContractsMadeAtRunTime(generated: AnyContract[]) {
  const engine = createEngine({ contracts: [...generated, ...contracts] })
  const mixed = createClient<typeof engine>({ url: '/' })
  const select = { id: true } as const
  expectTypeOf(await mixed.query('getMaker', { params: { id: 7 }, select })).toEqualTypeOf<{ id: number }>()
  expectTypeOf(await mixed.query('listTracks', { params: { take: 1 }, select })).toBeUnknown()
}
