import { defineContract } from '@rql/core'
import { sql } from '@rql/pg'
import { z } from 'zod'
import { all, first, Id, type Info } from './shared.js'

const Customer = z.object({
  id: z.string(),
  name: z.string(),
  email: z.string(),
  address: z.object({ city: z.string(), country: z.string() }),
})
type Customer = z.infer<typeof Customer>

const customers = sql`
  select id, name, email, json_build_object('city', city, 'country', country) as address from rql_demo.customers`

export const getCustomer = defineContract({
  name: 'getCustomer',
  description: 'One customer',
  type: 'GET',
  group: 'sales',
  params: z.object({ customerId: Id }),
  output: Customer.nullable(),
  relations: {
    orders: {
      contractName: 'listCustomerOrders',
      params: { customerId: '{{ parent.id }}' },
      clientParams: ['take'],
      batch: { param: 'customerId', as: 'customerIds' },
    },
  },
  resolve: ({ customerId }, info: Info) => first<Customer>(info, sql`${customers} where id = ${customerId}`),
  resolveBatch: ({ customerIds }, info) =>
    all<Customer>(info, sql`${customers} where id = any(${customerIds})`),
})
