// Compiled by contract.test.ts, which expects no diagnostics.
import { z } from 'zod'
import {
  type AnyContract,
  type Contract,
  createEngine,
  defineContract,
  type Engine,
  type ResolveInfo,
} from '../index.js'

const base = {
  type: 'GET',
  params: z.object({ userId: z.string(), take: z.number().default(5) }),
  output: z.object({ id: z.string() }).nullable(),
} as const

const getUser = defineContract({
  ...base,
  name: 'getUser',
  relations: { self: { contractName: 'getUser', params: { userId: '{{ parent.id }}' } } },
  authorize: ({ context }: { context: { user: string } }) => context.user !== '',
  resolve: async ({ userId, take }, { context }) =>
    take > 1 ? { id: userId + context.user, hidden: 1 } : undefined,
  resolveBatch: ({ userIds }) => userIds.map(id => ({ id })),
})
const getDb = defineContract({
  ...base,
  name: 'getDb',
  resolve: (_, { context }: ResolveInfo<{ db: string }>) => ({ id: context.db }),
})
const getFree = defineContract({ ...base, name: 'getFree', resolve: () => null })
defineContract({
  ...base,
  name: 'batchThroughResolve',
  params: z.object({ ids: z.array(z.string()).optional() }),
  resolve: ({ ids }) => (ids ? ids.map(id => ({ id })) : null),
})

// @ts-expect-error a field of the wrong type
defineContract({ ...base, name: 'a', resolve: () => ({ id: 1 }) })
// @ts-expect-error a list for one row
defineContract({ ...base, name: 'a', resolve: () => [{ id: 'x' }] })
// @ts-expect-error a param that does not exist
defineContract({ ...base, name: 'a', resolve: ({ id }) => ({ id }) })

const engine = createEngine({ contracts: [getUser, getDb, getFree] })
engine.execute({}, { context: { user: 'a', db: 'b' } })
// @ts-expect-error the context must satisfy every contract
engine.execute({}, { context: { user: 'a' } })

export const name: 'getUser' = engine.contracts[0].name
export const plain: Engine = createEngine({ contracts: [getFree] })

const noParams = defineContract({ name: 'noParams', type: 'GET', output: base.output, resolve: () => null })
const loose: AnyContract[] = [getUser, getDb, noParams]
createEngine({ contracts: loose }).execute({}, { context: { user: 'a', db: 'b' } })
const bare: Contract[] = [getFree, noParams]
createEngine({ contracts: bare }).execute({}, { context: 1 })
