import type { Row, Sql } from 'postgres'
import { byParent, type Endpoints } from './endpoints.js'

function productOf(row: Row): object {
  return { name: row.product, manufacturer: { name: row.manufacturer } }
}

export function demoEndpoints(sql: Sql): Endpoints {
  return {
    async point(id) {
      const [review] = await sql`
        select r.body, r.rating, p.name as product, m.name as manufacturer
        from rql_demo.reviews r left join rql_demo.products p on p.id = r.product_id
          left join rql_demo.manufacturers m on m.id = p.manufacturer_id
        where r.id = ${id}`
      return review ? { body: review.body, rating: review.rating, product: productOf(review) } : null
    },

    async list(take) {
      const orders = await sql`
        select o.id, o.status, c.name as customer
        from rql_demo.orders o left join rql_demo.customers c on c.id = o.customer_id
        order by o.id limit ${Number(take)}`
      const rows = await sql`
        select l.order_id as parent, l.quantity, l.unit_price, p.name as product
        from rql_demo.order_lines l left join rql_demo.products p on p.id = l.product_id
        where l.order_id = any(${orders.map(order => order.id)}) order by l.order_id, l.line_number`
      const lines = byParent(rows, row => ({
        quantity: row.quantity,
        unitPrice: row.unit_price,
        product: { name: row.product },
      }))
      return orders.map(order => ({
        status: order.status,
        customer: { name: order.customer },
        orderLines: lines.get(order.id) ?? [],
      }))
    },

    async deep(id) {
      const [[customer], orders] = await Promise.all([
        sql`select name, email from rql_demo.customers where id = ${id}`,
        sql`select id, status from rql_demo.orders where customer_id = ${id} order by id`,
      ])
      if (!customer) return null
      const rows = await sql`
        select l.order_id as parent, l.quantity, l.unit_price, p.name as product, m.name as manufacturer
        from rql_demo.order_lines l left join rql_demo.products p on p.id = l.product_id
          left join rql_demo.manufacturers m on m.id = p.manufacturer_id
        where l.order_id = any(${orders.map(order => order.id)}) order by l.order_id, l.line_number`
      const lines = byParent(rows, row => ({
        quantity: row.quantity,
        unitPrice: row.unit_price,
        product: productOf(row),
      }))
      return {
        name: customer.name,
        email: customer.email,
        orders: orders.map(order => ({ status: order.status, orderLines: lines.get(order.id) ?? [] })),
      }
    },
  }
}
