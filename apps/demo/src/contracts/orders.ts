import { defineContract, RqlError } from '@rql/core'
import { sql } from '@rql/pg'
import { z } from 'zod'
import { customer, product } from './relations.js'
import { all, first, Id, type Info, Money, Take } from './shared.js'

const Status = z.enum(['placed', 'shipped', 'delivered', 'cancelled'])
const Order = z.object({ id: z.string(), status: Status, placedAt: z.date() })
type Order = z.infer<typeof Order>

const Line = z.object({ lineNumber: z.int(), quantity: z.int(), unitPrice: Money })
type Line = z.infer<typeof Line>

const columns = sql`id, status, placed_at as "placedAt", customer_id as "customerId"`

const relations = {
  customer,
  lines: {
    contractName: 'listOrderLines',
    params: { orderId: '{{ parent.id }}' },
    batch: { param: 'orderId', as: 'orderIds' },
  },
} as const

export const getOrder = defineContract({
  name: 'getOrder',
  description: 'One order',
  type: 'GET',
  group: 'sales',
  params: z.object({ orderId: Id }),
  output: Order.nullable(),
  relations,
  resolve: ({ orderId }, info: Info) =>
    first<Order>(info, sql`select ${columns} from rql_demo.orders where id = ${orderId}`),
})

function ordersOf(customerIds: string[], take: number | undefined, info: Info): Promise<Order[]> {
  return all(
    info,
    sql`select recent.* from unnest(${customerIds}::text[]) as parent (id), lateral (
      select ${columns} from rql_demo.orders where customer_id = parent.id order by placed_at desc, id limit ${take}
    ) as recent`,
  )
}

export const listCustomerOrders = defineContract({
  name: 'listCustomerOrders',
  description: "A customer's orders, newest first",
  type: 'GET',
  group: 'sales',
  params: z.strictObject({ customerId: Id, take: Take }),
  output: z.array(Order),
  relations,
  resolve: ({ customerId, take }, info: Info) => ordersOf([customerId], take, info),
  resolveBatch: ({ customerIds, take }, info) => ordersOf(customerIds, take, info),
})

function linesOf(orderIds: string[], info: Info): Promise<Line[]> {
  return all(
    info,
    sql`select order_id as "orderId", line_number as "lineNumber", product_id as "productId", quantity,
        unit_price as "unitPrice"
      from rql_demo.order_lines where order_id = any(${orderIds}) order by line_number`,
  )
}

export const listOrderLines = defineContract({
  name: 'listOrderLines',
  description: 'The lines of an order',
  type: 'GET',
  group: 'sales',
  params: z.object({ orderId: Id }),
  output: z.array(Line),
  relations: { product },
  resolve: ({ orderId }, info: Info) => linesOf([orderId], info),
  resolveBatch: ({ orderIds }, info) => linesOf(orderIds, info),
})

export const placeOrder = defineContract({
  name: 'placeOrder',
  description: "Creates an order and its lines, at today's prices",
  type: 'POST',
  group: 'sales',
  params: z.strictObject({
    customerId: Id,
    lines: z
      .array(z.strictObject({ productId: Id, quantity: z.int().min(1).max(1000) }))
      .min(1)
      .max(100),
  }),
  output: Order,
  relations,
  async resolve({ customerId, lines }, info: Info) {
    const productIds = lines.map(line => line.productId)
    // One statement, so the order and its lines are created together or not at all.
    const order = await first<Order>(
      info,
      sql`with priced as (
          select line.*, price
          from unnest(${productIds}::text[], ${lines.map(line => line.quantity)}::int[])
            with ordinality as line (product_id, quantity, number)
          join rql_demo.products on id = product_id
        ), placed as (
          insert into rql_demo.orders (customer_id)
          select id from rql_demo.customers where id = ${customerId} and (select count(*) from priced) = ${lines.length}
          returning *
        ), filled as (
          insert into rql_demo.order_lines (order_id, line_number, product_id, quantity, unit_price)
          select id, number, product_id, quantity, price from placed, priced
        )
        select ${columns} from placed`,
    )
    if (order) return order
    const message = `The customer ${customerId} or one of the products ${productIds.join(', ')} does not exist.`
    throw new RqlError('INVALID_PARAMS', message, { reason: 'NOT_FOUND' })
  },
})

export const updateOrderStatus = defineContract({
  name: 'updateOrderStatus',
  description: "Changes an order's status. Gives null when there is no such order",
  type: 'UPDATE',
  group: 'sales',
  params: z.object({ orderId: Id, status: Status }),
  output: Order.nullable(),
  relations,
  resolve: ({ orderId, status }, info: Info) =>
    first<Order>(
      info,
      sql`update rql_demo.orders set status = ${status} where id = ${orderId} returning ${columns}`,
    ),
})
