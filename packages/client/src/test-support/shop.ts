import { createEngine, defineContract, RqlError } from '@rql/core'
import { z } from 'zod'

interface Where {
  name?: string
  price?: number | { gt?: number; in?: number[] }
  OR?: Where[]
}

const where: z.ZodType<Where, Where> = z.lazy(() =>
  z.strictObject({
    name: z.string().optional(),
    price: z
      .union([z.number(), z.strictObject({ gt: z.number().optional(), in: z.array(z.number()).optional() })])
      .optional(),
    OR: z.array(where).optional(),
  }),
)

const product = z.object({
  id: z.string(),
  name: z.string(),
  status: z.enum(['draft', 'live']),
  note: z.string().optional(),
  createdAt: z.date(),
  stock: z.bigint(),
  tags: z.set(z.string()),
  size: z.object({ width: z.number(), unit: z.string().optional() }).nullable(),
  variants: z.array(z.object({ sku: z.string(), since: z.date() })),
  extra: z.unknown(),
})

const laptop = {
  id: 'p1',
  name: 'Laptop',
  status: 'live' as const,
  createdAt: new Date(0),
  stock: 2n ** 60n,
  tags: new Set(['new']),
  size: { width: 30 },
  variants: [{ sku: 'a', since: new Date(0) }],
  extra: null,
  makerId: 7,
}

const relations = {
  maker: { contractName: 'getMaker', params: { id: '{{ parent.makerId }}' } },
} as const

export const contracts = [
  defineContract({
    name: 'getProduct',
    type: 'GET',
    params: z.object({ id: z.string() }),
    output: product.nullable(),
    relations,
    resolve: ({ id }) => (id === 'p1' ? laptop : null),
  }),
  defineContract({
    name: 'listProducts',
    type: 'GET',
    params: z.object({
      makerId: z.number().optional(),
      where: where.optional(),
      take: z.number().default(10),
      since: z.date().optional(),
      range: z.tuple([z.number(), z.string()]).optional(),
    }),
    output: z.array(product),
    relations,
    resolve: ({ take, where }) =>
      [laptop].filter(({ name }) => name === (where?.name ?? name)).slice(0, take),
  }),
  defineContract({
    name: 'getMaker',
    type: 'GET',
    params: z.object({ id: z.number() }),
    output: z.object({ id: z.number(), name: z.string() }),
    relations: {
      products: {
        contractName: 'listProducts',
        params: { makerId: '{{ parent.id }}' },
        clientParams: ['where', 'take'],
      },
    },
    resolve: ({ id }) => ({ id, name: 'TechCorp' }),
  }),
  defineContract({
    name: 'echo',
    type: 'ACTION',
    params: z.object({ value: z.unknown() }),
    output: z.object({ value: z.unknown() }),
    resolve: ({ value }) => ({ value }),
  }),
  defineContract({
    name: 'restock',
    type: 'UPDATE',
    params: z.object({ amount: z.bigint(), at: z.date(), tags: z.set(z.string()) }),
    output: z.object({ amount: z.bigint(), at: z.date(), tags: z.set(z.string()) }),
    resolve: params => {
      if (params.amount < 0n) throw new RqlError('INVALID_PARAMS', 'Not below zero.', { reason: 'NEGATIVE' })
      return params
    },
  }),
] as const

export const engine = createEngine({ contracts })
