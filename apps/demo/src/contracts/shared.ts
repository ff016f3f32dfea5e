import type { ResolveInfo } from '@rql/core'
import type { Queryable, Sql } from '@rql/pg'
import { z } from 'zod'

export interface ShopContext {
  /** The pool, or the transaction of an atomic request. */
  readonly db: Queryable
}

export type Info = ResolveInfo<ShopContext>

export const Id = z.string().regex(/^\w{1,40}$/, 'An id looks like prod_123')

export const Money = z.string().describe('An exact decimal, such as "19.99"')

export const Take = z.int().min(1).max(100).default(10).describe('How many to return')

export function text(maxLength: number): z.ZodString {
  return z
    .string()
    .min(1)
    .max(maxLength)
    .regex(/^[^\0]*$/, 'PostgreSQL text cannot hold a NUL character')
}

/** Passing the signal on stops the statement when the client goes away or a budget is passed. */
export async function all<Row>({ context, signal }: Info, statement: Sql): Promise<Row[]> {
  return (await context.db.query<Row>(statement, { signal })).rows
}

export async function first<Row>(info: Info, statement: Sql): Promise<Row | undefined> {
  return (await all<Row>(info, statement))[0]
}
