import { defineContract } from '@rql/core'
import { sql } from '@rql/pg'
import { z } from 'zod'
import { CATEGORIES } from '../data/vocabulary.js'
import { all, first, Id, type Info, Money, Take, text } from './shared.js'

const Product = z.object({
  id: z.string(),
  name: z.string(),
  description: z.string(),
  category: z.enum(CATEGORIES),
  price: Money,
  stock: z.int().describe('Units in the warehouse'),
})
type Product = z.infer<typeof Product>

const Manufacturer = z.object({
  id: z.string(),
  name: z.string(),
  country: z.string().describe('ISO 3166 code'),
  founded: z.int(),
})
type Manufacturer = z.infer<typeof Manufacturer>

// `manufacturerId` is not in the output: the relation reads it, and no client sees it.
const products = sql`
  select id, name, description, category, price, stock, manufacturer_id as "manufacturerId" from rql_demo.products`

const productRelations = {
  manufacturer: {
    contractName: 'getManufacturerById',
    params: { manufacturerId: '{{ parent.manufacturerId }}' },
    batch: { param: 'manufacturerId', as: 'manufacturerIds' },
  },
  reviews: {
    contractName: 'listProductReviews',
    params: { productId: '{{ parent.id }}' },
    clientParams: ['take', 'minRating'],
    batch: { param: 'productId', as: 'productIds' },
  },
} as const

export const getProductDetail = defineContract({
  name: 'getProductDetail',
  description: 'One product',
  type: 'GET',
  group: 'catalog',
  params: z.object({ productId: Id }),
  output: Product.nullable(),
  relations: productRelations,
  resolve: ({ productId }, info: Info) => first<Product>(info, sql`${products} where id = ${productId}`),
  resolveBatch: ({ productIds }, info) => all<Product>(info, sql`${products} where id = any(${productIds})`),
})

export const listProducts = defineContract({
  name: 'listProducts',
  description: 'Products in order of name',
  type: 'GET',
  group: 'catalog',
  params: z.strictObject({
    category: z.enum(CATEGORIES).optional(),
    search: text(100).optional().describe('Part of the name, in any case'),
    take: Take,
    skip: z.int().min(0).default(0),
  }),
  output: z.array(Product),
  relations: productRelations,
  resolve: ({ category, search, take, skip }, info: Info) =>
    all<Product>(
      info,
      sql`${products}
        where ${category ? sql`category = ${category}` : sql`true`}
          and ${search ? sql`strpos(lower(name), lower(${search})) > 0` : sql`true`}
        order by name, id limit ${take} offset ${skip}`,
    ),
})

function productsOf(manufacturerIds: string[], take: number | undefined, info: Info): Promise<Product[]> {
  return all(
    info,
    sql`select product.* from unnest(${manufacturerIds}::text[]) as parent (id),
      lateral (${products} where manufacturer_id = parent.id order by name, id limit ${take}) as product`,
  )
}

export const listManufacturerProducts = defineContract({
  name: 'listManufacturerProducts',
  description: "A manufacturer's products in order of name",
  type: 'GET',
  group: 'catalog',
  params: z.strictObject({ manufacturerId: Id, take: Take }),
  output: z.array(Product),
  relations: productRelations,
  resolve: ({ manufacturerId, take }, info: Info) => productsOf([manufacturerId], take, info),
  resolveBatch: ({ manufacturerIds, take }, info) => productsOf(manufacturerIds, take, info),
})

const manufacturers = sql`select id, name, country, founded from rql_demo.manufacturers`

export const getManufacturerById = defineContract({
  name: 'getManufacturerById',
  description: 'One manufacturer',
  type: 'GET',
  group: 'catalog',
  params: z.object({ manufacturerId: Id }),
  output: Manufacturer.nullable(),
  relations: {
    products: {
      contractName: 'listManufacturerProducts',
      params: { manufacturerId: '{{ parent.id }}' },
      clientParams: ['take'],
      batch: { param: 'manufacturerId', as: 'manufacturerIds' },
    },
  },
  resolve: ({ manufacturerId }, info: Info) =>
    first<Manufacturer>(info, sql`${manufacturers} where id = ${manufacturerId}`),
  resolveBatch: ({ manufacturerIds }, info) =>
    all<Manufacturer>(info, sql`${manufacturers} where id = any(${manufacturerIds})`),
})
