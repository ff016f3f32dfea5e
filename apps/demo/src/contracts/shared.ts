import type { ResolveInfo } from '@rql/core'
import type { Sql } from '@rql/pg'
import type { Database } from '@rql/pg-contracts'
import { z } from 'zod'

export interface ShopContext {
  readonly database: Database<ShopContext>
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

/** The statement joins an atomic request's transaction, and stops when the request does. */
export async function all<Row>(info: Info, statement: Sql): Promise<Row[]> {
  return (await info.context.database.for(info).query<Row>(statement)).rows
}

export async function first<Row>(info: Info, statement: Sql): Promise<Row | undefined> {
  return (await all<Row>(info, statement))[0]
}
