import { defineContract, RqlError } from '@rql/core'
import { sql } from '@rql/pg'
import { z } from 'zod'
import { customer, product } from './relations.js'
import { all, first, Id, type Info, Take, text } from './shared.js'

const Rating = z.int().min(1).max(5)
const Review = z.object({ id: z.string(), rating: Rating, body: z.string(), createdAt: z.date() })
type Review = z.infer<typeof Review>

const columns = sql`id, rating, body, created_at as "createdAt", product_id as "productId", customer_id as "customerId"`
const relations = { product, author: customer }

/** `take` applies to each product, in SQL, so a popular product does not flood the batch. */
function reviewsOf(
  productIds: string[],
  { take, minRating }: { take?: number; minRating?: number },
  info: Info,
): Promise<Review[]> {
  return all(
    info,
    sql`select review.* from unnest(${productIds}::text[]) as parent (id), lateral (
      select ${columns} from rql_demo.reviews
      where product_id = parent.id and rating >= ${minRating} order by created_at desc, id limit ${take}
    ) as review`,
  )
}

export const listProductReviews = defineContract({
  name: 'listProductReviews',
  description: "A product's reviews, newest first",
  type: 'GET',
  group: 'reviews',
  params: z.strictObject({ productId: Id, minRating: Rating.default(1), take: Take }),
  output: z.array(Review),
  relations,
  resolve: (params, info: Info) => reviewsOf([params.productId], params, info),
  resolveBatch: (params, info) => reviewsOf(params.productIds, params, info),
})

export const createReview = defineContract({
  name: 'createReview',
  description: 'Adds a review',
  type: 'POST',
  group: 'reviews',
  params: z.strictObject({ productId: Id, customerId: Id, rating: Rating, body: text(2000) }),
  output: Review,
  relations,
  async resolve({ productId, customerId, rating, body }, info: Info) {
    const review = await first<Review>(
      info,
      sql`insert into rql_demo.reviews (product_id, customer_id, rating, body)
        select product.id, customer.id, ${rating}, ${body}
        from rql_demo.products as product, rql_demo.customers as customer
        where product.id = ${productId} and customer.id = ${customerId}
        returning ${columns}`,
    )
    if (review) return review
    throw new RqlError('INVALID_PARAMS', `There is no product ${productId}, or no customer ${customerId}.`, {
      reason: 'NOT_FOUND',
    })
  },
})

export const deleteReview = defineContract({
  name: 'deleteReview',
  description: 'Removes a review. Gives null when there is none',
  type: 'DELETE',
  group: 'reviews',
  params: z.object({ reviewId: Id }),
  output: Review.nullable(),
  resolve: ({ reviewId }, info: Info) =>
    first<Review>(info, sql`delete from rql_demo.reviews where id = ${reviewId} returning ${columns}`),
})
