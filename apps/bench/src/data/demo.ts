import { SHOP_SCHEMA } from '@rql/demo'
import { type Dataset, type Relation, scatter } from './dataset.js'

/** The name of a row's product, customer or manufacturer. */
function nameOf(noun: string, relations: Relation['relations'] = {}): Relation {
  const columns = { name: 'String' } as const
  return { kind: 'one', on: [`${noun}_id`, 'id'], table: `${noun}s`, key: ['id'], columns, relations }
}

function linesWith(product: Relation): Relation {
  return {
    kind: 'many',
    on: ['id', 'order_id'],
    table: 'order_lines',
    key: ['order_id', 'line_number'],
    columns: { quantity: 'Int', unit_price: 'String' },
    relations: { product },
  }
}

const product = nameOf('product', { manufacturer: nameOf('manufacturer') })

export const DEMO: Dataset = {
  name: 'demo',
  schema: SHOP_SCHEMA,
  oneRow: `select * from ${SHOP_SCHEMA}.products where id = $1`,
  allRows: `select * from ${SHOP_SCHEMA}.products limit 3500`,
  keys: scatter(1000, 10_000).map(number => `prod_${number}`),
  owners: { customers: 'id', orders: 'customer_id' },
  api: {
    point: {
      contract: 'getReview',
      arguments: scatter(250, 30_000).map(number => `rev_${number}`),
      table: 'reviews',
      key: ['id'],
      columns: { body: 'String', rating: 'Int' },
      relations: { product },
    },
    list: {
      contract: 'listOrders',
      arguments: scatter(21, 21).map(number => 139 + number),
      table: 'orders',
      key: ['id'],
      columns: { status: 'String' },
      relations: { customer: nameOf('customer'), orderLines: linesWith(nameOf('product')) },
    },
    deep: {
      contract: 'getCustomer',
      arguments: scatter(100, 5000).map(number => `cus_${number}`),
      table: 'customers',
      key: ['id'],
      columns: { name: 'String', email: 'String' },
      relations: {
        orders: {
          kind: 'many',
          on: ['id', 'customer_id'],
          table: 'orders',
          key: ['id'],
          columns: { status: 'String' },
          relations: { orderLines: linesWith(product) },
        },
      },
    },
  },
}
